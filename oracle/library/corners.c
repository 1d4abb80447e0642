/* Corners of <stdio.h> that the seeded suites do not reach. The first argument picks a scene. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <wchar.h>

#define SHOW(call) (errno = 0, shown = (long long)(call), printf("%s = %lld, errno %d\n", #call, shown, errno))
#define EACH(i, array) for (unsigned i = 0; i < sizeof array / sizeof *array; i++)
static long long shown;

static void nans(void) {
  const char *texts[] = {"nan", "-nan", "+nan", "-NAN", "-inf", "-0"};
  EACH(i, texts) {
    float f = 1;
    double d = 1;
    long double l = 1;
    sscanf(texts[i], "%f", &f), sscanf(texts[i], "%lf", &d), sscanf(texts[i], "%Lf", &l);
    printf("%s: %f %f %Lf\n", texts[i], f, d, l);
  }
}

/* errno, the result and the next character after a conversion that may not match, on a string and on both widths of stream. */
static void mismatches(void) {
  const char *formats[] = {"%d", "%i", "%u", "%x", "%o", "%p", "%lf", "%*d", "%*f", "%[a]", "x", "%%", "%2d"};
  const char *texts[] = {"", " ", "z", "-", "+z", "0x", "0xz", ".", "1e", "1e+z", "in", "nax", "8", "--1"};
  EACH(i, formats) EACH(j, texts) {
    long long cell[4];
    wchar_t format[8];
    FILE *f = fopen("a", "w");
    fputs(texts[j], f), fclose(f), mbstowcs(format, formats[i], 8);
    printf("'%s' of '%s': ", formats[i], texts[j]);
    SHOW(sscanf(texts[j], formats[i], cell));
    f = fopen("a", "r"), SHOW(fscanf(f, formats[i], cell)), SHOW(fgetc(f)), fclose(f);
    f = fopen("a", "r"), SHOW(fwscanf(f, format, cell)), SHOW((int)fgetwc(f)), fclose(f);
  }
}

static void allocations(void) {
  const char *formats[] = {"%ms", "%mc", "%3mc", "%m[a]", "%mls", "%mlc", "%ml[a]", "x%ms", " %mc", "%*d%ms"};
  const char *texts[] = {"", " ", "b", "a", "1"};
  EACH(i, formats) EACH(j, texts) {
    char mark, *p = &mark;
    int n = sscanf(texts[j], formats[i], &p);
    printf("'%s' of '%s': %d %s\n", formats[i], texts[j], n, p == &mark ? "untouched" : p ? "set" : "null");
  }
}

static void reopened_flags(void) {
  const char *modes[] = {"w", "we", "ae", "r+", "re"};
  EACH(i, modes) EACH(j, modes) for (int named = 0; named < 2; named++) {
    fclose(fopen("a", "w"));
    FILE *f = freopen(named ? "a" : NULL, modes[j], fopen("a", modes[i]));
    printf("%s then %s, named %d: %d\n", modes[i], modes[j], named, f ? fcntl(fileno(f), F_GETFD) : -1);
    if (f) fclose(f);
  }
  EACH(i, modes) for (int flag = 0; flag < 2; flag++) {
    FILE *f = fdopen(open("a", O_RDWR | (flag ? O_CLOEXEC : 0)), modes[i]);
    printf("fdopen %s, flag %d: %d\n", modes[i], flag, fcntl(fileno(f), F_GETFD));
    fclose(f);
  }
}

static void show_flags(const char *call, const char *first, const char *second, FILE *f) {
  int status = f ? fcntl(fileno(f), F_GETFL) & (3 | O_APPEND | O_NONBLOCK) : -1;
  printf("%s %s %s: %d %d\n", call, first, second, status, f ? fcntl(fileno(f), F_GETFD) : -1);
  if (f) fclose(f);
}

static void descriptor_flags(void) {
  const char *modes[] = {"w", "r", "a", "r+", "w+", "a+", "we", "rbe", "ae+"};
  EACH(i, modes) {
    show_flags("fopen", modes[i], "", fopen("a", modes[i]));
    show_flags("fdopen", "O_RDWR", modes[i], fdopen(open("a", O_RDWR), modes[i]));
    show_flags("fdopen", "O_APPEND", modes[i], fdopen(open("a", O_RDWR | O_APPEND | O_NONBLOCK), modes[i]));
    EACH(j, modes) show_flags("freopen", modes[i], modes[j], freopen("a", modes[j], fopen("a", modes[i])));
    EACH(j, modes) show_flags("freopen NULL", modes[i], modes[j], freopen(NULL, modes[j], fopen("a", modes[i])));
  }
  show_flags("tmpfile", "", "", tmpfile());
}

/* Only for glibc: musl frees a stream whose freopen fails. */
static void reopened_memory(void) {
  char *text, fixed[8] = "";
  size_t size;
  FILE *f = open_memstream(&text, &size);
  fputs("one", f);
  SHOW(freopen("new", "w", f) != NULL);
  SHOW(access("new", F_OK));
  fputs("two", f);
  SHOW(fclose(f));
  puts(text);
  f = fmemopen(fixed, sizeof fixed, "w");
  fputs("one", f);
  SHOW(fflush(f));
  puts(fixed);
}

