/* The passwords, which the user may not read. */
#ifndef __SIM_SHADOW_H
#define __SIM_SHADOW_H

#include <__sim_features.h>

__BEGIN_DECLS

struct spwd {
  char *sp_namp, *sp_pwdp;
  long sp_lstchg, sp_min, sp_max, sp_warn, sp_inact, sp_expire;
  unsigned long sp_flag;
};

struct spwd *getspnam(const char *), *getspent(void);
void setspent(void), endspent(void);

__END_DECLS

#endif
