#include "core/coverage/resolve.h"

#ifdef __aarch64__
#include <arm_neon.h>

#define VECTOR_INLINE ALWAYS_INLINE
typedef uint32x4_t RunningSum;

VECTOR_INLINE RunningSum running_of(int32_t sum) {
    return vdupq_n_u32((uint32_t)sum);
}

VECTOR_INLINE int32_t sum_of(RunningSum sum) {
    return (int32_t)vgetq_lane_u32(sum, 0);
}

/* Each mark moves to its own bit; adding neighbours three times gathers eight in a byte. */
VECTOR_INLINE uint64_t read_marks(const uint8_t *marks) {
    const int8x16_t places = {0, 1, 2, 3, 4, 5, 6, 7, 0, 1, 2, 3, 4, 5, 6, 7};
    uint8x16_t bits[4];
    for (int32_t i = 0; i < 4; i++, marks += 16) bits[i] = vshlq_u8(vld1q_u8(marks), places);
    const uint8x16_t fours = vpaddq_u8(vpaddq_u8(bits[0], bits[1]), vpaddq_u8(bits[2], bits[3]));
    return vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(fours, fours)), 0);
}

/* Levels that saturate to the right byte when narrowed. */
VECTOR_INLINE uint16x4_t levels_of(uint32x4_t sums, Quantizer quantizer) {
    if (quantizer.by_area) {
        const int32x4_t area = vreinterpretq_s32_u32(sums);
        return vqmovun_s32(vshrq_n_s32(vsubq_s32(area, vshrq_n_s32(area, 8)), LEVEL_SHIFT));
    }
    const uint32x4_t offset = vsubq_u32(vandq_u32(sums, vdupq_n_u32(quantizer.test.bits)),
                                        vdupq_n_u32(quantizer.test.low));
    return vmovn_u32(vcleq_u32(offset, vdupq_n_u32(quantizer.test.span)));
}

VECTOR_INLINE void sum_block(uint32_t *cells, RunningSum *sum, Quantizer quantizer, uint8_t *out) {
    const uint32x4_t zero = vdupq_n_u32(0);
    uint16x4_t levels[4];
    for (int32_t i = 0; i < 4; i++, cells += 4) {
        uint32x4_t sums = vld1q_u32(cells);
        vst1q_u32(cells, zero);
        sums = vaddq_u32(sums, vextq_u32(zero, sums, 3));
        sums = vaddq_u32(vaddq_u32(sums, vextq_u32(zero, sums, 2)), *sum);
        *sum = vdupq_laneq_u32(sums, 3);
        levels[i] = levels_of(sums, quantizer);
    }
    const uint8x16_t bytes = vcombine_u8(vqmovn_u16(vcombine_u16(levels[0], levels[1])),
                                         vqmovn_u16(vcombine_u16(levels[2], levels[3])));
    vst1q_u8(out, bytes);
    for (int32_t i = BLOCK; i < STRETCH; i += BLOCK)
        vst1q_u8(out + i, vdupq_laneq_u8(bytes, BLOCK - 1));
}

VECTOR_INLINE void repeat_level(uint8_t *out, uint8_t level) {
    memset(out, level, STRETCH);
}

#include "core/coverage/resolve_rows.h"

void wfi_resolve_neon(const Band *band, Quantizer quantizer, uint8_t *pixels, ptrdiff_t stride) {
    resolve_rows(band, quantizer, pixels, stride);
}
#endif
