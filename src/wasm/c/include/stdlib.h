/* Adds to wasi-libc's header of the same name. */
#ifndef __SIM_STDLIB_H
#define __SIM_STDLIB_H

#include <__sim_features.h>
#include_next <stdlib.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __SIM_BEYOND_ISO
int mkstemp(char *);
char *mkdtemp(char *);
void *reallocarray(void *, size_t, size_t);
void qsort_r(void *, size_t, size_t, int (*)(const void *, const void *, void *), void *);
#endif

#ifdef __cplusplus
}
#endif

#endif
