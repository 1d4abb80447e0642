/* The table of mounts is not simulated. */
#ifndef __SIM_MNTENT_H
#define __SIM_MNTENT_H

#include <__sim_features.h>
#include <paths.h>
#include <stdio.h>

__BEGIN_DECLS

#define MNTTAB _PATH_MNTTAB
#define MOUNTED _PATH_MOUNTED

struct mntent {
  char *mnt_fsname, *mnt_dir, *mnt_type, *mnt_opts;
  int mnt_freq, mnt_passno;
};

FILE *setmntent(const char *, const char *);
struct mntent *getmntent(FILE *), *getmntent_r(FILE *, struct mntent *, char *, int);
int endmntent(FILE *);
char *hasmntopt(const struct mntent *, const char *);

__END_DECLS

#endif
