/* wasi-libc's header of the same name, with the parts that it hides from WASI. */
#ifndef __SIM_DLFCN_H
#define __SIM_DLFCN_H

#include <__sim_features.h>

#define __wasilibc_unmodified_upstream
#include_next <dlfcn.h>
#undef __wasilibc_unmodified_upstream

#endif
