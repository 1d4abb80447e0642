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

/* Until unistd.h, stdlib.h and sys/time.h declare them. */
#ifndef __STRICT_ANSI__
struct timeval;
int chown(const char *, uid_t, gid_t), lchown(const char *, uid_t, gid_t), fchown(int, uid_t, gid_t);
int fchownat(int, const char *, uid_t, gid_t, int), fchdir(int), syncfs(int), dup3(int, int, int), pipe2(int *, int);
int eaccess(const char *, int), euidaccess(const char *, int), futimes(int, const struct timeval *);
int mkstemps(char *, int), mkostemp(char *, int), mkostemps(char *, int, int), lutimes(const char *, const struct timeval *);
char *realpath(const char *, char *), *canonicalize_file_name(const char *), *get_current_dir_name(void);
long copy_file_range(int, off_t *, int, off_t *, unsigned long, unsigned);
void sync(void);
#endif

mode_t umask(mode_t);
int lchmod(const char *, mode_t);
int mkfifo(const char *, mode_t), mkfifoat(int, const char *, mode_t);
int mknod(const char *, mode_t, dev_t), mknodat(int, const char *, mode_t, dev_t);

#ifdef __cplusplus
}
#endif

#endif
