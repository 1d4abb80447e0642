/* Adds to wasi-libc's header of the same name. */
#ifndef __SIM_STRING_H
#define __SIM_STRING_H

#include <__sim_features.h>
#include_next <string.h>

__BEGIN_DECLS

#if defined _GNU_SOURCE && !defined __cplusplus
/* GNU's, which never changes its argument. <libgen.h> replaces it with POSIX's. */
char *__sim_gnu_basename(const char *);
#ifndef __SIM_LIBGEN_H
#define basename __sim_gnu_basename
#endif
#endif
#ifdef _GNU_SOURCE
void *rawmemchr(const void *, int);
#endif

__END_DECLS

#endif
