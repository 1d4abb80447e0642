/* Linux's form of <sys/statvfs.h>. */
#ifndef __SIM_SYS_STATFS_H
#define __SIM_SYS_STATFS_H

#include <__sim_features.h>
#include <sys/statvfs.h>

__BEGIN_DECLS

typedef struct {
  int __val[2];
} fsid_t;

struct statfs {
  long f_type, f_bsize;
  fsblkcnt_t f_blocks, f_bfree, f_bavail;
  fsfilcnt_t f_files, f_ffree;
  fsid_t f_fsid;
  long f_namelen, f_frsize, f_flags;
};

int statfs(const char *, struct statfs *), fstatfs(int, struct statfs *);
#if defined _LARGEFILE64_SOURCE || defined _GNU_SOURCE
#define statfs64 statfs
#define fstatfs64 fstatfs
#endif

__END_DECLS

#endif
