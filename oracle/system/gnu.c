/* The functions of glibc's own that projects for Linux count on. The argument names a scenario. */
#define _GNU_SOURCE
#include <errno.h>
#include <error.h>
#include <fcntl.h>
#include <getopt.h>
#include <glob.h>
#include <libintl.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/sysmacros.h>
#include <time.h>
#include <unistd.h>
#include <wchar.h>

#define SCENARIO(name) if (!strcmp(argv[1], name))
#define SHOW(call) (errno = 0, result = (call), printf("%s = %lld %d\n", #call, result, result < 0 ? errno : 0))
#define TEXT(call) (text = (call), printf("%s = %s\n", #call, text ? text : "NULL"))

static long long result;
static const char *text;

static void own_name(void) { fputs("[own]", stderr); }

int main(int argc, char **argv) {
  char room[64];
  program_invocation_name = "gnu";
  dup2(1, 2);
  setvbuf(stdout, 0, _IONBF, 0);
  SCENARIO("messages") {
    error(0, ENOENT, "%d", 1), error(0, 0, "plain"), error_at_line(0, EIO, "f", 2, "%s", "x"), error_at_line(0, 0, 0, 0, "y");
    error_one_per_line = 1, error_print_progname = own_name;
    for (int i = 0; i < 4; i++) error_at_line(0, 0, "g", 1 + i / 2, "round %d", i);
    SHOW(error_message_count);
    TEXT(strerror_r(EIO, room, sizeof room)), TEXT(strerror_r(EIO, room, 2));
    TEXT(strerrorname_np(ENOSPC)), TEXT(strerrorname_np(0)), TEXT(strerrorname_np(999));
    TEXT(strerrordesc_np(EPERM)), TEXT(strerrordesc_np(999)), TEXT(gettext("one")), TEXT(ngettext("one", "many", 2));
  }
  SCENARIO("options") {
    const struct option names[] = {{"all", 0, 0, 'A'}, {"size", 1, 0, 'S'}, {"sort", 0, 0, 'T'}, {0}};
    char *words[] = {"p", "-all", "-a", "-al", "file", "-ab", "-size=3", "--size", "4", "-s", "-zip", "-all=1", "-size", 0};
    for (int c; (c = getopt_long_only(13, words, "ab", names, 0)) != -1;) printf("%c %s\n", c, c == 'S' ? optarg : "");
    TEXT(words[optind]);
  }
  SCENARIO("variants") {
    locale_t plain = newlocale(LC_ALL_MASK, "C", 0);
    wchar_t wide[4] = L"abc";
    SHOW(strtoq("-0x100000000", 0, 0)), SHOW(strtouq("77", 0, 8)), SHOW(strtol_l("12x", 0, 10, plain));
    SHOW(wmempcpy(wide, L"xy", 2) - wide), SHOW(wcschrnul(wide, 'y') - wide), SHOW(wcschrnul(wide, 'q') - wide);
    SHOW(timelocal(&(struct tm){.tm_year = 71, .tm_mday = 1}) / 86400 > 360), SHOW(timespec_getres(0, TIME_UTC));
    SHOW(glob_pattern_p("a[b", 0)), SHOW(glob_pattern_p("a[b]", 0)), SHOW(glob_pattern_p("\\*", 0)), SHOW(glob_pattern_p("\\*", 1));
    SHOW(major(makedev(5000, 300))), SHOW(minor(makedev(5000, 300))), SHOW(group_member(4321)), TEXT(tmpnam_r(0));
    int fd = open("file", O_RDWR | O_CREAT, 0666);
    SHOW(sync_file_range(fd, 0, 0, SYNC_FILE_RANGE_WRITE)), SHOW(sync_file_range(99, 0, 0, 0)), SHOW(readahead(fd, 0, 1));
    for (int i = 50; i < 54; i++) dup2(fd, i);
    SHOW(close_range(50, 50, CLOSE_RANGE_CLOEXEC)), SHOW(close_range(51, 51, 0)), SHOW(close_range(2, 1, 0)), closefrom(53);
    for (int i = 50; i < 54; i++) SHOW(fcntl(i, F_GETFD));
  }
  return 0;
}
