/* Linked into every program: the library's variables, and the functions that the host calls. */
#include <__sim_numbers.h>

#define WEAK __attribute__((weak))
#define EXPORT(name) __attribute__((export_name(#name))) name

#include "allocation.h"

WEAK void *stdin = (void *)__SIM_STDIN;
WEAK void *stdout = (void *)__SIM_STDOUT;
WEAK void *stderr = (void *)__SIM_STDERR;
WEAK char *optarg;
WEAK int optind = 1, opterr = 1, optopt = '?';
int __sim_errno_cell;
char __sim_texts[__SIM_TEXTS_SIZE];

extern char *__progname, *__progname_full;
void __wasi_init_tp(void), __wasm_call_ctors(void), __sim_miss(int, int), __sim_tick(void);
char **__wasilibc_get_environ(void);
void **uselocale(void *);

void EXPORT(__sim_start)(char *name, char *short_name) {
  __progname_full = name;
  __progname = short_name;
  __wasi_init_tp();
  __wasm_call_ctors();
}

char **EXPORT(__sim_environ)(void) { return __wasilibc_get_environ(); }

int EXPORT(__sim_thread_locale)(void) {
  void **categories = uselocale(0);
  return categories == (void *)-1 ? -1 : categories[0] != 0;
}

/* Never called. The checks that are added after linking need these imports, and a segment of constants. */
const char *EXPORT(__sim_keep)(void) {
  __sim_miss(0, 0);
  __sim_tick();
  return "constant";
}
