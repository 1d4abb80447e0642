/* What statfs says of the common file systems. The simulated one says that it is ext4. */
#ifndef __SIM_LINUX_MAGIC_H
#define __SIM_LINUX_MAGIC_H

#define EXT2_SUPER_MAGIC 0xef53
#define EXT3_SUPER_MAGIC 0xef53
#define EXT4_SUPER_MAGIC 0xef53
#define BTRFS_SUPER_MAGIC 0x9123683e
#define XFS_SUPER_MAGIC 0x58465342
#define MSDOS_SUPER_MAGIC 0x4d44
#define NFS_SUPER_MAGIC 0x6969
#define SMB_SUPER_MAGIC 0x517b
#define OVERLAYFS_SUPER_MAGIC 0x794c7630
#define PROC_SUPER_MAGIC 0x9fa0
#define SYSFS_MAGIC 0x62656572
#define TMPFS_MAGIC 0x01021994
#define RAMFS_MAGIC 0x858458f6

#endif
