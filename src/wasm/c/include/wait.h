/* Another name for the same header. */
#include <sys/wait.h>
