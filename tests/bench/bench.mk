# The peers are needed here alone. BENCH names one part, of those in tests/bench/main.c or below.

BENCH_PACKAGES := freetype2 cairo libagg geos
BENCH_CFLAGS = $(call package_cflags,$(BENCH_PACKAGES))
BENCH_OBJECTS := $(call objects,tests/bench/*.c) $(BUILD)/obj/tests/bench/engine_agg.o

$(BENCH_OBJECTS): PACKAGE_CFLAGS = $(BENCH_CFLAGS)
$(BUILD)/obj/tests/bench/engine_agg.o: tests/bench/engine_agg.cpp tests/bench/engine.h
	@mkdir -p $(@D)
	@echo "  CXX   $@"
	@$(CXX) -Iraster/include $(BENCH_CFLAGS) $(CFLAGS) -c $< -o $@

$(BUILD)/bench: $(BENCH_OBJECTS) $(call objects,tests/support/reference.c tests/support/shapes.c) $(VIEWER_LOGIC) $(ARCHIVES)
	$(call program,$(IO_LIBS) $(call package_libs,$(BENCH_PACKAGES)) -lstdc++)

# The command as it would be with stb's own deflate and filter search.
$(BUILD)/stb/png_write.o: raster/io/image/png_write.c
	@mkdir -p $(@D)
	@$(COMPILE) -DWF_PNG_FILTER=-1 -c $< -o $@
$(BUILD)/stb/windfill: $(CLI_OBJECTS) $(BUILD)/stb/png_write.o $(ARCHIVES)
	$(call program,$(IO_LIBS))

SCRIPTED_PARTS := commands everyday dense python
.PHONY: bench
bench: $(BUILD)/bench $(BUILD)/windfill $(BUILD)/stb/windfill $(BUILD)/site/windfill
	@$(if $(filter $(SCRIPTED_PARTS),$(BENCH)),,{ $< $(SHARED) $(BENCH) && echo Done.; } | tee $(BUILD)/bench.txt; grep -q '^Done' $(BUILD)/bench.txt)
	@$(if $(filter-out fills,$(BENCH)),,$(PYTHON) -B tests/bench/chart.py $(BUILD)/bench.txt $(BUILD)/speed.png)
	@for part in $(if $(BENCH),$(filter $(SCRIPTED_PARTS),$(BENCH)),$(SCRIPTED_PARTS)); do \
		PYTHONPATH=$(BUILD)/site $(PYTHON) -B tests/bench/$$part.py $(BUILD) $(SHARED) || exit 1; done
