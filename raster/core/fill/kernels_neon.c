#include "core/fill/instruction_sets.h"

#ifdef __aarch64__
#include "core/base/lanes_neon.h"

#include "core/fill/kernels_lanes.h"

Kernels wfi_kernels_neon(void) {
    return compiled_kernels();
}
#endif
