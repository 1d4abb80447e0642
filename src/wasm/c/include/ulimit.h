/* The older way to a file's size limit. */
#ifndef __SIM_ULIMIT_H
#define __SIM_ULIMIT_H

#include <__sim_features.h>

__BEGIN_DECLS

#define UL_GETFSIZE 1
#define UL_SETFSIZE 2

long ulimit(int, ...);

__END_DECLS

#endif
