/* Scenes for stdio-corners.test.ts, chosen by the first argument. */
#define _GNU_SOURCE
#include <stdio.h>
#include <stdio_ext.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

static char *volatile wild = (char *)0x7ff00000;

static void returned(void) {
  char room[256];
  setvbuf(stdout, room, _IOFBF, sizeof room);
  puts("x");
}

static void freed(void) {
  FILE *f = fopen("f", "w");
  char *room = malloc(300);
  setvbuf(f, room, _IOFBF, 300);
  fputs("x", f);
  free(room);
  fclose(f);
}

static void alive(void) {
  static char lasting[64];
  char room[256], *block = malloc(300), *neighbour = malloc(8);
  FILE *a = fopen("a", "w"), *b = fopen("b", "w");
  setvbuf(a, room, _IOFBF, sizeof room), setvbuf(b, block, _IOFBF, 300), setvbuf(stdout, lasting, _IOLBF, 64);
  fputs("x", a), fputs("x", b), puts("x");
  free(neighbour), fclose(a), fclose(b), free(block);
}

static void exits(void) {
  char room[256];
  setvbuf(stdout, room, _IOFBF, sizeof room);
  puts("x");
  exit(0);
}

static void narrow(void) {
  long l;
  size_t z;
  sscanf("-2147483649 4294967296", "%ld %zu", &l, &z);
  strtol("2147483648", NULL, 10), strtoul("0x100000000", NULL, 16), atol("9876543210");
  FILE *f = fopen("f", "w");
  fseeko(f, 1LL << 31, SEEK_SET), ftell(f);
}

static void fitting(void) {
  long l;
  unsigned long u;
  long long ll;
  int i;
  sscanf("-2147483648 4294967295 -1 9876543210 9876543210", "%ld %lu %lu %lld %d", &l, &u, &u, &ll, &i);
  strtol("99999999999999999999", NULL, 10), strtoul("-1", NULL, 10), strtoll("9876543210", NULL, 10);
}

static void overlapping(void) {
  char s[32] = "old", format[16] = "%d";
  wchar_t w[16] = L"old";
  sprintf(s, "%s+new", s), sprintf(s + strlen(s), "%s", s + 5), sprintf(format, format, 1), swprintf(w, 16, L"%ls", w);
}

static void apart(void) {
  char s[32] = "old\0            far";
  sprintf(s + 3, "%.3s", s), sprintf(s, "%s", s + 16), snprintf(s, 4, "%s%s", s + 16, s + 16), snprintf(s, 0, "%s", s);
}

static void values(void) {
  int n;
  char word[8];
  printf("Name? ");
  printf("%d %u %c %s %.2f %lld %p %*.*s %ls\n", -1, -1, 'a', "text", 2.0, 1LL << 40, NULL, 4, 2, "abc", L"wide");
  printf("%2$s %1$d\n", 7, "first");
  scanf("%d %*d %7s", &n, word);
}

/* No pointer here is followed: the precision is 0, the stream refuses output, and there is no input. */
static void unfollowed(void) {
  printf("%.0s|\n", wild);
  fprintf(stdin, "%s %ls %n", wild, (wchar_t *)wild, (int *)wild);
  scanf("%d %s", (int *)wild, (char *)NULL);
}

static void followed(void) { printf("a"), printf("b%s", wild); }

/* Echoes its input through each function that has a fast path. */
static void echo(void) {
  char line[24], word[16], text[40], c;
  int d;
  unsigned u;
  long long ll;
  float f;
  double x;
  do {
    d = u = ll = f = x = c = word[0] = 0;
    int n = scanf("%d %15s %lf", &d, word, &x);
    n += scanf(" %9[^,],%c%u%lld%f", word, &c, &u, &ll, &f);
    printf("%d %5d|%-6s|%8.2f|%c|%u|%03lld|%f|%llu\n", n, d, word, x, c | 64, u, ll, f, ll);
    if (fgets(line, sizeof line, stdin)) {
      n = sscanf(line, "%d %15s %lf\n", &d, word, &x);
      printf("%d ", snprintf(text, 16 + d % 16, "%d %s %.1f", n, word, x)), fputs(text, stdout), fputs(line, stdout);
    }
    fwrite(line, 1, fread(line, 1, 5, stdin), stdout);
  } while (!feof(stdin));
}

static void names(void) {
  setenv("TMPDIR", ".", 1);
  puts(tempnam("/tmp", "x"));
}

static void ahead(void) {
  size_t size;
  getchar();
  const char *bytes = __freadptr(stdin, &size);
  printf("%.*s ", (int)size, bytes);
  __freadptrinc(stdin, 2);
  printf("%d ", (int)__freadahead(stdin)), putchar(getchar());
}

int main(int argc, char **argv) {
#define SCENE(name) if (argc > 1 && !strcmp(argv[1], #name)) return name(), 0
  SCENE(returned); SCENE(freed); SCENE(alive); SCENE(exits); SCENE(narrow); SCENE(fitting); SCENE(overlapping);
  SCENE(apart); SCENE(values); SCENE(unfollowed); SCENE(followed); SCENE(echo); SCENE(names); SCENE(ahead);
  return 2;
}
