/* Only root may mount. */
#ifndef __SIM_SYS_MOUNT_H
#define __SIM_SYS_MOUNT_H

#include <__sim_features.h>
#include <linux/fs.h>

__BEGIN_DECLS

#define MS_RDONLY 1
#define MS_NOSUID 2
#define MS_NODEV 4
#define MS_NOEXEC 8
#define MS_SYNCHRONOUS 16
#define MS_REMOUNT 32
#define MS_NOATIME 1024
#define MS_BIND 4096
#define MS_REC 16384
#define MNT_FORCE 1
#define MNT_DETACH 2

int mount(const char *, const char *, const char *, unsigned long, const void *);
int umount(const char *), umount2(const char *, int);

__END_DECLS

#endif
