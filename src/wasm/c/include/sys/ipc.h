/* System V's queues, semaphores and shared memory are not simulated. */
#ifndef __SIM_SYS_IPC_H
#define __SIM_SYS_IPC_H

#include <__sim_features.h>
#include <sys/types.h>

__BEGIN_DECLS

struct ipc_perm {
  uid_t uid, cuid;
  gid_t gid, cgid;
  mode_t mode;
};

#define IPC_PRIVATE 0
#define IPC_CREAT 01000
#define IPC_EXCL 02000
#define IPC_NOWAIT 04000
#define IPC_RMID 0
#define IPC_SET 1
#define IPC_STAT 2

key_t ftok(const char *, int);

__END_DECLS

#endif
