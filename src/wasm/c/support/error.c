/* GNU's <error.h>.
 * Provides: error error_at_line error_print_progname error_message_count error_one_per_line
 */
#define _GNU_SOURCE
#include <errno.h>
#include <error.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define WEAK __attribute__((weak))

WEAK void (*error_print_progname)(void);
WEAK unsigned error_message_count;
WEAK int error_one_per_line;

static void begin(const char *separator) {
  fflush(stdout);
  if (error_print_progname) error_print_progname();
  else fprintf(stderr, "%s%s", program_invocation_name, separator);
}

static void finish(int status, int number, const char *format, va_list arguments) {
  vfprintf(stderr, format, arguments);
  fprintf(stderr, "%s%s\n", number ? ": " : "", number ? strerror(number) : "");
  error_message_count++;
  if (status) exit(status);
}

WEAK void error(int status, int number, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  begin(": ");
  finish(status, number, format, arguments);
  va_end(arguments);
}

static int repeats(const char *file, unsigned line) {
  static const char *last_file;
  static unsigned last_line;
  int same = line == last_line && (file && last_file ? !strcmp(file, last_file) : file == last_file);
  last_file = file, last_line = line;
  return same;
}

WEAK void error_at_line(int status, int number, const char *file, unsigned line, const char *format, ...) {
  if (error_one_per_line && repeats(file, line)) return;
  va_list arguments;
  va_start(arguments, format);
  begin(":");
  if (file) fprintf(stderr, "%s:%u: ", file, line);
  else fputc(' ', stderr);
  finish(status, number, format, arguments);
  va_end(arguments);
}
