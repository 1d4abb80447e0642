/* Another name for what this holds. */
#include <ucontext.h>
