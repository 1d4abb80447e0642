/* The calls that programs make by number because an older glibc had no function for them. */
#ifndef __SIM_SYS_SYSCALL_H
#define __SIM_SYS_SYSCALL_H

#include <__sim_features.h>

#define SYS_getpid 39
#define SYS_gettid 186
#define SYS_futex 202
#define SYS_getrandom 318
#define __NR_getpid SYS_getpid
#define __NR_gettid SYS_gettid
#define __NR_futex SYS_futex
#define __NR_getrandom SYS_getrandom

#endif
