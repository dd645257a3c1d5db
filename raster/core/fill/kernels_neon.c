#include "core/fill/instruction_sets.h"

#ifdef __aarch64__
#include "core/base/lanes_neon.h"

#include "core/fill/kernels_lanes.h"

const Kernels wfi_kernels_neon = KERNELS;
#endif
