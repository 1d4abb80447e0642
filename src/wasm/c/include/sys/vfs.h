/* Another name for the same header. */
#include <sys/statfs.h>
