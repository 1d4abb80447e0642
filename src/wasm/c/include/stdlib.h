/* Adds to wasi-libc's header of the same name. */
#ifndef __SIM_STDLIB_H
#define __SIM_STDLIB_H

#include <__sim_features.h>
#include_next <stdlib.h>

__BEGIN_DECLS

#ifdef __SIM_BEYOND_ISO
int mkstemp(char *), mkostemp(char *, int);
char *mkdtemp(char *), *realpath(const char *__restrict, char *__restrict);
void *reallocarray(void *, size_t, size_t);
void qsort_r(void *, size_t, size_t, int (*)(const void *, const void *, void *), void *);
int posix_openpt(int), grantpt(int), unlockpt(int);
char *ptsname(int);

#include <__sim_wait_status.h>
#endif

#ifdef __SIM_BEYOND_POSIX
int mkstemps(char *, int), mkostemps(char *, int, int);
char *mktemp(char *), *canonicalize_file_name(const char *);
void *valloc(size_t);
int on_exit(void (*)(int, void *), void *);
int getloadavg(double *, int), ptsname_r(int, char *, size_t), rpmatch(const char *);
#endif

__END_DECLS

#endif
