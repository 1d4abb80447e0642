// Linked into every C++ program. The prebuilt libc++ and libc++abi have no exceptions; these parts give them some.
// They are one source, so that they cost one run of the compiler.
#include <exception>
#include <new>
#include <stdexcept>
#include <typeinfo>

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "matching.h"

#include "throwing.h"

#include "library-errors.h"
#include "new.h"
#include "terminate.h"

extern "C" int __cxa_atexit(void (*)(void *), void *, void *);

/** There is one thread, so a `thread_local` object ends with the process. */
extern "C" int __cxa_thread_atexit(void (*destroy)(void *), void *object, void *library) { return __cxa_atexit(destroy, object, library); }
