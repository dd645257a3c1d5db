#include "core/fill/instruction_sets.h"

#include "core/base/lanes_plain.h"

#include "core/fill/kernels_lanes.h"

const Kernels wfi_kernels_plain = KERNELS;
