/* A POSIX header that wasi-libc lacks. */
#ifndef __SIM_SYS_WAIT_H
#define __SIM_SYS_WAIT_H

#include <__sim_numbers.h>
#include <__sim_wait_status.h>
#include <signal.h>
#include <sys/types.h>

#ifdef __cplusplus
extern "C" {
#endif

#define WCONTINUED __SIM_WCONTINUED
#define WSTOPPED WUNTRACED
#define WEXITED __SIM_WEXITED
#define WNOWAIT __SIM_WNOWAIT
#define WAIT_ANY (-1)
#define WCOREDUMP(status) ((status) & 0x80)
#ifdef __SIM_BEYOND_ISO
typedef enum { P_ALL, P_PID, P_PGID } idtype_t;
int waitid(idtype_t, id_t, siginfo_t *, int);
#endif
struct rusage;
pid_t wait(int *), waitpid(pid_t, int *, int);
pid_t wait3(int *, int, struct rusage *), wait4(pid_t, int *, int, struct rusage *);

#ifdef __cplusplus
}
#endif

#endif
