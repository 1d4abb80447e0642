/* Adds to wasi-libc's header of the same name. */
#ifndef __SIM_STRING_H
#define __SIM_STRING_H

#include <__sim_features.h>
#if defined _GNU_SOURCE && !defined __cplusplus
#define strerror_r __sim_posix_strerror_r
#include_next <string.h>
#undef strerror_r
#else
#include_next <string.h>
#endif

__BEGIN_DECLS

#if defined _GNU_SOURCE && !defined __cplusplus
/* GNU's, which returns the text. */
char *strerror_r(int, char *, size_t) __asm__("__sim_gnu_strerror_r");
/* GNU's, which never changes its argument. <libgen.h> replaces it with POSIX's. */
char *__sim_gnu_basename(const char *);
#ifndef __SIM_LIBGEN_H
#define basename __sim_gnu_basename
#endif
#endif
#ifdef _GNU_SOURCE
void *rawmemchr(const void *, int);
const char *strerrorname_np(int), *strerrordesc_np(int);
#endif

__END_DECLS

#endif
