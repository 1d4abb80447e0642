/* Linux's own calls on descriptors.
 * Provides: close_range closefrom sync_file_range readahead splice
 * Provides: timerfd_create timerfd_settime timerfd_gettime signalfd
 */
#include "fallback.h"
#include <fcntl.h>
#include <sys/signalfd.h>
#include <sys/timerfd.h>
#include <unistd.h>

static int check(int fd) { return fcntl(fd, F_GETFD) < 0 ? -1 : 0; }

WEAK int close_range(unsigned first, unsigned last, int flags) {
  if (first > last || flags & ~CLOSE_RANGE_CLOEXEC) return fail(EINVAL);
  int error = errno;
  for (unsigned fd = first; fd <= last && fd < OPEN_FILES; fd++) flags ? fcntl(fd, F_SETFD, FD_CLOEXEC) : close(fd);
  errno = error;
  return 0;
}

WEAK void closefrom(int first) { close_range(first < 0 ? 0 : first, -1, 0); }

/* On Linux too, it does not make data last. */
WEAK int sync_file_range(int fd, off_t offset, off_t length, unsigned flags) {
  return offset < 0 || length < 0 ? fail(EINVAL) : check(fd);
}

WEAK ssize_t readahead(int fd, off_t offset, size_t count) { return check(fd); }

static int refuse(const char *call, int error) {
  __sim_not_simulated(call, "the simulation does not have this call");
  return fail(error);
}

/* As on a file system without it, so that the program goes on with read and write. */
WEAK ssize_t splice(int from, off_t *from_at, int to, off_t *to_at, size_t count, unsigned flags) { return refuse("splice", EINVAL); }

WEAK int timerfd_create(clockid_t clock, int flags) { return refuse("timerfd_create", ENOSYS); }
WEAK int timerfd_settime(int fd, int flags, const struct itimerspec *time, struct itimerspec *old) { return fail(EINVAL); }
WEAK int timerfd_gettime(int fd, struct itimerspec *time) { return fail(EINVAL); }
WEAK int signalfd(int fd, const sigset_t *signals, int flags) { return refuse("signalfd", ENOSYS); }
