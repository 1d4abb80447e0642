/* A GNU header that wasi-libc lacks. */
#ifndef __SIM_ERROR_H
#define __SIM_ERROR_H

#include <features.h>

#ifdef __cplusplus
extern "C" {
#endif

void error(int, int, const char *, ...), error_at_line(int, int, const char *, unsigned, const char *, ...);
extern void (*error_print_progname)(void);
extern unsigned error_message_count;
extern int error_one_per_line;

#ifdef __cplusplus
}
#endif

#endif
