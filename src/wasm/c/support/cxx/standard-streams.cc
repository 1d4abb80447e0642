// The eight standard streams. They start in step with stdio, and are flushed after every other static object has gone.
// Provides: __sim_cin __sim_cout __sim_cerr __sim_clog __sim_wcin __sim_wcout __sim_wcerr __sim_wclog
// Provides: __sim_sync_with_stdio
#include <__sim_buffer.h>
#include <ext/stdio_sync_filebuf.h>
#include <istream>
#include <new>

using std::ios_base;

namespace {

/** Room for an object that is never destroyed. */
template <class T> struct Room {
  alignas(T) char bytes[sizeof(T)];

  template <class... Arguments> T *make(Arguments... arguments) { return new (bytes) T(arguments...); }
  T *operator->() { return reinterpret_cast<T *>(bytes); }
};

/** As `stdio_filebuf`, whose header is slow to compile. */
template <class C> struct OwnBuffer : __sim::__hosted_buffer<C, std::char_traits<C>> {
  OwnBuffer(FILE *file, ios_base::openmode mode) {
    this->__do("newFilebuf");
    imbue(this->getloc());
    this->__do("useFile", __SIM_ADDRESS(file), mode, -1);
  }

  void imbue(const std::locale &locale) override { __sim::__use_locale(this, __sim::__host<C, std::char_traits<C>>::__this_kind, locale); }
};

template <class C> struct Streams {
  Room<std::basic_istream<C>> &input;
  Room<std::basic_ostream<C>> &output, &errors, &log;

  void create() const {
    static Room<__gnu_cxx::stdio_sync_filebuf<C>> buffers[3];
    input.make(buffers[0].make(stdin))->tie(output.make(buffers[1].make(stdout)));
    errors.make(buffers[2].make(stderr))->tie(input->tie());
    errors->setf(ios_base::unitbuf);
    log.make(errors->rdbuf());
  }

  void buffer() const {
    static Room<OwnBuffer<C>> buffers[3];
    output->rdbuf(buffers[1].make(stdout, ios_base::out));
    input->rdbuf(buffers[0].make(stdin, ios_base::in));
    errors->rdbuf(buffers[2].make(stderr, ios_base::out));
    log->rdbuf(errors->rdbuf());
  }

  /** The names lose their `w` for the narrow streams. */
  void flush() const {
    auto one = [](void *stream, const char *name) {
      __sim::__perform("flushAtExit", stream, __sim::__host<C, std::char_traits<C>>::__this_kind, __SIM_ADDRESS(name + (sizeof(C) == 1)));
    };
    one(output.bytes, "wcout"), one(errors.bytes, "wcerr"), one(log.bytes, "wclog");
  }
};

} // namespace

extern "C" {
Room<std::istream> __sim_cin;
Room<std::ostream> __sim_cout, __sim_cerr, __sim_clog;
Room<std::wistream> __sim_wcin;
Room<std::wostream> __sim_wcout, __sim_wcerr, __sim_wclog;
}

namespace {

constexpr Streams<char> narrow = {__sim_cin, __sim_cout, __sim_cerr, __sim_clog};
constexpr Streams<wchar_t> wide = {__sim_wcin, __sim_wcout, __sim_wcerr, __sim_wclog};

struct Lifetime {
  Lifetime() { narrow.create(), wide.create(); }
  ~Lifetime() { narrow.flush(), wide.flush(); }
};

__attribute__((init_priority(101))) Lifetime lifetime;

} // namespace

extern "C" bool __sim_sync_with_stdio(bool in_step) {
  static bool is_buffered;
  if (in_step || is_buffered) return !is_buffered;
  is_buffered = true;
  narrow.buffer(), wide.buffer();
  return true;
}

// libc++'s would bring in its own streams.
ios_base::Init::Init() {}
ios_base::Init::~Init() {}
