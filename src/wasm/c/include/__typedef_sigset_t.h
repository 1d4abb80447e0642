/* One bit for each of Linux's 64 signals. */
#ifndef __SIM___TYPEDEF_SIGSET_T_H
#define __SIM___TYPEDEF_SIGSET_T_H

#include <features.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef unsigned long long sigset_t;

#ifdef __cplusplus
}
#endif

#endif
