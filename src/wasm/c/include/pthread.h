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

/* wasi-libc's versions of these would answer with WASI's error numbers. See support/fallback/mutexes.c. */
#ifndef __SIM_WASI_MUTEXES
__BEGIN_DECLS
int pthread_rwlock_tryrdlock(pthread_rwlock_t *) __asm__("__sim_rwlock_tryrdlock");
int pthread_rwlock_trywrlock(pthread_rwlock_t *) __asm__("__sim_rwlock_trywrlock");
int pthread_cond_timedwait(pthread_cond_t *, pthread_mutex_t *, const struct timespec *) __asm__("__sim_cond_timedwait");
int pthread_mutexattr_setrobust(pthread_mutexattr_t *, int) __asm__("__sim_mutexattr_setrobust");
__END_DECLS
#endif

#endif
