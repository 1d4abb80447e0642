/* The users: root, and the one who runs the program. */
#ifndef __SIM_PWD_H
#define __SIM_PWD_H

#include <__sim_features.h>
#include <sys/types.h>

__BEGIN_DECLS

struct passwd {
  char *pw_name, *pw_passwd;
  uid_t pw_uid;
  gid_t pw_gid;
  char *pw_gecos, *pw_dir, *pw_shell;
};

struct passwd *getpwuid(uid_t), *getpwnam(const char *), *getpwent(void);
int getpwuid_r(uid_t, struct passwd *, char *, size_t, struct passwd **);
int getpwnam_r(const char *, struct passwd *, char *, size_t, struct passwd **);
#ifdef __SIM_BEYOND_POSIX
int getpwent_r(struct passwd *, char *, size_t, struct passwd **);
#endif
void setpwent(void), endpwent(void);

__END_DECLS

#endif
