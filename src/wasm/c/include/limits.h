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
#define LINE_MAX 2048
#define LOGIN_NAME_MAX 256
#define SEM_VALUE_MAX 0x7fffffff
#define MQ_PRIO_MAX 32768
#define EXPR_NEST_MAX 32
#define BC_BASE_MAX 99
#define BC_DIM_MAX 2048
#define BC_SCALE_MAX 99
#define BC_STRING_MAX 1000
#endif

#endif
