/* See <sys/ipc.h>. */
#ifndef __SIM_SYS_MSG_H
#define __SIM_SYS_MSG_H

#include <__sim_features.h>
#include <sys/ipc.h>

__BEGIN_DECLS

typedef unsigned long msgqnum_t, msglen_t;

struct msqid_ds {
  struct ipc_perm msg_perm;
  time_t msg_stime, msg_rtime, msg_ctime;
  msgqnum_t msg_qnum;
  msglen_t msg_qbytes;
  pid_t msg_lspid, msg_lrpid;
};

#define MSG_NOERROR 010000

int msgget(key_t, int), msgctl(int, int, struct msqid_ds *), msgsnd(int, const void *, size_t, int);
ssize_t msgrcv(int, void *, size_t, long, int);

__END_DECLS

#endif
