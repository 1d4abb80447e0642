/* The version that uname gives. */
#ifndef __SIM_LINUX_VERSION_H
#define __SIM_LINUX_VERSION_H

#include <__sim_features.h>

#define KERNEL_VERSION(major, minor, patch) ((major) << 16 | (minor) << 8 | (patch))
#define LINUX_VERSION_CODE KERNEL_VERSION(6, 1, 0)

#endif
