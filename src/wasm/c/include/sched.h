/* wasi-libc's header of the same name, with the parts that it hides from WASI. */
#ifndef __SIM_SCHED_H
#define __SIM_SCHED_H

#include <__sim_features.h>
#include <sys/types.h>
#include <time.h>

#define __wasilibc_unmodified_upstream
#include_next <sched.h>
#undef __wasilibc_unmodified_upstream

#endif
