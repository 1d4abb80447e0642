/* Another name for what these hold. */
#include <linux/types.h>
