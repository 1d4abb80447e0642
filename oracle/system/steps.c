/* The steps of a scenario of system calls. */
#define _GNU_SOURCE
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "replay.h"
#include "user.h"

enum { MAPPED = 3 * 4096 };

static char in[MAX_BYTES];
static long got;

/* The steps that answer with text. */
#define SAY(...) (got = (got < 0 ? 0 : got), got += sprintf(in + got, __VA_ARGS__))

static long status(int fd, const char *path, int flags) {
  struct stat s;
  if (fstatat(fd, path, &s, flags)) return -1;
  /* File systems differ in the size and the links of a directory. */
  if (S_ISDIR(s.st_mode)) s.st_size = s.st_nlink = 0;
  SAY("%o %ld %ld", s.st_mode, (long)s.st_nlink, (long)s.st_size);
  return 0;
}

static long list(const char *path) {
  struct dirent **entries;
  int count = scandir(path, &entries, 0, alphasort);
  for (int i = 0; i < count; i++) SAY("%s:%d ", entries[i]->d_name, entries[i]->d_type);
  return count;
}

static long expand(const char *pattern, int flags) {
  glob_t found;
  int result = glob(pattern, flags, 0, &found);
  for (size_t i = 0; result == 0 && i < found.gl_pathc; i++) SAY("%s ", found.gl_pathv[i]);
  return result;
}

static long resolve(const char *path) {
  char here[4096], there[4096];
  if (!realpath(path, there)) return -1;
  SAY("%s", there + strlen(getcwd(here, sizeof here)));
  return 0;
}

static long lock(int fd) {
  struct flock l = {0};
  int command = number();
  l.l_type = number(), l.l_whence = number(), l.l_start = number(), l.l_len = number();
  if (fcntl(fd, command, &l)) return -1;
  SAY("%d %d %ld %ld", l.l_type, l.l_whence, (long)l.l_start, (long)l.l_len);
  return 0;
}

/* Sets the times, and says those that are not the present. */
static long retime(const char *path) {
  struct timespec times[2];
  struct stat s;
  for (int i = 0; i < 2; i++) times[i].tv_sec = number(), times[i].tv_nsec = number();
  if (utimensat(AT_FDCWD, path, times, 0) || stat(path, &s)) return -1;
  if (s.st_atime < 1e8) SAY("a%ld.%ld", (long)s.st_atime, s.st_atim.tv_nsec);
  if (s.st_mtime < 1e8) SAY("m%ld.%ld", (long)s.st_mtime, s.st_mtim.tv_nsec);
  return 0;
}

void step(const char *op) {
  static char *maps[2];
  struct stat s;
  long result = 0, a, b, c;
  char *path, *other;
  int ends[2];
  errno = 0, got = -1;
  if (!strcmp(op, "open")) { path = word(); result = open(path, number(), 0666); }
  OP("close") result = close(number());
  OP("dup") result = dup(number());
  OP("dup3") { a = number(); b = number(); result = dup3(a, b, number()); }
  OP("read") { a = number(); got = result = read(a, in, number()); }
  OP("write") { a = number(); b = number(); result = write(a, bytes(), b); }
  OP("lseek") { a = number(); b = number(); result = lseek(a, b, number()); }
  OP("ftruncate") { a = number(); result = ftruncate(a, number()); }
  OP("fsync") result = fsync(number());
  OP("pipe") result = pipe2(ends, O_NONBLOCK);
  OP("size") result = stat(word(), &s) ? -1 : S_ISDIR(s.st_mode) ? -2 : s.st_size;
  OP("rename") { path = word(); result = rename(path, word()); }
  OP("mkdir") result = mkdir(word(), 0777);
  OP("rmdir") result = rmdir(word());
  OP("unlink") result = unlink(word());
  OP("remove") result = remove(word());
  OP("chdir") result = chdir(word());
  OP("fchdir") result = fchdir(number());
  OP("chmod") { path = word(); result = chmod(path, number()); }
  OP("access") { path = word(); result = access(path, number()); }
  OP("chown") { path = word(); a = own_id(number(), geteuid()); result = chown(path, a, own_id(number(), getegid())); }
  OP("openat") { a = number(); path = word(); result = openat(a, path, number(), 0666); }
  OP("mkdirat") { a = number(); result = mkdirat(a, word(), 0777); }
  OP("unlinkat") { a = number(); path = word(); result = unlinkat(a, path, number()); }
  OP("fstatat") { a = number(); path = word(); result = status(a, path, number()); }
  OP("symlinkat") { a = number(); path = word(); result = symlinkat(word(), a, path); }
  OP("readlinkat") { a = number(); path = word(); got = result = readlinkat(a, path, in, number()); }
  OP("linkat") { a = number(); path = word(); b = number(); other = word(); result = linkat(a, path, b, other, number()); }
  OP("renameat2") { a = number(); path = word(); b = number(); other = word(); result = renameat2(a, path, b, other, number()); }
  OP("list") result = list(word());
  OP("glob") { path = word(); result = expand(path, number()); }
  OP("realpath") result = resolve(word());
  OP("retime") result = retime(word());
  OP("lock") result = lock(number());
  OP("flock") { a = number(); result = flock(a, number()); }
  OP("fallocate") { a = number(); b = number(); result = posix_fallocate(a, b, number()); }
  OP("copy") { a = number(); b = number(); result = copy_file_range(a, 0, b, 0, number(), 0); }
  OP("map") {
    a = number(); b = number(); c = number();
    char *map = mmap(0, MAPPED, PROT_READ | PROT_WRITE, b, c, number());
    if (map == MAP_FAILED) result = -1; else maps[a] = map;
  }
  OP("poke") { a = number(); b = number(); c = number(); if (maps[a]) maps[a][b] = c; }
  OP("peek") { a = number(); if (maps[a]) memcpy(in, maps[a], got = MAPPED); }
  OP("msync") { a = number(); if (maps[a]) result = msync(maps[a], MAPPED, number()); else number(); }
  else _exit(64);
  report(result, errno, 0, 0, in, got);
}
