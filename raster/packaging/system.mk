# What differs between Linux, macOS and the BSDs.

SYSTEM := $(shell uname -s)
THREADS := -pthread

ifeq ($(SYSTEM),Linux)
# The other systems show everything by default, and these macros would hide some of it.
SYSTEM_FEATURES := -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE
DIRECT_CALLS := -fno-semantic-interposition
DLOPEN_LIBS := -ldl
endif

ifeq ($(SYSTEM),Darwin)
SO := dylib
versioned = lib$1.$(SOVERSION).dylib
shared_flags = -dynamiclib -Wl,-install_name,@rpath/$1 -Wl,-current_version,$(VERSION)
LOOK_BESIDE := -Wl,-rpath,@loader_path
# A library that is named by @rpath is found only by programs that have one.
CLIENT_RPATH := -Wl,-rpath,$${libdir}
else
SO := so
versioned = lib$1.so.$(SOVERSION)
shared_flags = -shared -Wl,-soname,$1
LOOK_BESIDE := -Wl,-z,origin -Wl,-rpath,'$$ORIGIN'
endif

# 32-bit x86 would otherwise round to 80 bits, and give other bytes.
ifneq ($(filter i386-% i486-% i586-% i686-%,$(shell $(CC) -dumpmachine)),)
EXACT_DOUBLES := -msse2 -mfpmath=sse
endif
# On s390x, gcc would otherwise compute with floats as doubles.
ifneq ($(filter s390x-%,$(shell $(CC) -dumpmachine)),)
EXACT_DOUBLES := -fexcess-precision=fast
endif
