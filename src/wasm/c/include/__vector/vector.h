// libc++'s header, whose `at` throws the bare word "vector". libstdc++ gives the index and the size.
#ifndef __SIM_VECTOR_VECTOR_H
#define __SIM_VECTOR_VECTOR_H

#include <stdexcept>

_LIBCPP_BEGIN_NAMESPACE_STD
/** In support/cxx/range-errors.cc. */
[[__noreturn__]] void __throw_vector_range(size_t __index, size_t __size) __asm__("__sim_throw_vector_range");
_LIBCPP_END_NAMESPACE_STD

// `at` calls a member without arguments, which calls a free function of the same name with a text. The member gains
// three arguments: `size_type(__n)` reads as a cast in its call, and as a parameter in its declaration.
#define __SIM_RANGE_ERROR __throw_out_of_range(size_type(__n), pointer(__begin_), pointer(__end_))
#define __SIM_RANGE_ERROR_WITH_TEXT __throw_vector_range(__n, __end_ - __begin_)
#define __throw_out_of_range(...) __SIM_RANGE_ERROR##__VA_OPT__(_WITH_TEXT)
#include_next <__vector/vector.h>
#undef __throw_out_of_range

#endif
