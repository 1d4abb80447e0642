/* Another name for what these hold. */
#include <errno.h>
