/* Asynchronous I/O is not simulated. */
#ifndef __SIM_AIO_H
#define __SIM_AIO_H

#include <__sim_features.h>
#include <signal.h>
#include <sys/types.h>
#include <time.h>

__BEGIN_DECLS

struct aiocb {
  int aio_fildes, aio_lio_opcode, aio_reqprio;
  volatile void *aio_buf;
  size_t aio_nbytes;
#ifdef SIGEV_NONE
  struct sigevent aio_sigevent;
#else
  /* In ISO C, <signal.h> does not have the type. */
  struct {
    int sigev_notify, sigev_signo;
    void *__rest[3];
  } aio_sigevent;
#endif
  off_t aio_offset;
};

#define AIO_CANCELED 0
#define AIO_NOTCANCELED 1
#define AIO_ALLDONE 2
#define LIO_READ 0
#define LIO_WRITE 1
#define LIO_NOP 2
#define LIO_WAIT 0
#define LIO_NOWAIT 1

int aio_read(struct aiocb *), aio_write(struct aiocb *), aio_fsync(int, struct aiocb *);
int aio_error(const struct aiocb *), aio_cancel(int, struct aiocb *);
ssize_t aio_return(struct aiocb *);
int aio_suspend(const struct aiocb *const[], int, const struct timespec *);
int lio_listio(int, struct aiocb *const[], int, struct sigevent *);

__END_DECLS

#endif
