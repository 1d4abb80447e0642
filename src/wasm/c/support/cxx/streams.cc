// The part of <__sim_streams.h> that needs no template: exceptions on the way to the host and back, and facets.
// Provides: _ZN5__sim* __sim::*
// Flags: -O1
#include <__sim_streams.h>
#include <cstdlib>
#include <exception>
#include <istream>
#include <locale>
#include <typeinfo>

#include "facets.h"

/** NaN if the operation throws. */
extern "C" double __sim_stream(const char *operation, const void *object, const __sim::__kind *, double, double, double);

namespace __sim {

namespace {

/** What a callback threw, while the host decides whether it goes on. */
[[clang::no_destroy]] std::exception_ptr thrown_by_callback;
bool is_anything_thrown;

template <class T> T *pointer(double address) { return reinterpret_cast<T *>(static_cast<uintptr_t>(address)); }

[[noreturn]] void throw_failure(const __kind &kind, const char *text) {
  int number = __sim_stream("failureErrno", nullptr, &kind, 0, 0, 0);
  std::error_code code = number ? std::error_code(number, std::system_category()) : std::io_errc::stream;
  std::ios_base::failure failure("", code);
  static_cast<std::runtime_error &>(failure) = std::runtime_error(text + (": " + (number ? code.message() : "iostream error")));
  throw failure;
}

void settle_exception(const __kind &kind, bool goes_on) {
  std::exception_ptr thrown = std::move(thrown_by_callback);
  thrown_by_callback = nullptr;
  is_anything_thrown = false;
  if (!goes_on) return;
  if (auto text = pointer<const char>(__sim_stream("failureText", nullptr, &kind, 0, 0, 0))) throw_failure(kind, text);
  std::rethrow_exception(thrown);
}

void *allocate(size_t size, bool by_new) {
  void *block = by_new ? operator new(size) : std::malloc(size);
  return block ? block : throw std::bad_alloc();
}

double run_callback(const __kind &kind, int what, void *object, double a, double b, double c) {
  switch (what) {
  case __allocate: return __SIM_ADDRESS(allocate(a, b));
  case __release: return b ? operator delete(object) : std::free(object), 0;
  case __resize_string: return __SIM_ADDRESS(pointer<void *(void *, size_t)>(a)(object, b));
  case __classic_locale: return __SIM_ADDRESS(identity(std::locale::classic()));
  case __ctype_of: return kind.__size == 1 ? ctype_of<char>(object) : ctype_of<wchar_t>(object);
  case __is_space: return kind.__size == 1 ? is_space<char>(object, a) : is_space<wchar_t>(object, a);
  case __encode:
  case __unshift:
  case __decode: return with_character_type(kind, [&](auto sample) { return convert<decltype(sample)>(what, object, pointer<Conversion>(a), b, c); });
  default: return kind.__call_virtual(what, object, a, b, c);
  }
}

} // namespace

double __call_back(const __kind *kind, int what, void *object, double a, double b, double c) {
  try {
    return run_callback(*kind, what, object, a, b, c);
  } catch (...) {
    thrown_by_callback = std::current_exception();
    is_anything_thrown = true;
    return __builtin_nan("");
  }
}

double __perform(const char *operation, const void *object, const __kind &kind, double a, double b, double c) {
  // An operation inside a callback of another must leave that one's exception alone.
  bool was_thrown = is_anything_thrown;
  double result = __sim_stream(operation, object, &kind, a, b, c);
  if (result != result || is_anything_thrown > was_thrown) settle_exception(kind, result != result);
  return result;
}

void __insert_integer(void *stream, std::ios_base &ios, const __kind &kind, __number type, long long value) {
  if (has_own_numbers(ios, kind)) return kind.__size == 1 ? put_integer<char>(stream, type, value) : put_integer<wchar_t>(stream, type, value);
  bool is_long = type == __i64 || type == __u64;
  double high = type == __u64 ? double(uint32_t(value >> 32)) : double(int32_t(value >> 32));
  __perform("insertNumber", stream, kind, type, is_long ? double(uint32_t(value)) : double(value), is_long ? high : 0);
}

void __insert_real(void *stream, std::ios_base &ios, const __kind &kind, double value) {
  if (has_own_numbers(ios, kind)) return kind.__size == 1 ? put_number<char>(stream, value) : put_number<wchar_t>(stream, value);
  __perform("insertNumber", stream, kind, __double, value);
}

void __extract_number(void *stream, std::ios_base &ios, const __kind &kind, __number type, void *variable, size_t size) {
  if (has_own_numbers(ios, kind)) return kind.__size == 1 ? get_as<char>(stream, type, variable, size) : get_as<wchar_t>(stream, type, variable, size);
  if (size <= sizeof(double)) return void(__perform("extractNumber", stream, kind, type, __SIM_ADDRESS(variable), size));
  // No number reads as NaN, so that tells whether one was stored.
  struct Widened {
    long double &variable;
    double value = __builtin_nan("");
    ~Widened() { if (value == value) variable = value; }
  } widened{*static_cast<long double *>(variable)};
  __perform("extractNumber", stream, kind, type, __SIM_ADDRESS(&widened.value), sizeof(double));
}

void __use_locale(void *buffer, const __kind &kind, const std::locale &locale) {
  with_character_type(kind, [&](auto sample) {
    using Codecvt = std::codecvt<decltype(sample), char, mbstate_t>;
    const Codecvt &facet = std::use_facet<Codecvt>(locale);
    Facet how = facet.always_noconv() ? NONE : kind.__size == 4 ? provenance<Codecvt, std::codecvt_byname<decltype(sample), char, mbstate_t>>(facet) : OWN;
    if (how == UTF8 && facet.max_length() == 1) how = CLASSIC;
    if (how != OWN) return __perform("useLibraryFacet", buffer, kind, how);
    return __perform("useOwnFacet", buffer, kind, __SIM_ADDRESS(&facet), facet.encoding(), facet.max_length());
  });
}

} // namespace __sim

/** For `std::print`, which writes to a terminal's FILE directly. libc++'s version would misread these buffers. */
FILE *no_file_of(std::ostream &) __asm__("_ZNSt3__218__get_ostream_fileERNS_13basic_ostreamIcNS_11char_traitsIcEEEE");
FILE *no_file_of(std::ostream &) { return nullptr; }
