#include "core/fill/instruction_sets.h"

size_t wfi_list_instruction_sets(InstructionSet list[MOST_INSTRUCTION_SETS]) {
    size_t count = 0;
    list[count++] = (InstructionSet){"plain", wfi_resolve_plain, wfi_kernels_plain()};
#if defined(__x86_64__)
    list[count++] = (InstructionSet){"SSE2", wfi_resolve_sse2, wfi_kernels_plain()};
#endif
#ifdef HAS_WIDE_VECTORS
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi"))
        list[count++] = (InstructionSet){"AVX2", wfi_resolve_avx2, wfi_kernels_avx2()};
    if (__builtin_cpu_supports("avx512vbmi") && __builtin_cpu_supports("avx512bw") &&
        __builtin_cpu_supports("avx512dq"))
        list[count++] = (InstructionSet){"AVX-512", wfi_resolve_avx512, wfi_kernels_avx512()};
#endif
#if defined(__aarch64__)
    list[count++] = (InstructionSet){"NEON", wfi_resolve_neon, wfi_kernels_neon()};
#endif
    return count;
}
