// `operator new`, which throws. A program may replace any of these.

/** False if a fault fails this allocation. */
extern "C" int __sim_new_is_granted(size_t size);

static std::new_handler on_no_memory;

std::new_handler std::get_new_handler() noexcept { return on_no_memory; }

std::new_handler std::set_new_handler(new_handler next) noexcept {
  new_handler previous = on_no_memory;
  on_no_memory = next;
  return previous;
}

static void *new_block(size_t size, size_t alignment) {
  for (;;) {
    if (__sim_new_is_granted(size)) {
      void *block = alignment > alignof(max_align_t) ? aligned_alloc(alignment, size) : malloc(size);
      if (block) return block;
    }
    if (!on_no_memory) throw std::bad_alloc();
    on_no_memory();
  }
}

#define REPLACEABLE __attribute__((weak))
#define OR_NULL(allocation) try { return allocation; } catch (...) { return nullptr; }

using std::align_val_t, std::nothrow_t;

REPLACEABLE void *operator new(size_t size) { return new_block(size, 1); }
REPLACEABLE void *operator new(size_t size, align_val_t alignment) { return new_block(size, size_t(alignment)); }
REPLACEABLE void *operator new[](size_t size) { return operator new(size); }
REPLACEABLE void *operator new[](size_t size, align_val_t alignment) { return operator new(size, alignment); }
REPLACEABLE void *operator new(size_t size, const nothrow_t &) noexcept { OR_NULL(operator new(size)) }
REPLACEABLE void *operator new[](size_t size, const nothrow_t &) noexcept { OR_NULL(operator new[](size)) }
REPLACEABLE void *operator new(size_t size, align_val_t alignment, const nothrow_t &) noexcept { OR_NULL(operator new(size, alignment)) }
REPLACEABLE void *operator new[](size_t size, align_val_t alignment, const nothrow_t &) noexcept { OR_NULL(operator new[](size, alignment)) }

// These two are here so that the linker takes this file before libc++abi's, whose `operator new` aborts.
REPLACEABLE void operator delete(void *block) noexcept { free(block); }
REPLACEABLE void operator delete(void *block, size_t) noexcept { operator delete(block); }
