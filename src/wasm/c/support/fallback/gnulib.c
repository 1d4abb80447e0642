/* gnulib has these reach into glibc's FILE, so its own files for them do not compile here.
 * Provides: rpl_fseeko fseterr freadahead freadptr freadseek
 */
#include "fallback.h"
#include <stdio.h>
#include <stdio_ext.h>

WEAK int rpl_fseeko(FILE *file, off_t offset, int whence) { return fseeko(file, offset, whence); }
WEAK void fseterr(FILE *file) { __fseterr(file); }
WEAK size_t freadahead(FILE *file) { return __freadahead(file); }

/* Its callers then read with getc. */
WEAK const char *freadptr(FILE *file, size_t *size) { return NULL; }

WEAK int freadseek(FILE *file, size_t count) {
  for (; count > 0; count--)
    if (getc(file) == EOF) return ferror(file) ? EOF : 0;
  return 0;
}
