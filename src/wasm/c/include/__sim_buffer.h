// The base of every buffer that the host runs. Its virtual functions are the host's.
#ifndef __SIM_BUFFER_H
#define __SIM_BUFFER_H

#include <__sim_streams.h>

namespace __sim {

template <class _CharT, class _Traits> class __hosted_buffer : public std::basic_streambuf<_CharT, _Traits> {
public:
  __SIM_STREAM_TYPES

protected:
  typedef std::ios_base __ios;
  __SIM_HOST_MEMBERS

  __hosted_buffer() {}
  __hosted_buffer(const __hosted_buffer &) = delete;
  __hosted_buffer &operator=(const __hosted_buffer &) = delete;

  void __swap(__hosted_buffer &__other) {
    if (this == &__other) return;
    __do("swap", __SIM_ADDRESS(&__other));
    std::basic_streambuf<_CharT, _Traits>::swap(__other);
  }

  std::basic_streambuf<_CharT, _Traits> *setbuf(char_type *__array, std::streamsize __size) override {
    __do("setbuf", __SIM_ADDRESS(__array), __size);
    return this;
  }
  pos_type seekoff(off_type __offset, __ios::seekdir __way, __ios::openmode __which = __ios::in | __ios::out) override {
    return off_type(__inherited(__seekoff, __offset, __way, __which));
  }
  pos_type seekpos(pos_type __position, __ios::openmode __which = __ios::in | __ios::out) override {
    return off_type(__inherited(__seekpos, off_type(__position), 0, __which));
  }
  int sync() override { return __inherited(__sync); }
  std::streamsize showmanyc() override { return __inherited(__showmanyc); }
  std::streamsize xsgetn(char_type *__array, std::streamsize __count) override { return __inherited(__xsgetn, __SIM_ADDRESS(__array), __count); }
  std::streamsize xsputn(const char_type *__array, std::streamsize __count) override { return __inherited(__xsputn, __SIM_ADDRESS(__array), __count); }
  int_type underflow() override { return __host::__arriving(__inherited(__underflow)); }
  int_type uflow() override { return __host::__arriving(__inherited(__uflow)); }
  int_type pbackfail(int_type __c = _Traits::eof()) override { return __host::__arriving(__inherited(__pbackfail, __host::__crossing(__c))); }
  int_type overflow(int_type __c = _Traits::eof()) override { return __host::__arriving(__inherited(__overflow, __host::__crossing(__c))); }

private:
  double __inherited(__callback __slot, double __a = 0, double __b = 0, double __c = 0) {
    double __arguments[] = {__a, __b, __c};
    return __do("inherited", __slot, __SIM_ADDRESS(__arguments));
  }
};

} // namespace __sim

#endif
