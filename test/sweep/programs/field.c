/* Mistakes from public bug reports, and correct programs that look like them. `fixed` mends one. "here" marks the
   lines that its findings must show. */

static int store(const char *name) {
  FILE *f = fopen(name, "w");
  if (!f) return -1;
  int bad = fputs("x\n", f) == EOF;
  return fclose(f) || bad;
}
static int careless_callers(void) {
  if (store("a")) return 1;
  store("b"); /* here */
  store("c"); /* here */
  return 0;
}

static int copy_fallback(void) {
  if (rename("old", "/tmp/archive") == 0) return 0;
  if (errno != EXDEV) return 1;
  FILE *in = fopen("old", "r"), *out = in ? fopen("/tmp/archive", "w") : NULL;
  if (!out) return 1;
  for (int c; (c = getc(in)) != EOF;) putc(c, out);
  fclose(out); /* here */
  return remove("old") != 0;
}

static int disk_fills(void) {
  static char record[40000];
  FILE *f = fopen("old", "r+");
  if (!f || fseek(f, 0, SEEK_END)) return 1;
  size_t size = ftell(f) + 24;
  rewind(f);
  int bad = fwrite(memset(record, 'R', size), 1, size, f) != size;
  return fclose(f) || bad;
}

static int double_fclose(void) {
  FILE *f = fopen("sent.log", "a");
  if (!f || fputs("parcel 7 sent\n", f) == EOF || fclose(f)) goto bad;
  return 0;
bad:
  perror("sent.log");
  if (f) fclose(f); /* here */
  return 1;
}

static char page[4096];
static int missing_barrier(void) {
  int fd = open("db", O_RDWR);
  if (fd < 0 || pwrite(fd, memset(page, 'N', 4096), 4096, 4096) != 4096 || (fixed && fsync(fd))) return 1;
  return pwrite(fd, "C", 1, 8192) != 1 || fsync(fd) || close(fd);
}
static int verify(void) {
  char mark, stored[4096];
  int fd = open("db", O_RDONLY);
  if (pread(fd, &mark, 1, 8192) != 1 || mark != 'C') return puts("old") == EOF;
  return pread(fd, stored, 4096, 4096) != 4096 || memcmp(stored, memset(page, 'N', 4096), 4096) || puts("new") == EOF;
}

static FILE *converted(void) {
  FILE *in = fopen("old", "r"), *out = in ? fopen("out", "w") : NULL;
  if (!out) return NULL;
  for (int c; (c = getc(in)) != EOF;)
    if (putc(c ^ 1, out) == EOF) return NULL;
  return ferror(in) ? NULL : out;
}
static int remove_before_close(void) {
  FILE *out = converted();
  return !out || (fixed ? fclose(out) || remove("old") : remove("old") || fclose(out));
}
static int remove_unsynced(void) {
  FILE *out = converted();
  if (!out || fflush(out) || (fixed && (fsync(fileno(out)) || fsync(open(".", O_RDONLY))))) return 1;
  return fclose(out) || unlink("old"); /* here */
}

static int close_after_fsync(void) {
  int fd = open("note", O_WRONLY | O_CREAT | O_EXCL, 0644);
  if (fd < 0 || write(fd, "kept\n", 5) != 5 || fsync(fd)) return 1;
  close(fd);
  return 0;
}

static int chatter(void) {
  puts("working");
  return 0;
}

static int long_input(void) {
  FILE *f = fopen("out", "w");
  for (int i = 0; f && i < 6000000; i++)
    if (putc('a' + i % 26, f) == EOF) return 1;
  return !f || fclose(f);
}

static int reader_left(void) { return (fputs("report\n", stdout) == EOF || fflush(stdout) == EOF) && errno != EPIPE; }

static int commit(const char *count) {
  int fd = open("n", O_WRONLY);
  return fd < 0 || write(fd, count, 5) != 5 || fsync(fd) || close(fd);
}
static int two_commits(void) { return commit("0001\n") || commit("0002\n"); }

static int unchecked_malloc(void) {
  FILE *f = fopen("names.txt", "w");
  if (!f) return 1;
  char *text = strcpy(malloc(777), "ann\nbo\n"); /* here */
  return fputs(text, f) == EOF || fclose(f);
}

static int synced(const char *name) {
  FILE *f = fopen(name, "w");
  return f && fputs("new\n", f) != EOF && !fflush(f) && !fsync(fileno(f)) && !fclose(f);
}
static int cross_device(void) { return !synced("/tmp/new") || rename("/tmp/new", "old"); }
static int not_durable(void) {
  if (!synced("new") || rename("new", "old") || (fixed && fsync(open(".", O_RDONLY)))) return 1;
  return puts("saved") == EOF || fflush(stdout);
}

static int mode_changed(void) {
  char name[] = "site.XXXXXX";
  struct stat old;
  int fd = mkstemp(name);
  if (fd < 0 || (fixed && (stat("old", &old) || fchmod(fd, old.st_mode & 07777)))) return 1;
  return write(fd, "shell=ksh\n", 10) != 10 || fsync(fd) || close(fd) || rename(name, "old");
}

static int never_closed(void) { return write(open("note", O_WRONLY | O_CREAT, 0644), "kept\n", 5) != 5; }

static int stale_errno(void) {
  FILE *f = fopen("keys.txt", "w");
  if (f && fputs("k1\n", f) != EOF && fclose(f) == 0) return 0;
  int cause = errno;
  remove("keys.lock");
  if (fixed) errno = cause;
  perror("cannot save the keys");
  return 1;
}

static int append(int fd, const char *record) {
  off_t end = lseek(fd, 0, SEEK_END);
  if (write(fd, record, strlen(record)) == (ssize_t)strlen(record)) return 0;
  if (fixed && ftruncate(fd, end)) _exit(2);
  return 1;
}
static int torn_append(void) {
  int fd = open("old", O_WRONLY | O_APPEND);
  if (fd < 0) return 1;
  int failed = append(fd, "put a=1111\n");
  failed |= append(fd, "put b=2222\n");
  return fsync(fd) || close(fd) || failed;
}

static int unchecked_write(void) {
  FILE *f = fopen("blob", "w");
  if (!f) return 1;
  fwrite(page, 1, 100, f);
  return (fixed && ferror(f)) || fclose(f);
}

#include "table.h"
static int header_library(void) {
  struct table one, two;
  if (table_open(&one, "one") || table_open(&two, "two")) return 1;
  table_finish(&one); /* here */
  table_finish(&two); /* here */
  return 0;
}
