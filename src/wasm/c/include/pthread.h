/* wasi-libc's header of the same name, with the parts that it hides from WASI. */
#ifndef __SIM_PTHREAD_H
#define __SIM_PTHREAD_H

#include <__sim_features.h>
#include <sched.h>
#include <time.h>
#include <__typedef_sigset_t.h>

#define __wasilibc_unmodified_upstream
#include_next <pthread.h>
#undef __wasilibc_unmodified_upstream

#endif
