// Streams as programs use them, with buffers and facets of their own. Standard input holds "12 word\nline two\n".
#include <bitset>
#include <codecvt>
#include <complex>
#include <cstdio>
#include <ext/enc_filebuf.h>
#include <ext/stdio_filebuf.h>
#include <ext/stdio_sync_filebuf.h>
#include <fcntl.h>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <iterator>
#include <memory>
#include <sstream>
#include <unistd.h>
#include <vector>

using namespace std;

static string content(const char *name) {
  ifstream in(name);
  return string(istreambuf_iterator<char>(in), {});
}

static void show_bytes(const char *name) {
  for (unsigned char byte : content(name)) printf("%02x ", byte);
  puts("");
}

SCENARIO(formats) {
  cout << 42 << ' ' << -7L << ' ' << 18446744073709551615ULL << ' ' << -9223372036854775807LL << ' ' << 2.5f << ' ' << 1e100
       << ' ' << 0.1L << ' ' << true << boolalpha << false << (void *)0x1f << (void *)0 << nullptr << '\n';
  cout << setw(6) << setfill('*') << left << "ab" << right << setw(4) << 'c' << hex << showbase << short(-1) << dec << '\n';
  cout << string("a\0b", 3).size() << bitset<4>(5) << complex<double>(1, 2) << quoted("a\"b") << string_view("view") << endl;
  cout << (const char *)nullptr << "never";
  printf("%d\n", cout.bad());
  cerr << "to " << 2 << endl, clog << "log\n";
}

SCENARIO(standard_input) {
  int number = 0;
  string word, line;
  cin >> number >> word >> ws;
  ungetc(getchar(), stdin);
  getline(cin, line);
  cout << number << word << line << bool(cin >> number) << cin.eof() << number << '\n';
}

SCENARIO(out_of_step) {
  printf("%d", ios::sync_with_stdio(false));
  cout << "first" << ios::sync_with_stdio(true);
  string word;
  cin >> word;
  printf("%d", getchar());
  cout << word << cin.rdbuf()->in_avail();
}

static struct Late { ~Late() { if (is_wanted) cout << "late"; } bool is_wanted; } late;
SCENARIO(flushed_last) { ios::sync_with_stdio(false), late.is_wanted = true, printf("C"); }

SCENARIO(wide_standard) { wcout << L"wide " << 1.5 << " narrow " << 'c' << endl; }

SCENARIO(redirected) {
  ostringstream kept;
  streambuf *old = cout.rdbuf(kept.rdbuf());
  cout << "hidden " << 1 << endl;
  cout.rdbuf(old);
  cout << '[' << kept.str() << ']' << cin.rdbuf();
}

SCENARIO(extraction) {
  istringstream in("1 70000 -5 2.5 1e400 0x1f abcdefgh 101x (3,4) \"a b\" 0.25");
  bool flag; short small; long long big; float real; double huge; void *address; char word[4]; bitset<8> bits;
  complex<int> pair; string text; long double wide; char c;
  in >> flag >> small, in.clear(), in >> big >> real >> huge, in.clear(), in >> address >> setw(4) >> word >> text >> bits >> c >> pair;
  cout << flag << small << big << real << huge << address << word << text << bits << c << pair << '\n';
  in >> quoted(text) >> wide;
  cout << text << wide << in.eof() << bool(in >> wide) << wide << '\n';
  istringstream numbers("3 4 5");
  for (int number : vector<int>(istream_iterator<int>(numbers), {})) cout << number;
}

SCENARIO(strings) {
  stringstream both("abc", ios::in | ios::out | ios::ate);
  for (int i = 0; i < 2000; i++) both << i;
  char some[8] = {};
  cout << both.readsome(some, 7) << some << both.str().size() << both.tellp() << '\n';
  stringstream moved = std::move(both);
  cout << char(moved.get()) << both.str().size() << (ostringstream() << "temporary" << 1).str() << '\n';
  both.str("again"), both.swap(moved);
  cout << moved.str() << moved.rdbuf()->sgetc() << '\n';
  basic_stringstream<char16_t> halves(u"xyz");
  char16_t two[2];
  halves.rdbuf()->sgetn(two, 2);
  cout << int(two[1]) << '\n';
}

SCENARIO(moved_files) {
  vector<ofstream> files;
  for (const char *name : {"a", "b", "c"}) files.emplace_back(name), files.back() << name;
  files[0].swap(files[1]);
  files[0] << "0", files[2] = ofstream(string("d")), files[2] << "d";
  cout << content("a") << '|' << content("c") << '\n';
  files.clear();
  cout << content("a") << content("b") << content("c") << content("d") << '\n';
}

SCENARIO(buffer_sizes) {
  ofstream out("f");
  for (int i = 0; i < 8191; i++) out.put('x');
  cout << content("f").size() << ' ';
  out.rdbuf()->sputc('y');
  cout << content("f").size() << ' ';
  out << 'z' << string(1024, 'w');
  cout << content("f").size() << '\n';
}

