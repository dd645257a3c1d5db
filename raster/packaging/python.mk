# The Python package. It is built from a copy, since setuptools writes beside the sources.

# Debian's own Python is the one that sees Debian's NumPy and Pillow.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
PYTHON_CFLAGS = -isystem $(shell $(PYTHON) -c 'import sysconfig; print(sysconfig.get_path("include"))')
PACKAGE_SOURCES := raster/pyproject.toml raster/setup.py raster/MANIFEST.in raster/packaging/packages.mk raster/docs/python.md \
	$(shell find raster/core raster/figure raster/include raster/io raster/python -type f ! -name '*.pyc')

.PHONY: wheel
wheel: $(BUILD)/dist/made
	@ls $(BUILD)/dist/windfill-*

# The wheel is made from the sdist, which shows that the sdist is whole.
$(BUILD)/dist/made: $(PACKAGE_SOURCES)
	@echo "  WHEEL $(@D)"
	@rm -rf $(@D) $(BUILD)/package && mkdir -p $(BUILD)/package
	@tar -cf - $^ | tar -xf - -C $(BUILD)/package
	@$(PYTHON) -m build --no-isolation --outdir $(@D) $(BUILD)/package/raster >$(BUILD)/package/log 2>&1 || { cat $(BUILD)/package/log; exit 1; }
	@touch $@

# Where the tests and the benchmarks find it.
$(BUILD)/site/windfill: $(BUILD)/dist/made
	@rm -rf $(@D)
	@$(PYTHON) -m pip install --quiet --root-user-action=ignore --disable-pip-version-check --no-index --no-deps --target $(@D) $(BUILD)/dist/*.whl
