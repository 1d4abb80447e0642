/* Programs that look like the careless ones, and must get no finding and no warning. */

static int compresses_a_folder(void) {
  DIR *folder = opendir("spool");
  struct dirent *entry;
  char from[300], to[310];
  while (folder && (errno = 0, entry = readdir(folder))) {
    if (strchr(entry->d_name, '.')) continue;
    sprintf(from, "spool/%s", entry->d_name);
    sprintf(to, "%s.z", from);
    FILE *in = fopen(from, "r"), *out = in ? fopen(to, "w") : NULL;
    if (!out) return 1;
    if (capitalise(in, out) || sync_and_close(out) || sync_directory("spool")) return remove(to), 1;
    fclose(in);
    if (remove(from)) return 1;
  }
  return !folder || errno;
}

static int converts_a_mapped_file(void) {
  struct stat status;
  int fd = open("old", O_RDONLY);
  if (fd < 0 || fstat(fd, &status)) return 1;
  char *bytes = mmap(NULL, status.st_size, PROT_READ, MAP_PRIVATE, fd, 0);
  FILE *out = bytes == MAP_FAILED ? NULL : fopen("out", "w");
  if (!out || fprintf(out, "<%.*s>", (int)status.st_size, bytes) < 0) return 1;
  return sync_and_close(out) || sync_directory(".") || unlink("old");
}

static int prints_and_then_removes(void) {
  const char *names[] = {"old", "db"};
  for (int i = 0; i < 2; i++)
    if (load(names[i]) || fputs(text, stdout) == EOF || fflush(stdout) || remove(names[i])) return 1;
  return say(1, "done\n");
}

static int clears_a_stale_lock(void) {
  if (load("n") || unlink("n")) return 1;
  return printf("was %s", text) < 0 || fflush(stdout) || replace("out", "result\n");
}

static int moves_by_link(void) { return link("old", "far/old") || sync_directory("far") || unlink("old"); }

static int moves_across_disks(void) {
  if (rename("old", "far/old") == 0) return sync_directory("far") || sync_directory(".");
  return errno != EXDEV || load("old") || write_synced("far/old", text, 0) || sync_directory("far") || unlink("old");
}

static int takes_back_a_torn_record(void) {
  int fd = open("old", O_WRONLY | O_APPEND), failed = 0;
  for (int i = 0; fd >= 0 && i < 3; i++) {
    off_t end = lseek(fd, 0, SEEK_END);
    if (say(fd, "record\n") && (failed = 1) && ftruncate(fd, end)) return 1;
  }
  return fd < 0 || fsync(fd) || close(fd) || failed;
}

static int commits_three_times(void) {
  const char *contents[] = {"AAAAA\nAAAAAA\n", "BBBBB\nBBBBBB\n", "CCCCC\nCCCCCC\n"};
  for (int i = 0; i < 3; i++)
    if (update_under_journal(contents[i], 1)) return 1;
  return 0;
}

static int points_to_a_synced_name(void) {
  return write_synced("second", "new\n", 0) || sync_directory(".") || replace("n", "second");
}

static int clears_and_refills(void) { return replace("db", "") || replace("db", "new\n"); }

static int reports_its_fallbacks_error(void) {
  if (!replace("out", "text\n")) return 0;
  if (!write_synced("spare/out", "text\n", 0)) return 0;
  perror("spare/out");
  return 1;
}

static void close_stdout(void) {
  if (ferror(stdout) | fclose(stdout)) _exit(1);
}

static int checks_its_output_at_exit(void) {
  atexit(close_stdout);
  for (int i = 0; i < 3000; i++) printf("%d\n", i);
  return 0;
}

static int writes_again_after_a_failed_sync(void) {
  int fd = open("old", O_WRONLY);
  for (int tries = 0; fd >= 0 && tries < 2; tries++)
    if (pwrite(fd, "F", 1, 0) == 1 && fsync(fd) == 0) return 0;
  return 1;
}

static int keeps_a_lock_as_best_it_can(void) {
  int lock = open("lock", O_WRONLY | O_CREAT | O_EXCL, 0644);
  if (lock < 0) return 1;
  write(lock, "1000\n", 5);
  close(lock);
  int failed = replace("old", "new\n");
  unlink("lock");
  return failed;
}

static int dies_by_a_signal_on_failure(void) { return replace("old", "new\n") && raise(SIGTERM); }

static int checks_its_allocations(void) {
  char *copy = strdup("new\n"), *longer = copy ? realloc(copy, 100) : NULL;
  return !longer || replace("old", longer);
}
