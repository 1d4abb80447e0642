/* A POSIX header that wasi-libc lacks. */
#ifndef __SIM_SYS_WAIT_H
#define __SIM_SYS_WAIT_H

#include <features.h>
#include <sys/types.h>

#ifdef __cplusplus
extern "C" {
#endif

#define WNOHANG 1
#define WEXITSTATUS(status) (((status) >> 8) & 0xff)
#define WTERMSIG(status) ((status) & 0x7f)
#define WIFEXITED(status) (WTERMSIG(status) == 0)
#define WIFSIGNALED(status) (WTERMSIG(status) != 0)
pid_t wait(int *), waitpid(pid_t, int *, int);

#ifdef __cplusplus
}
#endif

#endif
