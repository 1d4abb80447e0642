/* Requests that programs try on a file before they do without. */
#ifndef __SIM_LINUX_FS_H
#define __SIM_LINUX_FS_H

#include <__sim_features.h>
#include <linux/types.h>
#include <sys/ioctl.h>

#define BLKGETSIZE 0x1260
#define BLKSSZGET 0x1268
#define BLKGETSIZE64 0x80081272
#define FICLONE 0x40049409
#define FS_IOC_GETFLAGS 0x80086601
#define FS_IOC_SETFLAGS 0x40086602
#define FS_IMMUTABLE_FL 0x10
#define FS_APPEND_FL 0x20
#define FS_NODUMP_FL 0x40
#define FS_NOCOW_FL 0x800000

#endif
