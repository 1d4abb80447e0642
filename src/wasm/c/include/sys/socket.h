/* wasi-libc's header of the same name, with the parts that it hides from WASI. */
#ifndef __SIM_SYS_SOCKET_H
#define __SIM_SYS_SOCKET_H

#include <__sim_features.h>
#include <sys/types.h>
#include <sys/uio.h>
#include <__typedef_sa_family_t.h>
#include <__typedef_socklen_t.h>

#define __wasilibc_unmodified_upstream
#include_next <sys/socket.h>
#undef __wasilibc_unmodified_upstream

#endif
