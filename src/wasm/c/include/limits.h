/* Adds to wasi-libc's header of the same name. */
#ifndef __SIM_LIMITS_H
#define __SIM_LIMITS_H

#include <__sim_features.h>
#include_next <limits.h>

#undef MB_LEN_MAX
#define MB_LEN_MAX __SIM_MB_LEN_MAX
#ifdef __SIM_BEYOND_ISO
#undef NL_ARGMAX
#define NL_ARGMAX __SIM_NL_ARGMAX
#define PIPE_BUF 4096
#endif

#endif
