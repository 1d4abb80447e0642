/* __SIM_BEYOND_ISO guards the names that strict ISO C leaves to the program. */
/* There is no include guard, since a program may define a feature macro between two includes. */
#include <features.h>

#undef __SIM_BEYOND_ISO
#if defined _POSIX_SOURCE || defined _POSIX_C_SOURCE || defined _XOPEN_SOURCE || defined _GNU_SOURCE || \
    defined _BSD_SOURCE
#define __SIM_BEYOND_ISO 1
#endif
