/* glibc's checks of the heap, which are never switched on. */
#ifndef __SIM_MCHECK_H
#define __SIM_MCHECK_H

#include <__sim_features.h>

__BEGIN_DECLS

enum mcheck_status { MCHECK_DISABLED = -1, MCHECK_OK, MCHECK_FREE, MCHECK_HEAD, MCHECK_TAIL };

int mcheck(void (*)(enum mcheck_status)), mcheck_pedantic(void (*)(enum mcheck_status));
enum mcheck_status mprobe(void *);
void mcheck_check_all(void), mtrace(void), muntrace(void);

__END_DECLS

#endif
