/* Lends the C library that it is linked with to `stdio-sim conform`, which sends requests down one descriptor
 * and reads the replies from another. It is C99, and needs read, write and _exit of POSIX. It assumes no byte
 * order, calling convention, size of a type or value of a constant, but only that a double is IEEE 754's.
 *
 * Two headers are generated beside it. In offered.h, IF_name(x) is x if the library has that function, and is
 * nothing otherwise. variadic.h has one call for each list of argument types that the clauses use. */
#undef _FORTIFY_SOURCE /* It forbids %n. */
#ifndef _XOPEN_SOURCE
#define _XOPEN_SOURCE 700
#endif
#if !defined __LP64__ && !defined _FILE_OFFSET_BITS
#define _FILE_OFFSET_BITS 64
#endif
#ifdef __GNUC__
#pragma GCC diagnostic error "-Wimplicit-function-declaration"
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
#pragma GCC diagnostic ignored "-Wformat-security"
#pragma GCC diagnostic ignored "-Wunused-function"
#endif

#include "offered.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#if IF_wchar_h(1) + 0
#include <wchar.h>
#endif
#if IF_setlocale(1) + 0
#include <locale.h>
#endif
#if IF_mkdir(1) + 0
#include <sys/stat.h>
#endif

enum { REQUESTS = 8, REPLIES = 9, FIRST_TERMINAL = 20 };
enum { CALL, PEEK, POKE };
enum { NAME_SIZE = 48, MOST_ARGUMENTS = 24 };

/* On the wire, a word is 8 bytes with the most significant first. PEEK and POKE take an address and a size. */
static struct {
  unsigned char kind[8], error_number[8], arguments[MOST_ARGUMENTS][8];
  char name[NAME_SIZE];
} request;

/* Where the client keeps strings, arrays and the cells that scanf stores into. */
static union {
  long double alignment;
  char bytes[4L << 20];
} arena;

static long long load(const unsigned char *bytes) {
  unsigned long long word = 0;
  for (int i = 0; i < 8; i++) word = word << 8 | bytes[i];
  return (long long)word;
}

static void store(unsigned char *bytes, unsigned long long word) {
  for (int i = 7; i >= 0; i--, word >>= 8) bytes[i] = (unsigned char)word;
}

static double real_of(long long bits) {
  double real;
  memcpy(&real, &bits, sizeof real);
  return real;
}

static long long bits_of(double real) {
  long long bits;
  memcpy(&bits, &real, sizeof bits);
  return bits;
}

/* The nth argument, as each type. */
#define Q(n) load(request.arguments[n])
#define I(n) ((int)Q(n))
#define L(n) ((long)Q(n))
#define J(n) ((intmax_t)Q(n))
#define Z(n) ((size_t)Q(n))
#define T(n) ((ptrdiff_t)Q(n))
#define W(n) ((wint_t)Q(n))
#define D(n) real_of(Q(n))
#define E(n) ((long double)D(n))
#define P(n) ((void *)(uintptr_t)Q(n))
#define F(n) ((FILE *)P(n))

/* Gives a function that takes a va_list a twin that takes the arguments themselves. */
#define SPREAD(name, last, arguments, ...)  \
  IF_##name(static int spread_##name(__VA_ARGS__, ...) { \
    va_list list;                           \
    va_start(list, last);                   \
    int result = name arguments;            \
    va_end(list);                           \
    return result;                          \
  })

SPREAD(vfprintf, format, (f, format, list), FILE *f, const char *format)
SPREAD(vprintf, format, (format, list), const char *format)
SPREAD(vsnprintf, format, (s, n, format, list), char *s, size_t n, const char *format)
SPREAD(vsprintf, format, (s, format, list), char *s, const char *format)
SPREAD(vdprintf, format, (fd, format, list), int fd, const char *format)
SPREAD(vfscanf, format, (f, format, list), FILE *f, const char *format)
SPREAD(vscanf, format, (format, list), const char *format)
SPREAD(vsscanf, format, (s, format, list), const char *s, const char *format)
SPREAD(vfwprintf, format, (f, format, list), FILE *f, const wchar_t *format)
SPREAD(vswprintf, format, (s, n, format, list), wchar_t *s, size_t n, const wchar_t *format)
SPREAD(vwprintf, format, (format, list), const wchar_t *format)
SPREAD(vfwscanf, format, (f, format, list), FILE *f, const wchar_t *format)
SPREAD(vswscanf, format, (s, format, list), const wchar_t *s, const wchar_t *format)
SPREAD(vwscanf, format, (format, list), const wchar_t *format)

