// GNU's file buffer on a descriptor or a FILE that is open already.
#ifndef __SIM_EXT_STDIO_FILEBUF_H
#define __SIM_EXT_STDIO_FILEBUF_H

#include <fstream>

namespace __gnu_cxx {

template <class _CharT, class _Traits = std::char_traits<_CharT> > class stdio_filebuf : public std::basic_filebuf<_CharT, _Traits> {
public:
  __SIM_STREAM_TYPES
  typedef std::size_t size_t;

  stdio_filebuf() {}
  /** It closes the descriptor. The size is `BUFSIZ` by default. */
  stdio_filebuf(int __fd, std::ios_base::openmode __mode) { this->__do("useDescriptor", __fd, __mode, -1); }
  stdio_filebuf(int __fd, std::ios_base::openmode __mode, size_t __size) { this->__do("useDescriptor", __fd, __mode, __size); }
  /** It flushes the FILE now, and never closes it. */
  stdio_filebuf(FILE *__file, std::ios_base::openmode __mode) { this->__do("useFile", __SIM_ADDRESS(__file), __mode, -1); }
  stdio_filebuf(FILE *__file, std::ios_base::openmode __mode, size_t __size) { this->__do("useFile", __SIM_ADDRESS(__file), __mode, __size); }
  stdio_filebuf(stdio_filebuf &&) = default;
  stdio_filebuf &operator=(stdio_filebuf &&) = default;

  void swap(stdio_filebuf &__other) { this->__swap(__other); }
  int fd() { return this->__do("fd"); }
  FILE *file() { return reinterpret_cast<FILE *>(static_cast<int>(this->__do("file"))); }
};

} // namespace __gnu_cxx

#endif
