// Stands in for libc++'s header of the same name: `basic_ostream`, with every operation performed by the host.
#ifndef __SIM_BASIC_OSTREAM_H
#define __SIM_BASIC_OSTREAM_H

#include <__exception/operations.h>
#include <__iterator/ostreambuf_iterator.h>
#include <__locale_dir/num.h>
#include <__locale_dir/pad_and_output.h>
#include <__memory/unique_ptr.h>
#include <__ostream/put_character_sequence.h>
#include <__sim_streams.h>
#include <bitset>
#include <string_view>

_LIBCPP_BEGIN_NAMESPACE_STD

template <class _CharT, class _Traits> class basic_ostream : virtual public basic_ios<_CharT, _Traits> {
public:
  __SIM_STREAM_TYPES

  explicit basic_ostream(basic_streambuf<_CharT, _Traits> *__buffer) { this->init(__buffer); }
  basic_ostream(const basic_ostream &) = delete;
  basic_ostream &operator=(const basic_ostream &) = delete;
  ~basic_ostream() override {}

  class sentry {
  public:
    explicit sentry(basic_ostream &__os) : __ok_(__os.__do("beginOutput")), __os_(__os) {}
    sentry(const sentry &) = delete;
    sentry &operator=(const sentry &) = delete;
    ~sentry() {
      if ((__os_.flags() & ios_base::unitbuf) && std::uncaught_exceptions() == 0) __os_.__do("endOutput");
    }
    explicit operator bool() const { return __ok_; }

  private:
    bool __ok_;
    basic_ostream &__os_;
  };

  basic_ostream &operator<<(basic_ostream &(*__manipulator)(basic_ostream &)) { return __manipulator(*this); }
  basic_ostream &operator<<(basic_ios<_CharT, _Traits> &(*__manipulator)(basic_ios<_CharT, _Traits> &)) { return __manipulator(*this), *this; }
  basic_ostream &operator<<(ios_base &(*__manipulator)(ios_base &)) { return __manipulator(*this), *this; }

  basic_ostream &operator<<(bool __value) { return __integer(__sim::__bool, __value); }
  basic_ostream &operator<<(short __value) { return __integer(__sim::__i16, __value); }
  basic_ostream &operator<<(unsigned short __value) { return __integer(__sim::__u16, __value); }
  basic_ostream &operator<<(int __value) { return __integer(__sim::__i32, __value); }
  basic_ostream &operator<<(unsigned __value) { return __integer(__sim::__u32, __value); }
  basic_ostream &operator<<(long __value) { return __integer(__sim::__i32, __value); }
  basic_ostream &operator<<(unsigned long __value) { return __integer(__sim::__u32, __value); }
  basic_ostream &operator<<(long long __value) { return __integer(__sim::__i64, __value); }
  basic_ostream &operator<<(unsigned long long __value) { return __integer(__sim::__u64, __value); }
  basic_ostream &operator<<(const void *__value) { return __integer(__sim::__pointer, reinterpret_cast<size_t>(__value)); }
  basic_ostream &operator<<(float __value) { return __floating(__value); }
  basic_ostream &operator<<(double __value) { return __floating(__value); }
  basic_ostream &operator<<(long double __value) { return __floating(__value); }
  basic_ostream &operator<<(basic_streambuf<_CharT, _Traits> *__source) { return __do("insertBuffer", __SIM_ADDRESS(__source)), *this; }
  /** For the count of a file's time, which has 64 bits in libstdc++ and 128 in libc++. */
  template <class _Tp, __enable_if_t<is_same<_Tp, __int128_t>::value, int> = 0> basic_ostream &operator<<(_Tp __value) {
    return __integer(__sim::__i64, __value);
  }
#if _LIBCPP_STD_VER >= 17
  template <class = void> basic_ostream &operator<<(nullptr_t) { return *this << "nullptr"; }
#endif
#if _LIBCPP_STD_VER >= 23
  basic_ostream &operator<<(const volatile void *__value) { return *this << const_cast<const void *>(__value); }
#endif

  basic_ostream &put(char_type __c) { return __do("put", __host::__code(__c)), *this; }
  basic_ostream &write(const char_type *__text, streamsize __count) { return __do("write", __SIM_ADDRESS(__text), __count), *this; }
  basic_ostream &flush() { return __do("flush"), *this; }

  pos_type tellp() { return off_type(__do("tellp")); }
  basic_ostream &seekp(pos_type __position) { return __do("seekp", off_type(__position), -1), *this; }
  basic_ostream &seekp(off_type __offset, ios_base::seekdir __way) { return __do("seekp", __offset, __way), *this; }

protected:
  /** As in libstdc++, a derived class may leave the buffer for later. */
  basic_ostream() { this->init(0); }
  /** For `basic_iostream`, whose other base sets up the state. */
  explicit basic_ostream(basic_iostream<_CharT, _Traits> &) {}
  basic_ostream(basic_ostream &&__other) { this->move(__other); }
  basic_ostream &operator=(basic_ostream &&__other) { return swap(__other), *this; }
  void swap(basic_ostream &__other) { basic_ios<_CharT, _Traits>::swap(__other); }

private:
  __SIM_HOST_MEMBERS

  basic_ostream &__integer(__sim::__number __type, long long __value) {
    return __sim::__insert_integer(this, *this, __host::__this_kind, __type, __value), *this;
  }
  basic_ostream &__floating(double __value) { return __sim::__insert_real(this, *this, __host::__this_kind, __value), *this; }
};

