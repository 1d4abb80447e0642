// The operations of <filesystem> that copy.

namespace {

struct Descriptor {
  int fd;
  ~Descriptor() { if (fd >= 0) ::close(fd); }
  int close() { return ::close(exchange(fd, -1)); }
};

/** Returns 0, or -1 with errno set. */
int transfer(int from, int to) {
  char block[8192];
  for (ssize_t size; (size = read(from, block, sizeof block)) != 0;) {
    if (size < 0 && errno != EINTR) return -1;
    for (ssize_t done = 0, count; done < size; done += max<ssize_t>(count, 0))
      if ((count = write(to, block + done, size - done)) < 0 && errno != EINTR) return -1;
  }
  return 0;
}

/** Marks the copies that a plain `copy` of a folder makes of its entries, which go no deeper. */
constexpr auto INSIDE_FOLDER = copy_options(0x1000);

/** By the rules of [fs.op.copy]. */
error_code copy_any(const path &from, const path &to, copy_options options) {
  using enum copy_options;
  bool keeps_links = has(options, create_symlinks | skip_symlinks);
  struct stat source, target = {};
  if ((keeps_links || has(options, copy_symlinks) ? lstat : stat)(from.c_str(), &source)) return {errno, generic_category()};
  bool is_taken = (keeps_links ? lstat : stat)(to.c_str(), &target) == 0;
  if (!is_taken && !is_absence(errno)) return {errno, generic_category()};
  file_status from_kind(type_of(source.st_mode));
  if (is_other(from_kind) || (is_taken && is_other(file_status(type_of(target.st_mode))))) return make_error_code(errc::invalid_argument);
  if (is_taken && is_same_file(source, target)) return make_error_code(errc::file_exists);
  if (is_directory(from_kind) && (S_ISREG(target.st_mode) || has(options, create_symlinks))) return make_error_code(errc::is_a_directory);

  error_code error;
  if (is_symlink(from_kind)) {
    if (has(options, skip_symlinks)) return error;
    if (is_taken || !has(options, copy_symlinks)) return make_error_code(errc::invalid_argument);
    copy_symlink(from, to, error);
  } else if (is_regular_file(from_kind)) {
    if (has(options, directories_only)) return error;
    if (has(options, create_symlinks)) create_symlink(from, to, error);
    else if (has(options, create_hard_links)) create_hard_link(from, to, error);
    else copy_file(from, S_ISDIR(target.st_mode) ? to / from.filename() : to, options, error);
  } else if (has(options, recursive) || options == none) {
    if (!is_taken) create_directory(to, from, error);
    if (error) return error;
    for (directory_iterator inner(from, error), end; !error && inner != end;)
      if (!(error = copy_any(inner->path(), to / inner->path().filename(), options | INSIDE_FOLDER))) inner.increment(error);
  }
  return error;
}

} // namespace

bool __copy_file(const path &from, const path &to, copy_options options, error_code *code) {
  Outcome outcome("cannot copy file", code, &from, &to);
  struct stat source, target;
  bool is_taken = stat(to.c_str(), &target) == 0;
  if (!is_taken && !is_absence(errno)) return outcome.fail();
  if (!outcome.check(stat(from.c_str(), &source))) return false;
  if (!S_ISREG(source.st_mode) || (is_taken && !S_ISREG(target.st_mode))) return outcome.fail(EINVAL);
  bool replaces = has(options, copy_options::overwrite_existing | copy_options::update_existing);
  if (is_taken) {
    if (is_same_file(source, target)) return outcome.fail(EEXIST);
    if (has(options, copy_options::skip_existing)) return false;
    if (has(options, copy_options::update_existing) && modified(source) <= modified(target)) return false;
    if (!replaces) return outcome.fail(EEXIST);
  }
  Descriptor input{open(from.c_str(), O_RDONLY)};
  if (!outcome.check(input.fd)) return false;
  Descriptor output{open(to.c_str(), O_WRONLY | O_CREAT | (replaces ? O_TRUNC : O_EXCL), S_IWUSR)};
  if (output.fd < 0 && errno == EEXIST && has(options, copy_options::skip_existing)) return false;
  return outcome.check(output.fd) && outcome.check(fchmod(output.fd, source.st_mode & 07777)) && outcome.check(transfer(input.fd, output.fd)) &&
         outcome.check(output.close()) && outcome.check(input.close());
}

void __copy_symlink(const path &from, const path &to, error_code *code) {
  error_code error;
  path target = read_symlink(from, error);
  if (!error) create_symlink(target, to, error);
  Outcome("cannot copy symlink", code, &from, &to).accept(error);
}

void __copy(const path &from, const path &to, copy_options options, error_code *code) {
  Outcome("cannot copy", code, &from, &to).accept(copy_any(from, to, options));
}
