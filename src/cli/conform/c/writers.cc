// Lends a C++ writer to `stdio-sim conform --suite strf`, which calls `serve` for each member that a clause uses.
// The user's file comes first. It names any of narrow_cfile_writer, wide_cfile_writer, to and wto, either in the
// global namespace or in strf. The command defines WRITER_FILE and BUFF_SIZES.
#include WRITER_FILE

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <type_traits>
#include <vector>

namespace stdio_sim {
struct absent {};

// A qualified name reaches these only if no nearer namespace has it.
namespace defaults {
template <class, std::size_t>
using narrow_cfile_writer = absent;
using wide_cfile_writer = absent;
template <class = char>
absent to(std::FILE *) { return {}; }
inline absent wto(std::FILE *) { return {}; }
}  // namespace defaults
}  // namespace stdio_sim

namespace strf {
using namespace stdio_sim::defaults;
}
using namespace strf;

namespace stdio_sim {

// These two are in the order of the lists in cxx-writers.ts.
enum class Request { parts, text, narrow, wide, to, wto, count, pointer, space, advance, advance_to, write, good, recycle, finish, destroy };
enum class Char { char_, char8, char16, char32, wchar, default_ };

template <class T>
constexpr bool is_named = !std::is_same_v<T, absent>;

std::vector<char32_t> text;  // Aligned for any unit.
std::size_t latest_count;

template <class Result>
std::intptr_t report(const Result &result) {
  latest_count = result.count;
  return result.success;
}

struct AnyWriter {
  virtual ~AnyWriter() = default;
  virtual std::intptr_t serve(Request request, std::intptr_t argument) = 0;
};

// The members have the names of the current reference, or those of 0.15.
template <class Writer, class CharT>
struct Held final : AnyWriter {
  Writer writer;

  explicit Held(std::FILE *file) : writer(file) {}

  CharT *pointer() {
    if constexpr (requires { writer.buffer_ptr(); }) return writer.buffer_ptr();
    else return writer.pointer();
  }

  std::size_t space() {
    if constexpr (requires { writer.buffer_space(); }) return writer.buffer_space();
    else return writer.space();
  }

  std::intptr_t serve(Request request, std::intptr_t argument) override {
    const auto count = static_cast<std::size_t>(argument);
    switch (request) {
      case Request::pointer: return reinterpret_cast<std::intptr_t>(pointer());
      case Request::space: return space();
      case Request::good: return writer.good();
      case Request::finish: return report(writer.finish());
      case Request::advance: writer.advance(count); return 0;
      case Request::advance_to: writer.advance_to(reinterpret_cast<CharT *>(argument)); return 0;
      case Request::write: writer.write(reinterpret_cast<const CharT *>(text.data()), count); return 0;
      default: writer.recycle(); return 0;
    }
  }
};

template <class Writer, class CharT>
std::intptr_t create(std::FILE *file) {
  if constexpr (is_named<Writer>) return reinterpret_cast<std::intptr_t>(static_cast<AnyWriter *>(new Held<Writer, CharT>(file)));
  else return 0;
}

template <class CharT, std::size_t... Sizes>
std::intptr_t create_narrow(std::FILE *file, std::size_t size) {
  return ((size == Sizes ? create<::narrow_cfile_writer<CharT, Sizes>, CharT>(file) : 0) | ...);
}

template <class CharT, class Syntax>
std::intptr_t print(Syntax &&syntax) {
  if constexpr (is_named<Syntax>) return report(static_cast<Syntax &&>(syntax)(reinterpret_cast<const CharT *>(text.data())));
  else return 0;
}

template <class CharT>
std::intptr_t serve_narrow(Request request, std::FILE *file, std::size_t size) {
  return request == Request::to ? print<CharT>(::to<CharT>(file)) : create_narrow<CharT, BUFF_SIZES>(file, size);
}

// `subject` is a FILE * for the requests that make a writer, and a writer for those after them.
std::intptr_t serve(Request request, void *subject, std::intptr_t argument, Char type) {
  const auto file = static_cast<std::FILE *>(subject);
  switch (request) {
    case Request::parts:
      return is_named<::narrow_cfile_writer<char, 64>> | is_named<::wide_cfile_writer> << 1 |
             is_named<decltype(::to<char>(file))> << 2 | is_named<decltype(::wto(file))> << 3;
    case Request::text:
      text.assign(argument + 1, 0);
      return reinterpret_cast<std::intptr_t>(text.data());
    case Request::narrow:
    case Request::to:
      switch (type) {
        case Char::char_: return serve_narrow<char>(request, file, argument);
        case Char::char8: return serve_narrow<char8_t>(request, file, argument);
        case Char::char16: return serve_narrow<char16_t>(request, file, argument);
        case Char::char32: return serve_narrow<char32_t>(request, file, argument);
        case Char::wchar: return serve_narrow<wchar_t>(request, file, argument);
        case Char::default_: return print<char>(::to(file));
      }
    case Request::wide: return create<::wide_cfile_writer, wchar_t>(file);
    case Request::wto: return print<wchar_t>(::wto(file));
    case Request::count: return latest_count;
    case Request::destroy: delete static_cast<AnyWriter *>(subject); return 0;
    default: return static_cast<AnyWriter *>(subject)->serve(request, argument);
  }
}

}  // namespace stdio_sim

extern "C" void __sim_lend(decltype(stdio_sim::serve) *);

int main() { __sim_lend(stdio_sim::serve); }
