/* Answers one call a line: <function> <locale> <errno> <size or input> <format> <argument>... */
#define _GNU_SOURCE
#include <errno.h>
#include <locale.h>

#include "arguments.h"

static void print_hex(const unsigned char *data, long size) {
  putchar(' ');
  for (long i = 0; i < size; i++) printf("%02x", data[i]);
}

int main(void) {
  static _Alignas(wchar_t) unsigned char out[TARGET_SIZE], stored[MOST_TARGETS * TARGET_SIZE];
  char *line = 0;
  for (size_t room = 0; getline(&line, &room, stdin) > 0; putchar('\n')) {
    const char *function = strtok(line, " ");
    if (!setlocale(LC_ALL, strtok(0, " "))) return 69;
    int before = atoi(strtok(0, " "));
    char *subject = strtok(0, " ");
    void *format = decode(strtok(0, " \n")), *input = *subject == 'x' ? decode(subject) : 0;
    long size = atol(subject);
    va_list list;
    load_arguments(list);
    memset(out, UNTOUCHED, sizeof out);
    errno = before;
    int result = !strcmp(function, "snprintf")   ? vsnprintf((char *)out, size, format, list)
                 : !strcmp(function, "swprintf") ? vswprintf((wchar_t *)out, size, format, list)
                 : !strcmp(function, "sscanf")   ? vsscanf(input, format, list)
                                                 : vswscanf(input, format, list);
    int error = result < 0 || input ? errno : 0;
    printf("%d %d", result, error);
    print_hex(out, error && error != before && !strcmp(function, "swprintf") ? 0 : touched_length(out, sizeof out));
    print_hex(stored, stored_targets(result, stored));
  }
  return 0;
}
