#include "io/text/number.h"

#include <windfill/table.h>

#include "io/text/text.h"

enum {
    EXACT_POWERS = 22,    /* of ten in a double */
    WHOLE_DIGITS = 19,    /* that fit 64 bits */
    DECIDING_DIGITS = 780 /* later ones matter to the rounding only by not all being 0 */
};

static const double powers_of_ten[EXACT_POWERS + 1] = {
    1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

/* strtod takes its decimal point from the locale, so it gets the digits without one. */
static double round_digits(const char *digits, const char *end, int64_t exponent) {
    char text[DECIDING_DIGITS + 32];
    size_t length = 0;
    bool more = false;
    for (; digits < end; digits++) {
        if (*digits == '.' || (*digits == '0' && !length)) continue;
        if (length < DECIDING_DIGITS) {
            text[length++] = *digits;
        } else {
            more |= *digits != '0';
            exponent++;
        }
    }
    snprintf(text + length, sizeof text - length, "%de%lld", more, (long long)exponent - 1);
    return strtod(text, NULL);
}

/* digits / 10^places. The quotient keeps more than 53 bits, and its last bit notes any remainder,
 * so that the one rounding to a double is the right one. Maps are full of such 17-digit numbers. */
static bool divide_exactly(uint64_t digits, int64_t places, double *value) {
#ifdef __SIZEOF_INT128__
    if (places < 0 || places > WHOLE_DIGITS) return false;
    const uint64_t divisor = (uint64_t)powers_of_ten[places];
    const int shift = 63 + __builtin_clzll(digits) - __builtin_clzll(divisor);
    const __uint128_t dividend = (__uint128_t)digits << shift;
    const uint64_t quotient = (uint64_t)(dividend / divisor);
    const uint64_t scale_bits = (uint64_t)(1023 - shift) << 52;
    double scale; /* 2^-shift */
    memcpy(&scale, &scale_bits, sizeof scale);
    *value = (double)(quotient | ((__uint128_t)quotient * divisor != dividend)) * scale;
    return true;
#else
    return false;
#endif
}

static int64_t take_exponent(const char **at) {
    const char *p = *at;
    if (lower(*p++) != 'e') return 0;
    const bool negative = *p == '-';
    p += negative || *p == '+';
    int64_t exponent = 0;
    for (; is_digit(*p); *at = ++p)
        exponent = min_int(exponent * 10 + (*p - '0'), INT64_C(1) << 40);
    return negative ? -exponent : exponent;
}

bool wfio_take_number(const char **at, double *value) {
    const bool negative = **at == '-';
    const char *const start = *at + (negative || **at == '+'), *p = start;
    uint64_t digits = 0;
    for (; is_digit(*p); p++) digits = digits * 10 + (uint64_t)(*p - '0');
    int64_t count = p - start, exponent = 0;
    if (*p == '.')
        for (p++; is_digit(*p); p++, count++, exponent--)
            digits = digits * 10 + (uint64_t)(*p - '0');
    if (!count) return false;
    const char *const end = p;
    exponent += take_exponent(&p);
    const bool whole = count <= WHOLE_DIGITS;
    if (whole && digits <= UINT64_C(1) << 53 && exponent >= -EXACT_POWERS &&
        exponent <= EXACT_POWERS)
        *value = exponent < 0 ? (double)digits / powers_of_ten[-exponent]
                              : (double)digits * powers_of_ten[exponent];
    else if (!whole || !divide_exactly(digits, -exponent, value))
        *value = round_digits(start, end, exponent);
    if (negative) *value = -*value;
    *at = p;
    return true;
}

/* Returns the double that the text reads back as. */
static double format_digits(char text[NUMBER_TEXT_SIZE], double value, int precision) {
    snprintf(text, NUMBER_TEXT_SIZE, "%.*g", precision, value);
    char *point = text + strspn(text, "-0123456789");
    if (isfinite(value) && *point && *point != 'e') {
        const char *rest = point + strcspn(point, "0123456789");
        *point = '.';
        memmove(point + 1, rest, strlen(rest) + 1);
    }
    wfio_take_number(&(const char *){text}, &value);
    return value;
}

/* Writes digits / 10^places without an exponent or zeros at the end. Returns the length. */
static size_t write_decimal(char *text, uint64_t digits, int32_t places) {
    for (; places >= 4 && digits % 10000 == 0; places -= 4) digits /= 10000;
    for (; places > 0 && digits % 10 == 0; places--) digits /= 10;
    char backwards[NUMBER_TEXT_SIZE], *end = backwards + sizeof backwards, *at = end;
    for (int32_t i = 0; digits || i <= places; i++, digits /= 10) {
        if (i == places && places) *--at = '.';
        *--at = (char)('0' + digits % 10);
    }
    memcpy(text, at, (size_t)(end - at));
    text[end - at] = '\0';
    return (size_t)(end - at);
}

/* What "%.15g" to "%.17g" give for an ordinary positive size, in exact integers; else 0. */
static size_t format_quickly(char *text, double size) {
#ifdef __SIZEOF_INT128__
    enum { MANTISSA_BITS = 53 };
    if (!(size >= 1e-3 && size < 1e15)) return 0;
    int exponent;
    const uint64_t mantissa = (uint64_t)(frexp(size, &exponent) * 0x1p53);
    const int32_t shift = MANTISSA_BITS - exponent;
    /* Places for 15 digits, and the value in those units, times 2^shift. */
    int32_t places = 0;
    uint64_t unit = 1;
    for (; size * (double)unit < 1e14; places++) unit *= 10;
    for (int32_t digits = DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++, places++, unit *= 10) {
        const __uint128_t exact = (__uint128_t)mantissa * unit,
                          half = (__uint128_t)1 << (shift - 1);
        const uint64_t nearest = (uint64_t)((exact + half) >> shift);
        const __uint128_t back = (__uint128_t)nearest << shift,
                          error = back > exact ? back - exact : exact - back;
        /* Ties, and the narrower step below a power of two, are left to the C library. */
        if (error == half || (error && mantissa == UINT64_C(1) << (MANTISSA_BITS - 1))) return 0;
        if (2 * error < unit) return write_decimal(text, nearest, places);
    }
#else
    (void)text, (void)size, (void)write_decimal;
#endif
    return 0;
}

size_t wf_number_text(double value, char text[WF_NUMBER_TEXT_SIZE]) {
    text[0] = '-';
    const size_t length = format_quickly(text + (value < 0), fabs(value));
    if (length) return length + (value < 0);
    for (int precision = DBL_DIG; precision <= DBL_DECIMAL_DIG; precision++)
        if (format_digits(text, value, precision) == value) break;
    return strlen(text);
}

char *wfio_format_number(char text[NUMBER_TEXT_SIZE], double value) {
    wf_number_text(value, text);
    return text;
}

double wfio_shortest_near(double value, double error) {
    if (fabs(value) <= error) return 0;
    for (int precision = 1; precision <= DBL_DIG; precision++) {
        const double near = format_digits((char[NUMBER_TEXT_SIZE]){0}, value, precision);
        if (fabs(near - value) <= error) return near;
    }
    return value;
}
