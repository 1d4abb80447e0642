/* Linux's struct dirent, in place of WASI's. */
#ifndef __SIM_DIRENT_H
#define __SIM_DIRENT_H

#include <features.h>
#include <__sim_numbers.h>
#include <limits.h>
#define __NEED_ino_t
#define __NEED_off_t
#define __NEED_size_t
#include <bits/alltypes.h>

#ifdef __cplusplus
extern "C" {
#endif

#define DT_UNKNOWN __SIM_DT_UNKNOWN
#define DT_FIFO __SIM_DT_FIFO
#define DT_CHR __SIM_DT_CHR
#define DT_DIR __SIM_DT_DIR
#define DT_REG __SIM_DT_REG
#define DT_LNK __SIM_DT_LNK
#define DT_BLK 6
#define DT_SOCK 12
#define DT_WHT 14
#define IFTODT(mode) (((mode) >> 12) & 017)
#define DTTOIF(type) ((type) << 12)
#define MAXNAMLEN 255
#define _DIRENT_HAVE_D_OFF
#define _DIRENT_HAVE_D_RECLEN
#define _DIRENT_HAVE_D_TYPE
#define d_fileno d_ino

typedef struct __dirstream DIR;

struct dirent {
  ino_t d_ino;
  off_t d_off;
  unsigned short d_reclen;
  unsigned char d_type;
  char d_name[256];
};

DIR *opendir(const char *), *fdopendir(int);
struct dirent *readdir(DIR *);
int readdir_r(DIR *, struct dirent *, struct dirent **);
int closedir(DIR *), dirfd(DIR *);
long telldir(DIR *);
void seekdir(DIR *, long), rewinddir(DIR *);
int alphasort(const struct dirent **, const struct dirent **);
int scandir(const char *, struct dirent ***, int (*)(const struct dirent *),
            int (*)(const struct dirent **, const struct dirent **));

#ifdef _GNU_SOURCE
int versionsort(const struct dirent **, const struct dirent **);
int scandirat(int, const char *, struct dirent ***, int (*)(const struct dirent *),
              int (*)(const struct dirent **, const struct dirent **));
#endif

#if defined(_LARGEFILE64_SOURCE) || defined(_GNU_SOURCE)
#define dirent64 dirent
#define readdir64 readdir
#define scandir64 scandir
#define alphasort64 alphasort
#define versionsort64 versionsort
#endif

#ifdef __cplusplus
}
#endif

#endif
