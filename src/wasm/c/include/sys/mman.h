/* Linux's flags, in place of wasi-libc's header. */
#ifndef __SIM_SYS_MMAN_H
#define __SIM_SYS_MMAN_H

#include <features.h>
#include <__sim_numbers.h>
#define __NEED_mode_t
#define __NEED_off_t
#define __NEED_size_t
#include <bits/alltypes.h>

#ifdef __cplusplus
extern "C" {
#endif

#define PROT_NONE __SIM_PROT_NONE
#define PROT_READ __SIM_PROT_READ
#define PROT_WRITE __SIM_PROT_WRITE
#define PROT_EXEC __SIM_PROT_EXEC
#define MAP_SHARED __SIM_MAP_SHARED
#define MAP_PRIVATE __SIM_MAP_PRIVATE
#define MAP_FIXED __SIM_MAP_FIXED
#define MAP_ANONYMOUS __SIM_MAP_ANONYMOUS
#define MS_ASYNC __SIM_MS_ASYNC
#define MS_INVALIDATE __SIM_MS_INVALIDATE
#define MS_SYNC __SIM_MS_SYNC
#define MAP_FAILED ((void *)-1)
#define MAP_FILE 0
#define MAP_TYPE 0xf
#define MAP_ANON MAP_ANONYMOUS
#define MAP_LOCKED 0x2000
#define MAP_NORESERVE 0x4000
#define MAP_POPULATE 0x8000
#define MAP_STACK 0x20000
#define MCL_CURRENT 1
#define MCL_FUTURE 2
#define MADV_NORMAL 0
#define MADV_RANDOM 1
#define MADV_SEQUENTIAL 2
#define MADV_WILLNEED 3
#define MADV_DONTNEED 4
#define POSIX_MADV_NORMAL MADV_NORMAL
#define POSIX_MADV_RANDOM MADV_RANDOM
#define POSIX_MADV_SEQUENTIAL MADV_SEQUENTIAL
#define POSIX_MADV_WILLNEED MADV_WILLNEED
#define POSIX_MADV_DONTNEED MADV_DONTNEED

void *mmap(void *, size_t, int, int, int, off_t);
int munmap(void *, size_t), msync(void *, size_t, int), mprotect(void *, size_t, int);
int madvise(void *, size_t, int), posix_madvise(void *, size_t, int);
int mlock(const void *, size_t), munlock(const void *, size_t), mlockall(int), munlockall(void);
int shm_open(const char *, int, mode_t), shm_unlink(const char *);

#ifdef _GNU_SOURCE
#define MREMAP_MAYMOVE 1
#define MREMAP_FIXED 2
#define MFD_CLOEXEC 1
void *mremap(void *, size_t, size_t, int, ...);
int memfd_create(const char *, unsigned), mincore(void *, size_t, unsigned char *);
#endif

#if defined(_LARGEFILE64_SOURCE) || defined(_GNU_SOURCE)
#define mmap64 mmap
#endif

#ifdef __cplusplus
}
#endif

#endif
