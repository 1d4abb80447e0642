/* Adds to wasi-libc's header of the same name. */
#ifndef __SIM_STDIO_H
#define __SIM_STDIO_H

#include <__sim_features.h>

/* wasi-libc's own declarations of these names are set aside. */
#define stdin __wasi_libc_stdin
#define stdout __wasi_libc_stdout
#define stderr __wasi_libc_stderr
#define tmpfile __wasi_libc_tmpfile
#define tmpnam __wasi_libc_tmpnam
#define tempnam __wasi_libc_tempnam
#define gets __wasi_libc_gets
#include_next <stdio.h>
#undef stdin
#undef stdout
#undef stderr
#undef tmpfile
#undef tmpnam
#undef tempnam
#undef gets

#ifdef __cplusplus
extern "C" {
#endif

#undef BUFSIZ
#define BUFSIZ __SIM_BUFSIZ
#define L_tmpnam 20
#define TMP_MAX __SIM_TMP_MAX
#undef FOPEN_MAX
#define FOPEN_MAX __SIM_FOPEN_MAX
extern FILE *stdin, *stdout, *stderr;
#define stdin stdin
#define stdout stdout
#define stderr stderr
/* With these, clang warns of a %ld that is given 64 bits, which would pass unnoticed on x86-64. */
__attribute__((__format__(__printf__, 1, 2))) int printf(const char *__restrict, ...);
__attribute__((__format__(__printf__, 2, 3))) int fprintf(FILE *__restrict, const char *__restrict, ...);
__attribute__((__format__(__printf__, 2, 3))) int sprintf(char *__restrict, const char *__restrict, ...);
__attribute__((__format__(__printf__, 3, 4))) int snprintf(char *__restrict, size_t, const char *__restrict, ...);
__attribute__((__format__(__scanf__, 1, 2))) int scanf(const char *__restrict, ...);
__attribute__((__format__(__scanf__, 2, 3))) int fscanf(FILE *__restrict, const char *__restrict, ...);
__attribute__((__format__(__scanf__, 2, 3))) int sscanf(const char *__restrict, const char *__restrict, ...);
FILE *tmpfile(void);
char *tmpnam(char *);
char *gets(char *) __attribute__((__deprecated__("it cannot know the size of its buffer")));
#ifdef __SIM_BEYOND_ISO
#undef L_ctermid
#define L_ctermid __SIM_L_ctermid
#undef L_cuserid
#define L_cuserid __SIM_L_cuserid
#define P_tmpdir "/tmp"
char *tempnam(const char *, const char *);
FILE *popen(const char *, const char *);
int pclose(FILE *);
void flockfile(FILE *);
int ftrylockfile(FILE *);
void funlockfile(FILE *);
#endif
#ifdef _GNU_SOURCE
#define tmpfile64 tmpfile
int fcloseall(void);
char *tmpnam_r(char *);
#define RENAME_NOREPLACE __SIM_RENAME_NOREPLACE
#define RENAME_EXCHANGE __SIM_RENAME_EXCHANGE
int renameat2(int, const char *, int, const char *, unsigned);
#endif

#ifdef __cplusplus
}
#endif

#endif
