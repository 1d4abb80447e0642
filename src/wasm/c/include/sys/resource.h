/* wasi-libc's header of the same name, with the parts that it hides from WASI. */
#ifndef __SIM_SYS_RESOURCE_H
#define __SIM_SYS_RESOURCE_H

#include <__sim_features.h>
#include <sys/time.h>
#include <sys/types.h>

#define __wasilibc_unmodified_upstream
#include_next <sys/resource.h>
#undef __wasilibc_unmodified_upstream

#endif
