// A pair of writers and `to`, written from strf's reference. With -DMISTAKES, the wide writer flushes the stream
// and crashes at a surrogate, and `to` hangs after a failure.
#include <cstddef>
#include <cstdio>
#include <cwchar>
#include <string>

namespace mine {

template <class CharT, std::size_t BuffSize, bool IsWide>
class writer {
 public:
  struct result {
    std::size_t count;
    bool success;
  };

  explicit writer(std::FILE *dest) : dest_(dest) {}
  writer(const writer &) = delete;
  ~writer() {
    recycle();
#ifdef MISTAKES
    if (IsWide) std::fflush(dest_);
#endif
  }

  CharT *buffer_ptr() { return next_; }
  std::size_t buffer_space() const { return buffer_ + BuffSize - next_; }
  void advance(std::size_t count) { next_ += count; }
  void advance_to(CharT *pointer) { next_ = pointer; }
  bool good() const { return good_; }

  void write(const CharT *text, std::size_t count) {
    for (std::size_t i = 0; i < count; i++) {
      if (buffer_space() == 0) recycle();
      *next_++ = text[i];
    }
  }

  void recycle() noexcept {
    const std::size_t pending = next_ - buffer_;
    next_ = buffer_;
    if (!good_) return;
    std::size_t sent = 0;
    if (!IsWide) sent = std::fwrite(buffer_, sizeof(CharT), pending, dest_);
    while (IsWide && sent < pending && std::fputwc(buffer_[sent], dest_) != WEOF) sent++;
    count_ += sent;
    good_ = sent == pending;
#ifdef MISTAKES
    if (IsWide && buffer_[0] == 0xd800) *static_cast<volatile int *>(nullptr) = 0;
#endif
  }

  result finish() {
    const bool success = good_;
    recycle();
    good_ = false;
    return {count_, success};
  }

 private:
  std::FILE *dest_;
  CharT buffer_[BuffSize];
  CharT *next_ = buffer_;
  std::size_t count_ = 0;
  bool good_ = true;
};

}  // namespace mine

template <class CharT, std::size_t BuffSize>
using narrow_cfile_writer = mine::writer<CharT, BuffSize, false>;
using wide_cfile_writer = mine::writer<wchar_t, 64, true>;

template <class CharT = char>
auto to(std::FILE *dest) {
  return [dest](const CharT *text) {
    narrow_cfile_writer<CharT, 64> writer(dest);
    writer.write(text, std::char_traits<CharT>::length(text));
#ifdef MISTAKES
    for (volatile bool good = writer.good(); !good;) continue;
#endif
    return writer.finish();
  };
}
