/* Another name for what these hold. */
#include <sys/ioctl.h>
#include <sys/random.h>
