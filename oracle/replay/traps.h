/* The native side of replay.c. A seccomp filter traps the library's own system calls, so they
 * can be logged and made to fail. Linux on x86-64 only. */
#include <errno.h>
#include <signal.h>
#include <stdarg.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <ucontext.h>

enum { PASS = 0x51d10 };

/* A system call whose sixth argument (r9) is PASS gets past the filter. The register is cleared
 * afterwards, or the library's next call could slip through on the value left in it. */
static long raw(long number, long a, long b, long c, long d) {
  register long r10 __asm__("r10") = d;
  long result;
  __asm__ volatile("mov %[pass], %%r9d; syscall; xor %%r9d, %%r9d" : "=a"(result)
                   : "a"(number), "D"(a), "S"(b), "d"(c), "r"(r10), [pass] "i"(PASS)
                   : "rcx", "r9", "r11", "cc", "memory");
  return result;
}

static void say(const char *format, ...) {
  char line[512];
  int saved = errno;
  va_list args;
  va_start(args, format);
  raw(SYS_write, 1, (long)line, vsnprintf(line, sizeof line, format, args), 0);
  va_end(args);
  errno = saved;
}

static struct fault {
  char call[8];
  long nth, repeat, error, limit, after_bytes, calls, bytes;
} faults[8];
static int fault_count;
static char tracked[1024];

static void add_fault(void) {
  struct fault *f = &faults[fault_count++];
  strcpy(f->call, word());
  f->nth = number(); f->repeat = number(); f->error = number();
  f->limit = number(); f->after_bytes = number();
}

/* Returns -errno to fail the call, or else the number of bytes it may move. */
static long admit(const char *call, long size) {
  long verdict = size;
  for (struct fault *f = faults; f < faults + fault_count; f++) {
    if (strcmp(f->call, call)) continue;
    if (f->after_bytes >= 0) {
      long room = f->after_bytes - f->bytes;
      verdict = room == 0 ? -f->error : size < room ? size : room;
      if (verdict > 0) f->bytes += verdict;
    } else if (++f->calls == f->nth || (f->repeat && f->calls > f->nth)) {
      verdict = f->error ? -f->error : size < f->limit ? size : f->limit;
    }
  }
  return verdict;
}

/* readv and writev are logged as one read or write of their total size. */
static long transfer(int writing, long fd, const struct iovec *parts, long count) {
  static char flat[2 * MAX_BYTES];
  const char *call = writing ? "write" : "read";
  long size = 0;
  for (long i = 0; i < count; size += parts[i++].iov_len)
    if (writing) memcpy(flat + size, parts[i].iov_base, parts[i].iov_len);
  long result = admit(call, size);
  if (result >= 0) result = raw(writing ? SYS_write : SYS_read, fd, (long)flat, result, 0);
  for (long i = 0, done = 0; !writing && done < result; i++) {
    long n = result - done < (long)parts[i].iov_len ? result - done : (long)parts[i].iov_len;
    memcpy(parts[i].iov_base, flat + done, n);
    done += n;
  }
  say("\"%s(%ld)=%ld\"\n", call, size, result < 0 ? -1 : result);
  return result;
}

static long intercept(long number, long a, long b, long c, long d) {
  if (number == SYS_open || number == SYS_openat) {
    long fd = raw(number, a, b, c, d);
    if (fd >= 0) tracked[fd] = *(char *)(number == SYS_open ? a : b) != '/';
    return fd;
  }
  if (a < 0 || a >= 1024 || !tracked[a]) return raw(number, a, b, c, d);
  struct iovec whole = {(void *)b, c};
  switch (number) {
    case SYS_read: case SYS_write: return transfer(number == SYS_write, a, &whole, 1);
    case SYS_readv: case SYS_writev: return transfer(number == SYS_writev, a, (void *)b, c);
    case SYS_close: raw(number, a, 0, 0, 0); tracked[a] = 0; return admit("close", 0);
  }
  long offset = raw(number, a, b, c, d);
  say("\"lseek=%ld\"\n", offset < 0 ? -1 : offset);
  return offset;
}

static void on_trap(int signal, siginfo_t *info, void *context) {
  greg_t *r = ((ucontext_t *)context)->uc_mcontext.gregs;
  r[REG_RAX] = intercept(info->si_syscall, r[REG_RDI], r[REG_RSI], r[REG_RDX], r[REG_R10]);
}

static void trap_system_calls(void) {
  enum { LOAD = 0x20, JUMP_IF = 0x15, RETURN = 0x06, ALLOW = 0x7fff0000, TRAP = 0x30000 };
  struct { uint16_t code; uint8_t yes, no; uint32_t k; } filter[] = {
      {LOAD, 0, 0, 56}, {JUMP_IF, 9, 0, PASS}, {LOAD, 0, 0, 0},
      {JUMP_IF, 8, 0, SYS_read}, {JUMP_IF, 7, 0, SYS_write}, {JUMP_IF, 6, 0, SYS_readv},
      {JUMP_IF, 5, 0, SYS_writev}, {JUMP_IF, 4, 0, SYS_lseek}, {JUMP_IF, 3, 0, SYS_close},
      {JUMP_IF, 2, 0, SYS_open}, {JUMP_IF, 1, 0, SYS_openat},
      {RETURN, 0, 0, ALLOW}, {RETURN, 0, 0, TRAP}};
  struct { unsigned short length; void *filter; } program = {sizeof filter / sizeof *filter, filter};
  sigaction(SIGSYS, &(struct sigaction){.sa_sigaction = on_trap, .sa_flags = SA_SIGINFO}, 0);
  if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) || prctl(PR_SET_SECCOMP, 2, &program)) _exit(70);
}
