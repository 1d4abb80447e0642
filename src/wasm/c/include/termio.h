/* Another name for what these hold. */
#include <sys/ioctl.h>
#include <termios.h>
