/* The two halves of a device's number, as Linux packs them. */
#ifndef __SIM_SYS_SYSMACROS_H
#define __SIM_SYS_SYSMACROS_H

#include <__sim_features.h>

#define major(device) ((unsigned)((0ULL + (device)) >> 32 & 0xfffff000) | (unsigned)((device) >> 8 & 0xfff))
#define minor(device) ((unsigned)((0ULL + (device)) >> 12 & 0xffffff00) | (unsigned)((device) & 0xff))
#define makedev(high, low) \
  (((high) & 0xfffff000ULL) << 32 | ((low) & 0xffffff00ULL) << 12 | ((high) & 0xfffULL) << 8 | ((low) & 0xffULL))

#endif
