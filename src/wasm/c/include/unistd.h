/* Adds to wasi-libc's header of the same name. */
#ifndef __SIM_UNISTD_H
#define __SIM_UNISTD_H

#include <features.h>
#include_next <unistd.h>

#ifdef __cplusplus
extern "C" {
#endif

#undef lseek
int pipe(int[2]);
int dup(int);
int dup2(int, int);
uid_t getuid(void), geteuid(void);
gid_t getgid(void), getegid(void);
pid_t getppid(void), fork(void), vfork(void);
int execl(const char *, const char *, ...), execlp(const char *, const char *, ...);
int execv(const char *, char *const[]), execvp(const char *, char *const[]);
int execve(const char *, char *const[], char *const[]);
unsigned alarm(unsigned);
int pause(void);
#ifdef _GNU_SOURCE
#define TEMP_FAILURE_RETRY(call) \
  (__extension__({ long __result; do __result = (long)(call); while (__result == -1 && errno == EINTR); __result; }))
#endif

#ifdef __cplusplus
}
#endif

#endif
