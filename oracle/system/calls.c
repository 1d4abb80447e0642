/* The file API as C sees it: structs, callbacks and memory. The argument names a scenario. */
#define _GNU_SOURCE
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <sys/time.h>
#include <sys/uio.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utime.h>

#ifdef NATIVE
#include "user.h"
#endif

#define SCENARIO(name) if (!strcmp(argv[1], name))
#define SHOW(call) (errno = 0, result = (long)(call), printf("%s = %ld %d\n", #call, result, result < 0 ? errno : 0))

static long result;
static struct stat s;
static char text[4096], top[4096], lines[32][96];
static int line_count, answer;

static int make(const char *path, const char *content) {
  int fd = open(path, O_RDWR | O_CREAT, 0666);
  return pwrite(fd, content, strlen(content), 0), fd;
}

static void show_file(int fd) { printf("[%.*s]\n", (int)pread(fd, text, 40, 0), text); }

static void make_tree(void) {
  mkdir("t", 0777), mkdir("t/é", 0777), mkdir("t/shut", 0);
  make("t/f10", ""), make("t/f9", "nine"), make("t/é/g", "");
  symlink("f9", "t/soft"), symlink("none", "t/gone"), symlink("..", "t/é/up");
}

/* The order of a directory is left open, so visits are sorted. */
static void show_visits(void) {
  qsort(lines, line_count, sizeof *lines, (int (*)(const void *, const void *))strcmp);
  for (int i = 0; i < line_count; i++) puts(lines[i]);
  line_count = 0;
}

static int visit(const char *path, const struct stat *status, int type, struct FTW *at) {
  sprintf(lines[line_count++], "%s %d %d %d %d in %s", path, type, at->base, at->level,
          type == FTW_F ? (int)status->st_size : -1, getcwd(text, sizeof text) + strlen(top));
  return strcmp(path, "t/é") ? 0 : answer;
}

static int visit_simply(const char *path, const struct stat *status, int type) {
  return sprintf(lines[line_count++], "%s %d", path, type), 0;
}

static int erase(const char *path, const struct stat *status, int type, struct FTW *at) { return remove(path); }
static int is_file(const struct dirent *entry) { return entry->d_type == DT_REG; }
static int complain(const char *path, int error) { return printf("%s: %d\n", path, error), answer; }

static void show_glob(int code, glob_t *found) {
  printf("%d %d:", code, (int)found->gl_pathc);
  for (size_t i = 0; found->gl_pathc && i <= found->gl_offs + found->gl_pathc; i++)
    printf(" %s", found->gl_pathv[i] ? found->gl_pathv[i] : "-");
  puts("");
}

static void show_times(void) {
  printf("%lld.%ld %lld.%ld\n", (long long)s.st_atime, s.st_atim.tv_nsec, (long long)s.st_mtime, s.st_mtim.tv_nsec);
}

