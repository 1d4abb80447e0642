/* A terminal has 24 lines of 80 columns. It keeps the settings that it is given, and behaves as before.
 * Provides: tcgetattr tcsetattr tcdrain tcflow tcflush tcsendbreak tcgetsid tcgetpgrp tcsetpgrp ttyname ttyname_r ctermid
 * Provides: cfgetispeed cfgetospeed cfsetispeed cfsetospeed cfsetspeed cfmakeraw ioctl
 */
#include "fallback.h"
#include <fcntl.h>
#include <linux/fs.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#define CONTROL(letter) ((letter) & 0x1f)
#define NAME "/dev/tty"

static struct winsize window = {24, 80};
static struct termios settings = {
  .c_iflag = ICRNL | IXON,
  .c_oflag = OPOST | ONLCR,
  .c_cflag = B38400 | CS8 | CREAD,
  .c_lflag = ISIG | ICANON | ECHO | ECHOE | ECHOK | ECHOCTL | ECHOKE | IEXTEN,
  .c_cc = {[VINTR] = CONTROL('C'), [VQUIT] = CONTROL('\\'), [VERASE] = 0x7f, [VKILL] = CONTROL('U'),
           [VEOF] = CONTROL('D'), [VMIN] = 1, [VSTART] = CONTROL('Q'), [VSTOP] = CONTROL('S'), [VSUSP] = CONTROL('Z'),
           [VREPRINT] = CONTROL('R'), [VDISCARD] = CONTROL('O'), [VWERASE] = CONTROL('W'), [VLNEXT] = CONTROL('V')},
};

/* Where there is no terminal, isatty has set errno. */
static int on_terminal(int fd) { return isatty(fd) ? 0 : -1; }

static int copy_on_terminal(int fd, void *to, const void *from, size_t size) {
  return isatty(fd) ? (memcpy(to, from, size), 0) : -1;
}

WEAK int tcgetattr(int fd, struct termios *result) { return copy_on_terminal(fd, result, &settings, sizeof settings); }
WEAK int tcsetattr(int fd, int when, const struct termios *given) { return copy_on_terminal(fd, &settings, given, sizeof settings); }
WEAK int tcdrain(int fd) { return on_terminal(fd); }
WEAK int tcflow(int fd, int action) { return on_terminal(fd); }
WEAK int tcflush(int fd, int queue) { return on_terminal(fd); }
WEAK int tcsendbreak(int fd, int duration) { return on_terminal(fd); }
WEAK int tcsetpgrp(int fd, pid_t group) { return on_terminal(fd); }
WEAK pid_t tcgetpgrp(int fd) { return isatty(fd) ? getpgrp() : -1; }
WEAK pid_t tcgetsid(int fd) { return isatty(fd) ? getsid(0) : -1; }
WEAK char *ttyname(int fd) { return isatty(fd) ? NAME : 0; }
WEAK char *ctermid(char *name) { return name ? strcpy(name, NAME) : NAME; }

WEAK int ttyname_r(int fd, char *name, size_t size) {
  if (!isatty(fd)) return errno;
  return size < sizeof NAME ? ERANGE : (strcpy(name, NAME), 0);
}

static int set_speed(struct termios *given, speed_t speed) {
  if (speed & ~CBAUD) return fail(EINVAL);
  given->c_cflag = (given->c_cflag & ~CBAUD) | speed;
  return 0;
}

WEAK speed_t cfgetispeed(const struct termios *given) { return given->c_cflag & CBAUD; }
WEAK speed_t cfgetospeed(const struct termios *given) { return given->c_cflag & CBAUD; }
WEAK int cfsetispeed(struct termios *given, speed_t speed) { return speed == B0 ? 0 : set_speed(given, speed); }
WEAK int cfsetospeed(struct termios *given, speed_t speed) { return set_speed(given, speed); }
WEAK int cfsetspeed(struct termios *given, speed_t speed) { return set_speed(given, speed); }

/* As termios(3) defines it. */
WEAK void cfmakeraw(struct termios *given) {
  given->c_iflag &= ~(BRKINT | ICRNL | IGNBRK | IGNCR | INLCR | ISTRIP | IXON | PARMRK);
  given->c_oflag &= ~OPOST;
  given->c_cflag = (given->c_cflag & ~(CSIZE | PARENB)) | CS8;
  given->c_lflag &= ~(ECHO | ECHONL | ICANON | IEXTEN | ISIG);
  given->c_cc[VMIN] = 1;
  given->c_cc[VTIME] = 0;
}

static int set_blocking(int fd, int blocks) {
  int flags = fcntl(fd, F_GETFL);
  return flags < 0 ? -1 : fcntl(fd, F_SETFL, blocks ? flags & ~O_NONBLOCK : flags | O_NONBLOCK);
}

WEAK int ioctl(int fd, int request, ...) {
  va_list arguments;
  va_start(arguments, request);
  void *data = request == FIOCLEX || request == FIONCLEX ? 0 : va_arg(arguments, void *);
  va_end(arguments);
  struct stat status;
  switch ((unsigned)request) {
  case TIOCGWINSZ: return copy_on_terminal(fd, data, &window, sizeof window);
  case TIOCSWINSZ: return copy_on_terminal(fd, &window, data, sizeof window);
  case TCGETS: return tcgetattr(fd, data);
  case TCSETS: case TCSETSW: case TCSETSF: return tcsetattr(fd, TCSANOW, data);
  case FIOCLEX: case FIONCLEX: return fcntl(fd, F_SETFD, request == FIOCLEX ? FD_CLOEXEC : 0);
  case FIONBIO: return set_blocking(fd, *(int *)data == 0);
  case FICLONE: return fail(EOPNOTSUPP);
  case FS_IOC_GETFLAGS: case FS_IOC_SETFLAGS: case BLKGETSIZE: case BLKGETSIZE64: case BLKSSZGET: return fail(ENOTTY);
  case FIONREAD:
    if (fstat(fd, &status)) return -1;
    if (S_ISREG(status.st_mode)) return *(int *)data = status.st_size - lseek(fd, 0, SEEK_CUR), 0;
  }
  __sim_not_simulated("ioctl", "the simulation does not know this request");
  return fail(ENOTTY);
}
