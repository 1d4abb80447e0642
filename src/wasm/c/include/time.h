/* Adds to wasi-libc's header of the same name. */
#ifndef __SIM_TIME_H
#define __SIM_TIME_H

#include <__sim_features.h>
#include_next <time.h>

#ifdef __cplusplus
extern "C" {
#endif

#undef CLOCKS_PER_SEC
#define CLOCKS_PER_SEC 1000000L
#define CLOCK_PROCESS_CPUTIME_ID CLOCK_MONOTONIC
#ifdef __SIM_BEYOND_ISO
static __inline void tzset(void) {}
#endif

#ifdef __cplusplus
}
#endif

#endif
