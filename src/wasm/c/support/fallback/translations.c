/* There are no translations.
 * Provides: gettext dgettext dcgettext ngettext dngettext dcngettext textdomain bindtextdomain bind_textdomain_codeset
 */
#include "fallback.h"
#include <libintl.h>
#include <string.h>

static char *counted(const char *one, const char *many, unsigned long count) { return (char *)(count == 1 ? one : many); }

WEAK char *gettext(const char *text) { return (char *)text; }
WEAK char *dgettext(const char *domain, const char *text) { return (char *)text; }
WEAK char *dcgettext(const char *domain, const char *text, int category) { return (char *)text; }
WEAK char *ngettext(const char *one, const char *many, unsigned long count) { return counted(one, many, count); }

WEAK char *dngettext(const char *domain, const char *one, const char *many, unsigned long count) {
  return counted(one, many, count);
}

WEAK char *dcngettext(const char *domain, const char *one, const char *many, unsigned long count, int category) {
  return counted(one, many, count);
}

WEAK char *textdomain(const char *domain) {
  static char *current;
  if (domain) current = *domain ? strdup(domain) : 0;
  return current ? current : "messages";
}

WEAK char *bindtextdomain(const char *domain, const char *folder) { return folder ? (char *)folder : "/usr/share/locale"; }
WEAK char *bind_textdomain_codeset(const char *domain, const char *codeset) { return (char *)codeset; }
