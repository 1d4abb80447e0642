/* A process has a single thread. */
#ifndef __SIM_SYS_SINGLE_THREADED_H
#define __SIM_SYS_SINGLE_THREADED_H

#define __libc_single_threaded ((char)1)

#endif
