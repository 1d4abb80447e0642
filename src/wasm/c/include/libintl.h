/* There are no translations, so each message stays as it is. */
#ifndef __SIM_LIBINTL_H
#define __SIM_LIBINTL_H

#include <__sim_features.h>

__BEGIN_DECLS

#define __SIM_MESSAGE(position) __attribute__((__format_arg__(position)))
__SIM_MESSAGE(1) char *gettext(const char *);
__SIM_MESSAGE(2) char *dgettext(const char *, const char *);
__SIM_MESSAGE(2) char *dcgettext(const char *, const char *, int);
__SIM_MESSAGE(1) __SIM_MESSAGE(2) char *ngettext(const char *, const char *, unsigned long);
__SIM_MESSAGE(2) __SIM_MESSAGE(3) char *dngettext(const char *, const char *, const char *, unsigned long);
__SIM_MESSAGE(2) __SIM_MESSAGE(3) char *dcngettext(const char *, const char *, const char *, unsigned long, int);
char *textdomain(const char *);
char *bindtextdomain(const char *, const char *), *bind_textdomain_codeset(const char *, const char *);

__END_DECLS

#endif
