/* Limits, priorities and usage, as an ordinary user has them on a machine with one processor.
 * Provides: getrlimit setrlimit prlimit ulimit getdtablesize getrusage times getpriority setpriority nice
 * Provides: sched_getaffinity sched_setaffinity __sched_cpucount sched_getcpu sched_getparam sched_getscheduler
 * Provides: sched_get_priority_min sched_get_priority_max
 */
#include "fallback.h"
#include <sched.h>
#include <stdarg.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/times.h>
#include <ulimit.h>
#include <unistd.h>

#define BLOCK 512

static struct rlimit limits[RLIMIT_NLIMITS] = {
  [0 ... RLIMIT_NLIMITS - 1] = {RLIM_INFINITY, RLIM_INFINITY},
  [RLIMIT_CORE] = {0, RLIM_INFINITY},
  [RLIMIT_NOFILE] = {OPEN_FILES, OPEN_FILES},
  [RLIMIT_STACK] = {8 << 20, RLIM_INFINITY},
};

static int exchange_limit(int resource, const struct rlimit *given, struct rlimit *old) {
  if (resource < 0 || resource >= RLIMIT_NLIMITS || (given && given->rlim_cur > given->rlim_max)) return fail(EINVAL);
  struct rlimit *limit = &limits[resource], was = *limit;
  if (given && given->rlim_max > was.rlim_max) return fail(EPERM);
  if (given && given->rlim_cur < was.rlim_cur && resource != RLIMIT_CORE)
    __sim_not_simulated("setrlimit", "the lower limit is remembered, but not enforced");
  if (given) *limit = *given;
  if (old) *old = was;
  return 0;
}

WEAK int getrlimit(int resource, struct rlimit *limit) { return exchange_limit(resource, 0, limit); }
WEAK int setrlimit(int resource, const struct rlimit *limit) { return exchange_limit(resource, limit, 0); }
WEAK int getdtablesize(void) { return limits[RLIMIT_NOFILE].rlim_cur; }

WEAK int prlimit(pid_t pid, int resource, const struct rlimit *given, struct rlimit *old) {
  return pid == 0 || pid == getpid() ? exchange_limit(resource, given, old) : fail(ESRCH);
}

WEAK long ulimit(int command, ...) {
  if (command == UL_SETFSIZE) {
    va_list arguments;
    va_start(arguments, command);
    rlim_t size = (rlim_t)va_arg(arguments, long) * BLOCK;
    va_end(arguments);
    if (exchange_limit(RLIMIT_FSIZE, &(struct rlimit){size, size}, 0)) return -1;
  } else if (command != UL_GETFSIZE) {
    return fail(EINVAL);
  }
  rlim_t blocks = limits[RLIMIT_FSIZE].rlim_cur / BLOCK;
  return blocks > __LONG_MAX__ ? __LONG_MAX__ : blocks;
}

WEAK int getrusage(int who, struct rusage *usage) {
  if (who != RUSAGE_SELF && who != RUSAGE_THREAD && who != RUSAGE_CHILDREN) return fail(EINVAL);
  clock_t used = who == RUSAGE_CHILDREN ? 0 : clock();
  *usage = (struct rusage){.ru_utime = {used / CLOCKS_PER_SEC, used % CLOCKS_PER_SEC}};
  return 0;
}

WEAK clock_t times(struct tms *usage) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  if (usage) *usage = (struct tms){.tms_utime = clock() / (CLOCKS_PER_SEC / TICKS_A_SECOND)};
  return now.tv_sec * TICKS_A_SECOND + now.tv_nsec / (1000000000 / TICKS_A_SECOND);
}

static int niceness;

static int set_niceness(int wanted, int refusal) {
  if (wanted < niceness) return fail(refusal);
  niceness = wanted < PRIO_MAX ? wanted : PRIO_MAX - 1;
  return 0;
}

WEAK int getpriority(int which, id_t who) { return niceness; }
WEAK int setpriority(int which, id_t who, int value) { return set_niceness(value, EACCES); }
WEAK int nice(int step) { return set_niceness(niceness + step, EPERM) ? -1 : niceness; }

WEAK int sched_getaffinity(pid_t pid, size_t size, cpu_set_t *set) {
  if (size == 0) return fail(EINVAL);
  *(char *)memset(set, 0, size) = 1;
  return 0;
}

WEAK int __sched_cpucount(size_t size, const cpu_set_t *set) {
  int count = 0;
  while (size > 0) count += __builtin_popcount(((const unsigned char *)set)[--size]);
  return count;
}

static int is_real_time(int policy) { return policy == SCHED_FIFO || policy == SCHED_RR; }

WEAK int sched_setaffinity(pid_t pid, size_t size, const cpu_set_t *set) { return CPU_ISSET_S(0, size, set) ? 0 : fail(EINVAL); }
WEAK int sched_getcpu(void) { return 0; }
WEAK int sched_getparam(pid_t pid, struct sched_param *result) { return result->sched_priority = 0; }
WEAK int sched_getscheduler(pid_t pid) { return SCHED_OTHER; }
WEAK int sched_get_priority_min(int policy) { return is_real_time(policy) ? 1 : 0; }
WEAK int sched_get_priority_max(int policy) { return is_real_time(policy) ? 99 : 0; }
