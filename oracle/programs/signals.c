/* Signals and timers. What each scenario prints does not depend on which process runs first. */
#include "scenarios.h"

static volatile sig_atomic_t count, sender, code, detail;
static sigjmp_buf timeout;

static void note(int number) { count++; }
static void say(int number) { printf("signal %d\n", number); }
static void inspect(int number, siginfo_t *info, void *context) {
  count++, sender = info->si_pid, code = info->si_code, detail = info->si_status;
}

static void handle(int number, void (*handler)(int), int flags) {
  sigaction(number, &(struct sigaction){.sa_handler = handler, .sa_flags = flags}, NULL);
}

static void ring(long microseconds, long interval) {
  setitimer(ITIMER_REAL, &(struct itimerval){{0, interval}, {0, microseconds}}, NULL);
}

static sigset_t only(int number) {
  sigset_t set;
  return sigemptyset(&set), sigaddset(&set, number), set;
}

static void masks(void) {
  sigset_t set = only(SIGUSR1), old, pending;
  struct sigaction action;
  handle(SIGUSR1, say, SA_RESETHAND), sigprocmask(SIG_BLOCK, &set, &old);
  raise(SIGUSR1), raise(SIGUSR1), sigpending(&pending);
  SHOW(sigismember(&pending, SIGUSR1));
  if (fflush(stdout), fork() == 0) sigpending(&pending), sigprocmask(0, NULL, &old), _exit(sigismember(&pending, SIGUSR1) + 2 * sigismember(&old, SIGUSR1));
  reap(-1);
  SHOW(sigprocmask(SIG_UNBLOCK, &set, NULL));
  SHOW(sigprocmask(77, &set, NULL));
  SHOW(sigaction(SIGUSR1, NULL, &action) + (action.sa_handler == SIG_DFL));
  SHOW(sigaction(SIGKILL, &action, NULL));
  SHOW(sigaddset(&set, 0));
  SHOW(kill(getpid(), 99));
  sigprocmask(SIG_BLOCK, &set, NULL), raise(SIGUSR1), signal(SIGUSR1, SIG_IGN), sigpending(&pending);
  SHOW(sigismember(&pending, SIGUSR1));
  set = only(SIGTERM), sigprocmask(SIG_BLOCK, &set, NULL), raise(SIGTERM), puts("alive"), fflush(stdout), puts("lost");
  sigprocmask(SIG_SETMASK, &old, NULL);
}

static void interrupted(void) {
  static char block[100000];
  int ends[2];
  char line[16];
  struct timespec left;
  pipe(ends), handle(SIGALRM, note, 0);
  FILE *input = fdopen(ends[0], "r");
  SHOW((ring(5000, 0), read(ends[0], line, 1)));
  SHOW((write(ends[1], "par", 3), ring(5000, 0), fgets(line, sizeof line, input) ? 0 : -1));
  SHOW(ferror(input));
  SHOW((ring(5000, 0), write(ends[1], block, sizeof block)));
  SHOW((ring(5000, 0), write(ends[1], block, 1)));
  handle(SIGALRM, note, SA_RESTART);
  SHOW((ring(300000, 0), sleep(3)));
  SHOW((ring(5000, 0), usleep(900000)));
  SHOW((ring(5000, 0), nanosleep(&(struct timespec){2, 500000000}, &left)));
  SHOW(left.tv_sec);
  SHOW((ring(5000, 0), poll(NULL, 0, -1)));
  SHOW((ring(5000, 0), pause()));
  SHOW(nanosleep(&(struct timespec){0, 1000000000}, NULL));
  SHOW((alarm(5), alarm(0)));
  SHOW(count);
}

static void acknowledge(int number) { printf("signal %d\n", number), fflush(stdout), usleep(1000); }

static void restarted(void) {
  for (int restarts = 0; restarts < 2; restarts++) {
    FILE *to, *from;
    char line[32] = "";
    if (converse(&to, &from) == 0) {
      handle(SIGALRM, acknowledge, restarts ? SA_RESTART : 0), printf("before "), ring(50000, 0);
      char *got = fgets(line, sizeof line, stdin);
      printf("%s\n", got ? got : "interrupted"), exit(0);
    }
    signal(SIGPIPE, SIG_IGN), fputs("half ", to), fflush(to), fputs(fgets(line, sizeof line, from), stdout);
    if (restarts) fputs("whole\n", to), fflush(to);
    fputs(fgets(line, sizeof line, from), stdout), reap(-1);
  }
}

