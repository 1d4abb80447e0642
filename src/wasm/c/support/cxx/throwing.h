// Throwing and catching: the Itanium C++ ABI's chapter "Exception Handling", with WebAssembly's conventions.

__asm__(".globl __cpp_exception\n"
        ".tagtype __cpp_exception i32\n"
        ".export_name __cpp_exception, __cpp_exception\n"
        "__cpp_exception:");

namespace {

using Destructor = void *(*)(void *);
struct Header;

/** One way of an exception from a `throw` to its handlers. With `exception_ptr`, an object can be on several. */
struct Flight {
  Header *header;
  /** What the handler receives. */
  void *adjusted;
  /** The flights that were being handled, and that were unwinding, when this one began to be. */
  Flight *next_caught, *next_unwinding;
  int handlers;
  bool is_unwinding;
};

/** Lies just before the thrown object. */
struct alignas(max_align_t) Header {
  std::type_info *type;
  Destructor destroy;
  int references;
  Flight first_flight;

  void *object() { return this + 1; }
  static Header *of(void *object) { return static_cast<Header *>(object) - 1; }
};

Flight *caught, *unwinding;

/** So that `bad_alloc` can be thrown when `malloc` has nothing left. */
struct {
  alignas(max_align_t) char bytes[256];
  bool is_taken;
} reserve[8];

void *allocate(size_t size) {
  if (void *block = malloc(size)) return block;
  for (auto &spare : reserve) {
    if (spare.is_taken || size > sizeof spare.bytes) continue;
    spare.is_taken = true;
    return spare.bytes;
  }
  std::terminate();
}

void release(void *block) {
  for (auto &spare : reserve)
    if (block == spare.bytes) return void(spare.is_taken = false);
  free(block);
}

[[noreturn]] void launch(Flight *flight) {
  flight->is_unwinding = true;
  flight->next_unwinding = unwinding;
  unwinding = flight;
  if (!will_be_caught(flight->header->type, flight->header->object())) std::terminate();
  __builtin_wasm_throw(0, flight);
}

[[noreturn]] void launch_new(Flight *flight, Header *header) {
  *flight = {header, header->object()};
  header->references++;
  launch(flight);
}

} // namespace

extern "C" {

/** A landing pad says here which one it is, and then reads which of its handlers was chosen. */
struct {
  uint32_t number;
  const uint8_t *table;
  int32_t selector;
} __wasm_lpad_context;

int _Unwind_CallPersonality(void *exception) {
  auto flight = static_cast<Flight *>(exception);
  LandingPad pad = {__wasm_lpad_context.table, __wasm_lpad_context.number};
  flight->adjusted = flight->header->object();
  __wasm_lpad_context.selector = pad.select(flight->header->type, flight->adjusted);
  return 0;
}

void *__cxa_allocate_exception(size_t size) noexcept {
  return (new (allocate(sizeof(Header) + size)) Header{})->object();
}

void __cxa_free_exception(void *object) noexcept { release(Header::of(object)); }

__cxxabiv1::__cxa_exception *__cxa_init_primary_exception(void *object, std::type_info *type, Destructor destroy) noexcept {
  Header *header = Header::of(object);
  header->type = type;
  header->destroy = destroy;
  return reinterpret_cast<__cxxabiv1::__cxa_exception *>(header);
}

void __cxa_increment_exception_refcount(void *object) noexcept {
  if (object) Header::of(object)->references++;
}

void __cxa_decrement_exception_refcount(void *object) {
  if (!object || --Header::of(object)->references > 0) return;
  if (Destructor destroy = Header::of(object)->destroy) destroy(object);
  __cxa_free_exception(object);
}

void __cxa_throw(void *object, std::type_info *type, Destructor destroy) {
  __cxa_init_primary_exception(object, type, destroy);
  launch_new(&Header::of(object)->first_flight, Header::of(object));
}

void __cxa_rethrow_primary_exception(void *object) {
  if (object) launch_new(static_cast<Flight *>(allocate(sizeof(Flight))), Header::of(object));
}

void __cxa_rethrow() {
  if (!caught) std::terminate();
  // A destructor may rethrow the very exception that is unwinding past it.
  if (caught->is_unwinding) __cxa_rethrow_primary_exception(caught->header->object());
  launch(caught);
}

void *__cxa_get_exception_ptr(void *exception) noexcept { return static_cast<Flight *>(exception)->adjusted; }

void *__cxa_begin_catch(void *exception) noexcept {
  auto flight = static_cast<Flight *>(exception);
  unwinding = flight->next_unwinding;
  flight->is_unwinding = false;
  if (flight->handlers++ == 0) {
    flight->next_caught = caught;
    caught = flight;
  }
  return flight->adjusted;
}

void __cxa_end_catch() {
  Flight *flight = caught;
  if (--flight->handlers > 0) return;
  caught = flight->next_caught;
  if (flight->is_unwinding) return;
  Header *header = flight->header;
  if (flight != &header->first_flight) release(flight);
  __cxa_decrement_exception_refcount(header->object());
}

void *__cxa_current_primary_exception() noexcept {
  if (!caught) return nullptr;
  caught->header->references++;
  return caught->header->object();
}

std::type_info *__cxa_current_exception_type() { return caught ? caught->header->type : nullptr; }

unsigned __cxa_uncaught_exceptions() noexcept {
  unsigned count = 0;
  for (Flight *flight = unwinding; flight; flight = flight->next_unwinding) count++;
  return count;
}

bool __cxa_uncaught_exception() noexcept { return unwinding; }
}
