/* Another name for what these hold. */
#include <sys/syscall.h>
