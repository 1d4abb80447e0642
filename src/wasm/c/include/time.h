/* Adds to wasi-libc's header of the same name. */
#ifndef __SIM_TIME_H
#define __SIM_TIME_H

#include <__sim_features.h>
#include_next <time.h>

__BEGIN_DECLS

#undef CLOCKS_PER_SEC
#define CLOCKS_PER_SEC 1000000L
#define CLOCK_PROCESS_CPUTIME_ID CLOCK_MONOTONIC
#define CLOCK_THREAD_CPUTIME_ID CLOCK_MONOTONIC
#define CLOCK_MONOTONIC_RAW CLOCK_MONOTONIC
#define CLOCK_MONOTONIC_COARSE CLOCK_MONOTONIC
#define CLOCK_BOOTTIME CLOCK_MONOTONIC
#define CLOCK_REALTIME_COARSE CLOCK_REALTIME

#ifdef __SIM_BEYOND_ISO
struct sigevent;

extern char *tzname[2];
void tzset(void);
int clock_settime(clockid_t, const struct timespec *), clock_getcpuclockid(pid_t, clockid_t *);
int timer_create(clockid_t, struct sigevent *, timer_t *), timer_delete(timer_t), timer_getoverrun(timer_t);
int timer_settime(timer_t, int, const struct itimerspec *, struct itimerspec *);
int timer_gettime(timer_t, struct itimerspec *);
#endif
#if defined _XOPEN_SOURCE || defined __SIM_BEYOND_POSIX
extern long timezone;
extern int daylight;
#endif
#ifdef __SIM_BEYOND_POSIX
time_t timelocal(struct tm *);
#endif
int timespec_getres(struct timespec *, int);

__END_DECLS

#endif
