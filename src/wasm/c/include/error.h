/* A GNU header that wasi-libc lacks. */
#ifndef __SIM_ERROR_H
#define __SIM_ERROR_H

#include <features.h>

#ifdef __cplusplus
extern "C" {
#endif

void error(int, int, const char *, ...);

#ifdef __cplusplus
}
#endif

#endif
