/* These databases are not simulated. */
#ifndef __SIM_NDBM_H
#define __SIM_NDBM_H

#include <__sim_features.h>
#include <sys/types.h>

__BEGIN_DECLS

typedef struct __sim_dbm DBM;
typedef struct {
  void *dptr;
  size_t dsize;
} datum;

#define DBM_INSERT 0
#define DBM_REPLACE 1

DBM *dbm_open(const char *, int, mode_t);
void dbm_close(DBM *);
datum dbm_fetch(DBM *, datum), dbm_firstkey(DBM *), dbm_nextkey(DBM *);
int dbm_store(DBM *, datum, datum, int), dbm_delete(DBM *, datum), dbm_error(DBM *), dbm_clearerr(DBM *);

__END_DECLS

#endif
