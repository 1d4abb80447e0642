/* Adds to wasi-libc's header of the same name. The fast 16-bit types have 32 bits: see <bits/stdint.h>. */
#ifndef __SIM_INTTYPES_H
#define __SIM_INTTYPES_H

#include_next <inttypes.h>

#undef PRIdFAST16
#define PRIdFAST16 "d"
#undef PRIiFAST16
#define PRIiFAST16 "i"
#undef PRIoFAST16
#define PRIoFAST16 "o"
#undef PRIuFAST16
#define PRIuFAST16 "u"
#undef PRIxFAST16
#define PRIxFAST16 "x"
#undef PRIXFAST16
#define PRIXFAST16 "X"
#undef SCNdFAST16
#define SCNdFAST16 "d"
#undef SCNiFAST16
#define SCNiFAST16 "i"
#undef SCNoFAST16
#define SCNoFAST16 "o"
#undef SCNuFAST16
#define SCNuFAST16 "u"
#undef SCNxFAST16
#define SCNxFAST16 "x"

#endif