template <class _CharT, class _Traits> basic_ostream<_CharT, _Traits> &__insert_char(basic_ostream<_CharT, _Traits> &__os, _CharT __c) {
  typedef __sim::__host<_CharT, _Traits> __host;
  return __sim::__perform("insertChar", &__os, __host::__this_kind, __host::__code(__c)), __os;
}

/** A null pointer sets badbit, as in libstdc++. */
template <class _CharT, class _Traits> basic_ostream<_CharT, _Traits> &__insert_c_string(basic_ostream<_CharT, _Traits> &__os, const _CharT *__text) {
  if (!__text) return __os.setstate(ios_base::badbit), __os;
  return std::__put_character_sequence(__os, __text, _Traits::length(__text));
}

template <class _CharT, class _Traits> basic_ostream<_CharT, _Traits> &operator<<(basic_ostream<_CharT, _Traits> &__os, _CharT __c) { return std::__insert_char(__os, __c); }
template <class _CharT, class _Traits> basic_ostream<_CharT, _Traits> &operator<<(basic_ostream<_CharT, _Traits> &__os, char __c) { return std::__insert_char(__os, __os.widen(__c)); }
template <class _Traits> basic_ostream<char, _Traits> &operator<<(basic_ostream<char, _Traits> &__os, char __c) { return std::__insert_char(__os, __c); }
template <class _Traits> basic_ostream<char, _Traits> &operator<<(basic_ostream<char, _Traits> &__os, signed char __c) { return std::__insert_char(__os, char(__c)); }
template <class _Traits> basic_ostream<char, _Traits> &operator<<(basic_ostream<char, _Traits> &__os, unsigned char __c) { return std::__insert_char(__os, char(__c)); }

template <class _CharT, class _Traits> basic_ostream<_CharT, _Traits> &operator<<(basic_ostream<_CharT, _Traits> &__os, const _CharT *__text) { return std::__insert_c_string(__os, __text); }
template <class _Traits> basic_ostream<char, _Traits> &operator<<(basic_ostream<char, _Traits> &__os, const char *__text) { return std::__insert_c_string(__os, __text); }
template <class _Traits> basic_ostream<char, _Traits> &operator<<(basic_ostream<char, _Traits> &__os, const signed char *__text) { return __os << reinterpret_cast<const char *>(__text); }
template <class _Traits> basic_ostream<char, _Traits> &operator<<(basic_ostream<char, _Traits> &__os, const unsigned char *__text) { return __os << reinterpret_cast<const char *>(__text); }

template <class _CharT, class _Traits> basic_ostream<_CharT, _Traits> &operator<<(basic_ostream<_CharT, _Traits> &__os, const char *__text) {
  if (!__text) return __os.setstate(ios_base::badbit), __os;
  basic_string<_CharT, _Traits> __wide;
  while (*__text) __wide += __os.widen(*__text++);
  return __os << __wide;
}

