/* Tapes, which archivers ask about. No file is one. */
#ifndef __SIM_SYS_MTIO_H
#define __SIM_SYS_MTIO_H

#include <sys/ioctl.h>

struct mtop {
  short mt_op;
  int mt_count;
};

struct mtget {
  long mt_type, mt_resid, mt_dsreg, mt_gstat, mt_erreg;
  int mt_fileno, mt_blkno;
};

#define MTIOCTOP _IOW('m', 1, struct mtop)
#define MTIOCGET _IOR('m', 2, struct mtget)
#define MTRESET 0
#define MTFSF 1
#define MTBSF 2
#define MTFSR 3
#define MTBSR 4
#define MTWEOF 5
#define MTREW 6
#define MTOFFL 7
#define MTNOP 8
#define MTRETEN 9
#define MTBSFM 10
#define MTFSFM 11
#define MTEOM 12
#define MTERASE 13

#endif
