/* wasi-libc's header of the same name insists on a macro that programs must not see. */
#pragma push_macro("__wasi__")
#define __wasi__ 1
#include_next <wasi/api.h>
#pragma pop_macro("__wasi__")
