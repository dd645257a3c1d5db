# The core as two files.

.PHONY: amalgamation
amalgamation: $(BUILD)/amalgamation/windfill.c
	@ls $(<:.c=.[ch])

$(BUILD)/amalgamation/windfill.c: raster/packaging/amalgamate.py raster/packaging/amalgamation.h \
		$(wildcard raster/core/*/* raster/include/windfill/*)
	@$(PYTHON) $< $(@D)

# With no flag but -O2, as the manual promises.
$(BUILD)/amalgamation/windfill.o: $(BUILD)/amalgamation/windfill.c
	@echo "  CC    $@"
	@$(CC) -O2 -c $< -o $@
