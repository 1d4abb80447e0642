// The operations of <filesystem> that make, change and remove files.

namespace {

bool make_directory(const path &name, mode_t mode, const Outcome &outcome) {
  if (mkdir(name.c_str(), mode) == 0) return true;
  int number = errno;
  error_code ignored;
  return !(number == EEXIST && is_directory(name, ignored)) && outcome.fail(number);
}

/** Stops at the first error. */
uintmax_t remove_tree(const path &name, bool is_folder, error_code &error) {
  uintmax_t count = 0;
  if (is_folder) {
    for (directory_iterator inner(name, error), end; !error && inner != end;) {
      count += remove_tree(inner->path(), !inner->is_symlink() && inner->is_directory(), error);
      if (!error) inner.increment(error);
    }
  }
  if (error) return count;
  if ((is_folder ? rmdir : unlink)(name.c_str()) == 0) return count + 1;
  if (errno != ENOENT) error.assign(errno, generic_category());
  return count;
}

} // namespace

bool __create_directory(const path &name, error_code *code) { return make_directory(name, 0777, {"cannot create directory", code, &name}); }

bool __create_directory(const path &name, const path &model, error_code *code) {
  Outcome outcome("cannot create directory", code, &name);
  struct stat facts;
  return outcome.check(stat(model.c_str(), &facts)) && make_directory(name, facts.st_mode & 07777, outcome);
}

bool __create_directories(const path &name, error_code *code) {
  Outcome outcome("cannot create directories", code, &name);
  if (name.empty()) return outcome.fail(EINVAL);
  error_code error;
  vector<path> missing;
  for (path folder = name.has_filename() ? name : name.parent_path(); !folder.empty(); folder = folder.parent_path()) {
    file_status found = status(folder, error);
    if (is_directory(found)) break;
    if (found.type() != file_type::not_found) return error ? outcome.accept(error) : outcome.fail(ENOTDIR);
    if (folder.filename() != "." && folder.filename() != "..") missing.push_back(folder);
  }
  error.clear();
  bool is_new = false;
  for (; !missing.empty() && !error; missing.pop_back()) is_new = create_directory(missing.back(), error);
  return outcome.accept(error) && is_new;
}

void __create_symlink(const path &target, const path &name, error_code *code) {
  Outcome("cannot create symlink", code, &target, &name).check(symlink(target.c_str(), name.c_str()));
}

void __create_directory_symlink(const path &target, const path &name, error_code *code) {
  Outcome("cannot create directory symlink", code, &target, &name).check(symlink(target.c_str(), name.c_str()));
}

void __create_hard_link(const path &target, const path &name, error_code *code) {
  Outcome("cannot create hard link", code, &target, &name).check(link(target.c_str(), name.c_str()));
}

void __current_path(const path &name, error_code *code) { Outcome("cannot set current path", code).check(chdir(name.c_str())); }

void __rename(const path &from, const path &to, error_code *code) { Outcome("cannot rename", code, &from, &to).check(::rename(from.c_str(), to.c_str())); }

void __resize_file(const path &name, uintmax_t size, error_code *code) {
  Outcome("cannot resize file", code, &name).check(truncate(name.c_str(), size));
}

void __last_write_time(const path &name, file_time_type time, error_code *code) {
  auto seconds = chrono::floor<chrono::seconds>(time.time_since_epoch());
  const timespec times[] = {{0, UTIME_OMIT}, {seconds.count(), long((time.time_since_epoch() - seconds).count())}};
  Outcome("cannot set file time", code, &name).check(utimensat(AT_FDCWD, name.c_str(), times, 0));
}

void __permissions(const path &name, perms wanted, perm_options options, error_code *code) {
  Outcome outcome("cannot set permissions", code, &name);
  bool adds = has(options, perm_options::add), removes = has(options, perm_options::remove), follows = !has(options, perm_options::nofollow);
  if (adds + removes + has(options, perm_options::replace) != 1) return void(outcome.fail(EINVAL));
  struct stat facts = {};
  if ((adds || removes || !follows) && !outcome.check((follows ? stat : lstat)(name.c_str(), &facts))) return;
  if (S_ISLNK(facts.st_mode)) return void(outcome.fail(ENOTSUP));
  mode_t bits = mode_t(wanted), mode = adds ? facts.st_mode | bits : removes ? facts.st_mode & ~bits : bits;
  outcome.check(chmod(name.c_str(), mode & 07777));
}

bool __remove(const path &name, error_code *code) {
  Outcome outcome("cannot remove", code, &name);
  return ::remove(name.c_str()) == 0 || (errno != ENOENT && outcome.fail());
}

uintmax_t __remove_all(const path &name, error_code *code) {
  error_code error;
  if (!is_directory(symlink_status(name, error))) return __remove(name, code) ? 1 : code && *code ? NO_COUNT : 0;
  uintmax_t count = remove_tree(name, true, error);
  return Outcome("cannot remove all", code, &name).accept(error) ? count : NO_COUNT;
}
