/* Not simulated: the call links, and fails. */
#ifndef __SIM_SYS_SIGNALFD_H
#define __SIM_SYS_SIGNALFD_H

#include <__sim_features.h>
#include <fcntl.h>
#include <signal.h>
#include <stdint.h>

__BEGIN_DECLS

#define SFD_CLOEXEC O_CLOEXEC
#define SFD_NONBLOCK O_NONBLOCK

struct signalfd_siginfo {
  uint32_t ssi_signo;
  int32_t ssi_errno, ssi_code;
  uint32_t ssi_pid, ssi_uid;
  int32_t ssi_fd, ssi_status, ssi_int;
};

int signalfd(int, const sigset_t *, int);

__END_DECLS

#endif
