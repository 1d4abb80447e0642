/* With glibc's values, in place of wasi-libc's header. */
#ifndef __SIM_FTW_H
#define __SIM_FTW_H

#include <features.h>
#include <__sim_numbers.h>
#include <sys/stat.h>

#ifdef __cplusplus
extern "C" {
#endif

#define FTW_F __SIM_FTW_F
#define FTW_D __SIM_FTW_D
#define FTW_DNR __SIM_FTW_DNR
#define FTW_NS __SIM_FTW_NS
#define FTW_SL __SIM_FTW_SL
#define FTW_DP __SIM_FTW_DP
#define FTW_SLN __SIM_FTW_SLN
#define FTW_PHYS __SIM_FTW_PHYS
#define FTW_MOUNT __SIM_FTW_MOUNT
#define FTW_CHDIR __SIM_FTW_CHDIR
#define FTW_DEPTH __SIM_FTW_DEPTH
#define FTW_ACTIONRETVAL __SIM_FTW_ACTIONRETVAL
#define FTW_CONTINUE __SIM_FTW_CONTINUE
#define FTW_STOP __SIM_FTW_STOP
#define FTW_SKIP_SUBTREE __SIM_FTW_SKIP_SUBTREE
#define FTW_SKIP_SIBLINGS __SIM_FTW_SKIP_SIBLINGS

struct FTW {
  int base, level;
};

int ftw(const char *, int (*)(const char *, const struct stat *, int), int);
int nftw(const char *, int (*)(const char *, const struct stat *, int, struct FTW *), int, int);

#if defined(_LARGEFILE64_SOURCE) || defined(_GNU_SOURCE)
#define ftw64 ftw
#define nftw64 nftw
#endif

#ifdef __cplusplus
}
#endif

#endif
