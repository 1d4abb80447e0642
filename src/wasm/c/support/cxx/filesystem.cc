// The operations of <filesystem>. The prebuilt ones cannot throw, and have WASI's flags and error numbers.
// These fail as libstdc++'s do, and with its words.
// Provides: _ZNSt3__210filesystem* _ZNKSt3__210filesystem*
// Flags: -std=gnu++20
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include <filesystem>
#include <utility>
#include <vector>

_LIBCPP_BEGIN_NAMESPACE_FILESYSTEM

#include "filesystem-errors.h"

#include "filesystem-status.h"

#include "filesystem-iterators.h"

#include "filesystem-changes.h"

#include "filesystem-copy.h"

_LIBCPP_END_NAMESPACE_FILESYSTEM
