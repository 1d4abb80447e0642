/* wasi-libc's nl_langinfo does not hear of setlocale. */
#ifndef __SIM_LANGINFO_H
#define __SIM_LANGINFO_H

#include <features.h>
#include_next <langinfo.h>

#ifdef __cplusplus
extern "C" {
#endif

char *__sim_codeset(void), *__sim_decimal_point(void), *__sim_thousands_separator(void);
static __inline char *__sim_langinfo(nl_item __item) {
  return __item == CODESET     ? __sim_codeset()
         : __item == RADIXCHAR ? __sim_decimal_point()
         : __item == THOUSEP   ? __sim_thousands_separator()
                               : nl_langinfo(__item);
}
#define nl_langinfo(item) __sim_langinfo(item)

#ifdef __cplusplus
}
#endif

#endif
