/* posix_spawn, on vfork: the child tells of a failure in the memory that it has borrowed.
 * Provides: posix_spawn*
 */
#include "fallback/fallback.h"
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define ALL_FLAGS 255
#define CANNOT_START 127

typedef posix_spawn_file_actions_t actions_t;
typedef int exec_t(const char *, char *const *, char *const *);

struct __spawn_action {
  enum { OPEN, CLOSE, DUP2, CHDIR } kind;
  int fd, source, flags;
  mode_t mode;
  char *path;
};

WEAK int posix_spawnattr_init(posix_spawnattr_t *a) { return memset(a, 0, sizeof *a), 0; }
WEAK int posix_spawnattr_destroy(posix_spawnattr_t *a) { return 0; }
WEAK int posix_spawnattr_setflags(posix_spawnattr_t *a, short flags) { return flags & ~ALL_FLAGS ? EINVAL : (a->__flags = flags, 0); }
WEAK int posix_spawnattr_getflags(const posix_spawnattr_t *a, short *flags) { return *flags = a->__flags, 0; }
WEAK int posix_spawnattr_setpgroup(posix_spawnattr_t *a, pid_t group) { return a->__group = group, 0; }
WEAK int posix_spawnattr_getpgroup(const posix_spawnattr_t *a, pid_t *group) { return *group = a->__group, 0; }
WEAK int posix_spawnattr_setsigmask(posix_spawnattr_t *a, const sigset_t *set) { return a->__mask = *set, 0; }
WEAK int posix_spawnattr_getsigmask(const posix_spawnattr_t *a, sigset_t *set) { return *set = a->__mask, 0; }
WEAK int posix_spawnattr_setsigdefault(posix_spawnattr_t *a, const sigset_t *set) { return a->__defaults = *set, 0; }
WEAK int posix_spawnattr_getsigdefault(const posix_spawnattr_t *a, sigset_t *set) { return *set = a->__defaults, 0; }

WEAK int posix_spawn_file_actions_init(actions_t *list) { return *list = (actions_t){0}, 0; }

WEAK int posix_spawn_file_actions_destroy(actions_t *list) {
  while (list->__count > 0) free(list->__actions[--list->__count].path);
  return free(list->__actions), 0;
}

static int add(actions_t *list, struct __spawn_action action, const char *path) {
  if ((unsigned)action.fd >= OPEN_FILES || (unsigned)action.source >= OPEN_FILES) return EBADF;
  struct __spawn_action *grown = realloc(list->__actions, (list->__count + 1) * sizeof action);
  if (!grown) return ENOMEM;
  list->__actions = grown;
  if (path && !(action.path = strdup(path))) return ENOMEM;
  return grown[list->__count++] = action, 0;
}

WEAK int posix_spawn_file_actions_addopen(actions_t *list, int fd, const char *path, int flags, mode_t mode) {
  return add(list, (struct __spawn_action){OPEN, fd, .flags = flags, .mode = mode}, path);
}
WEAK int posix_spawn_file_actions_addclose(actions_t *list, int fd) { return add(list, (struct __spawn_action){CLOSE, fd}, 0); }
WEAK int posix_spawn_file_actions_adddup2(actions_t *list, int from, int to) { return add(list, (struct __spawn_action){DUP2, to, from}, 0); }
WEAK int posix_spawn_file_actions_addchdir_np(actions_t *list, const char *path) { return add(list, (struct __spawn_action){CHDIR}, path); }

static int perform(const struct __spawn_action *action) {
  if (action->kind == CHDIR) return chdir(action->path);
  if (action->kind == DUP2) return action->source == action->fd ? fcntl(action->fd, F_SETFD, 0) : dup2(action->source, action->fd);
  close(action->fd);
  if (action->kind == CLOSE) return 0;
  int opened = open(action->path, action->flags, action->mode);
  if (opened < 0 || opened == action->fd) return opened;
  return dup2(opened, action->fd) < 0 ? -1 : close(opened);
}

static int prepare(const actions_t *list, const posix_spawnattr_t *a) {
  short flags = a ? a->__flags : 0;
  for (int number = 1; flags & POSIX_SPAWN_SETSIGDEF && number < NSIG; number++)
    if (sigismember(&a->__defaults, number)) signal(number, SIG_DFL);
  if (flags & POSIX_SPAWN_SETSID && setsid() < 0) return -1;
  if (flags & POSIX_SPAWN_SETPGROUP && setpgid(0, a->__group)) return -1;
  for (int i = 0; list && i < list->__count; i++) if (perform(&list->__actions[i]) < 0) return -1;
  return flags & POSIX_SPAWN_SETSIGMASK ? sigprocmask(SIG_SETMASK, &a->__mask, 0) : 0;
}

static int spawn(exec_t *exec, pid_t *started, const char *path, const actions_t *list, const posix_spawnattr_t *a,
                 char *const *argv, char *const *environment) {
  volatile int error = 0;
  pid_t pid = vfork();
  if (pid == 0) {
    if (prepare(list, a) == 0) exec(path, argv, environment);
    error = errno;
    _exit(CANNOT_START);
  }
  if (pid < 0) return errno;
  if (error) waitpid(pid, 0, 0);
  else if (started) *started = pid;
  return error;
}

WEAK int posix_spawn(pid_t *pid, const char *path, const actions_t *list, const posix_spawnattr_t *a, char *const *argv, char *const *environment) {
  return spawn(execve, pid, path, list, a, argv, environment);
}

WEAK int posix_spawnp(pid_t *pid, const char *name, const actions_t *list, const posix_spawnattr_t *a, char *const *argv, char *const *environment) {
  return spawn(execvpe, pid, name, list, a, argv, environment);
}
