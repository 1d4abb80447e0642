// The steps of an iostream scenario. The first step makes the one stream that the others use.
// It is also compiled for the simulation, where a `long` has 32 bits, so the scenarios' `long` is a `long long`.
#include <fcntl.h>
#include <unistd.h>

#include <cstring>
#include <ext/enc_filebuf.h>
#include <ext/stdio_filebuf.h>
#include <ext/stdio_sync_filebuf.h>
#include <fstream>
#include <iomanip>
#include <sstream>

#include "replay.h"

using std::ios;

static bool is(const char *a, const char *b) { return !strcmp(a, b); }

// Calls f with a value of the named type.
template <class F> static void with_type(const char *op, F f) {
  if (is(op, "bool")) f(bool{});
  OP("short") f(short{});
  OP("unsigned-short") f((unsigned short)0);
  OP("int") f(int{});
  OP("unsigned") f(unsigned{});
  OP("long") f(0ll);
  OP("unsigned-long") f(0ull);
  OP("float") f(float{});
  OP("double") f(double{});
  else _exit(64);
}

template <class C, class Traits = std::char_traits<C>> struct Steps {
  using String = std::basic_string<C, Traits>;
  std::basic_iostream<C, Traits> s{nullptr};
  std::basic_filebuf<C, Traits> *file;
  std::basic_stringbuf<C, Traits> *text;
  C in[MAX_BYTES];
  long result, size;

  void keep(const void *data, long bytes) { memmove(in, data, size = bytes); }
  void keep(const String &value) { keep(value.data(), value.size() * sizeof(C)); }

  void make(const char *op, __gnu_cxx::encoding_char_traits<C>) {
    __gnu_cxx::encoding_state state(op, word());
    s.rdbuf(file = new __gnu_cxx::enc_filebuf<C>(state));
    file->pubimbue(std::locale(std::locale(), new std::codecvt<C, char, __gnu_cxx::encoding_state>));
  }

  void make(const char *op, std::char_traits<C>) {
    auto mode = ios::openmode(number());
    long buffer = number();
    if (is(op, "filebuf")) s.rdbuf(file = new std::basic_filebuf<C>);
    OP("stringbuf") s.rdbuf(text = new std::basic_stringbuf<C>(mode));
    OP("descriptor") s.rdbuf(file = new __gnu_cxx::stdio_filebuf<C>(open("f", O_RDWR), mode, buffer));
    else {
      FILE *c_file = fopen("f", "r+");
      if (is(op, "sync")) s.rdbuf(new __gnu_cxx::stdio_sync_filebuf<C>(c_file));
      OP("FILE") {
        fputs("from C", c_file);
        s.rdbuf(file = new __gnu_cxx::stdio_filebuf<C>(c_file, mode, buffer));
      }
    }
  }

  bool control(const char *op) {
    long a;
    if (is(op, "open")) result = !!file->open("f", ios::openmode(number()));
    OP("close") result = !!file->close();
    OP("imbue") s.imbue(std::locale(word()));
    OP("pubsetbuf") { a = number(); s.rdbuf()->pubsetbuf(a ? new C[a + 64]() : nullptr, a); }
    OP("setStr") text->str((C *)bytes());
    OP("str") keep(text->str());
    OP("format") { s.flags(ios::fmtflags(number())); s.width(number()); s.precision(number()); s.fill(number()); }
    OP("width") result = s.width();
    OP("exceptions") s.exceptions(ios::iostate(number()));
    OP("clear") s.clear();
    OP("seekg") { a = number(); s.seekg(a, ios::seekdir(number())); }
    OP("seekp") { a = number(); s.seekp(a, ios::seekdir(number())); }
    OP("seekgTo") s.seekg(number());
    OP("seekpTo") s.seekp(number());
    OP("tellg") result = s.tellg();
    OP("tellp") result = s.tellp();
    OP("pubseekoff") { a = number(); auto way = ios::seekdir(number()); result = s.rdbuf()->pubseekoff(a, way); }
    OP("inAvail") result = s.rdbuf()->in_avail();
    OP("sync") result = s.sync();
    else return false;
    return true;
  }

  bool output(const char *op) {
    if (is(op, "put")) s.put(number());
    OP("write") { String value = (C *)bytes(); s.write(value.data(), value.size()); }
    OP("flush") s.flush();
    OP("endl") s << std::endl;
    OP("insertText") s << (C *)bytes();
    OP("insertChar") s << C(number());
    OP("insertQuoted") s << std::quoted((C *)bytes());
    OP("insertBuffer") { std::basic_stringbuf<C, Traits> source((C *)bytes()); s << &source; }
    OP("insert") with_type(word(), [&](auto type) {
      using T = decltype(type);
      s << (std::is_floating_point_v<T> ? T(strtod(word(), nullptr)) : T(strtoull(word(), nullptr, 10)));
    });
    else return false;
    return true;
  }

  void input(const char *op) {
    long a;
    String value(1, '?');
    std::basic_stringbuf<C, Traits> target;
    if (is(op, "get")) result = int(s.get());
    OP("peek") result = int(s.peek());
    OP("unget") s.unget();
    OP("putback") s.putback(number());
    OP("gcount") result = s.gcount();
    OP("read") size = sizeof(C) * (result = s.read(in, number()).gcount());
    OP("readsome") size = sizeof(C) * (result = s.readsome(in, number()));
    OP("getArray") { result = s.get(in, number()).gcount(); keep(in); }
    OP("getline") { result = s.getline(in, number()).gcount(); keep(in); }
    OP("getBuffer") { result = s.get(target).gcount(); keep(target.str()); }
    OP("getString") { getline(s, value, C(number())); keep(value); }
    OP("ignore") { a = number(); result = s.ignore(a, number()).gcount(); }
    OP("ws") s >> std::ws;
    OP("extractWord") { s >> value; keep(value); }
    OP("extractChar") { s >> value[0]; keep(value); }
    OP("extractArray") { C array[6] = {'?'}; s >> array; keep(array); }
    OP("extractQuoted") { s >> std::quoted(value); keep(value); }
    OP("extractBuffer") { s >> &target; keep(target.str()); }
    OP("extract") with_type(word(), [&](auto cell) {
      s >> (cell = 1);
      std::conditional_t<std::is_floating_point_v<decltype(cell)>, double, long long> widened = cell;
      keep(&widened, sizeof widened);
    });
    else _exit(64);
  }

  void step(const char *op) {
    result = 0, size = -1;
    try {
      if (is(op, "make")) make(word(), Traits());
      else if (!control(op) && !output(op)) input(op);
    } catch (const ios::failure &) {
      result = -99, size = -1;
    }
    report(result, 0, s.eof(), !!(s.rdstate() & ios::failbit) + 2 * s.bad(), in, size);
  }
};

template <class... Types> static void step_on(const char *op) {
  static Steps<Types...> steps;
  steps.step(op);
}

void step(const char *op) {
  using __gnu_cxx::encoding_char_traits;
  static void (*chosen)(const char *);
  if (is(op, "make")) {
    const char *op = word();
    if (is(op, "char")) chosen = step_on<char>;
    OP("wchar_t") chosen = step_on<wchar_t>;
    OP("encoded-char") chosen = step_on<char, encoding_char_traits<char>>;
    OP("encoded-wchar_t") chosen = step_on<wchar_t, encoding_char_traits<wchar_t>>;
  }
  chosen(op);
}
