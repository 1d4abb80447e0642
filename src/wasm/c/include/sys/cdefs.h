/* The macros of glibc's own headers that programs borrow. */
#ifndef __SIM_SYS_CDEFS_H
#define __SIM_SYS_CDEFS_H

#include <__sim_features.h>

#define __P(parameters) parameters
#define __CONCAT(a, b) a##b
#define __STRING(text) #text
#define __THROW
#define __wur __attribute__((__warn_unused_result__))
#define __nonnull(positions) __attribute__((__nonnull__ positions))
#define __attribute_const__ __attribute__((__const__))
#define __attribute_malloc__ __attribute__((__malloc__))
#define __attribute_pure__ __attribute__((__pure__))

#endif
