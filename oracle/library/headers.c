/* The types and constants of the headers. The first argument picks one of the two.
 * constants.h is made from constants.txt: the integer macros that these headers have on glibc, on musl and here.
 * It leaves out those that depend on the size of long or long double, the ids of clocks, which are pointers here,
 * and O_ACCMODE, O_LARGEFILE, LC_ALL_MASK and four _POSIX_ options, whose exact values no call looks at. */
#define _GNU_SOURCE
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <float.h>
#include <getopt.h>
#include <inttypes.h>
#include <langinfo.h>
#include <limits.h>
#include <locale.h>
#include <poll.h>
#include <signal.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/types.h>
#include <sys/uio.h>
#include <sys/wait.h>
#include <sysexits.h>
#include <time.h>
#include <unistd.h>
#include <wchar.h>
#include <wctype.h>

#define VALUE(name) printf("%s %lld\n", #name, (long long)(name))
#define SIGN(type) ((type)-1 < 0 ? "signed" : "unsigned")
#define TYPE(type) printf("%s %d %s\n", #type, (int)sizeof(type), SIGN(type))
/* These are at least as wide as an int. On x86-64 most are a long, which has 32 bits in the simulation. */
#define WORD(type) printf("%s %d %s\n", #type, sizeof(type) == sizeof(long) || sizeof(type) == sizeof(int), SIGN(type))

static void constants(void) {
#include "constants.h"
  VALUE(O_ACCMODE & 0xff);
  VALUE(SSIZE_MAX == LONG_MAX && PTRDIFF_MAX == LONG_MAX && INTPTR_MAX == LONG_MAX && SIZE_MAX == ULONG_MAX);
  VALUE(INT_FAST16_MAX >= INT32_MAX && INT_FAST16_MIN <= INT32_MIN && UINT_FAST16_MAX >= UINT32_MAX);
  puts(P_tmpdir);
}

static void types(void) {
  TYPE(char); TYPE(wchar_t); TYPE(wint_t); TYPE(off_t); TYPE(off64_t); TYPE(time_t); TYPE(mode_t); TYPE(pid_t);
  TYPE(uid_t); TYPE(gid_t); TYPE(id_t); TYPE(key_t); TYPE(dev_t); TYPE(ino_t); TYPE(nlink_t); TYPE(blkcnt_t);
  TYPE(fsblkcnt_t); TYPE(fsfilcnt_t); TYPE(clock_t); TYPE(suseconds_t); TYPE(useconds_t); TYPE(sig_atomic_t);
  TYPE(nl_item); TYPE(intmax_t); TYPE(uintmax_t); TYPE(int_fast8_t); TYPE(uint_fast8_t); TYPE(int_fast64_t);
  TYPE(uint_fast64_t); TYPE(int_least8_t); TYPE(int_least16_t); TYPE(int_least32_t); TYPE(int_least64_t);
  WORD(size_t); WORD(ssize_t); WORD(ptrdiff_t); WORD(intptr_t); WORD(uintptr_t); WORD(blksize_t); WORD(nfds_t);
  WORD(wctype_t); WORD(int_fast16_t); WORD(uint_fast16_t); WORD(int_fast32_t); WORD(uint_fast32_t);

  int_fast16_t fast = 0;
  sscanf("70000", "%" SCNdFAST16, &fast);
  printf("%" PRIdFAST16 "\n", fast);
}

int main(int argc, char **argv) {
  argc > 1 && *argv[1] == 't' ? types() : constants();
  return 0;
}
