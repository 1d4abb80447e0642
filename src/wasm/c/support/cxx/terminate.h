// `std::terminate`, with libstdc++'s messages.

/** The name of a type as libstdc++ would print it. */
extern "C" const char *__sim_type_name(const char *mangled);

namespace {

template <class... Texts> void say(Texts... texts) { (fputs(texts, stderr), ...); }

void explain_and_abort() {
  static bool has_begun;
  if (has_begun) {
    say("terminate called recursively\n");
  } else if (has_begun = true; !caught) {
    say("terminate called without an active exception\n");
  } else {
    void *object = caught->header->object();
    say("terminate called after throwing an instance of '", __sim_type_name(caught->header->type->name()), "'\n");
    if (catches(&typeid(std::exception), caught->header->type, object))
      say("  what():  ", static_cast<std::exception *>(object)->what(), "\n");
  }
  abort();
}

std::terminate_handler on_terminate = explain_and_abort, on_unexpected = std::terminate;

template <class Handler> Handler replace(Handler &current, Handler next) {
  Handler previous = current;
  current = next;
  return previous;
}

} // namespace

namespace std {

void terminate() noexcept {
  // An exception that brought the program here counts as caught.
  if (unwinding) __cxa_begin_catch(unwinding);
  on_terminate();
  abort();
}

terminate_handler get_terminate() noexcept { return on_terminate; }
terminate_handler set_terminate(terminate_handler next) noexcept { return ::replace(on_terminate, next ? next : explain_and_abort); }

void unexpected() {
  on_unexpected();
  terminate();
}

terminate_handler get_unexpected() noexcept { return on_unexpected; }
terminate_handler set_unexpected(terminate_handler next) noexcept { return ::replace<terminate_handler>(on_unexpected, next ? next : terminate); }

} // namespace std

extern "C" {

void __cxa_pure_virtual() {
  say("pure virtual method called\n");
  std::terminate();
}

void __cxa_deleted_virtual() {
  say("deleted virtual method called\n");
  std::terminate();
}
}
