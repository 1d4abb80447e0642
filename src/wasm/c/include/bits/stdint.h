/* WASI's fast 16-bit types have 16 bits. On glibc and musl they have 32 or more, and programs rely on that. */
#define int_fast16_t __wasi_int_fast16_t
#define uint_fast16_t __wasi_uint_fast16_t
#include_next <bits/stdint.h>
#undef int_fast16_t
#undef uint_fast16_t

typedef int32_t int_fast16_t;
typedef uint32_t uint_fast16_t;

#undef INT_FAST16_MIN
#undef INT_FAST16_MAX
#undef UINT_FAST16_MAX
#define INT_FAST16_MIN INT32_MIN
#define INT_FAST16_MAX INT32_MAX
#define UINT_FAST16_MAX UINT32_MAX
