/* Replaces wasi-libc's header, to give Linux's numbers. */
#ifndef __SIM___HEADER_POLL_H
#define __SIM___HEADER_POLL_H

#include <__sim_numbers.h>
#include <__struct_pollfd.h>
#include <__typedef_nfds_t.h>

#ifdef __cplusplus
extern "C" {
#endif

#define POLLIN __SIM_POLLIN
#define POLLPRI __SIM_POLLPRI
#define POLLOUT __SIM_POLLOUT
#define POLLERR __SIM_POLLERR
#define POLLHUP __SIM_POLLHUP
#define POLLNVAL __SIM_POLLNVAL
#define POLLRDNORM __SIM_POLLRDNORM
#define POLLWRNORM __SIM_POLLWRNORM
#define POLLRDBAND 0x80
#define POLLWRBAND 0x200
#define POLLRDHUP 0x2000

#ifdef __cplusplus
}
#endif

#endif
