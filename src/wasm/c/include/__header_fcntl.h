/* Linux's flags, in place of WASI's. */
#ifndef __SIM___HEADER_FCNTL_H
#define __SIM___HEADER_FCNTL_H

#include <features.h>
#include <__mode_t.h>
#include <__seek.h>
#include <__sim_fcntl_values.h>

#ifdef __cplusplus
extern "C" {
#endif

#define O_NDELAY O_NONBLOCK
#define O_RSYNC O_SYNC
#define O_LARGEFILE 0
#define AT_FDCWD (-100)
#define POSIX_FADV_NORMAL 0
#define POSIX_FADV_RANDOM 1
#define POSIX_FADV_SEQUENTIAL 2
#define POSIX_FADV_WILLNEED 3
#define POSIX_FADV_DONTNEED 4
#define POSIX_FADV_NOREUSE 5

#ifdef __cplusplus
}
#endif

#endif
