// What `at` and `substr` throw, in libstdc++'s words. libc++'s own do not tell the position or the size.
// Provides: __sim_throw_vector_range _ZN*St3__212basic_stringIc*E2atEm _ZNSt3__212basic_stringIc*EC1ERKS5_mmRKS4_
#include <new>
#include <stdexcept>
#include <string>

using std::string, std::to_string;

namespace {

[[noreturn]] void refuse(const char *subject, size_t position, const char *relation, size_t size) {
  throw std::out_of_range(subject + (" (which is " + to_string(position) + ") " + relation + " this->size() (which is " + to_string(size) + ")"));
}

} // namespace

extern "C" void __sim_throw_vector_range(size_t index, size_t size) { refuse("vector::_M_range_check: __n", index, ">=", size); }

// libc++ has compiled these members already, so they can be replaced only under their mangled names.
#define STRING "St3__212basic_stringIcNS_11char_traitsIcEENS_9allocatorIcEEE"
char &character_at(string &, size_t) __asm__("_ZN" STRING "2atEm");
const char &constant_at(const string &, size_t) __asm__("_ZNK" STRING "2atEm");
string *make_substring(void *, const string &, size_t, size_t, const void *allocator) __asm__("_ZN" STRING "C1ERKS5_mmRKS4_");

const char &constant_at(const string &text, size_t index) {
  if (index >= text.size()) refuse("basic_string::at: __n", index, ">=", text.size());
  return text[index];
}

char &character_at(string &text, size_t index) { return const_cast<char &>(constant_at(text, index)); }

string *make_substring(void *room, const string &text, size_t start, size_t most, const void *) {
  if (start > text.size()) refuse("basic_string::substr: __pos", start, ">", text.size());
  return new (room) string(text.data() + start, std::min(most, text.size() - start));
}
