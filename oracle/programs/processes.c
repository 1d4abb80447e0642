/* Forks, pipes and other programs. What each scenario prints does not depend on which process runs first. */
#include "scenarios.h"

static void farewell(void) { puts("handler"); }

static int descend(int depth, double scale) {
  long long mine = depth * 1000000007LL;
  if (depth == 0) return fork() == 0;
  int is_child = descend(depth - 1, scale * 1.5);
  if (is_child && depth % 20 == 0) printf("%lld %g\n", mine, scale);
  return is_child;
}

static void copies(void) {
  static char own[64];
  char *heap = strdup("heap"), fixed[16] = "", *grown;
  size_t size;
  FILE *log = fopen("log", "w"), *memory = fmemopen(fixed, sizeof fixed, "w"), *growing = open_memstream(&grown, &size);
  setvbuf(log, own, _IOFBF, sizeof own);
  fputs("log ", log), fputs("a", memory), fputs("a", growing), fflush(growing), atexit(farewell), srand(7), rand();
  printf("one\ntwo\n");
  int is_child = descend(60, 1);
  if (is_child) heap[0] = 'H', fputs("child ", log), fprintf(memory, "child"), fprintf(growing, "%300s", "child");
  else reap(-1), fputs("parent", log), fputs("p", memory), fputs("p", growing);
  fclose(memory), fclose(growing);
  printf("%s %s %zu %s %d\n", heap, fixed, size, grown + size - 2, rand());
  exit(is_child ? 3 : 0);
}

static void offsets(void) {
  FILE *file = fopen("lines", "w+");
  char line[16];
  fputs("1\n2\n3\n", file), rewind(file), fgets(line, sizeof line, file);
  if (fork() == 0) exit(0);
  reap(-1);
  while (fgets(line, sizeof line, file)) fputs(line, stdout);
}

static void turns(void) {
  FILE *to, *from;
  int a, b;
  char word[64];
  if (converse(&to, &from) == 0) {
    while (scanf("%d %63s %d", &a, word, &b) == 3 && getchar() == '\n') printf("%s=%d\n", word, a * b), fflush(stdout);
    exit(0);
  }
  for (int i = 0; i < 4; i++) {
    /* The child waits in the middle of a number, and of a word. */
    fprintf(to, "%d", i + 1), fflush(to), usleep(2000), fputs("0 pro", to), fflush(to), usleep(2000);
    fprintf(to, "duct %d\n", i), fflush(to);
    fputs(fgets(word, sizeof word, from), stdout);
  }
  fclose(to), reap(-1);
}

enum { BULK = 300000 };

static void produce(int style) {
  static char text[BULK + 1];
  for (int i = 0; i < BULK; i++) text[i] = i % 7919 == 7918 ? '\n' : 'a' + i * 7 % 26;
  if (style == 0) putchar(text[0]), fwrite(text + 1, 1, BULK - 1, stdout);
  else if (style == 1) for (int i = 0; i < BULK; i++) putchar(text[i]);
  else if (style == 2) for (int i = 0; i < BULK; i += 100000) printf("%.3s%.99990s%.7s", text + i, text + i + 3, text + i + 99993);
  else for (int i = 0; i < BULK; i += 30) printf("%.30s", text + i);
}

static void consume(int style) {
  static char text[BULK + 2];
  char *line = NULL;
  size_t size = 0, length = 0;
  unsigned sum = 0;
  if (style == 0) length = fread(text, 1, BULK + 1, stdin);
  else if (style == 1) for (int c; (c = getchar()) != EOF;) text[length++] = c;
  else if (style == 2) while (fgets(text + length, sizeof text - length, stdin)) length += strlen(text + length);
  else for (long got; (got = getdelim(&line, &size, '#', stdin)) > 0; length += got) memcpy(text + length, line, got);
  for (size_t i = 0; i < length; i++) sum = sum * 31 + text[i];
  printf("%zu %u\n", length, sum);
}

static void bulk(void) {
  for (int style = 0; style < 16; style++) {
    int ends[2];
    pipe(ends);
    if (fork() == 0) dup2(ends[1], 1), close(ends[0]), produce(style / 4), exit(0);
    if (fork() == 0) dup2(ends[0], 0), close(ends[1]), consume(style % 4), exit(0);
    close(ends[0]), close(ends[1]);
    while (wait(NULL) > 0) {}
  }
}

static void sift(FILE *numbers) {
  int prime, n, ends[2];
  if (fscanf(numbers, "%d", &prime) != 1) exit(0);
  printf("%d\n", prime), fflush(stdout), pipe(ends);
  if (fork() == 0) close(ends[1]), sift(fdopen(ends[0], "r"));
  FILE *next = fdopen(ends[1], "w");
  while (fscanf(numbers, "%d", &n) == 1) if (n % prime) fprintf(next, "%d\n", n), fflush(next);
  fclose(next), wait(NULL), exit(0);
}

