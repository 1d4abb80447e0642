/* What a program can learn of the machine.
 * Provides: uname gethostname getdomainname sysconf getpagesize getloadavg get_nprocs get_nprocs_conf
 * Provides: get_phys_pages get_avphys_pages getauxval prctl
 * Provides: gettid getrandom syscall tzset tzname timezone daylight
 */
#include "fallback.h"
#include <limits.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/prctl.h>
#include <sys/random.h>
#include <sys/syscall.h>
#include <sys/sysinfo.h>
#include <sys/utsname.h>
#include <time.h>
#include <unistd.h>

#define HOST "localhost"
/* The most that getentropy gives at once. */
#define ENTROPY_SIZE 256

WEAK int uname(struct utsname *result) {
  *result = (struct utsname){"Linux", HOST, "6.1.0", "#1", "wasm32"};
  return 0;
}

static int give_name(char *to, size_t size, const char *name) { return strlcpy(to, name, size) < size ? 0 : fail(ENAMETOOLONG); }

WEAK int gethostname(char *name, size_t size) { return give_name(name, size, HOST); }
WEAK int getdomainname(char *name, size_t size) { return give_name(name, size, "(none)"); }

WEAK int getpagesize(void) { return 4096; }

WEAK long sysconf(int name) {
  switch (name) {
  case _SC_ARG_MAX: return 2 << 20;
  case _SC_ATEXIT_MAX: return INT_MAX;
  case _SC_CLK_TCK: return TICKS_A_SECOND;
  case _SC_GETPW_R_SIZE_MAX: case _SC_GETGR_R_SIZE_MAX: case _SC_IOV_MAX: return 1024;
  case _SC_HOST_NAME_MAX: return 64;
  case _SC_LINE_MAX: return LINE_MAX;
  case _SC_LOGIN_NAME_MAX: return LOGIN_NAME_MAX;
  case _SC_NGROUPS_MAX: return 65536;
  case _SC_NPROCESSORS_CONF: case _SC_NPROCESSORS_ONLN: case _SC_JOB_CONTROL: case _SC_SAVED_IDS: return 1;
  case _SC_OPEN_MAX: return getdtablesize();
  case _SC_PAGESIZE: return getpagesize();
  case _SC_PHYS_PAGES: case _SC_AVPHYS_PAGES: return __builtin_wasm_memory_size(0) * (65536 / getpagesize());
  case _SC_RE_DUP_MAX: return RE_DUP_MAX;
  case _SC_STREAM_MAX: return 16;
  case _SC_TTY_NAME_MAX: return 32;
  case _SC_VERSION: case _SC_2_VERSION: case _SC_FSYNC: case _SC_MAPPED_FILES: case _SC_MONOTONIC_CLOCK:
  case _SC_SYNCHRONIZED_IO: return _POSIX_VERSION;
  /* No limit, or no such option. */
  default: return name < 0 || name > _SC_THREAD_ROBUST_PRIO_PROTECT ? fail(EINVAL) : -1;
  }
}

WEAK int getloadavg(double *loads, int room) {
  int count = room < 3 ? room : 3;
  for (int i = 0; i < count; i++) loads[i] = 0;
  return count;
}

WEAK int get_nprocs(void) { return 1; }
WEAK int get_nprocs_conf(void) { return 1; }
WEAK long get_phys_pages(void) { return sysconf(_SC_PHYS_PAGES); }
WEAK long get_avphys_pages(void) { return sysconf(_SC_AVPHYS_PAGES); }
WEAK pid_t gettid(void) { return getpid(); }

WEAK unsigned long getauxval(unsigned long name) {
  if (name == AT_PAGESZ) return getpagesize();
  if (name == AT_CLKTCK) return TICKS_A_SECOND;
  if (name != AT_SECURE && name != AT_HWCAP && name != AT_HWCAP2) errno = ENOENT;
  return 0;
}

WEAK int prctl(int option, ...) {
  if (option == PR_SET_NAME || option == PR_SET_DUMPABLE || option == PR_SET_NO_NEW_PRIVS) return 0;
  __sim_not_simulated("prctl", "the simulation does not know this option");
  return fail(EINVAL);
}

WEAK ssize_t getrandom(void *to, size_t size, unsigned flags) {
  for (size_t at = 0; at < size; at += ENTROPY_SIZE)
    getentropy((char *)to + at, size - at < ENTROPY_SIZE ? size - at : ENTROPY_SIZE);
  return size;
}

WEAK long syscall(long number, ...) {
  if (number == SYS_getpid || number == SYS_gettid) return getpid();
  if (number == SYS_getrandom) {
    va_list arguments;
    va_start(arguments, number);
    void *to = va_arg(arguments, void *);
    size_t size = va_arg(arguments, size_t);
    va_end(arguments);
    return getrandom(to, size, 0);
  }
  __sim_not_simulated("syscall", "the simulation has its calls by name, not by number");
  return fail(ENOSYS);
}

WEAK char *tzname[2] = {"UTC", "UTC"};
WEAK long timezone;
WEAK int daylight;
WEAK void tzset(void) {}
