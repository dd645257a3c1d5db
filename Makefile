# Builds into build/ alone. `make help` lists the targets.

VERSION := $(shell sed -n 's/.*WF_VERSION "\(.*\)"/\1/p' raster/include/windfill/windfill.h)
SOVERSION := 0
BUILD ?= build
SHARED ?= ../shared
PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2 -g

define HELP
all           the libraries and programs (the default)
deps          install the packages that everything here needs
demo          write the star comparison and other pictures to build/
view          start the viewer
test          all tests, also under the address and undefined-behaviour sanitizers
test-tsan     the threaded tests under the thread sanitizer
test-arm      the core's tests for AArch64, under qemu
test-ports    the core with musl, on 32 bits, big-endian, as WebAssembly and under Wine
test-builds   clang, stb alone, and installation from an archive and a clone
test-shared   the checks that need the data in $(SHARED)
soak          a million degenerate polygons, dense scenes and strokes against the references
fuzz          each fuzz target for FUZZ_SECONDS (300)
lint          the linters, the type checks and the order of includes
format        apply clang-format
bench         races against other rasterizers and tools
install       to PREFIX ($(PREFIX)), under DESTDIR; uninstall undoes it
dist          a source archive
amalgamation  the core as windfill.c and windfill.h, in build/amalgamation
wheel         a wheel and an sdist of the Python package, in build/dist
clean         remove build/
endef

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDARY:

ifneq ($(filter deps,$(MAKECMDGOALS)),)
# Packages are looked for while this file is read, so the other goals go to a new make after deps.
LATER := $(filter-out deps,$(MAKECMDGOALS))
.PHONY: deps after-deps $(LATER)
deps:
	@sh raster/packaging/deps.sh $(LATER)
after-deps: deps
	@$(MAKE) --no-print-directory $(LATER)
$(LATER): after-deps
	@:
else

include raster/packaging/system.mk

# ---- Optional packages. WITHOUT="sdl2 expat ..." leaves some out. ----

# Each with the least version that we need; an older one is left out like a missing one.
include raster/packaging/packages.mk
found = $(if $(filter $1,$(WITHOUT)),,$(shell $(PKG_CONFIG) --exists '$1 >= $(LEAST_$1)' 2>/dev/null && echo $1))
package_cflags = $(if $1,$(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $1)))
package_libs = $(if $1,$(shell $(PKG_CONFIG) --libs $1))

IO_PACKAGES := $(strip $(foreach package,$(OPTIONAL_PACKAGES),$(call found,$(package))))
IO_CFLAGS := $(shell echo $(IO_PACKAGES:%=-DWF_HAVE_%) | tr a-z A-Z | sed "s/\([A-Z]\)-/\1_/g") $(call package_cflags,$(IO_PACKAGES))
IO_LIBS := $(call package_libs,$(IO_PACKAGES)) $(DLOPEN_LIBS)
SDL := $(call found,sdl2)
SDL_CFLAGS := $(call package_cflags,$(SDL))
SDL_LIBS := $(call package_libs,$(SDL))

WARNINGS := -Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wdouble-promotion -Wcast-qual \
	-Wstrict-prototypes -Wmissing-prototypes -Wold-style-definition -Wundef -Wvla -Wformat=2
# The same bytes on every CPU need -ffp-contract=off, so it comes after the user's flags.
LANGUAGE := -std=c11 $(SYSTEM_FEATURES) -Iraster/include -Iraster
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) -fPIC -fvisibility=hidden $(DIRECT_CALLS) \
	-fno-math-errno $(THREADS) $(CPPFLAGS) $(CFLAGS) -ffp-contract=off $(EXACT_DOUBLES) $(VARIANT_FLAGS)
