/* Sums of products of doubles, in an integer wide enough for every exponent. Floating-point
 * expansions would be faster, but they lose exactness to underflow and overflow, and only ties and
 * near ties come here. */
#include "core/base/exact.h"

#include <string.h>

enum {
    DIGIT_BITS = 32,
    LOWEST_EXPONENT = -2 * 1074, /* of a product of two subnormal numbers */
    DIGITS = (2 * 2098) / DIGIT_BITS + 4
};
#define DIGIT_MASK UINT64_C(0xffffffff)

/* Digits are signed and may pass their base until `carry` runs. */
typedef struct Wide {
    int64_t digits[DIGITS];
} Wide;

/* |value| = mantissa * 2^exponent */
static uint64_t mantissa_of(double value, int32_t *exponent) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    const int32_t biased = (int32_t)(bits >> 52 & 0x7ff);
    *exponent = (biased ? biased : 1) - 1075;
    return (bits & ((UINT64_C(1) << 52) - 1)) | (uint64_t)(biased != 0) << 52;
}

static void add_shifted(Wide *sum, uint64_t value, int32_t position, int64_t sign) {
    int64_t *digit = &sum->digits[position / DIGIT_BITS];
    for (int32_t half = 0; half < 2; half++, value >>= DIGIT_BITS) {
        const uint64_t shifted = (value & DIGIT_MASK) << position % DIGIT_BITS;
        digit[half] += sign * (int64_t)(shifted & DIGIT_MASK);
        digit[half + 1] += sign * (int64_t)(shifted >> DIGIT_BITS);
    }
}

static void add_product(Wide *sum, double p, double q) {
    int32_t p_exponent, q_exponent;
    const uint64_t m = mantissa_of(p, &p_exponent), n = mantissa_of(q, &q_exponent);
    const int32_t position = p_exponent + q_exponent - LOWEST_EXPONENT;
    const int64_t sign = (p < 0) != (q < 0) ? -1 : 1;
    const uint64_t m0 = m & DIGIT_MASK, m1 = m >> DIGIT_BITS, n0 = n & DIGIT_MASK,
                   n1 = n >> DIGIT_BITS;
    add_shifted(sum, m0 * n0, position, sign);
    add_shifted(sum, m0 * n1 + m1 * n0, position + DIGIT_BITS, sign);
    add_shifted(sum, m1 * n1, position + 2 * DIGIT_BITS, sign);
}

static void add_cross(Wide *sum, wf_point p, wf_point q) {
    add_product(sum, p.x, q.y);
    add_product(sum, -p.y, q.x);
}

/* Brings each digit into [-2^31, 2^31), so that the highest nonzero one has the sum's sign. */
static int32_t carry(Wide *sum) {
    int32_t highest = 0;
    int64_t carried = 0;
    for (int32_t i = 0; i < DIGITS; i++) {
        const int64_t total = sum->digits[i] + carried;
        carried = (total + (INT64_C(1) << (DIGIT_BITS - 1))) >> DIGIT_BITS;
        sum->digits[i] = total - carried * (INT64_C(1) << DIGIT_BITS);
        if (sum->digits[i]) highest = i;
    }
    return highest;
}

/* The cross product is the result times 2^exponent. */
static double wide_cross(wf_point a, wf_point b, wf_point c, wf_point d, int32_t *exponent) {
    Wide sum = {{0}};
    add_cross(&sum, b, d);
    add_cross(&sum, c, b);
    add_cross(&sum, d, a);
    add_cross(&sum, a, c);
    const int32_t highest = carry(&sum);
    double leading = 0;
    for (int32_t i = highest < 2 ? 0 : highest - 2; i <= highest; i++)
        leading = leading * 0x1p-32 + (double)sum.digits[i];
    *exponent = highest * DIGIT_BITS + LOWEST_EXPONENT;
    return leading;
}

double wfi_exact_cross(wf_point a, wf_point b, wf_point c, wf_point d) {
    int32_t exponent;
    const double leading = wide_cross(a, b, c, d, &exponent);
    return ldexp(leading, exponent);
}

/* Whether b - a is exact and fits a float, so that a product of two such is exact in a double. */
static bool differs_simply(double a, double b) {
    const double difference = b - a;
    return b - difference == a && a + difference == b && fabs(difference) < 0x1p100 &&
           (double)(float)difference == difference;
}

int32_t wfi_exact_cross_sign(wf_point a, wf_point b, wf_point c, wf_point d) {
    /* Most ties come from coordinates on a grid. */
    const bool simple = differs_simply(a.x, b.x) && differs_simply(a.y, b.y) &&
                        differs_simply(c.x, d.x) && differs_simply(c.y, d.y);
    int32_t exponent;
    const double value =
        simple ? cross(minus(b, a), minus(d, c)) : wide_cross(a, b, c, d, &exponent);
    return (value > 0) - (value < 0);
}
