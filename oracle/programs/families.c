/* What processes share, and the less usual ways to start, signal and await them. */
#include "scenarios.h"
#include <dirent.h>
#include <pthread.h>
#include <spawn.h>
#include <sys/file.h>
#include <sys/mman.h>

extern char **environ;

static void say(int number) { printf("signal %d\n", number); }
static void tell(int number, siginfo_t *info, void *context) { printf("%d: %d %d\n", number - SIGRTMIN, info->si_code, info->si_int); }

static sigset_t block(int first, int second) {
  sigset_t set;
  sigemptyset(&set), sigaddset(&set, first), sigaddset(&set, second), sigprocmask(SIG_BLOCK, &set, NULL);
  return set;
}

static void accepted(void) {
  sigset_t set = block(SIGUSR1, SIGCHLD);
  siginfo_t info;
  int number;
  SHOW(sigtimedwait(&set, &info, &(struct timespec){0, 1000000}));
  SHOW(sigtimedwait(&set, &info, &(struct timespec){0, -1}));
  SHOW((raise(SIGUSR1), sigwaitinfo(&set, &info)));
  SHOW(info.si_code);
  pid_t pid = (fflush(stdout), fork());
  if (pid == 0) sigwait(&set, &number), _exit(number);
  usleep(1000), kill(pid, SIGUSR1);
  SHOW(sigwaitinfo(&set, &info));
  printf("%d %d %d\n", info.si_pid == pid, info.si_code, info.si_status), reap(pid);
}

static void queued(void) {
  sigset_t set = block(SIGRTMIN, SIGRTMIN + 1);
  for (int i = 0; i < 2; i++) sigaction(SIGRTMIN + i, &(struct sigaction){.sa_sigaction = tell, .sa_flags = SA_SIGINFO}, NULL);
  for (int i = 0; i < 5; i++) sigqueue(getpid(), SIGRTMIN + i % 2, (union sigval){i});
  sigprocmask(SIG_UNBLOCK, &set, NULL);
  signal(SIGUSR1, say), signal(SIGUSR2, say), set = block(SIGUSR1, SIGUSR2);
  raise(SIGUSR1), raise(SIGUSR2), sigprocmask(SIG_UNBLOCK, &set, NULL);
  printf("%d\n", SIGRTMIN), fflush(stdout);
  for (int number = -1; number <= 65; number++) puts(strsignal(number));
  fflush(stdout), psignal(SIGINT, "x"), psignal(SIGCHLD, ""), psignal(40, NULL);
}

static void again(int number) { puts("handler"), raise(number); }

static void masked(void) {
  sigset_t none, set = block(SIGUSR1, SIGUSR1);
  struct timeval time = {5, 0};
  fd_set writable;
  sigemptyset(&none), signal(SIGUSR1, again), raise(SIGUSR1);
  SHOW(sigsuspend(&none));
  SHOW(pselect(0, NULL, NULL, NULL, NULL, &none));
  SHOW(ppoll(NULL, 0, &(struct timespec){5, 0}, &none));
  SHOW(ppoll(NULL, 0, &(struct timespec){0, 1000}, &set));
  SHOW(select(0, NULL, NULL, NULL, (time = (struct timeval){0, 2000}, &time)));
  SHOW(time.tv_usec);
  SHOW(sigset(SIGUSR1, SIG_IGN) == SIG_HOLD);
  SHOW(sighold(SIGUSR2) + sigrelse(SIGUSR2) + sigignore(SIGUSR2) + raise(SIGUSR2) + sighold(0));
  signal(SIGALRM, say), siginterrupt(SIGALRM, 1), ualarm(2000, 0);
  int ends[2];
  SHOW((pipe(ends), read(ends[0], &writable, 1)));
}

static void awaited(void) {
  siginfo_t info;
  pid_t pid = fork();
  if (pid == 0) raise(SIGSTOP), _exit(3);
  SHOW(waitid(P_PID, pid, &info, 0));
  SHOW(waitid(P_PID, pid, &info, WSTOPPED) + info.si_code * 100 + info.si_status);
  SHOW(waitid(P_ALL, 0, &info, WEXITED | WNOHANG) + info.si_pid);
  kill(pid, SIGCONT);
  for (int i = 0; i < 2; i++) SHOW(waitid(P_ALL, 0, &info, WEXITED | WNOWAIT) + info.si_code * 100 + info.si_status);
  reap(pid);
  SHOW(waitid(P_ALL, 0, &info, WEXITED));
}

