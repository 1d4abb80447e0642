/* wasi-libc's header of the same name, with the parts that it hides from WASI. */
#ifndef __SIM_UNISTD_H
#define __SIM_UNISTD_H

#include <__sim_features.h>
#include <__header_unistd.h>
#include <sys/types.h>

#define __wasilibc_unmodified_upstream
#include_next <unistd.h>
#undef __wasilibc_unmodified_upstream

__BEGIN_DECLS

#ifdef __SIM_BEYOND_POSIX
void closefrom(int);
char *getwd(char *);
#endif
#ifdef _GNU_SOURCE
#define CLOSE_RANGE_CLOEXEC 4
int close_range(unsigned, unsigned, int), group_member(gid_t);
#endif

__END_DECLS

#ifdef _GNU_SOURCE
#define TEMP_FAILURE_RETRY(call) \
  (__extension__({ long __result; do __result = (long)(call); while (__result == -1 && errno == EINTR); __result; }))
#endif

#endif
