/* What is built on fork. A program that needs neither of these gets the host's fork directly.
 * Provides: pthread_atfork daemon
 */
#include "fallback/fallback.h"
#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

static struct handlers {
  void (*prepare)(void), (*parent)(void), (*child)(void);
} *registered;
static int count;

WEAK int pthread_atfork(void (*prepare)(void), void (*parent)(void), void (*child)(void)) {
  struct handlers *grown = realloc(registered, (count + 1) * sizeof *grown);
  if (!grown) return ENOMEM;
  (registered = grown)[count++] = (struct handlers){prepare, parent, child};
  return 0;
}

WEAK pid_t fork(void) {
  for (int i = count - 1; i >= 0; i--) if (registered[i].prepare) registered[i].prepare();
  pid_t pid = _Fork();
  int error = errno;
  for (int i = 0; i < count; i++) {
    void (*handler)(void) = pid == 0 ? registered[i].child : registered[i].parent;
    if (handler) handler();
  }
  return errno = error, pid;
}

int __sim_daemon_forks_twice(void);

static int leave_parent(void) {
  pid_t pid = fork();
  if (pid > 0) _exit(0);
  return pid;
}

WEAK int daemon(int keeps_directory, int keeps_streams) {
  if (leave_parent() || setsid() < 0 || (__sim_daemon_forks_twice() && leave_parent())) return -1;
  if (!keeps_directory && chdir("/")) return -1;
  if (keeps_streams) return 0;
  int null = open("/dev/null", O_RDWR);
  if (null < 0) return -1;
  for (int fd = 0; fd <= STDERR_FILENO; fd++) dup2(null, fd);
  return null > STDERR_FILENO ? close(null) : 0;
}
