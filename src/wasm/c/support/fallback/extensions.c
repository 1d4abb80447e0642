/* Small functions of glibc that wasi-libc lacks.
 * Provides: memalign valloc rawmemchr __sim_gnu_basename rpmatch __h_errno_location ftok
 * Provides: secure_getenv cuserid mktemp statfs fstatfs optreset
 */
#include "fallback.h"
#include <malloc.h>
#include <netdb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ipc.h>
#include <sys/stat.h>
#include <sys/statfs.h>
#include <unistd.h>

#define EXT4_MAGIC 0xef53

WEAK void *memalign(size_t alignment, size_t size) { return aligned_alloc(alignment, size); }
WEAK void *valloc(size_t size) { return aligned_alloc(getpagesize(), size); }

WEAK void *rawmemchr(const void *start, int byte) {
  const unsigned char *at = start;
  while (*at != (unsigned char)byte) at++;
  return (void *)at;
}

char *__sim_gnu_basename(const char *path) {
  const char *slash = strrchr(path, '/');
  return (char *)(slash ? slash + 1 : path);
}

WEAK int rpmatch(const char *answer) { return strspn(answer, "yY") ? 1 : strspn(answer, "nN") ? 0 : -1; }

WEAK int *__h_errno_location(void) {
  static int error = HOST_NOT_FOUND;
  return &error;
}

WEAK key_t ftok(const char *path, int project) {
  struct stat status;
  return stat(path, &status) ? -1 : (key_t)((unsigned)project << 24 | (unsigned short)status.st_ino);
}

WEAK char *secure_getenv(const char *name) { return getenv(name); }

WEAK char *cuserid(char *name) { return name ? strcpy(name, getlogin()) : getlogin(); }

/* An empty name tells of failure. */
WEAK char *mktemp(char *name) {
  static unsigned serial;
  size_t length = strlen(name);
  if (length < 6 || strcmp(name + length - 6, "XXXXXX")) return fail(EINVAL), *name = 0, name;
  struct stat status;
  do sprintf(name + length - 6, "t%05u", serial++ % 100000);
  while (lstat(name, &status) == 0);
  if (errno != ENOENT) *name = 0;
  return name;
}

static int from_statvfs(int result, const struct statvfs *from, struct statfs *to) {
  if (result) return result;
  *to = (struct statfs){EXT4_MAGIC, from->f_bsize, from->f_blocks, from->f_bfree, from->f_bavail, from->f_files, from->f_ffree,
                        .f_namelen = from->f_namemax, .f_frsize = from->f_frsize, .f_flags = from->f_flag};
  return 0;
}

WEAK int statfs(const char *path, struct statfs *result) {
  struct statvfs status;
  return from_statvfs(statvfs(path, &status), &status, result);
}

WEAK int fstatfs(int fd, struct statfs *result) {
  struct statvfs status;
  return from_statvfs(fstatvfs(fd, &status), &status, result);
}

/* The headers declare it, but as in glibc, getopt starts again only when optind is 0. */
WEAK int optreset;
