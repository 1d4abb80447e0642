/* Adds to wasi-libc's header of the same name. */
#ifndef __SIM_WCHAR_H
#define __SIM_WCHAR_H

#include <__sim_features.h>
#include_next <wchar.h>

__BEGIN_DECLS

#ifdef _GNU_SOURCE
wchar_t *wmempcpy(wchar_t *, const wchar_t *, size_t), *wcschrnul(const wchar_t *, wchar_t);
#endif

__END_DECLS

#endif
