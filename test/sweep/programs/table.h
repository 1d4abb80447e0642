/* A header library that reports every failure to its caller. */
struct table {
  FILE *file;
};

static int table_open(struct table *table, const char *name) { return !(table->file = fopen(name, "w")); }

static int table_finish(struct table *table) {
  if (fputs("head\n", table->file) == EOF || fflush(table->file)) return -1;
  if (fputs("rows\n", table->file) == EOF) return -1;
  return fclose(table->file);
}
