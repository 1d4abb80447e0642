/* The groups: one for each user. */
#ifndef __SIM_GRP_H
#define __SIM_GRP_H

#include <__sim_features.h>
#include <sys/types.h>

__BEGIN_DECLS

struct group {
  char *gr_name, *gr_passwd;
  gid_t gr_gid;
  char **gr_mem;
};

struct group *getgrgid(gid_t), *getgrnam(const char *), *getgrent(void);
int getgrgid_r(gid_t, struct group *, char *, size_t, struct group **);
int getgrnam_r(const char *, struct group *, char *, size_t, struct group **);
#ifdef __SIM_BEYOND_POSIX
int getgrent_r(struct group *, char *, size_t, struct group **);
#endif
void setgrent(void), endgrent(void);
int getgrouplist(const char *, gid_t, gid_t *, int *);
int setgroups(size_t, const gid_t *), initgroups(const char *, gid_t);

__END_DECLS

#endif
