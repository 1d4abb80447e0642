/* Adds to wasi-libc's header of the same name. */
#ifndef __SIM_SYS_TIME_H
#define __SIM_SYS_TIME_H

#include <__sim_features.h>
#include_next <sys/time.h>

__BEGIN_DECLS

#ifndef ITIMER_REAL
#define ITIMER_REAL 0
#define ITIMER_VIRTUAL 1
#define ITIMER_PROF 2

struct itimerval {
  struct timeval it_interval, it_value;
};
#endif

int getitimer(int, struct itimerval *), setitimer(int, const struct itimerval *, struct itimerval *);
#ifdef __SIM_BEYOND_POSIX
int futimes(int, const struct timeval[2]), lutimes(const char *, const struct timeval[2]);
int settimeofday(const struct timeval *, const struct timezone *), adjtime(const struct timeval *, struct timeval *);
#endif

__END_DECLS

#endif
