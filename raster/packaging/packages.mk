# The optional packages by their pkg-config names, and the least version of each.
OPTIONAL_PACKAGES := expat yajl harfbuzz fribidi freetype2 fontconfig libpng libdeflate libtiff-4
# 2.4 bounds the expansion of entities.
LEAST_expat := 2.4.0
LEAST_yajl := 2.0.4
# 4.0 draws glyphs.
LEAST_harfbuzz := 4.0.0
# 2.10.2, which pkg-config calls 23.2, unpacks WOFF2.
LEAST_freetype2 := 23.2
LEAST_fontconfig := 2.12.0
LEAST_fribidi := 1.0.0
LEAST_libpng := 1.6.0
LEAST_libdeflate := 1.0
# 4.5 reports errors for each file, not for the whole process.
LEAST_libtiff-4 := 4.5.0
# 2.0.18 has fractional wheel steps and 64-bit ticks.
LEAST_sdl2 := 2.0.18