#if IF_terminals(1) + 0
#include <termios.h>

/* Puts a new terminal on fd, which neither echoes nor rewrites newlines. Returns a descriptor for its
 * other side. The next one stays on fd's side, whatever becomes of fd. */
static int attach_terminal(int fd) {
  struct termios modes;
  int master = open("/dev/ptmx", O_RDWR | O_NOCTTY);
  if (master < 0 || grantpt(master) || unlockpt(master)) return -1;
  int slave = open(ptsname(master), O_RDWR | O_NOCTTY);
  if (slave < 0 || tcgetattr(slave, &modes)) return -1;
  modes.c_lflag &= ~ECHO;
  modes.c_oflag &= ~OPOST;
  tcsetattr(slave, TCSANOW, &modes);
  dup2(slave, fd);
  dup2(master, FIRST_TERMINAL + 2 * fd);
  dup2(slave, FIRST_TERMINAL + 2 * fd + 1);
  close(slave);
  close(master);
  return FIRST_TERMINAL + 2 * fd;
}
#endif

#define ANSWER(text, value) if (!strcmp(request.name, text)) return *result = (long long)(value), 1;
#define CONSTANT(name) ANSWER(#name, name)
#define SIZE(type) ANSWER("sizeof " #type, sizeof(type))
#define NUMBER(name, arguments) IF_##name(ANSWER(#name, name arguments))
#define POINTER(name, arguments) IF_##name(ANSWER(#name, (uintptr_t)name arguments))
#define NOTHING(name, arguments) IF_##name(ANSWER(#name, (name arguments, 0)))

/* Each of these returns 1 if it knows the request's name. */

static int call_function(long long *result) {
  NUMBER(fgetc, (F(0))) NUMBER(getc, (F(0))) NUMBER(getchar, ()) NUMBER(ungetc, (I(0), F(1)))
  NUMBER(fputc, (I(0), F(1))) NUMBER(putc, (I(0), F(1))) NUMBER(putchar, (I(0)))
  POINTER(fgets, (P(0), I(1), F(2))) NUMBER(fputs, (P(0), F(1))) NUMBER(puts, (P(0)))
  NUMBER(fread, (P(0), Z(1), Z(2), F(3))) NUMBER(fwrite, (P(0), Z(1), Z(2), F(3)))
  POINTER(fopen, (P(0), P(1))) POINTER(freopen, (P(0), P(1), F(2))) NUMBER(fclose, (F(0))) NUMBER(fflush, (F(0)))
  NOTHING(setbuf, (F(0), P(1))) NUMBER(setvbuf, (F(0), P(1), I(2), Z(3)))
  NUMBER(fseek, (F(0), L(1), I(2))) NUMBER(ftell, (F(0))) NOTHING(rewind, (F(0)))
  NUMBER(fgetpos, (F(0), P(1))) NUMBER(fsetpos, (F(0), P(1)))
  NOTHING(clearerr, (F(0))) NUMBER(feof, (F(0))) NUMBER(ferror, (F(0)))
  NOTHING(perror, (P(0))) POINTER(strerror, (I(0))) POINTER(setlocale, (I(0), P(1)))
  NUMBER(remove, (P(0))) NUMBER(rename, (P(0), P(1))) POINTER(tmpfile, ()) POINTER(tmpnam, (P(0)))
  NOTHING(exit, (I(0))) NOTHING(_exit, (I(0)))

  NUMBER(fgetwc, (F(0))) NUMBER(getwc, (F(0))) NUMBER(getwchar, ()) NUMBER(ungetwc, (W(0), F(1)))
  NUMBER(fputwc, ((wchar_t)Q(0), F(1))) NUMBER(putwc, ((wchar_t)Q(0), F(1))) NUMBER(putwchar, ((wchar_t)Q(0)))
  POINTER(fgetws, (P(0), I(1), F(2))) NUMBER(fputws, (P(0), F(1))) NUMBER(fwide, (F(0), I(1)))

  POINTER(fdopen, (I(0), P(1))) NUMBER(fileno, (F(0))) NUMBER(fseeko, (F(0), Q(1), I(2))) NUMBER(ftello, (F(0)))
  NUMBER(getline, (P(0), P(1), F(2))) NUMBER(getdelim, (P(0), P(1), I(2), F(3)))
  POINTER(fmemopen, (P(0), Z(1), P(2))) POINTER(open_memstream, (P(0), P(1)))
  NUMBER(open, (P(0), I(1), I(2))) NUMBER(close, (I(0))) NUMBER(read, (I(0), P(1), Z(2)))
  NUMBER(write, (I(0), P(1), Z(2))) NUMBER(lseek, (I(0), Q(1), I(2))) NUMBER(dup, (I(0))) NUMBER(pipe, (P(0)))
  NUMBER(fcntl, (I(0), I(1), I(2))) NUMBER(mkdir, (P(0), I(1)))
#include "variadic.h"
  return 0;
}

