/* wasi-libc's would look for the name where its own struct dirent has it. */
/* Provides: versionsort */
#define _GNU_SOURCE
#include <dirent.h>
#include <string.h>

__attribute__((weak)) int versionsort(const struct dirent **a, const struct dirent **b) { return strverscmp((*a)->d_name, (*b)->d_name); }
