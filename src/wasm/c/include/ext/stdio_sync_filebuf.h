// GNU's buffer without a buffer: each operation is a stdio call on a FILE.
#ifndef __SIM_EXT_STDIO_SYNC_FILEBUF_H
#define __SIM_EXT_STDIO_SYNC_FILEBUF_H

#include <__sim_buffer.h>
#include <cstdio>

namespace __gnu_cxx {

template <class _CharT, class _Traits = std::char_traits<_CharT> > class stdio_sync_filebuf : public __sim::__hosted_buffer<_CharT, _Traits> {
  FILE *__file_;

public:
  __SIM_STREAM_TYPES

  explicit stdio_sync_filebuf(FILE *__file) : __file_(__file) { this->__do("newSyncFilebuf", __SIM_ADDRESS(__file)); }
  stdio_sync_filebuf(stdio_sync_filebuf &&__other) : __file_(0) { this->__do("newSyncFilebuf"), swap(__other); }
  ~stdio_sync_filebuf() override { this->__do("deleteSyncFilebuf"); }

  stdio_sync_filebuf &operator=(stdio_sync_filebuf &&__other) {
    stdio_sync_filebuf __taken(std::move(__other));
    return swap(__taken), *this;
  }
  void swap(stdio_sync_filebuf &__other) { this->__swap(__other), std::swap(__file_, __other.__file_); }

  FILE *file() { return __file_; }
};

} // namespace __gnu_cxx

#endif
