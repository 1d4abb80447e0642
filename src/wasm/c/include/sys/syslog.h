/* Another name for the same header. */
#include <syslog.h>
