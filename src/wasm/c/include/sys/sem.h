/* See <sys/ipc.h>. */
#ifndef __SIM_SYS_SEM_H
#define __SIM_SYS_SEM_H

#include <__sim_features.h>
#include <sys/ipc.h>

__BEGIN_DECLS

struct semid_ds {
  struct ipc_perm sem_perm;
  time_t sem_otime, sem_ctime;
  unsigned long sem_nsems;
};

struct sembuf {
  unsigned short sem_num;
  short sem_op, sem_flg;
};

#define SEM_UNDO 0x1000
#define GETPID 11
#define GETVAL 12
#define GETALL 13
#define GETNCNT 14
#define GETZCNT 15
#define SETVAL 16
#define SETALL 17

int semget(key_t, int, int), semctl(int, int, int, ...), semop(int, struct sembuf *, size_t);

__END_DECLS

#endif
