/* Each requirement that dietlibc fails, in plain C, with no bridge in between. It prints "ID holds" or "ID broken".
 * The other libraries have to print "holds" wherever they pass the clause, which shows that a check can succeed. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static FILE *f;
static char s[20000];
static int a, b, c;
static double x, y, z;
static long long big;

static void say(const char *text) { write(1, text, strlen(text)); }

#define CHECK(id, ...) (memset(s, '?', sizeof s), a = b = c = 77, x = y = z = 77, errno = 0, \
                        say((__VA_ARGS__) ? id " holds\n" : id " broken\n"))

static void store(const char *text) {
  int fd = open("f", O_WRONLY | O_CREAT | O_TRUNC, 0600);
  write(fd, text, strlen(text)), close(fd);
}

static int file_has(const char *text, int length) {
  char got[400];
  int fd = open("f", O_RDONLY), count = read(fd, got, sizeof got);
  return close(fd), count == length && !memcmp(got, text, length);
}

#define HAS(text) file_has(text, sizeof text - 1)
#define OPEN(content, mode) (store(content), f = fopen("f", mode))
#define FULL(buffering) (f = fopen("/dev/full", "w"), setvbuf(f, NULL, buffering, 0))
#define PRINT(...) (f = fopen("f", "w"), fprintf(f, __VA_ARGS__), fclose(f))
#define PRINTS(id, text, ...) CHECK("fprintf/" id, PRINT(__VA_ARGS__), HAS(text))
#define SCAN(input, ...) (OPEN(input, "r"), fscanf(f, __VA_ARGS__))

static void printing(void) {
  signed char byte = -1;
  PRINTS("width", "  a", "%3c", 'a');
  PRINTS("negative-precision", "1.500000", "%.*f", -1, 1.5);
  PRINTS("negative-zero", "-0.0", "%.1f", -0.0);
  PRINTS("alternative-octal", "0", "%#o", 0);
  PRINTS("alternative-hex", "0", "%#x", 0);
  PRINTS("alternative-point", "3.", "%#.1g", 3.0);
  PRINTS("alternative-g", "1.50000", "%#g", 1.5);
  PRINTS("alternative-g-carry", "1.00000e+06", "%#g", 999999.5);
  PRINTS("zero-ignored", "  042", "%05.3d", 42);
  PRINTS("hh", "-1", "%hhd", 255);
  PRINTS("h", "-1", "%hd", 65535);
  PRINTS("l-z-t", "-5", "%td", (ptrdiff_t)-5);
  PRINTS("floating-lengths", "2.25", "%Lg", 2.25L);
  PRINTS("e", "1.250000e+02", "%e", 125.0);
  PRINTS("g-style", "1e-05", "%g", 0.00001);
  PRINTS("a-zero", "0x0p+0", "%a", 0.0);
  PRINTS("lc-nul", "[]", "[%lc]", 0);
  PRINTS("a", "0x1p+0", "%a", 1.0);
  PRINTS("a-rounding", "0x1.00p+0", "%.2a", 1 + 0x1p-20);
  PRINTS("not-finite", "  nan", "%05f", __builtin_nan(""));
  PRINTS("rounding", "0 2", "%.0f %.0f", 0.5, 2.5);
  PRINTS("numbered", "b a", "%2$s %1$s", "a", "b");
  PRINTS("grouping", "1234567", "%'d", 1234567);
  CHECK("fprintf/n", PRINT("%3d%hhn", 1, &byte), byte == 3);
  CHECK("fprintf/write-error", FULL(_IONBF), fprintf(f, "%d", 1) < 0);
  CHECK("snprintf/EOVERFLOW", snprintf(NULL, 0, "%2147483648d", 1) == -1 && errno == EOVERFLOW);
}

static int through_vsscanf(const char *input, const char *format, ...) {
  va_list list;
  va_start(list, format);
  int result = vsscanf(input, format, list);
  va_end(list);
  return result;
}

static void scanning(void) {
  long double longest = 77;
  char *word = NULL;
  CHECK("fscanf/stops", SCAN("1 x", "%d %d", &a, &b) == 1 && fgetc(f) == 'x');
  CHECK("fscanf/white-space", SCAN("ab", "a b%n", &a) == 0);
  CHECK("fscanf/keeps-space", SCAN(" a", "%[a]", s) == 0 && *s == '?');
  CHECK("fscanf/width", SCAN("-1.55", "%4lf", &x) == 1 && x == -1.5);
  CHECK("fscanf/empty-item", SCAN("x", "%d", &a) == 0 && fgetc(f) == 'x');
  CHECK("fscanf/sign-alone", SCAN("-x", "%d", &a) == 0 && fgetc(f) == 'x');
  CHECK("fscanf/partial-exponent", SCAN("100ergs", "%lf", &x) == 0);
  CHECK("fscanf/partial-hex", SCAN("0xz", "%x", &a) == 0);
  CHECK("fscanf/short-lengths", SCAN("1", "%hhd", s) == 1 && s[1] == '?');
  CHECK("fscanf/long-lengths", SCAN("1", "%ju", (uintmax_t *)&big) == 1);
  CHECK("fscanf/floating-lengths", SCAN("2.5", "%Lf", &longest) == 1 && longest == 2.5);
  CHECK("fscanf/u", SCAN("-1", "%llu", &big) == 1 && big == -1);
  CHECK("fscanf/floating", SCAN("1.5e2", "%la", &x) == 1 && x == 150);
  CHECK("fscanf/not-finite", SCAN("inf", "%lf", &x) == 1 && x == __builtin_inf());
  CHECK("fscanf/nan-payload", SCAN("nan(1a)z", "%lf", &x) == 1 && fgetc(f) == 'z');
  CHECK("fscanf/c-short", SCAN("1ab", "%d%*3c%n", &a, &b) == 1 && b == 77);
  CHECK("fscanf/scanset", SCAN("c", "%[ab]", s) == 0 && *s == '?');
  CHECK("fscanf/scanset-bracket", SCAN("-a-b", "%[a-]", s) == 1 && !strcmp(s, "-a-"));
  CHECK("fscanf/percent", SCAN("5  %7", "%d%%%d", &a, &b) == 2);
  CHECK("fscanf/capitals", SCAN("1 2 3", "%lA %lE %lG", &x, &y, &z) == 3);
  CHECK("fscanf/result-suppressed", SCAN("1", "%*d %d", &a) == 0);
  CHECK("fscanf/numbered", SCAN("1 2", "%2$d %1$d", &a, &b) == 2 && a == 2);
  CHECK("fscanf/allocates", SCAN("one", "%ms", &word) == 1 && !strcmp(word, "one"));
  CHECK("sscanf/scans", sscanf(" ", "%d", &a) == EOF);
  CHECK("vsscanf/scans", through_vsscanf(" ", "%d", &a) == EOF);
}

static void streams(void) {
  fpos_t position;
  CHECK("fopen/exclusive", OPEN("abc", "wx") == NULL);
  CHECK("update/many-turns", s[12000] = 0, OPEN(s, "r+"), fputc(0, f), fseek(f, 1, SEEK_SET), fread(s, 1, 2, f), ftell(f) == 3);
  CHECK("freopen/ignores-close", FULL(_IOFBF), fputs("lost", f), fputs("new", f = freopen("f", "w", f)), fclose(f), HAS("new"));
  CHECK("freopen/failure", freopen("missing", "r", OPEN("", "w")) == NULL);
  CHECK("setvbuf/unbuffered-input", setvbuf(OPEN("abc", "r"), NULL, _IONBF, 0), fgetc(f), store("aYZ"), fgetc(f) == 'Y');
  CHECK("fgets/error-in-line", ungetc('a', f = fopen(".", "r")), fgets(s, 32, f) == NULL);
  CHECK("fputs/error", FULL(_IONBF), fputs("abc", f) == EOF);
  CHECK("ungetc/unsigned-char", ungetc(-2, OPEN("abc", "r")) == 0xfe);
  CHECK("ungetc/any-reader", ungetc('X', OPEN("abc", "r")), fread(s, 1, 2, f), !memcmp(s, "Xa?", 3));
  CHECK("fread/sticky-end", fgetc(OPEN("", "r")), store("more"), fread(s, 1, sizeof s, f) == 0);
  CHECK("fseek/write-error", FULL(_IOFBF), fputs("abc", f), fseek(f, 0, SEEK_SET) != 0);
  CHECK("fseek/indicators", fputc('x', OPEN("", "r")), fseek(f, 0, SEEK_CUR), ferror(f));
  CHECK("fsetpos/write-error", FULL(_IOFBF), fgetpos(f, &position), fputs("abc", f), fsetpos(f, &position) != 0);
  CHECK("ftell/writing", fputs("XY", OPEN("abcde", "a")), a = ftell(f), fclose(f), a == 7);
  CHECK("ferror/only-cleared-by-name", fputc('x', OPEN("12 34", "r")), fscanf(f, "%d", &a), ferror(f));
  CHECK("fdopen/append", store("abc"), fputs("X", f = fdopen(open("f", O_RDWR), "a")), fclose(f), HAS("abcX"));
  CHECK("fgetc/EBADF", fgetc(OPEN("", "w")) == EOF && errno == EBADF);
  CHECK("fputc/EBADF", fputc('a', OPEN("", "r")) == EOF && errno == EBADF);
  CHECK("perror/no-prefix", store(""), dup2(open("f", O_WRONLY), 2), perror(""), fgetc(fopen("f", "r")) != ':');
}

int main(void) {
  printing(), scanning(), streams();
  _exit(0);
}