int main(int argc, char **argv) {
  getcwd(top, sizeof top);
  SCENARIO("streams") {
    make_tree();
    DIR *d = opendir("t");
    struct dirent *entry, own;
    while ((entry = readdir(d))) {
      fstatat(dirfd(d), entry->d_name, &s, AT_SYMLINK_NOFOLLOW);
      sprintf(lines[line_count++], "%s %d %d %d", entry->d_name, entry->d_type, entry->d_reclen, entry->d_ino == s.st_ino);
    }
    show_visits();
    rewinddir(d), readdir(d);
    long second = telldir(d);
    strcpy(text, readdir(d)->d_name), readdir(d), seekdir(d, second);
    SHOW(readdir_r(d, &own, &entry) || entry != &own || strcmp(own.d_name, text));
    SHOW(fcntl(dirfd(d), F_GETFD)), SHOW(closedir(d));
    SHOW(opendir("t/f9") ? 0 : -1), SHOW(opendir("t/shut") ? 0 : -1), SHOW(fdopendir(make("x", "")) ? 0 : -1);
    struct dirent **list;
    SHOW(scandirat(open("t", O_RDONLY), ".", &list, is_file, versionsort));
    printf("%s %s\n", list[0]->d_name, list[1]->d_name), free(list[0]), free(list[1]), free(list);
    mkdir("many", 0777);
    for (int i = 0; i < 1500; i++) sprintf(text, "many/%d", i), close(make(text, ""));
    int removed = 0;
    for (d = fdopendir(open("many", O_RDONLY)); (entry = readdir(d));) removed += !unlinkat(dirfd(d), entry->d_name, 0);
    SHOW(removed), SHOW(rmdir("many")), rewinddir(d), SHOW(readdir(d) ? 0 : -1);
    rmdir("t/shut");
  }
  SCENARIO("walks") {
    make_tree();
    int flags[] = {0, FTW_PHYS, FTW_PHYS | FTW_DEPTH, FTW_PHYS | FTW_CHDIR, FTW_PHYS | FTW_CHDIR | FTW_DEPTH};
    for (int i = 0; i < 5; i++) SHOW(nftw("t/", visit, 8, flags[i])), show_visits();
    SHOW(ftw("t", visit_simply, 8)), show_visits();
    SHOW(nftw("none", visit, 8, 0)), SHOW(nftw("t/gone", visit, 8, 0)), SHOW(nftw("t/f9", visit, 8, FTW_CHDIR)), show_visits();
    answer = FTW_SKIP_SUBTREE, SHOW(nftw("t", visit, 8, FTW_ACTIONRETVAL)), show_visits();
    answer = 7, SHOW(nftw("t", visit, 8, 0));
    SHOW(nftw("t", erase, 8, FTW_PHYS | FTW_DEPTH)), SHOW(access("t", F_OK));
  }
  SCENARIO("globs") {
    make_tree();
    glob_t found = {.gl_offs = 2};
    show_glob(glob("t/f*", GLOB_DOOFFS, 0, &found), &found);
    show_glob(glob("t/*/g", GLOB_DOOFFS | GLOB_APPEND, 0, &found), &found), globfree(&found);
    show_glob(glob("t/z*", 0, 0, &found), &found);
    show_glob(glob("t/z*", GLOB_NOCHECK, 0, &found), &found);
    show_glob(glob("t/*", GLOB_ONLYDIR, 0, &found), &found);
    show_glob(glob("t/*/", 0, 0, &found), &found);
    show_glob(glob("t/shut/*", 0, complain, &found), &found);
    SHOW(glob("t/shut/*", GLOB_ERR, 0, &found));
    answer = 1, SHOW(glob("t/shut/*", 0, complain, &found));
    rmdir("t/shut");
  }
  SCENARIO("names") {
    make_tree(), rmdir("t/shut");
    SHOW(readlink("t/gone", text, 3)), printf("%.3s\n", text);
    puts(realpath("t/é/up/./soft", text) + strlen(top)), puts(canonicalize_file_name("t//é/") + strlen(top));
    SHOW(realpath("t/gone", 0) ? 0 : -1);
    SHOW(chdir("t/é")), SHOW(rename("../é", "../e")), puts(get_current_dir_name() + strlen(top));
    SHOW(getcwd(text, 2) ? 0 : -1), SHOW(unlink("g") | unlink("up") | rmdir("../e")), SHOW(getcwd(text, sizeof text) ? 0 : -1);
    SHOW(chdir("../.."));
    char folder[] = "dXXXXXX", file[] = "fXXXXXX.txt", other[] = "oXXXXXX", wrong[] = "XXXXXX.c";
    SHOW(mkdtemp(folder) == folder), stat(folder, &s), printf("%o\n", s.st_mode);
    SHOW(mkstemps(file, 4) > 0), stat(file, &s), printf("%o %s\n", s.st_mode, file + 7);
    SHOW(fcntl(mkostemp(other, O_CLOEXEC), F_GETFD)), SHOW(mkstemps(wrong, 1));
    int fd = open(".", O_TMPFILE | O_RDWR, 0640);
    write(fd, "whole", 5), sprintf(text, "/proc/self/fd/%d", fd);
    SHOW(linkat(AT_FDCWD, text, AT_FDCWD, "named", AT_SYMLINK_FOLLOW)), show_file(open("named", O_RDONLY));
    SHOW(renameat2(AT_FDCWD, "named", AT_FDCWD, "t/f9", RENAME_EXCHANGE)), show_file(open("named", O_RDONLY));
    SHOW(link("/dev/null", "null"));
  }
  SCENARIO("attributes") {
    int fd = make("a", "data");
    symlink("a", "soft");
    SHOW(utime("a", &(struct utimbuf){1, 5000000000})), stat("a", &s), show_times();
    SHOW(utimes("soft", (struct timeval[]){{3, 4}, {5, 6}})), fstat(fd, &s), show_times();
    SHOW(lutimes("soft", (struct timeval[]){{7, 8}, {9, 10}})), lstat("soft", &s), show_times();
    SHOW(futimes(fd, (struct timeval[]){{0, 1000000}, {0, 0}}));
    SHOW(futimens(fd, (struct timespec[]){{0, UTIME_OMIT}, {11, 12}})), fstat(fd, &s), show_times();
    SHOW(utime("a", 0)), fstat(fd, &s), SHOW(s.st_mtime > 900000000 && s.st_mtime == s.st_ctime);
    SHOW(s.st_uid == getuid() && s.st_gid == getgid());
    SHOW(fchown(fd, -1, getgid())), SHOW(lchown("soft", getuid(), -1)), SHOW(chown("a", 0, 0)), SHOW(lchmod("soft", 0600));
    dev_t disk = s.st_dev;
    stat("/dev/urandom", &s), printf("%o %d %d\n", s.st_mode, (int)s.st_rdev, s.st_dev == disk);
    struct statvfs space;
    SHOW(fstatvfs(fd, &space)), SHOW(space.f_namemax), SHOW(space.f_frsize * space.f_bavail > 0), SHOW(statvfs("none", &space));
  }
  SCENARIO("contents") {
    int fd = make("a", "0123456789"), out = make("b", ""), ends[2];
    off_t from = 2, to = 1;
    SHOW(sendfile(out, fd, &from, 3)), SHOW(from), SHOW(sendfile(out, fd, 0, 99)), show_file(out);
    SHOW(copy_file_range(fd, &from, out, &to, 2, 0)), SHOW(to), show_file(out);
    SHOW(pwritev(out, (struct iovec[]){{"ab", 2}, {"c", 1}}, 2, 4)), SHOW(preadv(out, (struct iovec[]){{text, 99}}, 1, 5));
    SHOW(posix_fallocate(out, 0, 9000)), SHOW(posix_fallocate(-1, 0, 1)), fstat(out, &s), SHOW(s.st_size), SHOW(s.st_blocks);
    SHOW(pipe2(ends, O_CLOEXEC | O_NONBLOCK)), SHOW(fcntl(ends[1], F_GETFD)), SHOW(read(ends[0], text, 1));
    char *own = mmap(0, 10, PROT_READ | PROT_WRITE, MAP_PRIVATE, fd, 0);
    char *shared = mmap(0, 10, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
    own[0] = 'p', shared[1] = 's', pwrite(fd, "w", 1, 2), printf("%s %c\n", shared, own[0]), show_file(fd);
    shared[3] = 'u', SHOW(munmap(shared, 10)), show_file(fd), SHOW(munmap(own + 1, 1)), SHOW(msync(shared, 10, MS_SYNC));
    SHOW(mmap(0, 0, PROT_READ, MAP_SHARED, fd, 0)), SHOW(mmap(0, 1, PROT_READ, MAP_SHARED, ends[0], 0));
    char *room = mmap(0, 3 * 4096, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    SHOW(mmap(room + 4096, 1, PROT_READ, MAP_SHARED | MAP_FIXED, fd, 0) == room + 4096), printf("%d %s\n", *room, room + 4096);
    SHOW(munmap(room, 4096)), puts(room + 4096);
    for (int i = 0; i < 600; i++) result = munmap(mmap(0, 1 << 20, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0), 1 << 20);
    SHOW(result);
    struct flock lock = {.l_type = F_WRLCK, .l_start = 3, .l_len = 4}, asked = {.l_type = F_RDLCK};
    SHOW(fcntl(fd, F_SETLK, &lock)), SHOW(fcntl(fd, F_OFD_GETLK, &asked));
    printf("%d %d %d %d\n", asked.l_type, (int)asked.l_start, (int)asked.l_len, asked.l_pid == getpid());
    SHOW(lockf(fd, F_TLOCK, 0)), SHOW(lockf(fd, F_TEST, 0)), SHOW(syncfs(-1));
  }
  return 0;
}
