/* Replaces wasi-libc's header, which has no sigaction. */
#ifndef __SIM_SIGNAL_H
#define __SIM_SIGNAL_H

#include <__sim_features.h>
#include <__sim_numbers.h>
#include <bits/signal.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef int sig_atomic_t;
#define SIG_ERR ((void (*)(int))__SIM_SIG_ERR)
#define SIG_DFL ((void (*)(int))__SIM_SIG_DFL)
#define SIG_IGN ((void (*)(int))__SIM_SIG_IGN)
void (*signal(int, void (*)(int)))(int);
int raise(int);
#ifdef __SIM_BEYOND_ISO
#include <sys/types.h>
#include <__typedef_sigset_t.h>
#define NSIG _NSIG
#define SA_RESTART 0x10000000
typedef void (*sighandler_t)(int), (*sig_t)(int);
struct sigaction { void (*sa_handler)(int); int sa_flags; sigset_t sa_mask; };
int sigaction(int, const struct sigaction *, struct sigaction *);
int kill(pid_t, int);
static __inline int sigemptyset(sigset_t *__set) { *__set = 0; return 0; }
static __inline int sigfillset(sigset_t *__set) { *__set = ~0ULL; return 0; }
static __inline int sigaddset(sigset_t *__set, int __n) { *__set |= 1ULL << (__n - 1); return 0; }
static __inline int sigdelset(sigset_t *__set, int __n) { *__set &= ~(1ULL << (__n - 1)); return 0; }
static __inline int sigismember(const sigset_t *__set, int __n) { return *__set >> (__n - 1) & 1; }
#endif

#ifdef __cplusplus
}
#endif

#endif
