/* wasi-libc's header of the same name, with the parts that it hides from WASI. */
#ifndef __SIM_NETINET_IN_H
#define __SIM_NETINET_IN_H

#include <__sim_features.h>
#include <inttypes.h>
#include <sys/socket.h>

#define __wasilibc_unmodified_upstream
#include_next <netinet/in.h>
#undef __wasilibc_unmodified_upstream

#endif
