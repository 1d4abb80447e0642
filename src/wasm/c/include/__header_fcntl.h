/* Linux's flags, in place of WASI's. */
#ifndef __SIM___HEADER_FCNTL_H
#define __SIM___HEADER_FCNTL_H

#include <__sim_features.h>
#include <__mode_t.h>
#include <__seek.h>
#include <__sim_fcntl_values.h>
#include <__sim_numbers.h>
#include <__typedef_off_t.h>

#ifdef __cplusplus
extern "C" {
#endif

#define O_NDELAY O_NONBLOCK
#define O_RSYNC O_SYNC
#define O_LARGEFILE 0
#define O_SEARCH O_PATH
#define O_EXEC O_PATH
#define O_ASYNC 020000
#define F_SETOWN 8
#define F_GETOWN 9
#define FNDELAY O_NONBLOCK
#define AT_FDCWD __SIM_AT_FDCWD
#define AT_SYMLINK_NOFOLLOW __SIM_AT_SYMLINK_NOFOLLOW
#define AT_EACCESS __SIM_AT_EACCESS
#define AT_REMOVEDIR __SIM_AT_REMOVEDIR
#define AT_SYMLINK_FOLLOW __SIM_AT_SYMLINK_FOLLOW
#define AT_NO_AUTOMOUNT __SIM_AT_NO_AUTOMOUNT
#define AT_EMPTY_PATH __SIM_AT_EMPTY_PATH
#define POSIX_FADV_NORMAL 0
#define POSIX_FADV_RANDOM 1
#define POSIX_FADV_SEQUENTIAL 2
#define POSIX_FADV_WILLNEED 3
#define POSIX_FADV_DONTNEED 4
#define POSIX_FADV_NOREUSE 5

#ifdef __SIM_BEYOND_ISO
int lockf(int, int, off_t);
#endif

#ifdef _GNU_SOURCE
#define O_DIRECT 040000
#define O_NOATIME 01000000
#include <linux/falloc.h>
#define flock64 flock
#define fallocate64 fallocate
#define SYNC_FILE_RANGE_WAIT_BEFORE 1
#define SYNC_FILE_RANGE_WRITE 2
#define SYNC_FILE_RANGE_WAIT_AFTER 4
#define SPLICE_F_MOVE 1
#define SPLICE_F_NONBLOCK 2
#define SPLICE_F_MORE 4
#define __NEED_size_t
#define __NEED_ssize_t
#include <bits/alltypes.h>
int fallocate(int, int, off_t, off_t), sync_file_range(int, off_t, off_t, unsigned);
ssize_t readahead(int, off_t, size_t), splice(int, off_t *, int, off_t *, size_t, unsigned);
#endif

#ifdef __cplusplus
}
#endif

#endif
