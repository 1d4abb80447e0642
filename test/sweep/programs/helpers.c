/* Careful building blocks. Each returns 0 for success. */
#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

/* Set by a second argument. */
static int fixed;
static char text[100000];

static int put(int fd, const char *bytes, size_t size) {
  while (size > 0) {
    ssize_t count = write(fd, bytes, size);
    if (count < 0 && errno != EINTR) return 1;
    if (count > 0) bytes += count, size -= count;
  }
  return 0;
}

static int say(int fd, const char *string) { return put(fd, string, strlen(string)); }

/* Reads a file into `text`. */
static int load(const char *name) {
  FILE *file = fopen(name, "r");
  if (!file) return 1;
  text[fread(text, 1, sizeof text - 1, file)] = 0;
  int failed = ferror(file);
  fclose(file);
  return failed;
}

static int sync_directory(const char *name) {
  int fd = open(name, O_RDONLY | O_DIRECTORY);
  return fd < 0 || fsync(fd) || close(fd);
}

static int write_synced(const char *name, const char *string, int flags) {
  int fd = open(name, O_WRONLY | O_CREAT | flags, 0644);
  return fd < 0 || say(fd, string) || fsync(fd) || close(fd);
}

static int replace(const char *name, const char *string) {
  return write_synced("draft", string, O_TRUNC) || rename("draft", name) || sync_directory(".");
}

static int capitalise(FILE *in, FILE *out) {
  for (int c; (c = getc(in)) != EOF;)
    if (putc(toupper(c), out) == EOF) return 1;
  return ferror(in);
}

static int sync_and_close(FILE *file) {
  int failed = fflush(file) || ferror(file) || fsync(fileno(file));
  return fclose(file) || failed;
}

static unsigned checksum(const char *string) {
  unsigned sum = 7;
  while (*string) sum = sum * 31 + (unsigned char)*string++;
  return sum;
}

/* Changes "db" in place, under an undo journal. */
static int update_under_journal(const char *content, int syncs_removal) {
  char sum[16];
  if (load("db")) return 1;
  sprintf(sum, "#%u;", checksum(text));
  if (write_synced("journal", strcat(text, sum), O_TRUNC) || sync_directory(".")) return 1;
  if (write_synced("db", content, 0)) return 1;
  return unlink("journal") || (syncs_removal && sync_directory("."));
}

static int show_db(void) {
  char *sum = load("journal") ? NULL : strchr(text, '#');
  if (sum) *sum++ = 0;
  int is_hot = sum && strchr(sum, ';') && strtoul(sum, NULL, 10) == checksum(text);
  return (!is_hot && load("db")) || fputs(text, stdout) == EOF;
}

/* Prints the generation that "n" points to. */
static int show_generation(void) {
  return load("n") || (strcmp(text, "0000\n") != 0 && load(text)) || fputs(text, stdout) == EOF;
}
