// One program holds many scenarios, since compiling is slow. Its argument names the one to run.
#include <cstring>

struct Scenario {
  static inline Scenario *last;
  const char *name;
  void (*run)();
  Scenario *previous = last;

  Scenario(const char *name, void (*run)()) : name(name), run(run) { last = this; }
};

#define SCENARIO(name) \
  static void scenario_##name(); \
  static Scenario entry_##name(#name, scenario_##name); \
  static void scenario_##name()

#include "exceptions.h"

#include "streams.h"

#include "children.h"

#include "filesystem.h"

int main(int, char **argv) {
  for (Scenario *scenario = Scenario::last; scenario; scenario = scenario->previous)
    if (!std::strcmp(scenario->name, argv[1])) return scenario->run(), 0;
  return 64;
}
