/* errno holds Linux's numbers, so it is not wasi-libc's variable. */
#ifndef __SIM___ERRNO_H
#define __SIM___ERRNO_H

#include <features.h>

#ifdef __cplusplus
extern "C" {
#endif

int *__sim_errno(void);
#define errno (*__sim_errno())
#define EDEADLOCK EDEADLK

#ifdef __cplusplus
}
#endif

#endif
