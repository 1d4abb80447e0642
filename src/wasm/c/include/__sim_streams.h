// C++'s streams and buffers run on the host, in src/iostream/compiled. This is the way there, and back.
// These headers must also compile as C++98, with the extensions that clang allows a system header.
#ifndef __SIM_STREAMS_H
#define __SIM_STREAMS_H

#include <__config>
#include <ios>
#include <streambuf>

namespace __sim {

/** A character type with its traits. */
struct __kind {
  /** How the host calls the program. It gives NaN if the call throws. */
  double (*__call_back)(const __kind *, int __what, void *__object, double, double, double);
  int __size;
  double (*__call_virtual)(int __slot, void *__buffer, double, double, double);
};

/** As `Callback` in src/iostream/compiled/program.ts. */
enum __callback {
  __seekoff = 4, __seekpos, __sync, __showmanyc, __xsgetn, __underflow, __uflow, __pbackfail, __xsputn, __overflow,
  __allocate, __release, __resize_string, __classic_locale, __ctype_of, __is_space, __encode, __decode, __unshift
};

/** `long` is as wide as `int` here, and `long double` is converted as a `double`. */
enum __number { __bool, __i16, __u16, __i32, __u32, __i64, __u64, __float, __double, __pointer };

double __call_back(const __kind *, int, void *, double, double, double);

/** Performs the host's operation of that name, and throws what it throws. A `double` holds any pointer or offset. */
double __perform(const char *__operation, const void *__object, const __kind &, double = 0, double = 0, double = 0);

/** These convert by the host's rules, unless the stream's locale has facets of the program's own. */
void __insert_integer(void *__stream, std::ios_base &, const __kind &, __number, long long);
void __insert_real(void *__stream, std::ios_base &, const __kind &, double);
void __extract_number(void *__stream, std::ios_base &, const __kind &, __number, void *__variable, size_t __size);

/** Makes a file buffer convert as the locale's `codecvt` does. */
void __use_locale(void *__buffer, const __kind &, const std::locale &);

#define __SIM_ADDRESS(pointer) static_cast<double>(reinterpret_cast<__UINTPTR_TYPE__>(pointer))

template <class _CharT, class _Traits> struct __host : std::basic_streambuf<_CharT, _Traits> {
  typedef std::basic_streambuf<_CharT, _Traits> __buffer;
  typedef typename _Traits::int_type int_type;
  typedef typename _Traits::pos_type pos_type;
  typedef typename _Traits::off_type off_type;

  static const __kind __this_kind;

  /** A character crosses as an unsigned number, and end of file as -1. */
  static double __code(_CharT __c) {
    unsigned __bits = 0;
    __builtin_memcpy(&__bits, &__c, sizeof __c);
    return __bits;
  }
  static double __crossing(int_type __c) { return _Traits::eq_int_type(__c, _Traits::eof()) ? -1 : __code(_Traits::to_char_type(__c)); }
  static _CharT __character(double __c) {
    unsigned __bits = static_cast<unsigned>(__c);
    _CharT __result;
    __builtin_memcpy(&__result, &__bits, sizeof __result);
    return __result;
  }
  static int_type __arriving(double __c) { return __c < 0 ? _Traits::eof() : _Traits::to_int_type(__character(__c)); }

  static double __call_virtual(int __slot, void *__object, double __a, double __b, double __c) {
    __buffer &__sb = *static_cast<__buffer *>(__object);
    _CharT *__array = __slot == __xsgetn || __slot == __xsputn ? reinterpret_cast<_CharT *>(static_cast<__UINTPTR_TYPE__>(__a)) : 0;
    switch (__slot) {
    case __seekoff: return off_type(__sb.pubseekoff(off_type(__a), std::ios_base::seekdir(int(__b)), unsigned(__c)));
    case __seekpos: return off_type(__sb.pubseekpos(pos_type(off_type(__a)), unsigned(__c)));
    case __sync: return __sb.pubsync();
    case __showmanyc: return (__sb.*&__host::showmanyc)();
    case __xsgetn: return __sb.sgetn(__array, std::streamsize(__b));
    case __xsputn: return __sb.sputn(__array, std::streamsize(__b));
    case __underflow: return __crossing((__sb.*&__host::underflow)());
    case __uflow: return __crossing((__sb.*&__host::uflow)());
    case __pbackfail: return __crossing((__sb.*&__host::pbackfail)(__arriving(__a)));
    default: return __crossing((__sb.*&__host::overflow)(__arriving(__a)));
    }
  }
};

template <class _CharT, class _Traits>
const __kind __host<_CharT, _Traits>::__this_kind = {__call_back, sizeof(_CharT), __call_virtual};

template <class _String> void *__resized(_String &__string, size_t __length) {
  __string.resize(__length);
  return &__string[0];
}

} // namespace __sim

/** Within a class that has `char_type` and `traits_type`: the host, and a call of it on this object. */
#define __SIM_HOST_MEMBERS                                                                                      \
  typedef ::__sim::__host<char_type, traits_type> __host;                                                       \
  double __do(const char *__operation, double __a = 0, double __b = 0, double __c = 0) const {                  \
    return ::__sim::__perform(__operation, this, __host::__this_kind, __a, __b, __c);                           \
  }

#define __SIM_STREAM_TYPES                                                                                      \
  typedef _CharT char_type;                                                                                     \
  typedef _Traits traits_type;                                                                                  \
  typedef typename _Traits::int_type int_type;                                                                  \
  typedef typename _Traits::pos_type pos_type;                                                                  \
  typedef typename _Traits::off_type off_type;

#endif
