/* Pseudo-terminals are not simulated. */
#ifndef __SIM_PTY_H
#define __SIM_PTY_H

#include <__sim_features.h>
#include <sys/ioctl.h>
#include <termios.h>

__BEGIN_DECLS

int openpty(int *, int *, char *, const struct termios *, const struct winsize *);
int forkpty(int *, char *, const struct termios *, const struct winsize *);

__END_DECLS

#endif
