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
#undef HOST_NAME_MAX
#define HOST_NAME_MAX __SIM_HOST_NAME_MAX
#undef NGROUPS_MAX
#define NGROUPS_MAX __SIM_NGROUPS_MAX
#undef RE_DUP_MAX
#define RE_DUP_MAX __SIM_RE_DUP_MAX
#undef PTHREAD_KEYS_MAX
#define PTHREAD_KEYS_MAX __SIM_PTHREAD_KEYS_MAX
#undef CHARCLASS_NAME_MAX
#define CHARCLASS_NAME_MAX __SIM_CHARCLASS_NAME_MAX
#undef COLL_WEIGHTS_MAX
#define COLL_WEIGHTS_MAX __SIM_COLL_WEIGHTS_MAX
#undef NL_LANGMAX
#define NL_LANGMAX __SIM_NL_LANGMAX
#undef NL_MSGMAX
#define NL_MSGMAX __SIM_NL_MSGMAX
#undef NL_NMAX
#define NL_NMAX __SIM_NL_NMAX
#undef NL_SETMAX
#define NL_SETMAX __SIM_NL_SETMAX
#undef NL_TEXTMAX
#define NL_TEXTMAX __SIM_NL_TEXTMAX
#define LINE_MAX __SIM_LINE_MAX
#define PIPE_BUF 4096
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
