// GNU's conversions between named encodings. The host converts, with the encodings that its `EncodingState` knows.
#ifndef __SIM_EXT_CODECVT_SPECIALIZATIONS_H
#define __SIM_EXT_CODECVT_SPECIALIZATIONS_H

#include <__sim_streams.h>
#include <locale>
#include <stdexcept>
#include <string>

namespace __gnu_cxx {

class encoding_state {
  std::string __internal_, __external_;
  int __internal_mark_, __external_mark_, __ratio_;

public:
  explicit encoding_state() : __internal_mark_(0), __external_mark_(0), __ratio_(0) {}
  explicit encoding_state(const char *__internal, const char *__external, int __internal_mark = 0, int __external_mark = 0, int __ratio = 1)
      : __internal_(__internal), __external_(__external), __internal_mark_(__internal_mark), __external_mark_(__external_mark), __ratio_(__ratio) {
    if (good() && !__perform<char>("knowsEncodings", 0)) std::__throw_runtime_error("encoding_state::_M_init creating iconv input descriptor failed");
  }

  bool good() const { return !__internal_.empty() && !__external_.empty(); }
  int character_ratio() const { return __ratio_; }
  const std::string internal_encoding() const { return __internal_; }
  const std::string external_encoding() const { return __external_; }
  int internal_bom() const { return __internal_mark_; }
  int external_bom() const { return __external_mark_; }

  template <class _CharT, class _Traits = std::char_traits<_CharT> > double __perform(const char *__operation, const void *__object) const {
    return __sim::__perform(__operation, __object, __sim::__host<_CharT, _Traits>::__this_kind, __SIM_ADDRESS(__internal_.c_str()), __SIM_ADDRESS(__external_.c_str()));
  }

  template <class _From, class _To>
  std::codecvt_base::result __recode(bool __outward, const _From *__from, const _From *__from_end, const _From *&__from_next, _To *__to, _To *__to_end, _To *&__to_next) const {
    const void *__bounds[] = {__from, __from_end, __to, __to_end};
    const char *__names[] = {__external_.c_str(), __internal_.c_str()};
    int __result = __sim::__perform("recode", 0, __sim::__host<char, std::char_traits<char> >::__this_kind, __SIM_ADDRESS(__names[__outward]), __SIM_ADDRESS(__names[!__outward]), __SIM_ADDRESS(__bounds));
    __from_next = static_cast<const _From *>(__bounds[0]);
    __to_next = static_cast<_To *>(const_cast<void *>(__bounds[2]));
    return std::codecvt_base::result(__result);
  }
};

template <class _CharT> struct encoding_char_traits : std::char_traits<_CharT> {
  typedef encoding_state state_type;
  typedef std::fpos<encoding_state> pos_type;
};

/** The names of older releases. */
template <class _CharT> using enc_char_traits = encoding_char_traits<_CharT>;

} // namespace __gnu_cxx

_LIBCPP_BEGIN_NAMESPACE_STD

template <class _InternT, class _ExternT> class codecvt<_InternT, _ExternT, __gnu_cxx::encoding_state> : public locale::facet, public codecvt_base {
public:
  typedef _InternT intern_type;
  typedef _ExternT extern_type;
  typedef __gnu_cxx::encoding_state state_type;

  static locale::id id;

  explicit codecvt(size_t __references = 0) : locale::facet(__references) {}
  explicit codecvt(state_type &, size_t __references = 0) : locale::facet(__references) {}

  result out(state_type &__state, const _InternT *__from, const _InternT *__from_end, const _InternT *&__from_next, _ExternT *__to, _ExternT *__to_end, _ExternT *&__to_next) const {
    return __state.__recode(true, __from, __from_end, __from_next, __to, __to_end, __to_next);
  }
  result in(state_type &__state, const _ExternT *__from, const _ExternT *__from_end, const _ExternT *&__from_next, _InternT *__to, _InternT *__to_end, _InternT *&__to_next) const {
    return __state.__recode(false, __from, __from_end, __from_next, __to, __to_end, __to_next);
  }
  result unshift(state_type &__state, _ExternT *__to, _ExternT *, _ExternT *&__to_next) const { return __to_next = __to, __state.good() ? noconv : error; }
  int encoding() const _NOEXCEPT { return sizeof(_InternT) / sizeof(_ExternT); }
  bool always_noconv() const _NOEXCEPT { return false; }
  int length(state_type &, const _ExternT *__from, const _ExternT *__end, size_t __most) const { return size_t(__end - __from) < __most ? __end - __from : __most; }
  int max_length() const _NOEXCEPT { return 1; }
};

template <class _InternT, class _ExternT> locale::id codecvt<_InternT, _ExternT, __gnu_cxx::encoding_state>::id;

_LIBCPP_END_NAMESPACE_STD

#endif