template <class _CharT, class _Traits, class _Allocator>
basic_ostream<_CharT, _Traits> &operator<<(basic_ostream<_CharT, _Traits> &__os, const basic_string<_CharT, _Traits, _Allocator> &__text) {
  return std::__put_character_sequence(__os, __text.data(), __text.size());
}

template <class _CharT, class _Traits>
basic_ostream<_CharT, _Traits> &operator<<(basic_ostream<_CharT, _Traits> &__os, basic_string_view<_CharT, _Traits> __text) {
  return std::__put_character_sequence(__os, __text.data(), __text.size());
}

template <class _CharT, class _Traits, size_t _Size> basic_ostream<_CharT, _Traits> &operator<<(basic_ostream<_CharT, _Traits> &__os, const bitset<_Size> &__bits) {
  return __os << __bits.template to_string<_CharT, _Traits>(__os.widen('0'), __os.widen('1'));
}

template <class _CharT, class _Traits> basic_ostream<_CharT, _Traits> &operator<<(basic_ostream<_CharT, _Traits> &__os, const error_code &__code) {
  return __os << __code.category().name() << ':' << __code.value();
}

template <class _CharT, class _Traits, class _Tp> basic_ostream<_CharT, _Traits> &operator<<(basic_ostream<_CharT, _Traits> &__os, const shared_ptr<_Tp> &__owner) {
  return __os << __owner.get();
}

template <class _CharT, class _Traits, class _Tp, class _Deleter,
          class = decltype(std::declval<basic_ostream<_CharT, _Traits> &>() << std::declval<typename unique_ptr<_Tp, _Deleter>::pointer>())>
basic_ostream<_CharT, _Traits> &operator<<(basic_ostream<_CharT, _Traits> &__os, const unique_ptr<_Tp, _Deleter> &__owner) {
  return __os << __owner.get();
}

/** For a temporary stream. */
template <class _Stream, class _Tp, __enable_if_t<is_base_of<ios_base, _Stream>::value, int> = 0,
          class = decltype(std::declval<_Stream &>() << std::declval<const _Tp &>())>
_Stream &&operator<<(_Stream &&__os, const _Tp &__value) {
  __os << __value;
  return static_cast<_Stream &&>(__os);
}

#if _LIBCPP_STD_VER >= 20
// A character of another type would print as a number, and a string of them as an address.
#  define __SIM_NOT_INSERTABLE(_CharT, _Other)                                                                   \
    template <class _Traits> basic_ostream<_CharT, _Traits> &operator<<(basic_ostream<_CharT, _Traits> &, _Other) = delete; \
    template <class _Traits> basic_ostream<_CharT, _Traits> &operator<<(basic_ostream<_CharT, _Traits> &, const _Other *) = delete;
__SIM_NOT_INSERTABLE(char, wchar_t)
__SIM_NOT_INSERTABLE(char, char16_t)
__SIM_NOT_INSERTABLE(char, char32_t)
__SIM_NOT_INSERTABLE(wchar_t, char16_t)
__SIM_NOT_INSERTABLE(wchar_t, char32_t)
#  ifdef __cpp_char8_t
__SIM_NOT_INSERTABLE(char, char8_t)
__SIM_NOT_INSERTABLE(wchar_t, char8_t)
#  endif
#  undef __SIM_NOT_INSERTABLE
#endif

template <class _CharT, class _Traits> basic_ostream<_CharT, _Traits> &endl(basic_ostream<_CharT, _Traits> &__os) {
  return __sim::__perform("endl", &__os, __sim::__host<_CharT, _Traits>::__this_kind), __os;
}
template <class _CharT, class _Traits> basic_ostream<_CharT, _Traits> &ends(basic_ostream<_CharT, _Traits> &__os) { return __os.put(_CharT()); }
template <class _CharT, class _Traits> basic_ostream<_CharT, _Traits> &flush(basic_ostream<_CharT, _Traits> &__os) { return __os.flush(); }

_LIBCPP_END_NAMESPACE_STD

#endif
