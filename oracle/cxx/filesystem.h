// The operations of <filesystem>, each on every kind of file.
#include <filesystem>
#include <fstream>
#include <iostream>
#include <set>
#include <unistd.h>

using namespace std;
namespace fs = std::filesystem;
using fs::path;

static const path NAMES[] = {"file", "empty", "tree", "tree/", "hollow", "link", "to-tree", "broken", "loop", "missing", "missing/inner", "file/inner", "/dev/null", ""};

static string list_tree() {
  set<string> lines;
  for (fs::recursive_directory_iterator entry("."), end; entry != end; ++entry) {
    string detail = entry->is_symlink() ? ">" + fs::read_symlink(*entry).string() : entry->is_directory() ? "/" : "=" + to_string(entry->file_size());
    lines.insert(entry->path().string() + detail + ":" + to_string(int(entry->symlink_status().permissions())));
  }
  string all;
  for (const string &line : lines) all += " " + line.substr(1);
  return all;
}

static void set_up() {
  fs::create_directories("room/tree/inner"), fs::current_path("room"), fs::create_directory("hollow");
  ofstream("file") << "text", ofstream{"empty"}, ofstream("tree/leaf") << "1", ofstream("tree/inner/leaf") << "22";
  fs::permissions("file", fs::perms(0640));
  fs::create_symlink("file", "link"), fs::create_directory_symlink("tree", "to-tree"), fs::create_symlink("missing", "broken"), fs::create_symlink("loop", "loop");
}

/** Prints the result or the error, and the tree if the action changed it. */
template <class Action> static void attempt(const string &title, Action action) {
  set_up();
  const string before = list_tree();
  cout << title << ": ";
  try {
    cout << action();
  } catch (const fs::filesystem_error &error) {
    cout << error.code().value() << ' ' << error.what();
  }
  if (string after = list_tree(); after != before) cout << after;
  cout << '\n';
  fs::current_path(".."), fs::remove_all("room");
}

#define EACH(...) for (const path &p : NAMES) attempt(#__VA_ARGS__ " " + p.string(), [&] { return (__VA_ARGS__); })
#define PAIRS(...) \
  for (const path &p : NAMES) for (const path &q : NAMES) \
    if (q != "/dev/null" && !(p.native().rfind("tree", 0) == 0 && q == "to-tree")) attempt(#__VA_ARGS__ " " + p.string() + " " + q.string(), [&] { return (__VA_ARGS__); })
/** The device is the machine's own, so nothing may change it. */
#define CHANGE(...) for (const path &p : NAMES) if (p != "/dev/null") attempt(#__VA_ARGS__ " " + p.string(), [&] { return (__VA_ARGS__); })

/** Without the working directory, which differs from run to run. */
static path inside(const path &whole) { return whole == "/dev/null" ? whole : whole.lexically_proximate(fs::current_path()); }

template <class Iterator> static int count(Iterator entries) { return distance(entries, Iterator()); }

SCENARIO(questions) {
  EACH(fs::exists(p) + 2 * fs::is_directory(p) + 4 * fs::is_regular_file(p) + 8 * fs::is_symlink(p) + 16 * fs::is_other(p));
  EACH(fs::file_size(p));
  EACH(fs::is_empty(p));
  EACH(fs::is_directory(p) ? 0 : fs::hard_link_count(p));
  EACH(fs::read_symlink(p));
  EACH(fs::space(p).capacity > 0 || p == "/dev/null");
  EACH(count(fs::directory_iterator(p)));
  EACH(count(fs::recursive_directory_iterator(p)));
  PAIRS(fs::equivalent(p, q));
}

SCENARIO(codes) {
  error_code code;
  path found;
  uintmax_t number;
  EACH((void)fs::status(p, code), code.value());
  EACH(number = fs::exists(p, code), number + 2 * code.value());
  EACH(found = inside(fs::canonical(p, code)), found.string() + code.message());
  EACH(found = inside(fs::weakly_canonical(p, code)), found.string() + code.message());
  EACH(found = inside(fs::absolute(p, code)), found.string() + code.message());
  EACH(number = fs::file_size(p, code), number + (code == errc::no_such_file_or_directory));
}

SCENARIO(changes) {
  CHANGE(fs::create_directory(p));
  CHANGE(fs::create_directories(p));
  CHANGE(p.empty() || fs::create_directories(p / "a/../b/"));
  CHANGE(fs::remove(p));
  CHANGE(fs::remove_all(p));
  CHANGE(fs::resize_file(p, 2), 0);
  CHANGE(fs::permissions(p, fs::perms::others_write, fs::perm_options::add), 0);
  CHANGE(fs::create_symlink("target", p), 0);
  CHANGE(fs::create_hard_link("file", p), fs::hard_link_count(p));
  CHANGE(fs::rename(p, "tree/leaf"), 0);
  CHANGE(fs::copy_symlink(p, "new"), 0);
  CHANGE(fs::last_write_time(p, fs::last_write_time("empty") - 1500ms), (fs::last_write_time("empty") - fs::last_write_time(p)) / 1ms);
}

SCENARIO(copies) {
  using options = fs::copy_options;
  PAIRS(fs::copy_file(p, q));
  for (options how : {options::none, options::recursive | options::overwrite_existing, options::copy_symlinks | options::recursive | options::skip_existing})
    PAIRS(fs::copy(p, q, how), 0);
}

SCENARIO(walks) {
  set_up();
  fs::remove("loop");
  cout << count(fs::recursive_directory_iterator(".", fs::directory_options::follow_directory_symlink)) << '\n';
  int seen = 0, deepest = 0;
  for (fs::recursive_directory_iterator entry("."), end; entry != end; ++entry, seen++) {
    deepest = max(deepest, entry.depth());
    if (entry->path().filename() == "inner") entry.disable_recursion_pending();
  }
  cout << seen << ' ' << deepest << fs::directory_entry("tree").is_directory() << fs::temp_directory_path() << endl;
  fs::current_path(".."), fs::remove_all("room");
  fs::rename("missing", "file");
}
