/* What a native build cannot show: the schedule, the limits, deadlocks, the trace and sweeps. */
#define _POSIX_C_SOURCE 200809L
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define WHEN(name) if (strcmp(argv[1], name) == 0)

static volatile sig_atomic_t stopping;
static void stop(int number) { stopping = 1; }

static int failed(pid_t child) {
  int status;
  return child < 0 || waitpid(child, &status, 0) < 0 || status != 0;
}

static int save(int checks) {
  FILE *file = fopen("saved", "w");
  if (!file || fputs("data\n", file) < 0) return 1;
  int closed = fclose(file); /* the child's close */
  return checks && closed;
}

static void forgets_to_flush(void) {
  int down[2], up[2], n;
  pipe(down), pipe(up);
  if (fork() == 0) {
    dup2(down[0], 0), dup2(up[1], 1), close(down[1]);
    while (scanf("%d", &n) == 1) printf("%d\n", n * n); /* the child waits */
  }
  close(up[1]), write(down[1], "12\n", 3);
  read(up[0], &n, 1); /* the parent waits */
}

static void one_transfer(size_t size) {
  int ends[2];
  char *block = calloc(size, 1);
  pipe(ends);
  if (fork() == 0) for (size_t sent = 0;; sent += 4096) sent < size ? write(ends[1], block, 4096) : (_exit(0), 0);
  if (fork() == 0) printf("%zu", fread(block, 1, size, fdopen(ends[0], "r"))), exit(0);
  while (wait(NULL) > 0) {}
}

static void many_lines(int count) {
  int ends[2];
  char line[16];
  pipe(ends);
  if (fork() == 0) for (FILE *out = fdopen(ends[1], "w");; count--) count ? fprintf(out, "%9d\n", count) : (exit(0), 0);
  close(ends[1]);
  FILE *in = fdopen(ends[0], "r");
  for (count = 0; fgets(line, sizeof line, in);) count++;
  printf("%d\n", count);
}

int main(int argc, char **argv) {
  pid_t child;
  WHEN("race") {
    child = fork(); /* the race starts */
    puts(child ? "parent" : "child"), fflush(stdout), wait(NULL);
  }
  WHEN("exec") printf("dropped"), execlp("echo", "echo", "new", NULL);
  WHEN("inherited") if (printf("once"), fork() == 0) execlp("true", "true", NULL);
  WHEN("deadlock") forgets_to_flush();
  WHEN("many") {
    int count = 0;
    memset(malloc(atoi(argv[2])), 1, atoi(argv[2]));
    while ((child = fork()) > 0) count++;
    if (child == 0) _exit(0);
    printf("%d %s", count, strerror(errno));
    wait(NULL), stopping = 1;
    if ((child = fork()) == 0) _exit(0);
    printf(", then %s", child > 0 ? "room" : "none");
  }
  WHEN("transfer") one_transfer(atoi(argv[2]));
  WHEN("lines") many_lines(atoi(argv[2]));
  WHEN("save") return (child = fork()) == 0 ? save(argc > 2) : failed(child);
  WHEN("shell") return system(argv[2]) != 0;
  WHEN("countdown") {
    for (int i = 2; i > 0; i--) printf("%d... ", i), sleep(1);
    puts("go");
  }
  WHEN("rows") {
    FILE *log = fopen("log", "w");
    for (int i = 0; i < 1000; i++) fprintf(log, "row %05d\n", i);
  }
  WHEN("arguments") {
    char name[8];
    int age;
    if (scanf("%7s %d", name, &age) == 2) printf("%s %d %.1f %c %p\n", name, age, 0.5, 'x', NULL);
  }
  WHEN("once") signal(SIGUSR1, stop), raise(SIGUSR1), raise(SIGUSR1);
  WHEN("ask") {
    int n = 0;
    if (fork() == 0) printf("n? "), scanf("%d", &n), printf("%d\n", 2 * n), exit(0);
    wait(NULL);
  }
  WHEN("upper") for (int c; (c = getchar()) != EOF;) putchar(c >= 'a' ? c - 32 : c);
  return 0;
}
