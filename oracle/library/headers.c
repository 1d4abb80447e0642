/* The types and constants of the headers. The first argument picks one of the two. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <locale.h>
#include <signal.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/types.h>
#include <time.h>
#include <unistd.h>
#include <wchar.h>

#define VALUE(name) printf("%s %lld\n", #name, (long long)(name))
#define TYPE(type) printf("%s %d %s\n", #type, (int)sizeof(type), (type)-1 < 0 ? "signed" : "unsigned")
/* These are as wide as a long, which has 32 bits in the simulation. */
#define WORD(type) printf("%s %d %s\n", #type, sizeof(type) == sizeof(long), (type)-1 < 0 ? "signed" : "unsigned")

static void constants(void) {
  VALUE(BUFSIZ); VALUE(EOF); VALUE(FILENAME_MAX); VALUE(FOPEN_MAX); VALUE(L_tmpnam); VALUE(L_ctermid); VALUE(TMP_MAX);
  VALUE(_IOFBF); VALUE(_IOLBF); VALUE(_IONBF); VALUE(SEEK_SET); VALUE(SEEK_CUR); VALUE(SEEK_END); VALUE(WEOF);
  VALUE(WCHAR_MIN); VALUE(WCHAR_MAX); VALUE(WINT_MIN); VALUE(WINT_MAX); VALUE(CHAR_MIN); VALUE(CHAR_MAX);
  VALUE(MB_LEN_MAX); VALUE(PATH_MAX); VALUE(NAME_MAX); VALUE(PIPE_BUF); VALUE(IOV_MAX); VALUE(NL_ARGMAX);
  VALUE(RAND_MAX); VALUE(EXIT_SUCCESS); VALUE(EXIT_FAILURE); VALUE(LC_CTYPE); VALUE(LC_NUMERIC); VALUE(LC_TIME);
  VALUE(LC_COLLATE); VALUE(LC_MONETARY); VALUE(LC_MESSAGES); VALUE(LC_ALL); VALUE(FSETLOCKING_QUERY);
  VALUE(FSETLOCKING_INTERNAL); VALUE(FSETLOCKING_BYCALLER); VALUE(STDIN_FILENO); VALUE(STDOUT_FILENO);
  VALUE(STDERR_FILENO); VALUE(F_OK); VALUE(R_OK); VALUE(W_OK); VALUE(X_OK); VALUE(O_RDONLY); VALUE(O_WRONLY);
  VALUE(O_RDWR); VALUE(O_CREAT); VALUE(O_EXCL); VALUE(O_TRUNC); VALUE(O_APPEND); VALUE(O_NONBLOCK); VALUE(O_SYNC);
  VALUE(O_DSYNC); VALUE(O_CLOEXEC); VALUE(O_DIRECTORY); VALUE(O_NOFOLLOW); VALUE(O_NOCTTY);
  VALUE(F_DUPFD); VALUE(F_GETFD); VALUE(F_SETFD); VALUE(F_GETFL); VALUE(F_SETFL); VALUE(FD_CLOEXEC); VALUE(AT_FDCWD);
  VALUE(S_IFMT); VALUE(S_IFREG); VALUE(S_IFDIR); VALUE(S_IFCHR); VALUE(S_IFIFO); VALUE(S_IFLNK); VALUE(S_IFSOCK);
  VALUE(S_IFBLK); VALUE(S_IRWXU); VALUE(SIGINT); VALUE(SIGABRT); VALUE(SIGPIPE); VALUE(SIGTERM); VALUE(SIGCHLD);
  VALUE(SIGXFSZ); VALUE(EINTR); VALUE(EIO); VALUE(EAGAIN); VALUE(ENOSPC); VALUE(EILSEQ); VALUE(EOVERFLOW);
  VALUE(ENOTSUP); VALUE(CLOCKS_PER_SEC);
  /* musl adds O_PATH, which no simulated descriptor has. */
  VALUE(O_ACCMODE & 0xff);
  puts(P_tmpdir);
}

static void types(void) {
  TYPE(char); TYPE(wchar_t); TYPE(wint_t); TYPE(off_t); TYPE(time_t); TYPE(mode_t); TYPE(pid_t); TYPE(uid_t);
  TYPE(gid_t); TYPE(dev_t); TYPE(ino_t); TYPE(nlink_t); TYPE(blkcnt_t); TYPE(clock_t); TYPE(sig_atomic_t);
  TYPE(intmax_t);
  WORD(size_t); WORD(ssize_t); WORD(ptrdiff_t); WORD(intptr_t); WORD(blksize_t);
}

int main(int argc, char **argv) {
  argc > 1 && *argv[1] == 't' ? types() : constants();
  return 0;
}
