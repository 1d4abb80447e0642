/* Adds to wasi-libc's header of the same name. */
#ifndef __SIM_SYS_STAT_H
#define __SIM_SYS_STAT_H

#include <features.h>
#include <__sim_numbers.h>
#include_next <sys/stat.h>

#ifdef __cplusplus
extern "C" {
#endif

#undef UTIME_NOW
#undef UTIME_OMIT
#define UTIME_NOW __SIM_UTIME_NOW
#define UTIME_OMIT __SIM_UTIME_OMIT
#define ACCESSPERMS 0777
#define ALLPERMS 07777
#define DEFFILEMODE 0666
#define S_BLKSIZE 512

mode_t umask(mode_t);
int lchmod(const char *, mode_t);
int mkfifo(const char *, mode_t), mkfifoat(int, const char *, mode_t);
int mknod(const char *, mode_t, dev_t), mknodat(int, const char *, mode_t, dev_t);

#ifdef __cplusplus
}
#endif

#endif
