/* A program cannot see its own stack, so a backtrace is empty. */
#ifndef __SIM_EXECINFO_H
#define __SIM_EXECINFO_H

#include <__sim_features.h>

__BEGIN_DECLS

int backtrace(void **, int);
char **backtrace_symbols(void *const *, int);
void backtrace_symbols_fd(void *const *, int, int);

__END_DECLS

#endif
