/* Older and lesser calls on signals, in terms of the main ones.
 * Provides: siginterrupt sighold sigrelse sigignore sigset sigpause sigwait sigwaitinfo sigaltstack
 * Provides: sigisemptyset sigorset sigandset pthread_kill psiginfo ualarm bsd_signal
 */
#include "fallback/fallback.h"
#include <signal.h>
#include <sys/time.h>
#include <unistd.h>

#define BITS(set) (*(unsigned long long *)(set))

WEAK int sigisemptyset(const sigset_t *set) { return BITS(set) == 0; }
WEAK int sigorset(sigset_t *to, const sigset_t *a, const sigset_t *b) { return BITS(to) = BITS(a) | BITS(b), 0; }
WEAK int sigandset(sigset_t *to, const sigset_t *a, const sigset_t *b) { return BITS(to) = BITS(a) & BITS(b), 0; }

static int change_mask(int how, int number, sigset_t *old) {
  sigset_t set;
  sigemptyset(&set);
  return sigaddset(&set, number) ? -1 : sigprocmask(how, &set, old);
}

WEAK int sighold(int number) { return change_mask(SIG_BLOCK, number, 0); }
WEAK int sigrelse(int number) { return change_mask(SIG_UNBLOCK, number, 0); }
WEAK int sigignore(int number) { return sigaction(number, &(struct sigaction){.sa_handler = SIG_IGN}, 0); }
WEAK sighandler_t bsd_signal(int number, sighandler_t handler) { return signal(number, handler); }

WEAK sighandler_t sigset(int number, sighandler_t handler) {
  struct sigaction old, wanted = {.sa_handler = handler};
  sigset_t blocked;
  int holds = handler == SIG_HOLD;
  if (sigaction(number, holds ? 0 : &wanted, &old) || change_mask(holds ? SIG_BLOCK : SIG_UNBLOCK, number, &blocked)) return SIG_ERR;
  return sigismember(&blocked, number) ? SIG_HOLD : old.sa_handler;
}

WEAK int sigpause(int number) {
  sigset_t set;
  sigprocmask(SIG_BLOCK, 0, &set);
  return sigdelset(&set, number) ? -1 : sigsuspend(&set);
}

WEAK int siginterrupt(int number, int interrupts) {
  struct sigaction action;
  if (sigaction(number, 0, &action)) return -1;
  action.sa_flags = interrupts ? action.sa_flags & ~SA_RESTART : action.sa_flags | SA_RESTART;
  return sigaction(number, &action, 0);
}

WEAK int sigwaitinfo(const sigset_t *set, siginfo_t *info) { return sigtimedwait(set, info, 0); }

WEAK int sigwait(const sigset_t *set, int *number) {
  int taken;
  do taken = sigtimedwait(set, 0, 0);
  while (taken < 0 && errno == EINTR);
  return taken < 0 ? errno : (*number = taken, 0);
}

/* The stack is remembered, but every handler runs on the ordinary one. */
WEAK int sigaltstack(const stack_t *given, stack_t *old) {
  static stack_t current = {.ss_flags = SS_DISABLE};
  stack_t was = current;
  if (given && given->ss_flags & ~(SS_DISABLE | SS_ONSTACK)) return fail(EINVAL);
  if (given && given->ss_flags != SS_DISABLE && given->ss_size < MINSIGSTKSZ) return fail(ENOMEM);
  if (given) current = given->ss_flags == SS_DISABLE ? (stack_t){.ss_flags = SS_DISABLE} : *given;
  if (old) *old = was;
  return 0;
}

WEAK int pthread_kill(pthread_t only_thread, int number) { return raise(number) ? errno : 0; }
WEAK void psiginfo(const siginfo_t *info, const char *prefix) { psignal(info->si_signo, prefix); }

WEAK unsigned ualarm(unsigned first, unsigned interval) {
  struct itimerval old, timer = {.it_interval.tv_usec = interval, .it_value.tv_usec = first};
  return setitimer(ITIMER_REAL, &timer, &old) ? -1 : old.it_value.tv_sec * 1000000 + old.it_value.tv_usec;
}
