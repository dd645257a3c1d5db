#include "core/fill/instruction_sets.h"

#include "core/base/lanes_plain.h"

#include "core/fill/kernels_lanes.h"

Kernels wfi_kernels_plain(void) {
    return compiled_kernels();
}
