// GNU's file buffer for a file in any encoding.
#ifndef __SIM_EXT_ENC_FILEBUF_H
#define __SIM_EXT_ENC_FILEBUF_H

#include <ext/codecvt_specializations.h>
#include <fstream>

namespace __gnu_cxx {

template <class _CharT> class enc_filebuf : public std::basic_filebuf<_CharT, encoding_char_traits<_CharT> > {
public:
  typedef encoding_char_traits<_CharT> traits_type;
  typedef typename traits_type::state_type state_type;
  typedef typename traits_type::pos_type pos_type;

  enc_filebuf(state_type &__state) { __state.template __perform<_CharT, traits_type>("useEncodings", this); }

protected:
  /** The state alone decides. libstdc++ also needs a locale with the facet, which does no harm here. */
  void imbue(const std::locale &) override {}
};

} // namespace __gnu_cxx

#endif
