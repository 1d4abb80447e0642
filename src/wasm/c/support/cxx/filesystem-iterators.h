// The directory iterators of <filesystem>. As in libstdc++, an entry remembers nothing but its file's type.

error_code directory_entry::__do_refresh() noexcept {
  error_code error;
  file_type type = __symlink_status(__p_, &error).type();
  __data_ = __create_iter_result(error ? file_type::none : type);
  return error;
}

class __dir_stream {
  path folder;
  DIR *stream;

public:
  directory_entry entry;

  /** One that was skipped for want of permission is empty. */
  __dir_stream(const path &folder, directory_options options, error_code &error) : folder(folder), stream(opendir(folder.c_str())) {
    bool is_skipped = errno == EACCES && has(options, directory_options::skip_permission_denied);
    if (!stream && !is_skipped) error.assign(errno, generic_category());
  }
  __dir_stream(const __dir_stream &) = delete;
  ~__dir_stream() { if (stream) closedir(stream); }

  /** False at the end, and after an error. It leaves errno as it was. */
  bool advance(error_code &error) {
    while (stream) {
      int before = errno;
      errno = 0;
      const dirent *found = readdir(stream);
      if (!found && errno) error.assign(errno, generic_category());
      errno = before;
      if (!found) break;
      if (string_view name = found->d_name; name != "." && name != "..") {
        file_type type = found->d_type == DT_UNKNOWN ? file_type::none : type_of(DTTOIF(found->d_type));
        return entry.__assign_iter_entry(folder / name, directory_entry::__create_iter_result(type)), true;
      }
    }
    return false;
  }
};

directory_iterator::directory_iterator(const path &folder, error_code *code, directory_options options) {
  error_code error;
  auto stream = make_shared<__dir_stream>(folder, options, error);
  if (stream->advance(error)) __imp_ = stream;
  Outcome("directory iterator cannot open directory", code, &folder).accept(error);
}

directory_iterator &directory_iterator::__increment(error_code *code) {
  error_code error;
  if (!__imp_) return Outcome("cannot advance non-dereferenceable directory iterator", code).fail(EINVAL), *this;
  if (!__imp_->advance(error)) __imp_.reset();
  return Outcome("directory iterator cannot advance", code).accept(error), *this;
}

const directory_entry &directory_iterator::__dereference() const { return __imp_->entry; }

struct recursive_directory_iterator::__shared_imp {
  directory_options options;
  /** From the outermost folder inwards. */
  vector<unique_ptr<__dir_stream>> open;

  void enter(const path &folder, error_code &error) { open.push_back(make_unique<__dir_stream>(folder, options, error)); }

  /** Leaves the folders that have ended. False at the end of all, and after an error. */
  bool advance(error_code &error) {
    while (!error && !open.empty() && !open.back()->advance(error)) open.pop_back();
    return !error && !open.empty();
  }
};

recursive_directory_iterator::recursive_directory_iterator(const path &folder, directory_options options, error_code *code)
    : __imp_(make_shared<__shared_imp>()), __rec_(true) {
  error_code error;
  __imp_->options = options;
  __imp_->enter(folder, error);
  if (!__imp_->advance(error)) __imp_.reset();
  Outcome("recursive directory iterator cannot open directory", code, &folder).accept(error);
}

directory_options recursive_directory_iterator::options() const { return __imp_->options; }

int recursive_directory_iterator::depth() const { return __imp_->open.size() - 1; }

const directory_entry &recursive_directory_iterator::__dereference() const { return __imp_->open.back()->entry; }

recursive_directory_iterator &recursive_directory_iterator::__increment(error_code *code) {
  Outcome outcome("cannot increment recursive directory iterator", code);
  if (!__imp_) return outcome.fail(EINVAL), *this;
  error_code error;
  const directory_entry &entry = **this;
  bool may_enter = exchange(__rec_, true) && (has(options(), directory_options::follow_directory_symlink) || !entry.is_symlink(error));
  if (may_enter && entry.is_directory(error)) __imp_->enter(entry.path(), error);
  else if (is_absence(error.value())) error.clear();
  if (!__imp_->advance(error)) __imp_.reset();
  return outcome.accept(error), *this;
}

void recursive_directory_iterator::__pop(error_code *code) {
  Outcome outcome("recursive directory iterator cannot pop", code);
  if (!__imp_) return void(outcome.fail(EINVAL));
  error_code error;
  __imp_->open.pop_back();
  __rec_ = true;
  if (!__imp_->advance(error)) __imp_.reset();
  outcome.accept(error);
}
