/* Adds to wasi-libc's header of the same name. WebAssembly has no flags and one way to round, so fesetround refuses the others. */
#ifndef __SIM_FENV_H
#define __SIM_FENV_H

#include <__sim_features.h>
#include_next <fenv.h>

#define FE_INVALID 0
#define FE_DIVBYZERO 0
#define FE_OVERFLOW 0
#define FE_UNDERFLOW 0
#define FE_INEXACT 0
#define FE_DOWNWARD 0x400
#define FE_UPWARD 0x800
#define FE_TOWARDZERO 0xc00

#endif
