/* Adds to wasi-libc's header of the same name. */
#ifndef __SIM_MALLOC_H
#define __SIM_MALLOC_H

#include <__sim_features.h>
#include_next <malloc.h>

__BEGIN_DECLS

#define M_TRIM_THRESHOLD (-1)
#define M_TOP_PAD (-2)
#define M_MMAP_THRESHOLD (-3)
#define M_MMAP_MAX (-4)
#define M_ARENA_MAX (-8)

struct mallinfo {
  int arena, ordblks, smblks, hblks, hblkhd, usmblks, fsmblks, uordblks, fordblks, keepcost;
};
struct mallinfo2 {
  size_t arena, ordblks, smblks, hblks, hblkhd, usmblks, fsmblks, uordblks, fordblks, keepcost;
};

struct mallinfo mallinfo(void);
struct mallinfo2 mallinfo2(void);
void malloc_stats(void);
void *memalign(size_t, size_t), *valloc(size_t), *pvalloc(size_t);
int malloc_trim(size_t), mallopt(int, int);

__END_DECLS

#endif
