// Which `catch` takes an exception. The compiler describes each function's handlers in a table, the ABI's
// "language-specific data area". For WebAssembly, the table is indexed by the number of a landing pad.

namespace {

/** How libc++abi lays out the virtual functions of a `type_info`. */
struct MatchingType {
  virtual ~MatchingType();
  virtual void unused1() const;
  virtual void unused2() const;
  virtual bool can_catch(const std::type_info *thrown, void *&object) const;
};

/** If so, `object` becomes what the handler receives: a base of the object, or a pointer's value. */
bool catches(const std::type_info *handler, const std::type_info *thrown, void *&object) {
  void *adjusted = object;
  if (handler && !reinterpret_cast<const MatchingType *>(handler)->can_catch(thrown, adjusted)) return false;
  object = adjusted;
  return true;
}

int32_t read_leb128(const uint8_t *&at, bool is_signed = false) {
  uint32_t value = 0, shift = 0;
  do {
    value |= uint32_t(*at & 0x7f) << shift;
    shift += 7;
  } while (*at++ & 0x80);
  return is_signed && shift < 32 && (at[-1] & 0x40) ? value | ~0u << shift : value;
}

struct LandingPad {
  /** Null for a lone `catch (...)`. */
  const uint8_t *table;
  uint32_t number;

  /** The selector of the first handler that matches, or 0. */
  int32_t select(const std::type_info *thrown, void *&object) const {
    constexpr uint8_t OMITTED = 0xff;
    if (!table) return 1;
    const uint8_t *at = table + 1;
    if (*at++ == OMITTED) return 0;
    int32_t distance = read_leb128(at);
    // The handlers' types are listed backwards from here.
    auto types = reinterpret_cast<const std::type_info *const *>(at + distance);
    at++;
    int32_t sites_size = read_leb128(at), first_action = 0;
    const uint8_t *actions = at + sites_size;
    for (uint32_t i = 0; i <= number; i++) read_leb128(at), first_action = read_leb128(at);
    if (first_action == 0) return 0;
    for (at = actions + first_action - 1;;) {
      int32_t selector = read_leb128(at, true);
      if (selector > 0 && catches(types[-selector], thrown, object)) return selector;
      const uint8_t *link = at;
      int32_t step = read_leb128(at, true);
      if (step == 0) return 0;
      at = link + step;
    }
  }
};

} // namespace

/** The landing pads that enclose the running code. src/wasm/binary/exceptions.ts adds the code that keeps it. */
extern "C" {
struct {
  uint32_t bytes_used;
  LandingPad pads[16384]; // MOST_PADS
} __sim_open_pads;
}

/** The first phase of unwinding, which WebAssembly lacks. Where nothing will catch, no destructor may run. */
static bool will_be_caught(const std::type_info *thrown, void *object) {
  for (uint32_t i = __sim_open_pads.bytes_used / sizeof(LandingPad); i-- > 0;)
    if (__sim_open_pads.pads[i].select(thrown, object)) return true;
  return false;
}
