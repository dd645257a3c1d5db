# The core on other systems. Each runs its tests, and must print the digest that this build prints.

CROSS := CFLAGS=-O2 CPPFLAGS=-Itests/cross CMOCKA_LIBS= LDFLAGS=-static
PORT_arm := CC=aarch64-linux-gnu-gcc RUNNER=qemu-aarch64
PORT_musl := CC=musl-gcc
PORT_arm32 := CC=arm-linux-gnueabihf-gcc RUNNER=qemu-arm
PORT_big-endian := CC=s390x-linux-gnu-gcc RUNNER=qemu-s390x
PORT_x86 := CC=i686-linux-gnu-gcc CFLAGS='-O2 -Wno-psabi' RUNNER=qemu-i386 AMALGAMATED=1
# Node 20's WASI crashes if memory is collected within one of V8's fast calls.
PORT_wasm := CC='clang --target=wasm32-wasi' AR=llvm-ar THREADS= DIRECT_CALLS= LDFLAGS=-Wl,-z,stack-size=4194304 AMALGAMATED=1 \
	RUNNER='node --no-warnings --no-turbo-fast-api-calls --experimental-wasi-unstable-preview1 tests/ports/wasi.mjs'
# MinGW's headers warn of C99's formats, and within their own isfinite.
PORT_windows := CC=x86_64-w64-mingw32-gcc-win32 AR=x86_64-w64-mingw32-ar THREADS= AMALGAMATED=1 EXE=.exe \
	CFLAGS='-O2 -Wno-format -Wno-float-conversion' \
	RUNNER='WINEPREFIX=$(abspath $(BUILD))/wine WINEDEBUG=-all WINEDLLOVERRIDES=mscoree,mshtml= wine'
PORTS ?= musl arm32 big-endian x86 wasm windows

.PHONY: test-arm test-ports same-digest
test-arm: arm.port
test-ports: $(PORTS:%=%.port)

%.port: $(BUILD)/digest.txt FORCE
	+@$(call variant,$*) $(CROSS) $(PORT_$*) WANTED_DIGEST=$< $(call runs,$(CORE_TESTS)) same-digest

$(BUILD)/tests/ports/digest: $(BUILD)/obj/tests/ports/digest.o $(BUILD)/libwindfill.a
	$(call program)
$(BUILD)/digest.txt: $(BUILD)/tests/ports/digest
	@$(RUNNER) $<$(EXE) >$@
same-digest: $(BUILD)/digest.txt
	@diff --strip-trailing-cr $(WANTED_DIGEST) $< && echo "$(BUILD): the same bytes"
