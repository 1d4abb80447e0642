/* Not simulated: the calls link, and fail. */
#ifndef __SIM_SYS_TIMERFD_H
#define __SIM_SYS_TIMERFD_H

#include <__sim_features.h>
#include <fcntl.h>
#include <time.h>

__BEGIN_DECLS

#define TFD_CLOEXEC O_CLOEXEC
#define TFD_NONBLOCK O_NONBLOCK
#define TFD_TIMER_ABSTIME 1

int timerfd_create(clockid_t, int), timerfd_gettime(int, struct itimerspec *);
int timerfd_settime(int, int, const struct itimerspec *, struct itimerspec *);

__END_DECLS

#endif
