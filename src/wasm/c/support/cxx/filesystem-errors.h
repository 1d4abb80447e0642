// How an operation of <filesystem> reports a failure.

filesystem_error::~filesystem_error() {}

void filesystem_error::__create_what(int paths) {
  string &text = __storage_->__what_ = string("filesystem error: ") + system_error::what();
  if (paths > 0) text += " [" + path1().native() + "]";
  if (paths > 1) text += " [" + path2().native() + "]";
}

namespace {

constexpr uintmax_t NO_COUNT = -1;

/** Stores an error in the caller's `error_code`, which it first clears, or throws it if the caller gave none. */
class Outcome {
  const char *action;
  error_code *code;
  const path *first, *second;

public:
  Outcome(const char *action, error_code *code, const path *first = nullptr, const path *second = nullptr)
      : action(action), code(code), first(first), second(second) {
    if (code) code->clear();
  }

  /** Returns whether there was no error. */
  bool accept(error_code error) const {
    if (!error) return true;
    if (code) return *code = error, false;
    if (second) throw filesystem_error(action, *first, *second, error);
    if (first) throw filesystem_error(action, *first, error);
    throw filesystem_error(action, error);
  }

  bool fail(int number = errno) const { return accept({number, generic_category()}); }

  /** For the result of a system call. */
  bool check(long long result) const { return result >= 0 || fail(); }
};

template <class Flags> bool has(Flags flags, Flags wanted) { return (flags & wanted) != Flags(); }

} // namespace
