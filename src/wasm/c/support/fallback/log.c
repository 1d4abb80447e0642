/* There is no system log.
 * Provides: openlog closelog setlogmask syslog vsyslog
 */
#include "fallback.h"
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <syslog.h>
#include <unistd.h>

static const char *identity;
static int options, mask = LOG_UPTO(LOG_DEBUG);

WEAK void openlog(const char *name, int given, int facility) { identity = name, options = given; }
WEAK void closelog(void) { identity = 0; }

WEAK int setlogmask(int given) {
  int old = mask;
  if (given) mask = given;
  return old;
}

WEAK void vsyslog(int priority, const char *format, va_list arguments) {
  char *text, process[16] = "";
  if (!(options & LOG_PERROR) || !(mask & LOG_MASK(LOG_PRI(priority)))) return;
  int length = vasprintf(&text, format, arguments);
  if (length < 0) return;
  if (options & LOG_PID) sprintf(process, "[%d]", getpid());
  const char *end = length > 0 && text[length - 1] == '\n' ? "" : "\n";
  dprintf(STDERR_FILENO, "%s%s: %s%s", identity ? identity : program_invocation_short_name, process, text, end);
  free(text);
}

WEAK void syslog(int priority, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsyslog(priority, format, arguments);
  va_end(arguments);
}
