/* Adds to wasi-libc's header of the same name. */
#ifndef __SIM_SYS_STAT_H
#define __SIM_SYS_STAT_H

#include <features.h>
#include_next <sys/stat.h>

#ifdef __cplusplus
extern "C" {
#endif

mode_t umask(mode_t);
int mkfifo(const char *, mode_t);

#ifdef __cplusplus
}
#endif

#endif