static void spawned(void) {
  posix_spawn_file_actions_t actions;
  pid_t pid;
  char *words[] = {"sh", "-c", "echo $A; echo two >&2; exit 3", NULL};
  printf("held "), setenv("A", "one", 1), posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, 1, "out", O_WRONLY | O_CREAT, 0600);
  posix_spawn_file_actions_adddup2(&actions, 1, 2);
  SHOW(posix_spawnp(&pid, "sh", &actions, NULL, words, environ));
  reap(pid);
  SHOW(posix_spawn(&pid, "/no/such", NULL, NULL, words, environ));
  posix_spawn_file_actions_addopen(&actions, 0, "missing", O_RDONLY, 0);
  SHOW(posix_spawn(&pid, "/bin/sh", &actions, NULL, words, environ));
  SHOW(wait(NULL));
}

static void before(void) { puts("before"), fflush(stdout); }
static void in_child(void) { puts("in the child"); }

static void detached(void) {
  int ends[2];
  pthread_atfork(before, NULL, in_child), pipe(ends);
  if (fork() == 0) {
    SHOW(setsid() == getpid() && getsid(0) == getpid());
    SHOW(setsid());
    fflush(stdout), freopen("/dev/null", "w", stdout), daemon(1, 0);
    dprintf(ends[1], "%d %d\n", getsid(0) == getpid(), isatty(1)), _exit(0);
  }
  char line[16];
  close(ends[1]), fgets(line, sizeof line, fdopen(ends[0], "r")), reap(-1), fputs(line, stdout);
}

static void shared(void) {
  volatile int *both = mmap(NULL, 8, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  volatile int *own = mmap(NULL, 8, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  int is_child = fork() == 0;
  for (int i = 0; i < 3; i++) {
    while (*both % 2 != is_child) sched_yield();
    ++*own, ++*both;
  }
  if (is_child) own[1] = both[1] = 7, _exit(0);
  reap(-1), printf("%d %d %d %d\n", both[0], both[1], own[0], own[1]);
}

static int lock_byte(int fd, int at) { return fcntl(fd, F_SETLKW, &(struct flock){.l_type = F_WRLCK, .l_start = at, .l_len = 1}); }

static void locked(void) {
  int fd = open("locks", O_RDWR | O_CREAT, 0600), ends[2];
  char byte;
  pipe(ends), lock_byte(fd, 0);
  if (fork() == 0) lock_byte(fd, 1), write(ends[1], "", 1), _exit(lock_byte(fd, 0) < 0);
  read(ends[0], &byte, 1), usleep(200000);
  SHOW(lock_byte(fd, 1));
  close(fd), reap(-1);
}

/* The child loses its turn many times, among calls that answer with more than a number. */
static void busy(void) {
  pid_t ticker = fork();
  if (ticker == 0) for (;;) usleep(100);
  if (fork() == 0) {
    int wrong = 0;
    char target[8];
    symlink("abc", "link"), mkdir("folder", 0700);
    for (int i = 0; i < 1500; i++) {
      struct stat status = {0};
      int ends[2] = {0}, entries = 0;
      wrong += stat("folder", &status) || !S_ISDIR(status.st_mode) || readlink("link", target, 8) != 3;
      wrong += pipe(ends) || ends[1] <= ends[0] || close(ends[0]) || close(ends[1]);
      DIR *folder = opendir("folder");
      while (readdir(folder)) entries++;
      wrong += entries != 2 || closedir(folder);
    }
    unlink("link"), _exit(wrong > 0);
  }
  reap(-1), kill(ticker, SIGKILL), reap(ticker);
}

int main(int argc, char **argv) {
  SCENARIO(accepted); SCENARIO(queued); SCENARIO(masked); SCENARIO(awaited); SCENARIO(spawned); SCENARIO(detached);
  SCENARIO(shared); SCENARIO(locked); SCENARIO(busy);
  return argc;
}
