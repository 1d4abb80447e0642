/* Adds to wasi-libc's header of the same name. */
#ifndef __SIM_LIBGEN_H
#define __SIM_LIBGEN_H

#include <__sim_features.h>
#undef basename
#include_next <libgen.h>

#endif
