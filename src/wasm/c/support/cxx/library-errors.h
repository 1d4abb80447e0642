// What the library throws. Where the prebuilt libc++ would throw, it calls `__libcpp_verbose_abort` with a
// message such as "out_of_range was thrown in -fno-exceptions mode". This version throws what the message names.

// Only programs that use these classes link them, and <ios> alone would double the time to compile this file.
// So they are reached by weak references, under their mangled names.
#define WEAK_SYMBOL(name) __asm__(name) __attribute__((weak))
#define LIBRARY_CLASS(id, mangled)                                \
  extern std::type_info id##_type WEAK_SYMBOL("_ZTIN" mangled "E"); \
  void *destroy_##id(void *) WEAK_SYMBOL("_ZN" mangled "D1Ev");

struct ErrorCode {
  int value;
  const void *category;
};

LIBRARY_CLASS(ios_failure, "St3__28ios_base7failure")
LIBRARY_CLASS(system_error, "St3__212system_error")
LIBRARY_CLASS(future_error, "St3__212future_error")
void *make_ios_failure(void *, const char *, const ErrorCode &) WEAK_SYMBOL("_ZNSt3__28ios_base7failureC1EPKcRKNS_10error_codeE");
void *make_system_error(void *, int, const void *, const char *) WEAK_SYMBOL("_ZNSt3__212system_errorC1EiRKNS_14error_categoryEPKc");
void *make_future_error(void *, ErrorCode) WEAK_SYMBOL("_ZNSt3__212future_errorC1ENS_10error_codeE");
const void *iostream_category() WEAK_SYMBOL("_ZNSt3__217iostream_categoryEv");
const void *generic_category() WEAK_SYMBOL("_ZNSt3__216generic_categoryEv");
const void *future_category() WEAK_SYMBOL("_ZNSt3__215future_categoryEv");

namespace {

/** The size of each of the three classes. */
constexpr size_t CODED_ERROR_SIZE = sizeof(std::runtime_error) + sizeof(ErrorCode);

/** Only `ios_base::clear` throws it, and always with this text in libstdc++. */
[[noreturn]] void throw_ios_failure() {
  void *error = make_ios_failure(__cxa_allocate_exception(CODED_ERROR_SIZE), "", {1, iostream_category()});
  *static_cast<std::runtime_error *>(error) = std::runtime_error("basic_ios::clear: iostream error");
  __cxa_throw(error, &ios_failure_type, destroy_ios_failure);
  __builtin_unreachable();
}

[[noreturn]] void throw_system_error(va_list args) {
  int number = va_arg(args, int);
  void *error = make_system_error(__cxa_allocate_exception(CODED_ERROR_SIZE), number, generic_category(), va_arg(args, const char *));
  __cxa_throw(error, &system_error_type, destroy_system_error);
  __builtin_unreachable();
}

/** The message does not tell the code. The usual one is `promise_already_satisfied`. */
[[noreturn]] void throw_future_error() {
  __cxa_throw(make_future_error(__cxa_allocate_exception(CODED_ERROR_SIZE), {2, future_category()}), &future_error_type, destroy_future_error);
  __builtin_unreachable();
}

/** Where libc++ says "stoi: no conversion", libstdc++ says "stoi". */
template <class Error> [[noreturn]] void throw_with_text(va_list args) {
  const char *text = va_arg(args, const char *);
  char function[8] = {};
  if (strncmp(text, "sto", 3) == 0 && strcspn(text, ":") < sizeof function) text = strncpy(function, text, strcspn(text, ":"));
  throw Error(text);
}

} // namespace

/** libc++ declares it `noexcept`, so it is defined under another name. */
[[noreturn]] void throw_or_abort(const char *format, ...) __asm__("_ZNSt3__222__libcpp_verbose_abortEPKcz");

__attribute__((weak)) void throw_or_abort(const char *format, ...) {
  va_list args;
  va_start(args, format);
  auto names = [&](const char *type) { return strstr(format, " was thrown in ") == format + strlen(type) && strstr(format, type) == format; };
  if (names("bad_alloc")) throw std::bad_alloc();
  if (names("bad_array_new_length")) throw std::bad_array_new_length();
  if (names("bad_cast")) throw std::bad_cast();
  if (names("invalid_argument")) throw_with_text<std::invalid_argument>(args);
  if (names("length_error")) throw_with_text<std::length_error>(args);
  if (names("out_of_range")) throw_with_text<std::out_of_range>(args);
  if (names("overflow_error")) throw_with_text<std::overflow_error>(args);
  if (names("runtime_error")) throw_with_text<std::runtime_error>(args);
  if (names("ios_base::failure") && make_ios_failure) throw_ios_failure();
  if (names("system_error") && make_system_error) throw_system_error(args);
  if (names("future_error") && make_future_error) throw_future_error();
  vfprintf(stderr, format, args);
  abort();
}

/** Takes the place of an inline function of libc++'s, whose name ends in an ABI tag of nine characters. */
[[noreturn]] void throw_out_of_range(const char *) __asm__("_ZNSt3__220__throw_out_of_rangeB9" _LIBCPP_TOSTRING(_LIBCPP_ODR_SIGNATURE) "EPKc");

void throw_out_of_range(const char *text) {
  auto opens_with = [&](const char *start) { return strstr(text, start) == text; };
  throw std::out_of_range(opens_with("map::at") ? "map::at" : opens_with("unordered_map::at") ? "unordered_map::at" : text);
}

extern "C" {
void __cxa_bad_cast() { throw std::bad_cast(); }
void __cxa_bad_typeid() { throw std::bad_typeid(); }
void __cxa_throw_bad_array_new_length() { throw std::bad_array_new_length(); }
}
