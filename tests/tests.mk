# Tests, linters and fuzzing. Each variant is a build of its own under $(BUILD).

PYTEST = WINDFILL_BUILD=$(abspath $(BUILD)) WINDFILL_SHARED=$(abspath $(SHARED)) PYTHONPATH=$(abspath $(BUILD))/site PYTHONDONTWRITEBYTECODE=1 \
	$(PYTHON) -m pytest -q -p no:cacheprovider
CMOCKA_LIBS ?= -lcmocka
SANITIZE := -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all -fno-omit-frame-pointer
# The sanitizers' runtimes crash on kernels that randomise addresses more than they expect.
FIXED_ADDRESSES = $(shell setarch -R true 2>/dev/null && echo setarch -R)
variant = $(MAKE) --no-print-directory BUILD=$(BUILD)/$1

SUPPORT_OBJECTS := $(call objects,tests/support/*.c)
tests_in = $(patsubst %.c,$(BUILD)/%,$(wildcard $(1:%=tests/%/test_*.c) $(1:%=tests/%/*/test_*.c)))
CORE_TESTS := $(call tests_in,core)
OTHER_TESTS := $(call tests_in,io cli viewer)
TEST_LIBS = -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc $(CMOCKA_LIBS)
EXAMPLES := $(patsubst %.c,$(BUILD)/%,$(wildcard samples/*.c))
FREETYPE_USERS := $(call objects,samples/freetype.c tests/commands/freetype_glyphs.c)
$(FREETYPE_USERS): PACKAGE_CFLAGS = $(call package_cflags,freetype2)

$(CORE_TESTS): $(BUILD)/%: $(BUILD)/obj/%.o $(SUPPORT_OBJECTS) $(BUILD)/libwindfill.a
	$(call program,$(TEST_LIBS))
$(OTHER_TESTS): $(BUILD)/%: $(BUILD)/obj/%.o $(SUPPORT_OBJECTS) $(call objects,tests/io/fontconfig_start.c) $(ARCHIVES)
	$(call program,$(TEST_LIBS) $(IO_LIBS) -lpng)
$(call tests_in,cli): $(BUILD)/windfill
# All of the viewer that works without a window.
VIEWER_LOGIC := $(filter-out %/main.o %/window.o,$(VIEWER_OBJECTS))
$(call tests_in,viewer): $(VIEWER_LOGIC)
$(EXAMPLES): $(BUILD)/%: $(BUILD)/obj/%.o $(ARCHIVES)
	$(call program,$(IO_LIBS))
$(BUILD)/tests/commands/freetype_glyphs: $(call objects,tests/commands/freetype_glyphs.c tests/support/reference.c) $(BUILD)/libwindfill.a
	$(call program,$(call package_libs,freetype2))

.PHONY: test test-unit test-sanitized test-commands test-python test-tsan test-builds test-shared soak fuzz lint format
test: test-unit test-sanitized test-commands test-python

# A test's output is shown whole when it ends, so that tests can run side by side.
runs = $(patsubst $(BUILD)/tests/%,%.run,$1)
$(call runs,$(CORE_TESTS) $(OTHER_TESTS)): %.run: $(BUILD)/tests/% FORCE
	@WINDFILL_BUILD=$(BUILD) $(RUNNER) $<$(EXE) >$<.log 2>&1; status=$$?; grep -Ev '^\[ +(RUN|OK) +\]' $<.log; exit $$status

test-unit: $(call runs,$(CORE_TESTS) $(OTHER_TESTS))

test-sanitized:
	+@$(call variant,sanitized) CFLAGS='-O1 -g' VARIANT_FLAGS='$(SANITIZE)' RUNNER='$(FIXED_ADDRESSES)' test-unit

test-commands: all $(EXAMPLES) $(BUILD)/digest.txt $(BUILD)/amalgamation/windfill.o $(BUILD)/tests/commands/freetype_glyphs
	@$(PYTEST) tests/commands

test-python: $(BUILD)/site/windfill $(BUILD)/windfill
	@$(PYTEST) tests/python

test-tsan:
	+@$(call variant,tsan) CC=clang CFLAGS='-O1 -g' VARIANT_FLAGS=-fsanitize=thread RUNNER='$(FIXED_ADDRESSES)' \
		core/fill/test_threads.run core/fill/test_dense.run cli/test_threads.run

test-builds: $(BUILD)/windfill
	@$(PYTEST) tests/builds

test-shared: $(BUILD)/windfill $(BUILD)/tests/shared/glyph_error
	$(SHARED)/check/accept $<
	@$(PYTEST) tests/shared
$(BUILD)/tests/shared/glyph_error: $(call objects,tests/shared/glyph_error.c tests/support/reference.c) $(ARCHIVES)
	$(call program,$(IO_LIBS))

SOAKED := fill/test_area fill/test_walk fill/test_dense path/test_stroke
soak: $(SOAKED:%=$(BUILD)/tests/core/%)
	for test in $^; do WINDFILL_POLYGONS=1000000 $$test || exit 1; done

# ---- Fuzzing ----

FUZZ_SECONDS ?= 300
FUZZ_FLAGS ?= -max_total_time=$(FUZZ_SECONDS)
FUZZERS ?= $(patsubst tests/fuzz/fuzz_%.c,%,$(wildcard tests/fuzz/fuzz_*.c))

fuzz:
	+@$(call variant,fuzz) CC=clang CFLAGS='-O1 -g' VARIANT_FLAGS='$(SANITIZE) -fsanitize=fuzzer-no-link' $(FUZZERS:%=%.fuzz)

$(BUILD)/fuzz_%: $(BUILD)/obj/tests/fuzz/fuzz_%.o $(call objects,tests/fuzz/exercise.c tests/io/fontconfig_start.c tests/support/reference.c) $(ARCHIVES)
	$(call program,-fsanitize=fuzzer $(IO_LIBS))

%.fuzz: $(BUILD)/fuzz_% FORCE
	@mkdir -p $(BUILD)/corpus/$*
	@$(FIXED_ADDRESSES) $< $(FUZZ_FLAGS) -timeout=30 -max_len=4096 -artifact_prefix=$(BUILD)/$*- $(BUILD)/corpus/$* $(wildcard tests/fuzz/seeds/$*) \
		>$<.log 2>&1 || { grep -v "^#[0-9]" $<.log; exit 1; }
	@echo "fuzz $*: $$(tail -n 1 $<.log)"

# ---- Linters ----

SOURCES := $(sort $(shell find raster viewer samples tests -name '*.c' -o -name '*.h' -o -name '*.cpp'))
TIDY_FLAGS = $(LANGUAGE) $(WARNINGS) $(IO_CFLAGS) $(SDL_CFLAGS) $(BENCH_CFLAGS) $(PYTHON_CFLAGS) -I$(BUILD) -Itests

$(BUILD)/tidy/%.ok: % .clang-tidy $(BUILD)/samples.inc $(filter %.h,$(SOURCES))
	@mkdir -p $(@D)
	@clang-tidy --quiet $< -- $(if $(filter %.cpp,$<),-Iraster/include $(BENCH_CFLAGS),$(TIDY_FLAGS)) >$@.log 2>&1 || { cat $@.log; exit 1; }
	@$(if $(filter %.c,$<),$(CC) $(TIDY_FLAGS) -Werror -fsyntax-only $<)
	@touch $@

lint: $(patsubst %,$(BUILD)/tidy/%.ok,$(filter-out %.h,$(SOURCES)))
	@clang-format --dry-run --Werror $(SOURCES)
	@$(PYTHON) tests/lint/includes.py $(filter raster/% viewer/%,$(SOURCES))
	@$(PYTHON) -m flake8
	@$(PYTHON) -m mypy --config-file raster/pyproject.toml --cache-dir $(BUILD)/mypy --no-error-summary raster/python/windfill raster/setup.py
	@echo "lint: $(words $(SOURCES)) files are clean"

format:
	clang-format -i $(SOURCES)
