/* Nothing is known of the processor. */
#ifndef __SIM_SYS_AUXV_H
#define __SIM_SYS_AUXV_H

#include <__sim_features.h>

__BEGIN_DECLS

#define AT_PAGESZ 6
#define AT_HWCAP 16
#define AT_CLKTCK 17
#define AT_SECURE 23
#define AT_RANDOM 25
#define AT_HWCAP2 26
#define AT_EXECFN 31

unsigned long getauxval(unsigned long);

__END_DECLS

#endif
