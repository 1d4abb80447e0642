/* The sources in this folder give plain answers for what lies outside the simulation. A function that the host or
   another support source provides takes the place of one here, and so does a program's own. */
#define _GNU_SOURCE
#include <errno.h>

#define WEAK __attribute__((weak))

#define OPEN_FILES 1024
#define TICKS_A_SECOND 100

/* Raises the diagnostic `not-simulated`. */
void __sim_not_simulated(const char *call, const char *reason);

static inline int fail(int error) {
  errno = error;
  return -1;
}
