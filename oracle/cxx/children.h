// Streams in children that have to wait in the middle of an operation. No output depends on the schedule.
#include <fstream>
#include <iomanip>
#include <iostream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>
#include <vector>
using namespace std;

struct DescriptorBuffer : streambuf {
  char area[100];
  int underflow() override {
    long count = read(0, area, sizeof area);
    setg(area, area, area + max(count, 0L));
    return count > 0 ? (unsigned char)area[0] : EOF;
  }
  streamsize xsputn(const char *text, streamsize count) override { return write(1, text, count); }
  int overflow(int c) override { char byte = c; return write(1, &byte, 1) == 1 ? c : EOF; }
};

static void produce(ostream &out, int style) {
  stringstream text;
  ostream &target = style == 3 ? text : out;
  for (int i = 0; i < 300; i++) target << i << ' ' << setw(200) << i * 0.5 << '\n';
  target << string(9000, 'x') << endl;
  if (style == 3) out << text.rdbuf();
}

static void consume(istream &in, int style) {
  string all, piece;
  vector<char> block(50000);
  stringstream text;
  if (style == 0) while (getline(in, piece)) all += piece + ";";
  if (style == 1) while (in >> piece) all += piece + ";";
  if (style == 2) while (in.read(block.data(), block.size()) || in.gcount()) all.append(block.data(), in.gcount());
  if (style == 3) text << in.rdbuf(), all = text.str();
  unsigned sum = 0;
  for (char c : all) sum = sum * 31 + c;
  cerr << all.size() << ' ' << sum << '\n';
}

template <class Use> static void piped(Use use) {
  for (int style = 0; style < 4; style++) {
    int ends[2];
    pipe(ends);
    for (int end : {0, 1}) if (fork() == 0) dup2(ends[end], end), close(ends[!end]), use(end, style), exit(0);
    close(ends[0]), close(ends[1]);
    while (wait(nullptr) > 0) {}
  }
}

static void standard(bool writes, int style) { writes ? produce(cout, style) : consume(cin, style); }

SCENARIO(synchronized) { piped(standard); }
SCENARIO(buffered) { ios::sync_with_stdio(false), piped(standard); }

SCENARIO(fifo) {
  mkfifo("fifo", 0600);
  piped([](bool writes, int style) {
    fstream file("fifo", writes ? ios::out : ios::in);
    writes ? produce(file, style) : consume(file, style);
  });
  unlink("fifo");
}

SCENARIO(derived) {
  piped([](bool writes, int style) {
    DescriptorBuffer buffer;
    iostream stream(&buffer);
    writes ? produce(stream, style) : consume(stream, style);
  });
}

SCENARIO(trickle) {
  ios::sync_with_stdio(false);
  piped([](bool writes, int style) {
    if (style > 0) return;
    for (const char *part : {"1", "2 3.", "5 ab", "c\nre", "st\n"}) if (writes) cout << part << flush, usleep(2000);
    int whole;
    double real;
    string word, line;
    if (!writes) cout << "prompt ", cin >> whole >> real >> word >> ws, getline(cin, line), cout << whole << real << word << line << '\n';
  });
}

SCENARIO(twice) {
  ofstream log("log");
  log << "once ", cout << "hello ";
  try {
    throw runtime_error("thrown");
  } catch (...) {
    if (fork()) wait(nullptr);
    try { throw; } catch (exception &error) { log << error.what() << '\n'; }
  }
}