SCENARIO(failures) {
  ifstream folder(".");
  string line;
  cout << bool(folder) << bool(getline(folder, line)) << folder.bad() << folder.eof() << '\n';
  try { content("."); } catch (const ios::failure &error) { cout << error.what() << error.code().value() << '\n'; }
  ofstream full("/dev/full");
  full.exceptions(ios::badbit);
  try { full << "text" << flush; } catch (const ios::failure &error) { cout << error.what() << (error.code() == io_errc::stream) << '\n'; }
  ifstream missing;
  missing.exceptions(ios::failbit);
  missing.open("missing");
}

struct Shouting : streambuf {
  string text;
  int_type overflow(int_type c) override { return text += toupper(c), c; }
  int sync() override { return cout << "<sync " << text.size() << '>', 0; }
};

struct Blocks : streambuf {
  char area[4];
  int count = 0;
  Blocks() { setp(area, area + 4); }
  int_type overflow(int_type c) override {
    cout << '[' << string(pbase(), pptr()) << ']';
    return setp(area, area + 4), sputc(c);
  }
};

struct Counting : streambuf {
  char digits[2] = {'0', ' '};
  int_type underflow() override {
    if (digits[0] == '4') throw 'e';
    return digits[0]++, setg(digits, digits, digits + 2), digits[0];
  }
};

SCENARIO(own_buffers) {
  Shouting shouting;
  ostream(&shouting) << "is " << hex << 31 << endl;
  Blocks blocks;
  ostream(&blocks) << shouting.text << 1234567 << setw(5) << 'x';
  Counting counting;
  istream in(&counting);
  for (int number; in >> number;) cout << number;
  cout << in.bad();
  in.clear(), in.exceptions(ios::badbit);
  try { in.get(), in.get(); } catch (char thrown) { cout << thrown << in.bad() << '\n'; }
  struct Memory : streambuf { Memory(char *text, int size) { setg(text, text, text + size); } } memory(const_cast<char *>("5 constant"), 10);
  cout << &memory;
}

struct Watched : filebuf {
  int overflows = 0, syncs = 0;
  int_type overflow(int_type c) override { return overflows++, filebuf::overflow(c); }
  int sync() override { return syncs++, filebuf::sync(); }
  streamsize pending() { return pptr() - pbase(); }
  void erase() { pbump(-1); }
};

struct Logger : stringbuf {
  int sync() override { return cout << "log: " << str(), str(""), 0; }
};

SCENARIO(derived_buffers) {
  Watched watched;
  char array[8];
  watched.pubsetbuf(array, 8), watched.open("f", ios::out);
  ostream out(&watched);
  out << "abc" << 12;
  cout << watched.pending() << array[0];
  watched.erase();
  for (char c : string("defghijk")) out << c;
  out << flush;
  watched.close();
  cout << watched.overflows << watched.syncs << content("f") << '\n';
  Logger logger;
  ostream(&logger) << "one" << endl << "two " << 2 << endl;
}

template <class Stream> struct Belated : Stream {
  stringbuf text{"7"};
  Belated() { cout << this->bad() << this->width() << this->precision(), this->rdbuf(&text); }
};

SCENARIO(derived_streams) {
  Belated<ostream> out;
  Belated<istream> in;
  Belated<iostream> both;
  out << 1.5, both << 8, in >> setfill('#');
  cout << out.text.str() << char(in.get()) << char(both.get()) << in.fill() << '\n';
  string kept = "kept";
  in >> quoted(kept);
  cout << kept << in.fail() << '\n';
}

struct Thousands : numpunct<char> {
  char do_thousands_sep() const override { return '.'; }
  char do_decimal_point() const override { return ','; }
  string do_grouping() const override { return "\3"; }
};

struct Commas : ctype<char> {
  mask table[table_size] = {};
  Commas() : ctype<char>(table) { table[','] = space; }
};

SCENARIO(own_facets) {
  stringstream text;
  text.imbue(locale(locale(), new Thousands));
  text << 1234567 << ' ' << 2.5 << ' ' << 70000;
  int whole; double real; short small;
  text >> whole >> real >> small;
  cout << text.str() << ' ' << whole << ' ' << real << ' ' << small << text.fail() << '\n';
  istringstream fields("a b,,c");
  fields.imbue(locale(locale(), new Commas));
  for (string field; fields >> field;) cout << field << '|';
}

SCENARIO(wide_files) {
  for (const locale &chosen : {locale("C.UTF-8"), locale(locale(), new codecvt_utf8<wchar_t>), locale(locale(), new codecvt_utf16<wchar_t>)}) {
    wfstream file;
    file.imbue(chosen), file.open("f", ios::in | ios::out | ios::trunc);
    file << L"é中\U0001f600 " << 12 << flush;
    show_bytes("f");
    wstring word;
    int number = 0;
    file.seekg(0), file >> word >> number;
    printf("%d %x %d\n", int(word.size()), unsigned(word[2]), number);
  }
  wofstream plain("g");
  printf("%d\n", (plain << L"é" << flush).bad());
  locale::global(locale("C.UTF-8"));
  wofstream("h") << L"é";
  show_bytes("h");
  wstring first;
  wistringstream(L"a\u2003b") >> first;
  printf("%d\n", int(first.size()));
}

