/* The names of extended attributes. */
#ifndef __SIM_LINUX_XATTR_H
#define __SIM_LINUX_XATTR_H

#include <sys/xattr.h>

#define XATTR_NAME_POSIX_ACL_ACCESS "system.posix_acl_access"
#define XATTR_NAME_POSIX_ACL_DEFAULT "system.posix_acl_default"

#endif
