// The operations of <filesystem> that change nothing.

namespace {

file_type type_of(mode_t mode) {
  return S_ISREG(mode)    ? file_type::regular
         : S_ISDIR(mode)  ? file_type::directory
         : S_ISLNK(mode)  ? file_type::symlink
         : S_ISCHR(mode)  ? file_type::character
         : S_ISBLK(mode)  ? file_type::block
         : S_ISFIFO(mode) ? file_type::fifo
                          : file_type::unknown;
}

bool is_absence(int number) { return number == ENOENT || number == ENOTDIR; }

/** That a file is missing is an answer. It sets the code, but throws nothing. */
file_status status_by(int (*ask)(const char *, struct stat *), const char *action, const path &name, error_code *code) {
  Outcome outcome(action, code, &name);
  struct stat facts;
  if (ask(name.c_str(), &facts) == 0) return file_status(type_of(facts.st_mode), perms(facts.st_mode) & perms::mask);
  bool is_missing = is_absence(errno);
  if (code || !is_missing) outcome.fail();
  return file_status(is_missing ? file_type::not_found : file_type::none);
}

bool is_same_file(const struct stat &one, const struct stat &other) { return one.st_dev == other.st_dev && one.st_ino == other.st_ino; }

file_time_type modified(const struct stat &facts) {
  return file_time_type(chrono::seconds(facts.st_mtim.tv_sec)) + chrono::nanoseconds(facts.st_mtim.tv_nsec);
}

} // namespace

file_status __status(const path &name, error_code *code) { return status_by(stat, "status", name, code); }

file_status __symlink_status(const path &name, error_code *code) { return status_by(lstat, "symlink_status", name, code); }

uintmax_t __file_size(const path &name, error_code *code) {
  Outcome outcome("cannot get file size", code, &name);
  struct stat facts;
  if (!outcome.check(stat(name.c_str(), &facts))) return NO_COUNT;
  if (S_ISREG(facts.st_mode)) return facts.st_size;
  return outcome.fail(S_ISDIR(facts.st_mode) ? EISDIR : ENOTSUP), NO_COUNT;
}

uintmax_t __hard_link_count(const path &name, error_code *code) {
  struct stat facts;
  return Outcome("cannot get link count", code, &name).check(stat(name.c_str(), &facts)) ? facts.st_nlink : NO_COUNT;
}

file_time_type __last_write_time(const path &name, error_code *code) {
  struct stat facts;
  return Outcome("cannot get file time", code, &name).check(stat(name.c_str(), &facts)) ? modified(facts) : file_time_type::min();
}

bool __fs_is_empty(const path &name, error_code *code) {
  error_code error;
  bool is_folder = is_directory(name, error);
  bool is_empty = !error && (is_folder ? directory_iterator(name, error) == directory_iterator() : file_size(name, error) == 0);
  return Outcome("cannot check if file is empty", code, &name).accept(error) && is_empty;
}

bool __equivalent(const path &one, const path &other, error_code *code) {
  Outcome outcome("cannot check file equivalence", code, &one, &other);
  struct stat first, second;
  int first_error = stat(one.c_str(), &first) ? errno : 0, second_error = stat(other.c_str(), &second) ? errno : 0;
  if (first_error && second_error) return outcome.fail(ENOENT);
  if (int error = first_error | second_error) return !is_absence(error) && outcome.fail(error);
  auto is_special = [](const struct stat &facts) { return !S_ISREG(facts.st_mode) && !S_ISDIR(facts.st_mode); };
  return is_special(first) && is_special(second) ? outcome.fail(ENOTSUP) : is_same_file(first, second);
}

space_info __space(const path &name, error_code *code) {
  struct statvfs disk;
  if (!Outcome("cannot get free space", code, &name).check(statvfs(name.c_str(), &disk))) return {NO_COUNT, NO_COUNT, NO_COUNT};
  uintmax_t unit = disk.f_frsize;
  return {disk.f_blocks * unit, disk.f_bfree * unit, disk.f_bavail * unit};
}

path __read_symlink(const path &name, error_code *code) {
  char target[PATH_MAX];
  ssize_t length = readlink(name.c_str(), target, sizeof target);
  return Outcome("read_symlink", code, &name).check(length) ? path(target, target + length) : path();
}

path __current_path(error_code *code) {
  char name[PATH_MAX];
  return Outcome("cannot get current path", code).check(getcwd(name, sizeof name) ? 0 : -1) ? name : path();
}

path __absolute(const path &name, error_code *code) {
  error_code error = name.empty() ? make_error_code(errc::invalid_argument) : error_code();
  path whole = error || name.is_absolute() ? name : current_path(error) / name;
  return Outcome("cannot make absolute path", code, &name).accept(error) ? whole : path();
}

path __canonical(const path &name, error_code *code) {
  Outcome outcome("cannot make canonical path", code, &name);
  char resolved[PATH_MAX];
  if (name.empty()) return outcome.fail(EINVAL), path();
  return outcome.check(realpath(name.c_str(), resolved) ? 0 : -1) ? resolved : path();
}

/** The leading part that exists is resolved, and the rest only tidied. */
path __weakly_canonical(const path &name, error_code *code) {
  Outcome outcome("cannot make canonical path", code, &name);
  error_code error;
  path result;
  auto part = name.begin();
  while (part != name.end() && exists(result / *part, error)) result /= *part++;
  if (!error && !result.empty()) result = canonical(result, error);
  if (!outcome.accept(error)) return path();
  while (part != name.end()) result /= *part++;
  return result.lexically_normal();
}

path __temp_directory_path(error_code *code) {
  path name = "/tmp";
  for (const char *variable : {"TEMPDIR", "TEMP", "TMP", "TMPDIR"})
    if (const char *value = getenv(variable)) name = value;
  error_code error;
  if (!is_directory(name, error) && !error) error = make_error_code(errc::not_a_directory);
  return Outcome("temp_directory_path", code, &name).accept(error) ? name : path();
}
