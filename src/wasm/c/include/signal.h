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
#ifdef __SIM_BEYOND_POSIX
void (*signal(int, void (*)(int)))(int);
#else
void (*signal(int, void (*)(int)))(int) __asm__("__sim_strict_signal");
#endif
int raise(int);
#ifdef __SIM_BEYOND_ISO
#include <sys/types.h>
#include <__typedef_sigset_t.h>
#define NSIG _NSIG
#define SIG_BLOCK __SIM_SIG_BLOCK
#define SIG_UNBLOCK __SIM_SIG_UNBLOCK
#define SIG_SETMASK __SIM_SIG_SETMASK
#define SA_NOCLDSTOP __SIM_SA_NOCLDSTOP
#define SA_NOCLDWAIT __SIM_SA_NOCLDWAIT
#define SA_SIGINFO __SIM_SA_SIGINFO
#define SA_RESTART __SIM_SA_RESTART
#define SA_NODEFER __SIM_SA_NODEFER
#define SA_RESETHAND 0x80000000
#define SA_ONSTACK 0x08000000
#define SA_INTERRUPT 0x20000000
#define SI_USER 0
#define SI_QUEUE (-1)
#define SI_TIMER (-2)
#define SI_MESGQ (-3)
#define SI_ASYNCIO (-4)
#define SI_KERNEL 0x80
#define SI_TKILL (-6)
#define CLD_EXITED 1
#define CLD_KILLED 2
#define CLD_DUMPED 3
#define CLD_TRAPPED 4
#define CLD_STOPPED 5
#define CLD_CONTINUED 6
#define SEGV_MAPERR 1
#define SEGV_ACCERR 2
#define BUS_ADRALN 1
#define BUS_ADRERR 2
#define BUS_OBJERR 3
#define FPE_INTDIV 1
#define FPE_INTOVF 2
#define FPE_FLTDIV 3
#define FPE_FLTOVF 4
#define FPE_FLTUND 5
#define FPE_FLTRES 6
#define FPE_FLTINV 7
#define FPE_FLTSUB 8
#define ILL_ILLOPC 1
#define ILL_ILLOPN 2
#define ILL_ILLADR 3
#define ILL_ILLTRP 4
#define ILL_PRVOPC 5
#define ILL_PRVREG 6
#define ILL_COPROC 7
#define ILL_BADSTK 8
#define TRAP_BRKPT 1
#define TRAP_TRACE 2
#define POLL_IN 1
#define POLL_OUT 2
#define POLL_MSG 3
#define POLL_ERR 4
#define POLL_PRI 5
#define POLL_HUP 6
typedef void (*sighandler_t)(int), (*sig_t)(int);
union sigval { int sival_int; void *sival_ptr; };
typedef struct {
  int si_signo, si_errno, si_code;
  pid_t si_pid;
  uid_t si_uid;
  int si_status;
  void *si_addr;
  union sigval si_value;
} siginfo_t;
#define si_int si_value.sival_int
#define si_ptr si_value.sival_ptr
struct sigaction {
  __extension__ union {
    void (*sa_handler)(int);
    void (*sa_sigaction)(int, siginfo_t *, void *);
  };
  int sa_flags;
  sigset_t sa_mask;
};
int sigaction(int, const struct sigaction *, struct sigaction *);
#define SIGEV_SIGNAL 0
#define SIGEV_NONE 1
#define SIGEV_THREAD 2
struct sigevent {
  int sigev_notify, sigev_signo;
  union sigval sigev_value;
  void (*sigev_notify_function)(union sigval);
  pthread_attr_t *sigev_notify_attributes;
};
#define SS_ONSTACK 1
#define SS_DISABLE 2
#define MINSIGSTKSZ 2048
#define SIGSTKSZ 8192
int __libc_current_sigrtmin(void);
#define SIGRTMIN (__libc_current_sigrtmin())
#define SIGRTMAX 64
typedef struct { void *ss_sp; int ss_flags; size_t ss_size; } stack_t;
typedef struct __ucontext { struct __ucontext *uc_link; sigset_t uc_sigmask; stack_t uc_stack; } ucontext_t;
struct timespec;
int sigaltstack(const stack_t *, stack_t *), siginterrupt(int, int);
int sigqueue(pid_t, int, union sigval), pthread_kill(pthread_t, int);
int sigwait(const sigset_t *, int *), sigwaitinfo(const sigset_t *, siginfo_t *);
int sigtimedwait(const sigset_t *, siginfo_t *, const struct timespec *);
void psignal(int, const char *), psiginfo(const siginfo_t *, const char *);
int kill(pid_t, int), killpg(pid_t, int);
int sigemptyset(sigset_t *), sigfillset(sigset_t *), sigaddset(sigset_t *, int), sigdelset(sigset_t *, int);
int sigismember(const sigset_t *, int), sigpending(sigset_t *), sigsuspend(const sigset_t *);
int sigprocmask(int, const sigset_t *, sigset_t *), pthread_sigmask(int, const sigset_t *, sigset_t *);
#if defined _GNU_SOURCE || (defined _XOPEN_SOURCE && !defined _DEFAULT_SOURCE)
#define SIG_HOLD ((void (*)(int))-2)
int sighold(int), sigrelse(int), sigignore(int), sigpause(int);
sighandler_t sigset(int, sighandler_t), bsd_signal(int, sighandler_t);
#endif
#ifdef _GNU_SOURCE
sighandler_t sysv_signal(int, sighandler_t);
int sigisemptyset(const sigset_t *), sigorset(sigset_t *, const sigset_t *, const sigset_t *);
int sigandset(sigset_t *, const sigset_t *, const sigset_t *);
#endif
#endif

#ifdef __cplusplus
}
#endif

#endif
