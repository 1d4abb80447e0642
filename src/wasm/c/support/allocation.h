/* The program's own allocations, which a fault can fail. After linking, its uses of `malloc` are led to
   `__sim_malloc`, and so on, while the libraries' uses are left as they are. It is part of start.c. */
#include <stddef.h>

void *malloc(size_t), *calloc(size_t, size_t), *realloc(void *, size_t);
char *strdup(const char *), *strndup(const char *, size_t);
size_t strlen(const char *), strnlen(const char *, size_t);

/* In the order of ALLOCATION_CALLS. */
enum call { MALLOC, CALLOC, REALLOC, STRDUP, NEW };
enum answer { UNWATCHED = -1, REFUSED, GRANTED };

enum answer __sim_allocating(enum call, size_t);

static enum answer last_answer;

static int granted(enum call call, size_t size) {
  if (last_answer != UNWATCHED) last_answer = __sim_allocating(call, size);
  return last_answer != REFUSED;
}

void *EXPORT(__sim_malloc)(size_t size) { return granted(MALLOC, size) ? malloc(size) : NULL; }

void *EXPORT(__sim_calloc)(size_t count, size_t size) { return granted(CALLOC, count * size) ? calloc(count, size) : NULL; }

/* With a size of 0 it only frees, which cannot fail. */
void *EXPORT(__sim_realloc)(void *block, size_t size) {
  return size == 0 || granted(REALLOC, size) ? realloc(block, size) : NULL;
}

char *EXPORT(__sim_strdup)(const char *text) { return granted(STRDUP, strlen(text) + 1) ? strdup(text) : NULL; }

char *EXPORT(__sim_strndup)(const char *text, size_t most) {
  return granted(STRDUP, strnlen(text, most) + 1) ? strndup(text, most) : NULL;
}

/* For `operator new`, which throws if this says no. */
int __sim_new_is_granted(size_t size) { return granted(NEW, size); }
