/* Another name for the same header. */
#include <unistd.h>
