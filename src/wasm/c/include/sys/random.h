/* wasi-libc's header of the same name, with the parts that it hides from WASI. */
#ifndef __SIM_SYS_RANDOM_H
#define __SIM_SYS_RANDOM_H

#include <__sim_features.h>
#include <sys/types.h>

#define __wasilibc_unmodified_upstream
#include_next <sys/random.h>
#undef __wasilibc_unmodified_upstream

__BEGIN_DECLS

int getentropy(void *, size_t);

__END_DECLS

#endif
