// Throwing and catching.
#include <any>
#include <csetjmp>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <functional>
#include <map>
#include <new>
#include <optional>
#include <stdexcept>
#include <string>
#include <typeinfo>
#include <unordered_map>
#include <vector>

static void say(const char *text) { std::printf("%s\n", text), std::fflush(stdout); }

struct Noisy {
  const char *name;
  ~Noisy() { std::printf("~%s %d\n", name, std::uncaught_exceptions()), std::fflush(stdout); }
};
struct Left { int left = 1; virtual ~Left() {} };
struct Right { int right = 2; virtual ~Right() {} };
struct Both : Left, virtual Right { ~Both() { say("~Both"); } };
namespace app { template <class T, int N> struct Error { struct Inner {}; }; }
namespace { struct Hidden {}; }

template <class T> static void raise_in_frame(T value) { Noisy guard{"frame"}; throw value; }

static void tell(std::function<void()> action) {
  try {
    action();
    say("nothing");
  } catch (const std::invalid_argument &error) {
    std::printf("invalid_argument %s\n", error.what());
  } catch (const std::out_of_range &) {
    say("out_of_range");
  } catch (const std::length_error &) {
    say("length_error");
  } catch (const std::bad_alloc &) {
    say("bad_alloc");
  } catch (const std::bad_cast &) {
    say("bad_cast");
  } catch (const std::exception &) {
    say("exception");
  } catch (int number) {
    std::printf("int %d\n", number);
  } catch (...) {
    say("other");
  }
}

SCENARIO(matching) {
  try { throw Both(); } catch (Right &base) { std::printf("%d\n", base.right); }
  static Both both;
  try { throw &both; } catch (int *) { say("wrong"); } catch (const Right *base) { std::printf("%d\n", base->right); }
  try { throw nullptr; } catch (Left *none) { std::printf("%d\n", !none); }
  try { throw "text"; } catch (const char *text) { say(text); }
  try { throw std::string("copy"); } catch (std::string copy) { say(copy.c_str()); }
  try {
    Noisy outer{"outer"};
    try { raise_in_frame(2.5); } catch (int) { say("wrong"); }
  } catch (double value) { std::printf("%g\n", value); }
}

SCENARIO(rethrow) {
  tell([] { try { raise_in_frame(1); } catch (int &number) { number++; throw; } });
  tell([] { try { throw Both(); } catch (...) { try { throw; } catch (Left &) { say("inner"); } say("still"); throw 3; } });
  tell([] {
    struct Careful { ~Careful() { tell([] { raise_in_frame(4); }); } } careful;
    throw 5;
  });
}

SCENARIO(pointers) {
  std::exception_ptr kept;
  try { throw Both(); } catch (...) { kept = std::current_exception(); }
  for (int i = 0; i < 2; i++) try { std::rethrow_exception(kept); } catch (Right &base) { std::printf("%d\n", base.right++); }
  kept = std::make_exception_ptr(7);
  tell([&] { std::rethrow_exception(kept); });
  try {
    try { throw 8; } catch (...) { std::throw_with_nested(std::runtime_error("outer")); }
  } catch (const std::exception &error) { tell([&] { std::rethrow_if_nested(error); }); }
}

SCENARIO(library) {
  tell([] { (void)std::stoi("x"); });
  tell([] { (void)std::stod(""); });
  tell([] { (void)std::stoi("99999999999999999999"); });
  tell([] { (void)std::vector<int>().at(1); });
  tell([] { (void)std::string().at(1); });
  tell([] { std::string().insert(5, "x"); });
  tell([] { std::string().reserve(size_t(-1)); });
  tell([] { volatile size_t most = size_t(-1) / 2; operator delete(operator new(most)); });
  tell([] { volatile size_t most = size_t(-1) / 2; if (operator new(most, std::nothrow)) throw 0; });
  tell([] { Left left; (void)dynamic_cast<Both &>(left); });
  tell([] { (void)std::any_cast<int>(std::any()); });
  tell([] { (void)std::optional<int>().value(); });
  tell([] { std::function<void()>()(); });
  std::set_new_handler([] { throw 9; });
  tell([] { volatile size_t most = size_t(-1) / 2; operator delete(operator new(most)); });
}

static void show_text(void (*action)()) {
  try { action(); } catch (const std::exception &error) { say(error.what()); }
}
SCENARIO(texts) {
  show_text([] { (void)std::vector<long long>(3).at(5); });
  show_text([] { const std::string text = "ab"; (void)text.at(1), (void)text.at(2); });
  show_text([] { std::string text = "abc"; text.at(0) = 'A', say(text.substr(3).append(text.substr(0, 2)).c_str()), (void)text.substr(4); });
  show_text([] { (void)std::map<int, int>().at(1); });
  show_text([] { (void)std::unordered_map<int, int>().at(1); });
  show_text([] { (void)std::stoul("99999999999999999999"); });
  show_text([] { throw std::bad_alloc(); });
}

static int once() {
  static int tries;
  static int value = ++tries < 2 ? throw tries : tries;
  return value;
}
SCENARIO(static_retried) { tell(once), tell(once); }

static int descend(int depth) {
  try { return depth ? descend(depth - 1) + 1 : throw 'c'; } catch (int) { return -1; }
}
SCENARIO(deep) {
  for (int i = 0; i < 20; i++) try { descend(500); } catch (char c) { std::putchar(c); }
}

SCENARIO(thread_local_ends) { thread_local Noisy kept{"kept"}; say(kept.name); }
SCENARIO(exit_runs_no_destructor) { tell([] { Noisy local{"local"}; std::exit(3); }); }
SCENARIO(abort_runs_no_destructor) { tell([] { Noisy local{"local"}; std::abort(); }); }
SCENARIO(crash_runs_no_destructor) { tell([] { Noisy local{"local"}; [] { *(volatile int *)8 = 1; }(); }); }

static std::jmp_buf back;
SCENARIO(longjmp_then_uncaught) {
  Noisy outer{"outer"};
  if (!setjmp(back)) tell([] { Noisy local{"local"}; std::longjmp(back, 1); });
  raise_in_frame(1);
}

SCENARIO(uncaught) { Noisy local{"local"}; raise_in_frame(std::runtime_error("no good")); }
SCENARIO(uncaught_past_handlers) {
  tell([] {});
  try { Noisy local{"local"}; raise_in_frame(Hidden()); } catch (int) { } catch (const std::exception &) { }
}
SCENARIO(uncaught_rethrown) { Noisy outer{"outer"}; try { raise_in_frame("text"); } catch (...) { throw; } }
SCENARIO(uncaught_template) { throw app::Error<std::vector<const char *>, -2>::Inner(); }
SCENARIO(uncaught_string) { throw std::string(); }
SCENARIO(uncaught_local) { struct Local {}; throw Local(); }
SCENARIO(uncaught_library) { (void)std::stoi("x"); }
SCENARIO(nothing_to_rethrow) { throw; }
SCENARIO(through_noexcept) { tell([] { []() noexcept { raise_in_frame(1); }(); }); }
SCENARIO(own_terminate) {
  std::set_terminate([] { tell([] { throw; }), std::fflush(stdout), std::_Exit(4); });
  raise_in_frame(6);
}
