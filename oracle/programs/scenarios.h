/* For a program that holds several scenarios, of which its first argument picks one. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/select.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>
#include <wchar.h>

#define SCENARIO(name) if (strcmp(argv[1], #name) == 0) return name(), 0
#define SHOW(call) do { errno = 0; long result = (long)(call); int saved = errno; \
  printf("%s = %ld, errno %d\n", #call, result, result < 0 ? saved : 0); } while (0)

static void reap(pid_t pid) {
  int status;
  while (waitpid(pid, &status, 0) < 0 && errno == EINTR) {}
  printf("%s %d\n", WIFEXITED(status) ? "exited" : "killed", WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status));
  fflush(stdout);
}

/* In the child, `stdin` and `stdout` lead to the parent's `to` and `from`. */
static pid_t converse(FILE **to, FILE **from) {
  int down[2], up[2];
  pipe(down), pipe(up), fflush(stdout);
  pid_t pid = fork();
  if (pid == 0) dup2(down[0], 0), dup2(up[1], 1), close(down[1]), close(up[0]);
  else *to = fdopen(down[1], "w"), *from = fdopen(up[0], "r");
  close(down[0]), close(up[1]);
  return pid;
}
