/* Another name for the same header. */
#include <termios.h>
