/* Another name for what these hold. */
#include <sys/socket.h>
