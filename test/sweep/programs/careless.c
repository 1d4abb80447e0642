/* Programs with one mistake each. "here" marks the lines that its findings or warnings must show. */

static int unlinks_its_open_input(void) {
  FILE *in = fopen("old", "r"), *out = fopen("out", "w");
  if (!in || !out || unlink("old")) return 1;
  return capitalise(in, out) || fclose(out);
}

static int removes_and_then_converts(void) {
  if (load("old") || remove("old")) return 1;
  for (char *at = text; *at; at++) *at = toupper(*at);
  return write_synced("out", text, O_TRUNC); /* here */
}

static int prints_and_removes(void) {
  if (load("old") || fputs(text, stdout) == EOF || remove("old")) return 1;
  return fflush(stdout) != 0; /* here */
}

static int removes_its_input_after_a_failure(void) {
  FILE *in = fopen("old", "r"), *out = in ? fopen("out", "w") : NULL;
  if (!out) return 1;
  int failed = capitalise(in, out);
  failed |= sync_and_close(out);
  if (failed) remove("out");
  return remove("old") || failed;
}

static int cleans_up_the_wrong_file(void) {
  if (write_synced("draft", "new\n", O_TRUNC)) goto fail;
  if (rename("draft", "old")) goto fail;
  return 0;
fail:
  remove("old"); /* here */
  return 1;
}

static int moves_across_disks_unsynced(void) {
  if (rename("old", "far/old") == 0) return sync_directory("far") || sync_directory(".");
  FILE *out = errno == EXDEV && !load("old") ? fopen("far/old", "w") : NULL;
  if (!out || fputs(text, out) == EOF || fclose(out)) return 1;
  return unlink("old") != 0; /* here */
}

static int moves_a_folder_in_part(void) {
  if (rename("spool", "far/spool") == 0) return 0;
  if (errno != EXDEV || mkdir("far/spool", 0755)) return 1;
  if (!load("spool/1") && write_synced("far/spool/1", text, 0)) return 1; /* here */
  return unlink("spool/1") || rmdir("spool");
}

static int takes_unreadable_for_empty(void) {
  if (load("old")) text[0] = 0; /* here */
  return replace("old", strcat(text, "third\n"));
}

static int empties_a_queue_too_soon(void) {
  FILE *archive = load("old") ? NULL : fopen("db", "a");
  if (!archive || fputs(text, archive) == EOF || truncate("old", 0)) return 1;
  return sync_and_close(archive); /* here */
}

static int points_to_an_unsynced_name(void) { return write_synced("second", "new\n", 0) || replace("n", "second"); }

static int forgets_that_the_journal_may_return(void) { return update_under_journal("FIRST\nSECOND\n", 0); }

static int report(const char *name) {
  FILE *file = fopen(name, "w");
  if (!file) return 1;
  int failed = fputs("total\n", file) == EOF;
  return fclose(file) || failed;
}

static int drops_a_helpers_result(void) {
  if (report("a")) return 1;
  report("b"); /* here */
  return 0;
}

static int ignores_the_close_after_an_append(void) {
  int fd = load("old") ? -1 : open("old", O_WRONLY | O_APPEND);
  if (fd < 0 || say(fd, "third\n")) return 1;
  close(fd); /* here */
  return 0;
}

static int asks_a_closed_stream_why(void) {
  FILE *file = fopen("out", "w");
  if (!file || fputs("text\n", file) == EOF) return 1;
  if (fclose(file) == 0) return 0;
  return ferror(file) ? 2 : 1; /* here */
}

static int rewinds_past_an_error(void) {
  FILE *scratch = tmpfile();
  if (!scratch || fputs("text\n", scratch) == EOF) return 1;
  rewind(scratch); /* here */
  return capitalise(scratch, stdout) || fflush(stdout);
}

static int ignores_its_childs_status(void) {
  pid_t child = fork();
  if (child == 0) _exit(write_synced("out", "text\n", 0)); /* here */
  return child < 0 || wait(NULL) < 0;
}

static int crashes_in_its_child(void) {
  int status;
  pid_t child = fork();
  if (child == 0) {
    FILE *file = fopen("old", "r"); /* here */
    _exit(getc(file) == EOF);
  }
  return child < 0 || wait(&status) < 0 || status != 0;
}

static int grows_an_array_unchecked(void) {
  int *numbers = NULL;
  for (int i = 0; i < 40; i++) (numbers = realloc(numbers, (i + 1) * sizeof(int)))[i] = i; /* here */
  return 0;
}

static int reports_errno_after_cleaning_up(void) {
  if (!write_synced("out", "text\n", 0)) return 0;
  fputs("cleaning up\n", stderr);
  rmdir("spool"); /* here */
  fprintf(stderr, "cannot save out: errno %d\n", errno);
  return 1;
}

static int asks_for_colour_before_errno(void) {
  if (!write_synced("out", "text\n", 0)) return 0;
  perror(isatty(2) ? "\033[31mout" : "out"); /* here */
  return 1;
}

static int leaves_a_duplicate_open(void) {
  int fd = open("out", O_WRONLY | O_CREAT, 0644); /* here */
  return fd < 0 || dup2(fd, 9) < 0 || close(fd) || say(9, "text\n");
}

static int checks_only_fclose(void) {
  FILE *file = fopen("out", "w");
  return !file || (fprintf(file, "%d\n", 42), fclose(file)); /* here */
}

static int links_without_a_sync(void) {
  if (symlink("old", "latest")) return 1; /* here */
  return say(1, "linked\n");
}