static void empty_memory(void) {
  const char *modes[] = {"r", "w", "a", "r+", "w+", "a+", "wb+", "w+b"};
  EACH(i, modes) for (int size = 0; size < 2; size++) {
    char text[] = "keep";
    FILE *f = fmemopen(text, size, modes[i]);
    printf("%s %d: %d [%s]\n", modes[i], size, f != NULL, text);
    if (f) fclose(f);
  }
}

static void device_positions(void) {
  FILE *f = fopen("/dev/zero", "r");
  fpos_t position;
  fgetc(f);
  SHOW(ftell(f));
  SHOW(ftello(f));
  SHOW(fgetpos(f, &position));
  f = fopen("/dev/null", "w");
  fputs("abc", f);
  SHOW(ftell(f));
}

static void overlaps(void) {
  char s[32];
#define TRY(call) (strcpy(s, "old"), shown = call, printf("%s = %d [%s]\n", #call, (int)shown, s))
  TRY(snprintf(s, sizeof s, "%s+new", s));
  TRY(sprintf(s, "%s+new", s));
  TRY(snprintf(s, sizeof s, "%s+new", s + 1));
  TRY(snprintf(s, sizeof s, "x%s", s + 2));
  TRY(sprintf(s, "%s%s", s + 2, s + 1));
  TRY(snprintf(s + 3, 8, "%.3s", s));
  TRY(snprintf(s, 3, "%s", s));
  TRY(snprintf(s, 1, "%s", s));
}

/* Only for glibc: musl's stderr is a constant. */
static void moved_stderr(void) {
  const int access[] = {O_RDWR, O_WRONLY};
  FILE *original = stderr;
  EACH(i, access) for (int wide = 0; wide < 2; wide++) {
    char text[64] = "";
    FILE *f = *(FILE **)&stderr = fdopen(open("log", access[i] | O_CREAT | O_TRUNC, 0600), "w");
    fwide(f, wide);
    errno = ENOENT;
    perror("note");
    printf("%d %d: orientation %d\n", i, wide, fwide(f, 0));
    fclose(f);
    read(open("log", O_RDONLY), text, sizeof text - 1);
    fputs(text, stdout);
  }
  *(FILE **)&stderr = original;
}

static void wide_memory(void) {
  wchar_t *text = NULL;
  size_t size = 99;
  setlocale(LC_ALL, "C.UTF-8");
  FILE *f = open_wmemstream(&text, &size);
#define FLUSHED() (fflush(f), printf("size %d [%ls]\n", (int)size, text))
  SHOW(fwide(f, 0));
  SHOW(fileno(f));
  FLUSHED();
  SHOW(fputws(L"h\u00e9llo \u4e2d", f) >= 0);
  FLUSHED();
  SHOW(ftell(f));
  SHOW(fseek(f, 1, SEEK_SET));
  FLUSHED();
  SHOW(fputwc(L'\U0001F600', f));
  FLUSHED();
  SHOW(fseek(f, 10, SEEK_SET));
  SHOW(fputws(L"42", f) >= 0);
  FLUSHED();
  printf("%d %d %d\n", (int)text[9], (int)text[10], (int)text[12]);
  SHOW(fseek(f, -1, SEEK_SET));
  for (int i = 0; i < 5000; i++) fputwc(L'\u4e2d', f);
  SHOW(fclose(f));
  printf("size %d, last %d\n", (int)size, (int)text[size - 1]);
  free(text);
}

/* Only for glibc: musl loses what fwprintf gives such a stream. */
static void wide_memory_unencoded(void) {
  wchar_t *text;
  size_t size;
  FILE *f = open_wmemstream(&text, &size);
  SHOW(fputws(L"\u00e9\u4e2d", f) >= 0);
  SHOW(fwprintf(f, L"%d", 42));
  SHOW(ftell(f));
  SHOW(fclose(f));
  printf("%d %d %d\n", (int)size, (int)text[0], (int)text[1]);
}

static void directions(void) {
  const char *modes[] = {"w", "a", "w+", "r", "r+", "a+"};
#define STATE(when) printf(" %s %d%d", when, !!__freading(f), !!__fwriting(f))
  EACH(i, modes) {
    FILE *f = fopen("a", modes[i]);
    printf("%s:", modes[i]), STATE("new");
    if (__fwritable(f)) fputs("abc", f), STATE("put"), fflush(f), STATE("flushed");
    rewind(f), STATE("rewound");
    if (__freadable(f)) fgetc(f), STATE("got");
    fseek(f, 0, SEEK_END), STATE("at end");
    if (__freadable(f)) fgetc(f), STATE("eof");
    printf("\n"), fclose(f);
  }
  for (int wide = 0; wide < 2; wide++) {
    void *text;
    size_t size;
    FILE *f = wide ? open_wmemstream((wchar_t **)&text, &size) : open_memstream((char **)&text, &size);
    printf("growing %d%d:", !!__freadable(f), !!__fwritable(f)), STATE("new");
    wide ? fputwc(L'a', f) : fputc('a', f), STATE("put"), fflush(f), STATE("flushed");
    printf("\n"), fclose(f);
  }
}

