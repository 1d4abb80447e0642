/* The prebuilt libc++ was not made for Linux, and this header's choices are part of its interface. */
#include <__config>
#include <cstdint>
#pragma push_macro("__linux__")
#undef __linux__
#include_next <__atomic/contention_t.h>
#pragma pop_macro("__linux__")
