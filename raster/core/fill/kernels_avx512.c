#include "core/fill/instruction_sets.h"

#ifdef HAS_WIDE_VECTORS
#include "core/base/lanes_avx512.h"

#include "core/fill/kernels_lanes.h"

Kernels wfi_kernels_avx512(void) {
    return compiled_kernels();
}
#endif