static int assist_client(long long *result) {
  ANSWER("arena", (uintptr_t)arena.bytes)
  ANSWER("stdin", (uintptr_t)stdin) ANSWER("stdout", (uintptr_t)stdout) ANSWER("stderr", (uintptr_t)stderr)
  ANSWER("strlen", strlen(P(0)))
  ANSWER("load float", bits_of(*(float *)P(0))) ANSWER("store float", (*(float *)P(0) = (float)D(1), 0))
  ANSWER("load double", bits_of(*(double *)P(0))) ANSWER("store double", (*(double *)P(0) = D(1), 0))
  ANSWER("load long double", bits_of((double)*(long double *)P(0)))
  ANSWER("store long double", (*(long double *)P(0) = E(1), 0))
  IF_terminals(ANSWER("attach terminal", attach_terminal(I(0))))
  return 0;
}

static int describe_library(long long *result) {
  static const int one = 1;
  ANSWER("little-endian", *(const char *)&one)
  SIZE(arena) SIZE(char) SIZE(short) SIZE(int) SIZE(long) SIZE(long long) SIZE(intmax_t) SIZE(size_t)
  SIZE(ptrdiff_t) SIZE(void *) SIZE(float) SIZE(double) SIZE(long double) SIZE(wchar_t)
  IF_fgetpos(SIZE(fpos_t)) IF_fseeko(SIZE(off_t)) IF_wchar_h(CONSTANT(WEOF)) IF_setlocale(CONSTANT(LC_ALL))
  CONSTANT(BUFSIZ) CONSTANT(_IOFBF) CONSTANT(_IOLBF) CONSTANT(_IONBF)
  CONSTANT(SEEK_SET) CONSTANT(SEEK_CUR) CONSTANT(SEEK_END)
  IF_open(CONSTANT(O_RDONLY) CONSTANT(O_WRONLY) CONSTANT(O_RDWR))
  IF_fcntl(CONSTANT(F_SETFL) CONSTANT(O_NONBLOCK))
  CONSTANT(EDOM) CONSTANT(ERANGE) CONSTANT(EILSEQ)
  IF_posix_errors(CONSTANT(EACCES) CONSTANT(EAGAIN) CONSTANT(EBADF) CONSTANT(EEXIST) CONSTANT(EINVAL) CONSTANT(EIO)
                  CONSTANT(EISDIR) CONSTANT(ENAMETOOLONG) CONSTANT(ENOENT) CONSTANT(ENOMEM) CONSTANT(ENOSPC)
                  CONSTANT(ENOSYS) CONSTANT(ENOTDIR) CONSTANT(ENOTEMPTY) CONSTANT(ENOTTY) CONSTANT(EOVERFLOW)
                  CONSTANT(EPERM) CONSTANT(ESPIPE))
  return 0;
}

/* The client has gone if either of these fails. */

static void receive(void *data, size_t size) {
  for (long count; size > 0; size -= count, data = (char *)data + count)
    if ((count = read(REQUESTS, data, size)) <= 0) _exit(0);
}

static void reply(const void *data, size_t size) {
  for (long count; size > 0; size -= count, data = (const char *)data + count)
    if ((count = write(REPLIES, data, size)) <= 0) _exit(0);
}

static void answer_call(void) {
  unsigned char answer[3][8];
  long long result = 0;
  errno = (int)load(request.error_number);
  int is_known = call_function(&result) || assist_client(&result) || describe_library(&result);
  store(answer[2], errno);
  store(answer[1], result);
  store(answer[0], is_known);
  reply(answer, sizeof answer);
}

int main(void) {
  for (;;) {
    receive(&request, sizeof request);
    if (load(request.kind) == CALL) answer_call();
    else if (load(request.kind) == PEEK) reply(P(0), Z(1));
    else receive(P(0), Z(1));
  }
}
