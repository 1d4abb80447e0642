/* Semaphores, and ISO C's locks and keys, for the one thread that a process has. wasi-libc has those of <pthread.h>.
 * Provides: sem_init sem_destroy sem_post sem_getvalue sem_wait sem_trywait sem_timedwait
 * Provides: call_once mtx_init mtx_destroy mtx_lock mtx_trylock mtx_timedlock mtx_unlock tss_create tss_delete tss_set
 * Provides: cnd_init cnd_destroy cnd_signal cnd_broadcast thrd_sleep thrd_yield thrd_exit pthread_exit
 * Provides: __acquire_ptc __release_ptc pthread_getschedparam
 */
#include "fallback.h"
#include <pthread.h>
#include <semaphore.h>
#include <stdlib.h>
#include <threads.h>

#define COUNT(semaphore) (*(volatile int *)(semaphore))
#define MUTEX(lock) ((pthread_mutex_t *)(lock))

static int take(sem_t *semaphore, int refusal) { return COUNT(semaphore) > 0 ? (COUNT(semaphore)--, 0) : fail(refusal); }

WEAK int sem_init(sem_t *semaphore, int shared, unsigned count) {
  if (!shared) return COUNT(semaphore) = count, 0;
  __sim_not_simulated("sem_init", "processes share no memory");
  return fail(ENOSYS);
}

WEAK int sem_wait(sem_t *semaphore) {
  if (COUNT(semaphore) == 0) __sim_not_simulated("sem_wait", "a process has a single thread, so nothing would end the wait");
  return take(semaphore, EDEADLK);
}

WEAK int sem_trywait(sem_t *semaphore) { return take(semaphore, EAGAIN); }
WEAK int sem_timedwait(sem_t *semaphore, const struct timespec *deadline) { return take(semaphore, ETIMEDOUT); }
WEAK int sem_post(sem_t *semaphore) { return COUNT(semaphore)++, 0; }
WEAK int sem_getvalue(sem_t *semaphore, int *count) { return *count = COUNT(semaphore), 0; }
WEAK int sem_destroy(sem_t *semaphore) { return 0; }

static int outcome(int error, int refusal) { return error == 0 ? thrd_success : refusal; }

WEAK int mtx_init(mtx_t *lock, int kind) {
  pthread_mutexattr_t attributes;
  pthread_mutexattr_init(&attributes);
  pthread_mutexattr_settype(&attributes, kind & mtx_recursive ? PTHREAD_MUTEX_RECURSIVE : PTHREAD_MUTEX_NORMAL);
  return outcome(pthread_mutex_init(MUTEX(lock), &attributes), thrd_error);
}

WEAK int mtx_lock(mtx_t *lock) { return outcome(pthread_mutex_lock(MUTEX(lock)), thrd_error); }
WEAK int mtx_trylock(mtx_t *lock) { return outcome(pthread_mutex_trylock(MUTEX(lock)), thrd_busy); }
WEAK int mtx_timedlock(mtx_t *lock, const struct timespec *deadline) { return outcome(pthread_mutex_trylock(MUTEX(lock)), thrd_timedout); }
WEAK int mtx_unlock(mtx_t *lock) { return outcome(pthread_mutex_unlock(MUTEX(lock)), thrd_error); }
WEAK void mtx_destroy(mtx_t *lock) {}

WEAK int cnd_init(cnd_t *condition) { return thrd_success; }
WEAK int cnd_signal(cnd_t *condition) { return thrd_success; }
WEAK int cnd_broadcast(cnd_t *condition) { return thrd_success; }
WEAK void cnd_destroy(cnd_t *condition) {}

WEAK void call_once(once_flag *flag, void (*function)(void)) { pthread_once(flag, function); }
WEAK int tss_create(tss_t *key, tss_dtor_t destructor) { return outcome(pthread_key_create(key, destructor), thrd_error); }
WEAK int tss_set(tss_t key, void *value) { return outcome(pthread_setspecific(key, value), thrd_error); }
WEAK void tss_delete(tss_t key) { pthread_key_delete(key); }

WEAK int thrd_sleep(const struct timespec *duration, struct timespec *left) {
  return nanosleep(duration, left) == 0 ? 0 : errno == EINTR ? -1 : -2;
}

WEAK void thrd_yield(void) {}

/* The last thread to end ends the process. */
WEAK void thrd_exit(int result) { exit(0); }
WEAK void pthread_exit(void *result) { exit(0); }

WEAK int pthread_getschedparam(pthread_t thread, int *policy, struct sched_param *result) {
  *policy = SCHED_OTHER;
  return result->sched_priority = 0;
}

/* The lock that wasi-libc's pthread_attr_init takes. */
void __acquire_ptc(void) {}
void __release_ptc(void) {}
