/* The calls on locks that can be refused in a process with one thread. <pthread.h> gives some of them other names.
 * Provides: pthread_mutex_lock pthread_mutex_trylock pthread_mutex_unlock
 * Provides: __sim_rwlock_tryrdlock __sim_rwlock_trywrlock __sim_cond_timedwait
 * Provides: __sim_mutexattr_setrobust
 */
#define __SIM_WASI_MUTEXES
#include "fallback.h"
#include <pthread.h>

/* Where wasi-libc's pthread_mutex_init and its conditions expect them. */
#define KIND(mutex) ((mutex)->__u.__i[0] & 3)
#define DEPTH(mutex) ((mutex)->__u.__i[5])

static int take(pthread_mutex_t *mutex, int refusal) {
  return DEPTH(mutex) > 0 && KIND(mutex) != PTHREAD_MUTEX_RECURSIVE ? refusal : (DEPTH(mutex)++, 0);
}

WEAK int pthread_mutex_lock(pthread_mutex_t *mutex) { return take(mutex, EDEADLK); }
WEAK int pthread_mutex_trylock(pthread_mutex_t *mutex) { return take(mutex, EBUSY); }
WEAK int pthread_mutex_unlock(pthread_mutex_t *mutex) { return DEPTH(mutex) > 0 ? (DEPTH(mutex)--, 0) : EPERM; }

int __sim_rwlock_tryrdlock(pthread_rwlock_t *lock) { return pthread_rwlock_tryrdlock(lock) ? EBUSY : 0; }
int __sim_rwlock_trywrlock(pthread_rwlock_t *lock) { return pthread_rwlock_trywrlock(lock) ? EBUSY : 0; }

/* No other thread can signal. */
int __sim_cond_timedwait(pthread_cond_t *condition, pthread_mutex_t *mutex, const struct timespec *deadline) {
  return clock_nanosleep(CLOCK_REALTIME, TIMER_ABSTIME, deadline, NULL) == EINVAL ? EINVAL : ETIMEDOUT;
}

int __sim_mutexattr_setrobust(pthread_mutexattr_t *attributes, int robust) { return robust == 0 || robust == 1 ? 0 : EINVAL; }
