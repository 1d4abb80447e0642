/* With glibc's flags, in place of wasi-libc's header. */
#ifndef __SIM_GLOB_H
#define __SIM_GLOB_H

#include <features.h>
#include <__sim_numbers.h>
#define __NEED_size_t
#include <bits/alltypes.h>

#ifdef __cplusplus
extern "C" {
#endif

#define GLOB_ERR __SIM_GLOB_ERR
#define GLOB_MARK __SIM_GLOB_MARK
#define GLOB_NOSORT __SIM_GLOB_NOSORT
#define GLOB_DOOFFS __SIM_GLOB_DOOFFS
#define GLOB_NOCHECK __SIM_GLOB_NOCHECK
#define GLOB_APPEND __SIM_GLOB_APPEND
#define GLOB_NOESCAPE __SIM_GLOB_NOESCAPE
#define GLOB_PERIOD __SIM_GLOB_PERIOD
#define GLOB_BRACE __SIM_GLOB_BRACE
#define GLOB_NOMAGIC __SIM_GLOB_NOMAGIC
#define GLOB_TILDE __SIM_GLOB_TILDE
#define GLOB_ONLYDIR __SIM_GLOB_ONLYDIR
#define GLOB_NOSPACE __SIM_GLOB_NOSPACE
#define GLOB_ABORTED __SIM_GLOB_ABORTED
#define GLOB_NOMATCH __SIM_GLOB_NOMATCH
#define GLOB_TILDE_CHECK GLOB_TILDE
#define GLOB_NOSYS 4

typedef struct {
  size_t gl_pathc;
  char **gl_pathv;
  size_t gl_offs;
  int gl_flags;
} glob_t;

int glob(const char *, int, int (*)(const char *, int), glob_t *);
void globfree(glob_t *);
#ifdef _GNU_SOURCE
int glob_pattern_p(const char *, int);
#endif

#ifdef __cplusplus
}
#endif

#endif
