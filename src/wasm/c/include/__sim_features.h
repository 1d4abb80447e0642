/* __SIM_BEYOND_ISO and __SIM_BEYOND_POSIX guard the names that each standard leaves to the program. */
/* There is no include guard, since a program may define a feature macro between two includes. */
#include <features.h>

#undef __SIM_BEYOND_ISO
#if defined _POSIX_SOURCE || defined _POSIX_C_SOURCE || defined _XOPEN_SOURCE || defined _GNU_SOURCE || \
    defined _BSD_SOURCE
#define __SIM_BEYOND_ISO 1
#endif

#undef __SIM_BEYOND_POSIX
#if defined _GNU_SOURCE || defined _BSD_SOURCE
#define __SIM_BEYOND_POSIX 1
#endif

#ifndef __BEGIN_DECLS
#ifdef __cplusplus
#define __BEGIN_DECLS extern "C" {
#define __END_DECLS }
#else
#define __BEGIN_DECLS
#define __END_DECLS
#endif
#endif