static void extensions(void) {
  FILE *lines = fopen("lines", "w"), *blocks = fopen("blocks", "w");
  setvbuf(lines, NULL, _IOLBF, 0);
  fputs("abc", lines), fputs("abc", blocks);
  SHOW(__flbf(lines) != 0);
  _flushlbf();
  SHOW(__fpending(lines));
  SHOW(__fpending(blocks));
  SHOW(__fsetlocking(lines, FSETLOCKING_QUERY));
  SHOW(__fsetlocking(lines, FSETLOCKING_BYCALLER));
  SHOW(__fsetlocking(lines, FSETLOCKING_QUERY));
  SHOW(__fsetlocking(lines, FSETLOCKING_INTERNAL));
  SHOW(__fsetlocking(lines, FSETLOCKING_QUERY));
  FILE *fresh = fopen("fresh", "w");
  SHOW(__fbufsize(fresh));
  fputwc(L'a', fresh);
  SHOW(__fpending(fresh));
  SHOW(__fbufsize(stderr));
}

static void temporary_names(void) {
  const char *folders[] = {NULL, "sub", "sub/", "absent", ""}, *prefixes[] = {NULL, "", "ab", "abcdefgh"};
  mkdir("sub", 0700);
  EACH(i, folders) EACH(j, prefixes) {
    char *name = tempnam(folders[i], prefixes[j]);
    printf("%d %d: %.*s\n", i, j, name ? (int)strlen(name) - 6 : 4, name ? name : "NULL");
    free(name);
  }
  rmdir("sub");
}

static void integers(void) {
  const char *texts[] = {"", " ", "x", "-", "+7", " \t-12x", "0", "0x", "0xg", "0X1f", "-0x10", "089", "z9", "2147483647",
                         "9223372036854775807", "9223372036854775808", "-9223372036854775808", "-9223372036854775809",
                         "18446744073709551615", "18446744073709551616", "-18446744073709551615", "-18446744073709551616"};
  const int bases[] = {0, 2, 8, 10, 16, 36};
  EACH(i, texts) EACH(j, bases) {
    char *end;
    wchar_t wide[32], *wide_end;
    mbstowcs(wide, texts[i], 32);
    printf("'%s' %d: ", texts[i], bases[j]);
    SHOW(strtoll(texts[i], &end, bases[j]));
    SHOW(strtoull(texts[i], NULL, bases[j]));
    SHOW(wcstoll(wide, &wide_end, bases[j]));
    printf("%d %d\n", (int)(end - texts[i]), (int)(wide_end - wide));
  }
  SHOW(strtol("1", NULL, 1));
  char *end = NULL;
  SHOW(strtol("1", &end, 37));
  SHOW(end != NULL);
  SHOW(strtol("-2147483648", NULL, 10));
  SHOW(strtoul("4294967295", NULL, 10));
  SHOW(strtoul("-1", NULL, 10) == -1UL);
  SHOW(atol(" -42x"));
  SHOW(atol("x"));
}

static void reals(void) {
  const char *texts[] = {"", "x", ".", "-.e1", "1.", ".5", "-0", "1e", "1e+", "1E-2x", "0x", "0x.", "0x.8", "0x1p", "0X1.8P+1",
                         "in", "inf", "-infin", "INFINITY", "nan", "-nan", "nan(", "nan(a_1)", "nan(-)", "0.1", "1e39", "1e-46",
                         "1e309", "-1e-400", "1e-310", "0e999999999999", "1e99999999999999999999", "16777217.0000000001"};
  EACH(i, texts) {
    char *end;
    errno = 0;
    double d = strtod(texts[i], &end);
    int error = errno;
    errno = 0;
    float f = strtof(texts[i], NULL);
    printf("'%s': %.17g %d, %.9g %d, %d\n", texts[i], d, error, f, errno, (int)(end - texts[i]));
  }
#define EXACT(literal) SHOW(strtold(#literal, NULL) == literal##L)
  EXACT(0.1), EXACT(-1e4000), EXACT(1e-4000), EXACT(0x1.8p-3), EXACT(0.99999999999999999999999999999999999999999), EXACT(0.0);
  SHOW(strtold("1e5000", NULL) == INFINITY);
  SHOW(strtold("1e-5000", NULL) == 0);
  SHOW(isnan(strtold("nan", NULL)) != 0);
}

int main(int argc, char **argv) {
#define SCENE(name) if (argc > 1 && !strcmp(argv[1], #name)) return name(), 0
  SCENE(nans);
  SCENE(mismatches);
  SCENE(descriptor_flags);
  SCENE(integers);
  SCENE(reals);
  SCENE(allocations);
  SCENE(reopened_flags);
  SCENE(reopened_memory);
  SCENE(empty_memory);
  SCENE(device_positions);
  SCENE(overlaps);
  SCENE(moved_stderr);
  SCENE(wide_memory);
  SCENE(wide_memory_unencoded);
  SCENE(directions);
  SCENE(extensions);
  SCENE(temporary_names);
  return 2;
}
