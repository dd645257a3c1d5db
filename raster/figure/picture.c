/* Colour for figures. */
#include <windfill/figure.h>

#include "core/base/array.h"
#include "core/base/geometry.h"

static uint8_t mix(uint8_t under, uint8_t over, uint32_t weight) {
    return (uint8_t)((under * (255 - weight) + over * weight + 127) / 255);
}

static wf_color mixed(wf_color under, wf_color over, uint32_t weight) {
    return (wf_color){mix(under.red, over.red, weight), mix(under.green, over.green, weight),
                      mix(under.blue, over.blue, weight), 255};
}

void wf_picture_paint(const wf_picture *picture, const wf_mask *mask, int32_t x, int32_t y,
                      wf_color color) {
    if (!picture || !mask) return;
    const int64_t left = max_int(0, -(int64_t)x),
                  right = min_int(mask->width, (int64_t)picture->width - x);
    const int64_t top = max_int(0, -(int64_t)y),
                  bottom = min_int(mask->height, (int64_t)picture->height - y);
    for (int64_t row = top; row < bottom; row++) {
        const uint8_t *levels = mask->pixels + row * mask->stride;
        wf_color *line = picture->pixels + (y + row) * picture->stride;
        for (int64_t column = left; column < right; column++) {
            /* Most of a mask is empty or full, and is passed eight levels at a time. */
            uint64_t eight = 1;
            if (column + 8 <= right) memcpy(&eight, levels + column, sizeof eight);
            wf_color *pixel = &line[x + column];
            if (!eight || (eight == UINT64_MAX && color.alpha == 255)) {
                for (int32_t i = 0; eight && i < 8; i++) pixel[i] = color;
                column += 7;
                continue;
            }
            *pixel = mixed(*pixel, color, mix(0, color.alpha, levels[column]));
        }
    }
}

void wf_picture_paint_box(const wf_picture *picture, wf_box box, wf_color color) {
    if (!picture) return;
    const int32_t left = (int32_t)clamp_real(box.x0, 0, picture->width),
                  right = (int32_t)clamp_real(box.x1, 0, picture->width);
    const int32_t top = (int32_t)clamp_real(box.y0, 0, picture->height),
                  bottom = (int32_t)clamp_real(box.y1, 0, picture->height);
    for (int32_t y = top; y < bottom && left < right; y++) {
        wf_color *row = picture->pixels + y * picture->stride;
        if (y > top && color.alpha == 255)
            memcpy(row + left, row + left - picture->stride, (size_t)(right - left) * sizeof *row);
        else
            for (int32_t x = left; x < right; x++) row[x] = mixed(row[x], color, color.alpha);
    }
}

wf_color wf_winding_color(int32_t winding) {
    static const wf_color blues[] = {
        {164, 206, 240, 255}, {84, 154, 220, 255}, {32, 100, 178, 255}, {16, 58, 122, 255}};
    static const wf_color oranges[] = {
        {253, 206, 140, 255}, {243, 152, 52, 255}, {196, 96, 12, 255}, {124, 56, 8, 255}};
    if (!winding) return (wf_color){255, 255, 255, 255};
    const wf_color *shades = winding > 0 ? blues : oranges;
    const int64_t steps = llabs(winding) - 1, last = LENGTH(blues) - 1;
    if (steps <= last) return shades[steps];
    /* Further numbers halve the gaps between those shades again and again, so they keep the hue.
     * Their binary digits are read backwards, which keeps neighbours far apart. */
    uint32_t place = 0;
    for (uint32_t rest = (uint32_t)(steps - last), half = 384; rest; rest /= 2, half /= 2)
        place += half * (rest & 1);
    return mixed(shades[place / 256], shades[place / 256 + 1], place % 256);
}