static void sieve(void) {
  FILE *numbers = tmpfile();
  for (int n = 2; n < 100; n++) fprintf(numbers, "%d\n", n);
  rewind(numbers), sift(numbers);
}

static void broken(void) {
  static char block[200000];
  for (int ignores = 0; ignores < 2; ignores++) {
    FILE *to, *from;
    if (converse(&to, &from) == 0) {
      if (ignores) signal(SIGPIPE, SIG_IGN);
      long first = write(1, block, sizeof block), second = write(1, block, 1);
      _exit((first > 0 && first < (long)sizeof block) + 2 * (second < 0 && errno == EPIPE));
    }
    fgetc(from), fclose(from), fclose(to), reap(-1);
  }
}

static void upper(void) {
  char line[64];
  while (fgets(line, sizeof line, stdin)) {
    for (char *c = line; *c; c++) putchar(*c >= 'a' ? *c - 32 : *c);
    fflush(stdout);
  }
  printf("%s, descriptors %d %d\n", getenv("WORD"), fcntl(20, F_GETFD), fcntl(21, F_GETFD));
}

static void replaced(void) {
  FILE *to, *from;
  char line[64];
  SHOW(execl("/no/such/file", "x", NULL));
  SHOW(execlp("no-such-program", "x", NULL));
  SHOW(execl("cat", "cat", NULL));
  if (converse(&to, &from) == 0) {
    printf("dropped"), atexit(farewell), setenv("WORD", "inherited", 1);
    fcntl(1, F_DUPFD, 20), fcntl(1, F_DUPFD_CLOEXEC, 21);
    execlp("program", "program", "upper", NULL);
  }
  for (int i = 0; i < 3; i++) fprintf(to, "line %d\n", i), fflush(to), fputs(fgets(line, sizeof line, from), stdout);
  fclose(to), fputs(fgets(line, sizeof line, from), stdout), reap(-1);
  printf("dropped too");
  execle("/bin/sh", "sh", "-c", "echo $A; exit 5", NULL, (char *[]){"A=given", NULL});
}

static void borrowed(void) {
  static int shared;
  volatile int local = 1;
  printf("once\nonly");
  if (vfork() == 0) shared = local = 2, printf(" here"), _exit(4);
  printf(" %d %d\n", shared, local), reap(-1);
  if (vfork() == 0) execlp("echo", "echo", "a\\n", "b", NULL), _exit(1);
  reap(-1);
}

static void commands(void) {
  static const char *const scripts[] = {
    "echo 'a  b' \"c\\\"d\" e\\ f ''", "echo -n x; echo 'y\\tz'", "false && echo no || echo yes; exit", "false; exit",
    "echo one > f; echo two >> f; cat < f | cat - f > g", "cat g missing 2>&1 > h", "pause", "pause > /dev/null 2>&1",
    "echo 'open", "echo | | cat", "echo a > no/x", "cat < missing", "exit 300", "exit x", "", "true | false", "echo >",
    "false; echo $? \"$WORD\" '$WORD' $WORD # no", "echo err >&2", "> empty", "exit 3 | cat; echo $?", "cat f >> f",
    "echo 'x y' | program upper | cat", "sh -c 'echo $0 $1' a b", "true &&\necho next\n",
  };
  setenv("WORD", " two  words", 1), printf("overtaken\nand ");
  for (size_t i = 0; i < sizeof scripts / sizeof *scripts; i++) printf("%d\n", system(scripts[i])), fflush(stdout);
  SHOW(system(NULL) != 0);
}

static void piped(void) {
  char line[64];
  FILE *first = popen("cat > first", "w"), *second = popen("cat > second; exit 2", "w");
  for (int i = 0; i < 3; i++) fprintf(first, "%d\n", i), fprintf(second, "%d\n", -i);
  SHOW(pclose(first));
  SHOW(pclose(second));
  FILE *both = popen("cat first second", "r");
  while (fgets(line, sizeof line, both)) fputs(line, stdout);
  SHOW(pclose(both));
  for (const char *const *mode = (const char *const[]){"re", "rw", "x", "", "r+", NULL}; *mode; mode++) {
    FILE *stream = popen("true", *mode);
    printf("\"%s\": %d\n", *mode, stream ? pclose(stream) : -errno);
  }
  signal(SIGPIPE, SIG_IGN), first = popen("true", "w");
  poll(&(struct pollfd){fileno(first), 0}, 1, -1), fputs("lost", first);
  SHOW(pclose(first));
  if (fflush(stdout), fork() == 0) both = popen("echo nested", "r"), fputs(fgets(line, sizeof line, both), stdout), exit(pclose(both));
  reap(-1);
}