/* The signal comes while an unbuffered printf waits for room. */
static void stalled(void) {
  FILE *to, *from;
  long total = 0;
  if (converse(&to, &from) == 0) {
    setvbuf(stdout, NULL, _IONBF, 0), handle(SIGALRM, note, SA_RESTART), ring(2000, 2000);
    for (int i = 0; i < 100; i++) if (wprintf(L"%1000d", i) < 0) exit(1);
    exit(0);
  }
  usleep(20000);
  while (fgetc(from) != EOF) total++;
  printf("%ld\n", total), reap(-1);
}

static void collect(int number) { while (waitpid(-1, NULL, WNOHANG) > 0) count++; }

static void children(void) {
  sigset_t set = only(SIGCHLD), old;
  int status;
  sigprocmask(SIG_BLOCK, &set, &old), handle(SIGCHLD, collect, 0);
  for (int i = 0; i < 5; i++) if (fork() == 0) usleep(1000 * i), _exit(0);
  while (count < 5) sigsuspend(&old);
  signal(SIGCHLD, SIG_IGN), sigaction(SIGCHLD, &(struct sigaction){.sa_sigaction = inspect, .sa_flags = SA_SIGINFO}, NULL);
  pid_t pid = fork();
  if (pid == 0) _exit(7);
  SHOW(sigsuspend(&old));
  printf("%d %d %d\n", sender == pid, code, detail), reap(pid);
  SHOW(kill(pid, 0));

  signal(SIGCHLD, SIG_DFL), fflush(stdout);
  if ((pid = fork()) == 0) for (raise(SIGSTOP);;) pause();
  waitpid(pid, &status, WUNTRACED), printf("stopped %d %d\n", WIFSTOPPED(status), WSTOPSIG(status));
  kill(pid, SIGCONT), waitpid(pid, &status, WCONTINUED), printf("continued %d\n", WIFCONTINUED(status));
  handle(SIGALRM, note, 0);
  SHOW((ring(5000, 0), wait(NULL)));
  kill(pid, SIGKILL), reap(pid);

  signal(SIGCHLD, SIG_IGN);
  if (fork() == 0) usleep(1000), _exit(0);
  SHOW(wait(NULL));
}

static void rally(void) {
  sigset_t set = only(SIGUSR1), old;
  sigprocmask(SIG_BLOCK, &set, &old), handle(SIGUSR1, note, 0);
  pid_t child = fork(), other = child ? child : getppid();
  for (int i = 0; i < 3; i++) {
    if (!child) sigsuspend(&old);
    printf("%s %d\n", child ? "ping" : "pong", i), fflush(stdout), kill(other, SIGUSR1);
    if (child) sigsuspend(&old);
  }
  if (child) reap(child);
}

static void leave(int number) { siglongjmp(timeout, 1); }

static void timeouts(void) {
  int ends[2];
  char line[8];
  pid_t child = fork();
  if (child) return reap(child);
  pipe(ends), handle(SIGALRM, leave, 0);
  FILE *input = fdopen(ends[0], "r");
  for (volatile int i = 0; i < 3; i++) {
    if (sigsetjmp(timeout, 1) == 0) ring(5000, 0), fgets(line, sizeof line, input);
    else printf("timeout %d\n", i);
  }
  handle(SIGALRM, note, 0), ring(5000, 5000);
  while (count < 3) {}
  puts("spun"), fflush(stdout), puts("lost"), signal(SIGALRM, SIG_DFL);
  for (;;) sleep(1);
}

static void groups(void) {
  pid_t leader = 0;
  for (int i = 0; i < 3; i++) {
    pid_t pid = fork();
    if (pid == 0) for (;;) pause();
    setpgid(pid, leader), leader = leader ? leader : pid;
  }
  SHOW(getpgid(leader) == leader && getpgrp() != leader);
  SHOW(waitpid(0, NULL, WNOHANG));
  SHOW(killpg(leader, SIGHUP));
  for (int i = 0; i < 3; i++) reap(-leader);
}

int main(int argc, char **argv) {
  SCENARIO(masks); SCENARIO(interrupted); SCENARIO(restarted); SCENARIO(children); SCENARIO(rally);
  SCENARIO(timeouts); SCENARIO(groups); SCENARIO(stalled);
  return argc;
}
