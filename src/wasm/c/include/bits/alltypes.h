/* The types stay WASI's, even for a header that is read with its hidden parts. */
#pragma push_macro("__wasilibc_unmodified_upstream")
#undef __wasilibc_unmodified_upstream
#include_next <bits/alltypes.h>
#pragma pop_macro("__wasilibc_unmodified_upstream")