static void fifos(void) {
  char line[16];
  SHOW(mkfifo("fifo", 0600));
  SHOW(mkfifo("fifo", 0600));
  SHOW(open("fifo", O_WRONLY | O_NONBLOCK));
  for (int round = 0; round < 2; round++) {
    int is_child = (fflush(stdout), fork() == 0);
    FILE *fifo = fopen("fifo", is_child == round ? "w" : "r");
    if (is_child == round) fprintf(fifo, "round %d\n", round);
    else while (fgets(line, sizeof line, fifo)) fputs(line, stdout);
    fclose(fifo);
    if (is_child) exit(0);
    reap(-1);
  }
  struct pollfd request = {open("fifo", O_RDONLY | O_NONBLOCK), POLLIN};
  SHOW(poll(&request, 1, 0));
  SHOW(read(request.fd, line, 1));
  SHOW(write(open("fifo", O_RDWR), "x", 1));
  unlink("fifo");
}

static void polled(void) {
  FILE *to, *from;
  if (converse(&to, &from) == 0) getchar(), puts("reply"), fflush(stdout), getchar(), _exit(0);
  struct pollfd requests[] = {{fileno(from), POLLIN}, {-1, POLLIN}, {fileno(to), POLLOUT}, {99, POLLIN}};
  fd_set set;
  char line[16];
  SHOW(poll(requests, 2, 5));
  SHOW(poll(requests, 4, -1));
  printf("%d %d %d %d\n", requests[0].revents, requests[1].revents, requests[2].revents, requests[3].revents);
  fputc('x', to), fflush(to);
  FD_ZERO(&set);
  FD_SET(fileno(from), &set);
  SHOW(select(fileno(from) + 1, &set, NULL, NULL, NULL));
  SHOW(FD_ISSET(fileno(from), &set));
  fgets(line, sizeof line, from);
  SHOW(select(fileno(from) + 1, &set, NULL, NULL, &(struct timeval){0, 1000}));
  SHOW(FD_ISSET(fileno(from), &set));
  fclose(to);
  SHOW(poll(requests, 1, -1) * requests[0].revents);
  reap(-1);
}

static void spinning(void) {
  int ends[2], status;
  char byte;
  pipe(ends), fcntl(ends[0], F_SETFL, O_NONBLOCK);
  if (fork() == 0) usleep(20000), write(ends[1], "x", 1), usleep(20000), _exit(6);
  while (read(ends[0], &byte, 1) < 0) {}
  while (waitpid(-1, &status, WNOHANG) == 0) {}
  printf("%c %d\n", byte, WEXITSTATUS(status));
  SHOW(wait(NULL));
  pid_t busy = fork();
  if (busy == 0) for (volatile int i = 0;; i++) {}
  usleep(20000), kill(busy, SIGTERM), reap(busy);
}

static void orphans(void) {
  int ends[2];
  pid_t parent = getpid();
  char byte;
  pipe(ends);
  if (fork() == 0) {
    close(ends[1]), read(ends[0], &byte, 1);
    while (getppid() == parent) usleep(1000);
    puts("orphan"), exit(9);
  }
  puts("parent"), fflush(stdout);
}

static ssize_t relay(void *cookie, const char *bytes, size_t size) {
  char *copy = memcpy(malloc(size), bytes, size);
  size_t sent = fwrite(copy, 1, size, cookie);
  return free(copy), sent;
}

static void last_words(void) { for (int i = 0; i < 9000; i++) printf("handler %d\n", i); }

static void nested(void) {
  FILE *to, *from;
  static jmp_buf back;
  FILE *hooked = fopencookie(stdout, "w", (cookie_io_functions_t){.write = relay});
  if (converse(&to, &from) == 0) {
    atexit(last_words), atexit(last_words);
    for (volatile int i = 0; i < 5; i++) if (!setjmp(back)) fprintf(hooked, "%d%40000d\n", i, i), longjmp(back, 1);
    fclose(hooked), exit(0);
  }
  unsigned sum = 0, count = 0;
  for (int c; (c = fgetc(from)) != EOF; count++) sum = sum * 31 + c;
  printf("%u %u\n", count, sum), reap(-1);
}

static void crashed(void) {
  if (fork() == 0) printf("lost"), *(volatile int *)0 = 1;
  reap(-1);
  if (fork() == 0) abort();
  reap(-1);
}

int main(int argc, char **argv) {
  SCENARIO(copies); SCENARIO(offsets); SCENARIO(turns); SCENARIO(bulk); SCENARIO(sieve); SCENARIO(broken);
  SCENARIO(upper); SCENARIO(replaced); SCENARIO(borrowed); SCENARIO(commands); SCENARIO(piped); SCENARIO(fifos);
  SCENARIO(polled); SCENARIO(spinning); SCENARIO(orphans); SCENARIO(nested); SCENARIO(crashed);
  return argc;
}
