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
long long strtoq(const char *, char **, int);
unsigned long long strtouq(const char *, char **, int);
#endif

#ifdef _GNU_SOURCE
#define mkstemp64 mkstemp
#define mkstemps64 mkstemps
#define mkostemp64 mkostemp
#define mkostemps64 mkostemps
struct __locale_struct;
long strtol_l(const char *, char **, int, struct __locale_struct *);
unsigned long strtoul_l(const char *, char **, int, struct __locale_struct *);
long long strtoll_l(const char *, char **, int, struct __locale_struct *);
unsigned long long strtoull_l(const char *, char **, int, struct __locale_struct *);
#endif

__END_DECLS

#endif
