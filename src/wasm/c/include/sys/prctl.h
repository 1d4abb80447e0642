/* A process can be named and made private. Neither has any effect. */
#ifndef __SIM_SYS_PRCTL_H
#define __SIM_SYS_PRCTL_H

#include <__sim_features.h>

__BEGIN_DECLS

#define PR_SET_PDEATHSIG 1
#define PR_GET_DUMPABLE 3
#define PR_SET_DUMPABLE 4
#define PR_SET_NAME 15
#define PR_GET_NAME 16
#define PR_SET_NO_NEW_PRIVS 38

int prctl(int, ...);

__END_DECLS

#endif