/** Capitals are written as small letters between < and >. */
struct Shifting : codecvt<char, char, mbstate_t> {
  static char &is_upper(mbstate_t &state) { return reinterpret_cast<char &>(state); }
  bool do_always_noconv() const noexcept override { return false; }
  int do_encoding() const noexcept override { return -1; }
  int do_max_length() const noexcept override { return 2; }
  result do_out(mbstate_t &state, const char *from, const char *end, const char *&taken, char *to, char *, char *&made) const override {
    for (taken = from, made = to; taken < end; *made++ = tolower(*taken++))
      if (!!isupper(*taken) != is_upper(state)) *made++ = (is_upper(state) ^= 1) ? '<' : '>';
    return ok;
  }
  result do_in(mbstate_t &state, const char *from, const char *end, const char *&taken, char *to, char *limit, char *&made) const override {
    for (taken = from, made = to; taken < end && made < limit; taken++) {
      if (*taken == '<' || *taken == '>') is_upper(state) = *taken == '<';
      else *made++ = is_upper(state) ? toupper(*taken) : *taken;
    }
    return taken < end ? partial : ok;
  }
  result do_unshift(mbstate_t &state, char *to, char *, char *&made) const override {
    made = to;
    return is_upper(state) ? is_upper(state) = 0, *made++ = '>', ok : noconv;
  }
};

SCENARIO(shift_states) {
  fstream file;
  file.imbue(locale(locale(), new Shifting)), file.open("f", ios::in | ios::out | ios::trunc);
  file << "aB" << flush << "CdE";
  string word;
  file.seekg(0), file >> word;
  file.clear(), file.seekp(0, ios::end), file << 'F', file.close();
  cout << word << ' ' << content("f") << file.fail() << '\n';
}

SCENARIO(gnu_buffers) {
  FILE *file = fopen("f", "w+");
  fputs("C ", file);
  {
    __gnu_cxx::stdio_filebuf<char> borrowed(file, ios::out);
    ostream(&borrowed) << "borrowed ";
    cout << (borrowed.file() == file) << (borrowed.fd() == fileno(file)) << content("f") << '\n';
  }
  __gnu_cxx::stdio_sync_filebuf<char> first(file), in_step(std::move(first));
  ostream(&in_step) << "in step ", fputs("again", file);
  cout << (in_step.file() == file) << !first.file() << content("f") << in_step.pubsync() << content("f") << '\n';
  int fd = open("f", O_RDONLY);
  {
    __gnu_cxx::stdio_filebuf<char> owner(fd, ios::in, 4);
    cout << char(owner.sbumpc()) << lseek(fd, 0, SEEK_CUR) << (fileno(owner.file()) == fd);
  }
  cout << close(fd) << __gnu_cxx::stdio_filebuf<char>(fd, ios::in).is_open() << '\n';
}

template <class C> static void encode(const char *internal, const char *external, const basic_string<C> &text) {
  __gnu_cxx::encoding_state state(internal, external);
  __gnu_cxx::enc_filebuf<C> buffer(state);
  buffer.pubimbue(locale(locale(), new codecvt<C, char, __gnu_cxx::encoding_state>));
  buffer.open("f", ios::out), buffer.sputn(text.data(), text.size()), buffer.close();
  show_bytes("f");
  basic_string<C> back(text.size(), 0);
  buffer.open("f", ios::in), buffer.sgetn(&back[0], back.size());
  printf("%d\n", back == text);
}

SCENARIO(encodings) {
  encode<wchar_t>("UCS-4LE", "KOI8-R", L"мир");
  encode<wchar_t>("WCHAR_T", "UTF-16BE", L"é中");
  encode<char>("UTF-8", "ISO-8859-1", "caf\xc3\xa9");
  try { __gnu_cxx::encoding_state("UTF-8", "NO-SUCH"); } catch (const runtime_error &error) { puts(error.what()); }
  __gnu_cxx::encoding_state state("ISO-8859-1", "UTF-8");
  locale with(locale(), new codecvt<char, char, __gnu_cxx::encoding_state>);
  const char *text = "\xe9t\xe9", *taken;
  char bytes[8], *made;
  int result = use_facet<codecvt<char, char, __gnu_cxx::encoding_state>>(with).out(state, text, text + 3, taken, bytes, bytes + 8, made);
  printf("%d %d %d %d\n", result, int(taken - text), int(made - bytes), __gnu_cxx::encoding_state().good());
}

SCENARIO(uncaught_loses_the_buffer) {
  atexit([] { puts("never"); });
  ofstream out("f");
  out << "text";
  set_terminate([] { printf("[%s]\n", content("f").c_str()), fflush(stdout), _exit(1); });
  throw 1;
}
