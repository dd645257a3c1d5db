#include "core/coverage/overlay.h"

bool wfi_overlay_add_row(Overlay *overlay, int32_t y, int32_t width, const float *alphas, int32_t x,
                         int32_t count) {
    const size_t first = overlay->changes.count;
    if (!RESERVE(overlay->changes, first + (size_t)count + 3)) return false;
    Change *start = overlay->changes.items + first, *out = start;
    *out = (Change){0, 0};
    for (int32_t i = 0; i <= count && x + i < width; i++) {
        const int32_t alpha = i < count ? (int32_t)(alphas[i] * (float)ONE) : 0;
        if (alpha != out->sum) *++out = (Change){x + i, alpha};
    }
    if (out == start) return true;
    *++out = (Change){width, 0};
    overlay->changes.count += (size_t)(out + 1 - start);
    return PUSH(overlay->rows, (OverlayRow){y, first});
}

static void composite_row(const Band *band, int32_t row, const Change *under, const Change *over) {
    int32_t last = 0;
    for (int32_t x = 0; x < band->width; x = (int32_t)min_int(under[1].x, over[1].x)) {
        under += under[1].x == x;
        over += over[1].x == x;
        const int32_t sum =
            under->sum + (int32_t)((int64_t)(ONE - under->sum) * over->sum >> FRACTION_BITS);
        band_add(band, (size_t)row * band->stride + (size_t)x, sum - last);
        last = sum;
    }
}

bool wfi_overlay_apply(const Overlay *overlay, const Band *band, ChangeArray *scratch) {
    if (!RESERVE(*scratch, (size_t)band->width + 2)) return false;
    const OverlayRow *rows = overlay->rows.items;
    size_t next = 0;
    for (size_t high = overlay->rows.count; next < high;) {
        const size_t middle = (next + high) / 2;
        if (rows[middle].y < band->top)
            next = middle + 1;
        else
            high = middle;
    }
    for (; next < overlay->rows.count && rows[next].y < band->top + band->rows; next++) {
        const int32_t row = rows[next].y - band->top;
        wfi_band_read(band, row, 0, (int32_t)band->stride - 1, scratch->items);
        composite_row(band, row, scratch->items, overlay->changes.items + rows[next].first);
    }
    return true;
}