LINK = $(CC) $(CFLAGS) $(VARIANT_FLAGS) $(LDFLAGS) $(THREADS)

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard $1))
CORE_OBJECTS := $(if $(AMALGAMATED),$(BUILD)/amalgamation/windfill.o,$(call objects,raster/core/*/*.c))
IO_OBJECTS := $(call objects,raster/io/*.c raster/io/*/*.c raster/figure/*.c)
CLI_OBJECTS := $(call objects,raster/cli/*.c)
VIEWER_OBJECTS := $(call objects,viewer/*.c)
ARCHIVES := $(BUILD)/libwindfill-io.a $(BUILD)/libwindfill.a
LIBRARIES := windfill windfill-io
PROGRAMS := windfill $(if $(SDL),windfill-view)

.PHONY: all help demo view install uninstall dist clean FORCE
all: $(ARCHIVES) $(LIBRARIES:%=$(BUILD)/lib%.$(SO)) $(PROGRAMS:%=$(BUILD)/%)
	$(if $(SDL),,@echo "The viewer is left out: it needs libsdl2-dev (make deps).")

help:
	@:$(info $(HELP))

# Rewritten only when the flags or the packages found change, which then rebuilds everything.
SETTINGS := $(COMPILE) $(IO_CFLAGS) $(SDL_CFLAGS)
$(BUILD)/settings: FORCE
	@mkdir -p $(@D)
	@echo '$(SETTINGS)' | cmp -s - $@ || echo '$(SETTINGS)' >$@

$(BUILD)/obj/%.o: %.c $(BUILD)/settings
	@mkdir -p $(@D)
	@echo "  CC    $@"
	@$(COMPILE) $(PACKAGE_CFLAGS) $(if $(filter tests/%,$<),-Itests) -MMD -MP -c $< -o $@
$(IO_OBJECTS): PACKAGE_CFLAGS = $(IO_CFLAGS)
$(VIEWER_OBJECTS): PACKAGE_CFLAGS = $(SDL_CFLAGS) -I$(BUILD)
-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)

$(BUILD)/libwindfill.a: $(CORE_OBJECTS)
$(BUILD)/libwindfill-io.a: $(IO_OBJECTS)
$(ARCHIVES):
	@echo "  AR    $@"
	@rm -f $@ && $(AR) rcs $@ $^

# A recipe for a shared library, and the link by which the linker finds it.
define shared_library
@echo "  LINK  $@"
@$(LINK) $(call shared_flags,$(call versioned,$1)) $(filter %.o,$^) $2 -lm -o $(@D)/$(call versioned,$1)
@ln -sf $(call versioned,$1) $@
endef

$(BUILD)/libwindfill.$(SO): $(CORE_OBJECTS)
	$(call shared_library,windfill)
$(BUILD)/libwindfill-io.$(SO): $(IO_OBJECTS) $(BUILD)/libwindfill.$(SO)
	$(call shared_library,windfill-io,-L$(BUILD) -lwindfill $(IO_LIBS) $(LOOK_BESIDE))

# A recipe for a program: its prerequisites, then the libraries given.
define program
@mkdir -p $(@D)
@echo "  LINK  $@"
@$(LINK) $(filter %.o,$^) $(filter %.a,$^) $1 -lm -o $@
endef

$(BUILD)/windfill: $(CLI_OBJECTS) $(ARCHIVES)
	$(call program,$(IO_LIBS))

# The viewer's samples, as rows of a C array.
$(BUILD)/obj/viewer/samples.o: $(BUILD)/samples.inc
$(BUILD)/samples.inc: $(sort $(wildcard samples/*.path)) Makefile
	@mkdir -p $(@D)
	@for file in $(filter %.path,$^); do \
		echo "{\"$$(basename $$file .path | tr - ' ')\","; sed -n '1s/^# \(.*\)/"\1",/p' $$file; sed '/^#/d; s/.*/"& "/' $$file; echo '},'; \
	done >$@

ifneq ($(SDL),)
$(BUILD)/windfill-view: $(VIEWER_OBJECTS) $(ARCHIVES)
	$(call program,$(IO_LIBS) $(SDL_LIBS))
else
$(BUILD)/windfill-view:
	@echo "The viewer needs libsdl2-dev: run make deps." >&2; exit 1
endif

view: $(BUILD)/windfill-view
	$<

demo: $(BUILD)/windfill
	@sh samples/demo.sh $< $(BUILD)

clean:
	rm -rf $(BUILD)

include raster/packaging/install.mk
include raster/packaging/python.mk
include raster/packaging/amalgamation.mk
include tests/tests.mk
include tests/ports/ports.mk
include tests/bench/bench.mk
endif
