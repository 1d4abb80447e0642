/* Numbers in the locale that the first argument names. */
#define _GNU_SOURCE
#include <errno.h>
#include <langinfo.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>

#define EACH(i, array) for (unsigned i = 0; i < sizeof array / sizeof *array; i++)

static void describe(void) {
  struct lconv *rules = localeconv();
  printf("[%s] [%s] [%s] [%s]", rules->decimal_point, rules->thousands_sep, nl_langinfo(RADIXCHAR), nl_langinfo(THOUSEP));
  for (const char *size = rules->grouping; *size; size++) printf(" %d", (signed char)*size);
  puts("");
}

static void print(void) {
  const char *integers[] = {"%'d", "%'14d", "%'-14d", "%'014d", "%'.9d", "%'.12d", "%'+d", "%'u", "%'x", "%'#o", "%d"};
  const char *reals[] = {"%f", "%'f", "%'.0f", "%'#.0f", "%'18.2f", "%'-18.2f", "%'018.2f", "%'g", "%'.10g", "%'e", "%a"};
  const int wholes[] = {0, 999, -1000, 12345678};
  const double values[] = {0.5, -1234.5, 12345678.25};
  wchar_t format[16], text[64];
#define BOTH(narrow, value) \
  mbstowcs(format, narrow, 16), swprintf(text, 64, format, value), printf(" %d %ls|", printf(narrow, value), text)
  EACH(i, integers) {
    EACH(j, wholes) BOTH(integers[i], wholes[j]);
    puts(integers[i]);
  }
  EACH(i, reals) {
    EACH(j, values) BOTH(reals[i], values[j]);
    puts(reals[i]);
  }
  printf("%'lld %'.0f %'f\n", 1234567890123456789LL, 1e30, 1 / 0.0);
}

static void scan(void) {
  const char *texts[] = {"1,5", "1.5", ",5", ".5", "-1,5e1x", "1.234,5", "1,234.5", "1.234.567", "12,34,567", "12.34",
                         "1\u202f234,5", "0x1,8p1", " 1,", "1,,2", "1..2", "nan(1)", "x", ",", "."};
  EACH(i, texts) {
    const char *text = texts[i];
    char *end;
    wchar_t wide[32], *wide_end;
    double plain = -1, grouped = -1;
    int whole = -1, used[3] = {0}, stored = sscanf(text, "%lf%n", &plain, used);
    stored += sscanf(text, "%'lf%n", &grouped, used + 1) + sscanf(text, "%'d%n", &whole, used + 2);
    printf("%s: %d %g/%d %.10g/%d %d/%d", text, stored, plain, used[0], grouped, used[1], whole, used[2]);
    plain = strtod(text, &end), printf(" strtod %g/%d", plain, (int)(end - text));
    printf(" %g %Lg %g", strtof(text, NULL), strtold(text, NULL), atof(text));
    mbstowcs(wide, text, 32);
    plain = wcstod(wide, &wide_end), printf(" wcstod %g/%d", plain, (int)(wide_end - wide));
    plain = -1, swscanf(wide, L"%'lf", &plain), printf(" swscanf %g\n", plain);
  }
}

int main(int argc, char **argv) {
  if (argc < 2 || !setlocale(LC_ALL, argv[1])) return 69;
  describe(), print(), scan();
  setlocale(LC_NUMERIC, "C");
  describe(), printf("%'.1f %g\n", 1234.5, atof("1.5"));
  return 0;
}
