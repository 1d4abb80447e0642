/* The kernel's limits. */
#ifndef __SIM_LINUX_LIMITS_H
#define __SIM_LINUX_LIMITS_H

#include <__sim_features.h>
#include <limits.h>

#ifndef PATH_MAX
#define PATH_MAX 4096
#define NAME_MAX 255
#define PIPE_BUF 4096
#endif
#define XATTR_NAME_MAX 255
#define XATTR_SIZE_MAX 65536
#define XATTR_LIST_MAX 65536

#endif
