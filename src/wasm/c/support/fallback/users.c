/* Two users, each with a group: root, and the one who runs the program.
 * Provides: getpwuid getpwnam getpwent getpwuid_r getpwnam_r setpwent endpwent getlogin getlogin_r
 * Provides: getgrgid getgrnam getgrent getgrgid_r getgrnam_r setgrent endgrent getgroups getgrouplist
 * Provides: setuid seteuid setreuid setresuid getresuid setgid setegid setregid setresgid getresgid
 */
#include "fallback.h"
#include <grp.h>
#include <pwd.h>
#include <string.h>
#include <unistd.h>

enum { ROOT, USER, COUNT };

static char *const names[COUNT] = {"root", "user"};
static char *const homes[COUNT] = {"/root", "/home"};
static char *no_members[1];
static int next_user, next_group;

static unsigned id_of(int index) { return index == ROOT ? 0 : getuid(); }

static int with_id(unsigned id) { return id == 0 ? ROOT : id == getuid() ? USER : COUNT; }

static int with_name(const char *name) { return !strcmp(name, names[ROOT]) ? ROOT : !strcmp(name, names[USER]) ? USER : COUNT; }

/* The strings are constants, so the reentrant forms need none of the caller's buffer. */
static struct passwd *user_at(int index, struct passwd *user) {
  if (index >= COUNT) return 0;
  *user = (struct passwd){names[index], "x", id_of(index), id_of(index), names[index], homes[index], "/bin/sh"};
  return user;
}

static struct group *group_at(int index, struct group *group) {
  if (index >= COUNT) return 0;
  *group = (struct group){names[index], "x", id_of(index), no_members};
  return group;
}

static struct passwd last_user;
WEAK struct passwd *getpwuid(uid_t id) { return user_at(with_id(id), &last_user); }
WEAK struct passwd *getpwnam(const char *name) { return user_at(with_name(name), &last_user); }
WEAK struct passwd *getpwent(void) { return user_at(next_user++, &last_user); }
WEAK void setpwent(void) { next_user = 0; }
WEAK void endpwent(void) { next_user = 0; }

WEAK int getpwuid_r(uid_t id, struct passwd *user, char *buffer, size_t size, struct passwd **result) {
  *result = user_at(with_id(id), user);
  return 0;
}

WEAK int getpwnam_r(const char *name, struct passwd *user, char *buffer, size_t size, struct passwd **result) {
  *result = user_at(with_name(name), user);
  return 0;
}

static struct group last_group;
WEAK struct group *getgrgid(gid_t id) { return group_at(with_id(id), &last_group); }
WEAK struct group *getgrnam(const char *name) { return group_at(with_name(name), &last_group); }
WEAK struct group *getgrent(void) { return group_at(next_group++, &last_group); }
WEAK void setgrent(void) { next_group = 0; }
WEAK void endgrent(void) { next_group = 0; }

WEAK int getgrgid_r(gid_t id, struct group *group, char *buffer, size_t size, struct group **result) {
  *result = group_at(with_id(id), group);
  return 0;
}

WEAK int getgrnam_r(const char *name, struct group *group, char *buffer, size_t size, struct group **result) {
  *result = group_at(with_name(name), group);
  return 0;
}

WEAK int getgroups(int room, gid_t *groups) {
  if (room < 0) return fail(EINVAL);
  if (room > 0) groups[0] = getgid();
  return 1;
}

WEAK int getgrouplist(const char *name, gid_t first, gid_t *groups, int *count) {
  int room = *count;
  *count = 1;
  if (room < 1) return -1;
  groups[0] = first;
  return 1;
}

WEAK char *getlogin(void) { return names[USER]; }

WEAK int getlogin_r(char *name, size_t size) {
  if (size <= strlen(names[USER])) return ERANGE;
  strcpy(name, names[USER]);
  return 0;
}

/* The user and the group have the same number, and can only stay as they are. */
static int stays(unsigned id) { return id == -1U || id == getuid(); }
static int become(unsigned a, unsigned b, unsigned c) { return stays(a) && stays(b) && stays(c) ? 0 : fail(EPERM); }

WEAK int setuid(uid_t id) { return become(id, id, id); }
WEAK int setgid(gid_t id) { return become(id, id, id); }
WEAK int seteuid(uid_t id) { return become(id, id, id); }
WEAK int setegid(gid_t id) { return become(id, id, id); }
WEAK int setreuid(uid_t real, uid_t effective) { return become(real, effective, -1); }
WEAK int setregid(gid_t real, gid_t effective) { return become(real, effective, -1); }
WEAK int setresuid(uid_t real, uid_t effective, uid_t saved) { return become(real, effective, saved); }
WEAK int setresgid(gid_t real, gid_t effective, gid_t saved) { return become(real, effective, saved); }
WEAK int getresuid(uid_t *real, uid_t *effective, uid_t *saved) { return *real = *effective = *saved = getuid(), 0; }
WEAK int getresgid(gid_t *real, gid_t *effective, gid_t *saved) { return *real = *effective = *saved = getgid(), 0; }
