/* glibc's other forms of standard functions, which a project that was configured for Linux counts on.
 * Provides: strtoq strtouq strtol_l strtoul_l strtoll_l strtoull_l wmempcpy wcschrnul timelocal timespec_getres
 * Provides: fcloseall tmpnam_r getwd group_member glob_pattern_p pvalloc mallinfo mallinfo2 malloc_stats
 * Provides: getpwent_r getgrent_r gethostbyname_r
 */
#include "fallback.h"
#include <glob.h>
#include <grp.h>
#include <limits.h>
#include <locale.h>
#include <malloc.h>
#include <netdb.h>
#include <pwd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>
#include <wchar.h>

WEAK long long strtoq(const char *text, char **end, int base) { return strtoll(text, end, base); }
WEAK unsigned long long strtouq(const char *text, char **end, int base) { return strtoull(text, end, base); }
WEAK long strtol_l(const char *text, char **end, int base, locale_t locale) { return strtol(text, end, base); }
WEAK unsigned long strtoul_l(const char *text, char **end, int base, locale_t locale) { return strtoul(text, end, base); }
WEAK long long strtoll_l(const char *text, char **end, int base, locale_t locale) { return strtoll(text, end, base); }
WEAK unsigned long long strtoull_l(const char *text, char **end, int base, locale_t locale) { return strtoull(text, end, base); }

WEAK wchar_t *wmempcpy(wchar_t *to, const wchar_t *from, size_t count) { return wmemcpy(to, from, count) + count; }
WEAK wchar_t *wcschrnul(const wchar_t *text, wchar_t wanted) { return (wchar_t *)text + wcscspn(text, (wchar_t[]){wanted, 0}); }

WEAK time_t timelocal(struct tm *time) { return mktime(time); }

WEAK int timespec_getres(struct timespec *result, int base) {
  if (base != TIME_UTC) return 0;
  if (result) clock_getres(CLOCK_REALTIME, result);
  return base;
}

/* In glibc too, it flushes the streams and leaves their descriptors open. */
WEAK int fcloseall(void) { return fflush(NULL); }

WEAK char *tmpnam_r(char *name) { return name ? tmpnam(name) : NULL; }
WEAK char *getwd(char *path) { return getcwd(path, PATH_MAX); }
WEAK int group_member(gid_t group) { return group == getegid(); }

WEAK int glob_pattern_p(const char *pattern, int escapes) {
  for (int bracket = 0; *pattern; pattern++) {
    if (*pattern == '*' || *pattern == '?' || (*pattern == ']' && bracket)) return 1;
    bracket |= *pattern == '[';
    if (*pattern == '\\' && escapes && pattern[1]) pattern++;
  }
  return 0;
}

WEAK void *pvalloc(size_t size) {
  size_t page = getpagesize();
  return size > -page ? (errno = ENOMEM, NULL) : aligned_alloc(page, (size + page - 1) / page * page);
}

static void no_statistics(const char *call) { __sim_not_simulated(call, "the heap keeps no statistics"); }

WEAK struct mallinfo mallinfo(void) { return no_statistics("mallinfo"), (struct mallinfo){0}; }
WEAK struct mallinfo2 mallinfo2(void) { return no_statistics("mallinfo2"), (struct mallinfo2){0}; }
WEAK void malloc_stats(void) { no_statistics("malloc_stats"); }

WEAK int getpwent_r(struct passwd *entry, char *room, size_t size, struct passwd **result) {
  return (*result = getpwent()) ? getpwuid_r((*result)->pw_uid, entry, room, size, result) : ENOENT;
}

WEAK int getgrent_r(struct group *entry, char *room, size_t size, struct group **result) {
  return (*result = getgrent()) ? getgrgid_r((*result)->gr_gid, entry, room, size, result) : ENOENT;
}

WEAK int gethostbyname_r(const char *name, struct hostent *entry, char *room, size_t size, struct hostent **result, int *error) {
  *result = gethostbyname(name);
  *error = h_errno;
  return 0;
}
