#include "io/text/number.h"

#include "io/text/text.h"

enum {
    EXACT_POWERS = 22,    /* of ten in a double */
    WHOLE_DIGITS = 19,    /* that fit 64 bits */
    DECIDING_DIGITS = 780 /* later ones matter to the rounding only by not all being 0 */
};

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
    uint64_t divisor = 1;
    while (places--) divisor *= 10;
    const int shift = 63 + __builtin_clzll(digits) - __builtin_clzll(divisor);
    const __uint128_t dividend = (__uint128_t)digits << shift;
    const uint64_t quotient = (uint64_t)(dividend / divisor);
    *value = ldexp((double)(quotient | ((__uint128_t)quotient * divisor != dividend)), -shift);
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
    static const double powers[EXACT_POWERS + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                    1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                    1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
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
        *value =
            exponent < 0 ? (double)digits / powers[-exponent] : (double)digits * powers[exponent];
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

char *wfio_format_number(char text[NUMBER_TEXT_SIZE], double value) {
    for (int precision = DBL_DIG; precision <= DBL_DECIMAL_DIG; precision++)
        if (format_digits(text, value, precision) == value) break;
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
