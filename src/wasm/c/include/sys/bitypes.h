/* Another name for what these hold. */
#include <sys/types.h>
