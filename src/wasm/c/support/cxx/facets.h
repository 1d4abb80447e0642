// The host knows the library's own locales. Where a program brings facets of its own, these run them.
#include <limits>

namespace __sim {
namespace {

/** As in src/iostream/compiled/program.ts. */
enum Facet { NONE, CLASSIC, UTF8, OWN };

/** A locale is one pointer, which its copies share. */
const void *identity(const std::locale &locale) { return *reinterpret_cast<const void *const *>(&locale); }

/** The C library has only the classic locale and UTF-8. */
template <class Plain, class Named> Facet provenance(const Plain &facet) {
  return typeid(facet) == typeid(Plain) ? CLASSIC : typeid(facet) == typeid(Named) ? UTF8 : OWN;
}

/** A `char32_t` is taken for a `wchar_t`, and a `char8_t` for a `char`. */
template <class Action> double with_character_type(const __kind &kind, Action action) {
  return kind.__size == 1 ? action(char()) : kind.__size == 2 ? action(char16_t()) : action(wchar_t());
}

template <class C> const std::ctype<C> &ctype_in(void *ios) { return std::use_facet<std::ctype<C>>(static_cast<std::ios_base *>(ios)->getloc()); }

template <class C> Facet ctype_of(void *ios) {
  const std::ctype<C> &facet = ctype_in<C>(ios);
  if constexpr (sizeof(C) == 1) return facet.table() == facet.classic_table() ? CLASSIC : OWN;
  else return provenance<std::ctype<C>, std::ctype_byname<C>>(facet);
}

template <class C> bool is_space(void *ios, unsigned code) { return ctype_in<C>(ios).is(std::ctype_base::space, C(code)); }

/** The counts are in bytes. The input follows the room for the output. */
struct Conversion {
  size_t taken, made;
  mbstate_t state;
  char output[];
};

template <class C> int convert(int what, void *facet, Conversion *job, size_t room, size_t input_size) {
  auto &codecvt = *static_cast<std::codecvt<C, char, mbstate_t> *>(facet);
  char *output = job->output, *input = output + (room + 3) / 4 * 4, *made = output;
  const char *taken = input;
  auto wide = [](char *bytes) { return reinterpret_cast<C *>(bytes); };
  mbstate_t &state = job->state;
  int result = what == __unshift  ? codecvt.unshift(state, output, output + room, made)
               : what == __encode ? codecvt.out(state, wide(input), wide(input + input_size), reinterpret_cast<const C *&>(taken), output, output + room, made)
                                  : codecvt.in(state, input, input + input_size, taken, wide(output), wide(output + room), reinterpret_cast<C *&>(made));
  job->taken = taken - input, job->made = made - output;
  return result;
}

template <class C> bool has_own_number_facets(const std::locale &locale) {
  return provenance<std::numpunct<C>, std::numpunct_byname<C>>(std::use_facet<std::numpunct<C>>(locale)) == OWN ||
         provenance<std::num_put<C>, void>(std::use_facet<std::num_put<C>>(locale)) == OWN ||
         provenance<std::num_get<C>, void>(std::use_facet<std::num_get<C>>(locale)) == OWN;
}

bool has_own_numbers(std::ios_base &ios, const __kind &kind) {
  static const void *classic = identity(std::locale::classic());
  // As `IosLayout.locale`. `getloc` would cost more than the rest of an insertion.
  if (reinterpret_cast<void **>(&ios)[7] == classic || kind.__size == 2) return false;
  return kind.__size == 1 ? has_own_number_facets<char>(ios.getloc()) : has_own_number_facets<wchar_t>(ios.getloc());
}

/** Sets badbit for an exception from a facet or a buffer. */
bool must_rethrow(std::ios_base &ios) {
  ios.__setstate_nothrow(std::ios_base::badbit);
  return ios.exceptions() & std::ios_base::badbit;
}

template <class C, class T> void put_number(void *stream, T value) {
  auto &out = *static_cast<std::basic_ostream<C> *>(stream);
  typename std::basic_ostream<C>::sentry ok(out);
  bool failed = false;
  try {
    if (ok) failed = std::use_facet<std::num_put<C>>(out.getloc()).put(out, out, out.fill(), value).failed();
  } catch (...) {
    if (must_rethrow(out)) throw;
  }
  if (failed) out.setstate(std::ios_base::badbit);
}

template <class C> void put_integer(void *stream, __number type, long long value) {
  auto base = static_cast<std::basic_ostream<C> *>(stream)->flags() & std::ios_base::basefield;
  if (type == __bool) put_number<C>(stream, bool(value));
  else if (type == __pointer) put_number<C>(stream, reinterpret_cast<const void *>(value));
  else if (type == __i64) put_number<C>(stream, value);
  else if (type == __u64) put_number<C>(stream, static_cast<unsigned long long>(value));
  else if (type == __u16 || type == __u32) put_number<C>(stream, static_cast<unsigned long>(value));
  else put_number<C>(stream, long(type == __i16 && (base == std::ios_base::hex || base == std::ios_base::oct) ? uint16_t(value) : value));
}

/** `num_get` reads a `short` as a `long`. */
template <class C, class T, class Read = T> void get_number(void *stream, void *variable) {
  auto &in = *static_cast<std::basic_istream<C> *>(stream);
  std::ios_base::iostate state = std::ios_base::goodbit;
  if (typename std::basic_istream<C>::sentry ok(in); !ok) return;
  try {
    Read value{};
    std::use_facet<std::num_get<C>>(in.getloc()).get(in, {}, in, state, value);
    if constexpr (sizeof(T) < sizeof(Read)) {
      if (T(value) != value) state |= std::ios_base::failbit, value = value < 0 ? std::numeric_limits<T>::min() : std::numeric_limits<T>::max();
    }
    *static_cast<T *>(variable) = value;
  } catch (...) {
    if (must_rethrow(in)) throw;
  }
  in.setstate(state);
}

template <class C> void get_as(void *stream, __number type, void *variable, size_t size) {
  // In the order of `__number`.
  static void (*const readers[])(void *, void *) = {
      get_number<C, bool>,      get_number<C, short, long>,        get_number<C, unsigned short>, get_number<C, long>,   get_number<C, unsigned long>,
      get_number<C, long long>, get_number<C, unsigned long long>, get_number<C, float>,          get_number<C, double>, get_number<C, void *>};
  (size > sizeof(double) ? get_number<C, long double> : readers[type])(stream, variable);
}

} // namespace
} // namespace __sim
