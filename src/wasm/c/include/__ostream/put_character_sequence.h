// Stands in for libc++'s header of the same name, which its <iomanip> uses.
#ifndef __SIM_PUT_CHARACTER_SEQUENCE_H
#define __SIM_PUT_CHARACTER_SEQUENCE_H

#include <__sim_streams.h>

_LIBCPP_BEGIN_NAMESPACE_STD

template <class _CharT, class _Traits>
basic_ostream<_CharT, _Traits> &__put_character_sequence(basic_ostream<_CharT, _Traits> &__os, const _CharT *__text, size_t __length) {
  __sim::__perform("insertText", &__os, __sim::__host<_CharT, _Traits>::__this_kind, __SIM_ADDRESS(__text), __length);
  return __os;
}

_LIBCPP_END_NAMESPACE_STD

#endif
