/* The steps of a scenario that prints to or scans from the file "f". */
#define _GNU_SOURCE
#include <errno.h>
#include <unistd.h>

#include "arguments.h"
#include "replay.h"

void step(const char *op) {
  static FILE *f;
  /* After a failed flush glibc writes past its wide buffer. The answer ends at that step, so the rest are skipped. */
  static int broken;
  static unsigned char stored[MOST_TARGETS * TARGET_SIZE];
  long result = 0, got = -1, a, b;
  errno = 0;
  if (!strcmp(op, "fopen")) result = !!(f = fopen("f", word()));
  OP("fclose") { result = fclose(f); f = 0; }
  OP("setvbuf") { a = number(); b = number(); result = setvbuf(f, b ? malloc(b) : 0, a, b); }
  OP("clearerr") clearerr(f);
  OP("fgetc") result = fgetc(f);
  OP("fgetwc") result = fgetwc(f);
  OP("fwide") { a = fwide(f, number()); result = (a > 0) - (a < 0); }
  else {
    void *format = decode(word());
    va_list list;
    load_arguments(list);
    errno = 0;
    if (!strcmp(op, "fprintf")) result = vfprintf(f, format, list);
    OP("dprintf") result = vdprintf(fileno(f), format, list);
    OP("fwprintf") result = broken ? 0 : vfwprintf(f, format, list), broken |= ferror(f);
    OP("fscanf") result = vfscanf(f, format, list);
    OP("fwscanf") result = vfwscanf(f, format, list);
    else _exit(64);
    got = stored_targets(result, stored);
  }
  report(result, errno, f && feof(f), f && ferror(f), stored, got);
}
