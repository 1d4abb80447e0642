/* Only the type, which handlers of signals name. There is no switching of contexts. */
#include <signal.h>
