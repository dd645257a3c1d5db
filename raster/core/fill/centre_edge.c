/* Each column is guessed, and decided by an exact test only where the guess is within its own error
 * of a pixel's centre. */
#include "core/fill/centre_edge.h"

#include "core/base/exact.h"

/* Corrects a guess at the first column of the window that the edge does not pass. */
static __attribute__((noinline)) int64_t exact_column(const CentreEdge *edge, const wf_box *window,
                                                      int32_t row, int64_t guess) {
    const double y = window->y0 + row + 0.5;
    double x = window->x0 + (double)guess;
    while (x > window->x0 && orientation(edge->top, edge->bottom, (wf_point){x - 0.5, y}) <= 0) x--;
    while (x < window->x1 && orientation(edge->top, edge->bottom, (wf_point){x + 0.5, y}) > 0) x++;
    return (int64_t)(x - window->x0);
}

/* The part of an edge within a band. */
typedef struct Stretch {
    const CentreEdge *edge;
    const wf_box *window;
    int32_t first, end;  /* rows of the band */
    double slope, error; /* the latter bounds the rounding of x_on_row */
} Stretch;

/* From the window's left side. */
static double x_on_row(const Stretch *stretch, int32_t row) {
    const wf_point top = stretch->edge->top;
    return top.x + stretch->slope * (stretch->window->y0 + row + 0.5 - top.y) - stretch->window->x0;
}

static void add_anywhere(const Stretch *stretch, const Band *band) {
    for (int32_t row = stretch->first; row < stretch->end; row++) {
        const double x = clamp_real(x_on_row(stretch, band->top + row), 0, band->width);
        int64_t column = (int64_t)(x + 0.5);
        if (fabs(x - (double)column) >= 0.5 - stretch->error)
            column = exact_column(stretch->edge, stretch->window, band->top + row, column);
        band_add(band, (size_t)row * band->stride + (size_t)column, stretch->edge->direction);
    }
}

#define STEPPED_ERROR 0x1p-22

/* In steps of 32.32 bits, for a stretch within the window whose error is below STEPPED_ERROR. Each
 * of a band's 256 rows loses 2^-32 more, so a guess is off by less than 2^-20. */
static void add_by_steps(const Stretch *stretch, const Band *whole_band, double first_x) {
    enum { DOUBT = 1 << 12 };
    const Band band = *whole_band;
    const int32_t direction = stretch->edge->direction;
    const int64_t step = (int64_t)(stretch->slope * 0x1p32);
    int64_t x = (int64_t)((first_x + 0.5) * 0x1p32);
    size_t row_start = (size_t)stretch->first * band.stride;
    for (int32_t row = stretch->first, end = stretch->end; row < end; row++) {
        int64_t column = x >> 32;
        if (__builtin_expect((uint32_t)(x + DOUBT) < 2 * DOUBT, false))
            column = exact_column(stretch->edge, stretch->window, band.top + row, column);
        band_add(&band, row_start + (size_t)column, direction);
        row_start += band.stride;
        x += step;
    }
}

void wfi_add_centre_edge(const CentreEdge *edge, const wf_box *window, NodeBand *into) {
    const Band *band = &into->band;
    const Stretch stretch = {edge,
                             window,
                             (int32_t)max_int(edge->first_row - band->top, 0),
                             (int32_t)min_int(edge->end_row - band->top, band->rows),
                             (edge->bottom.x - edge->top.x) / (edge->bottom.y - edge->top.y),
                             (fabs(edge->top.x) + fabs(edge->bottom.x)) * 0x1p-49 + 0x1p-26};
    const double first_x = x_on_row(&stretch, band->top + stretch.first),
                 last_x = x_on_row(&stretch, band->top + stretch.end - 1);
    const double left = min_real(first_x, last_x), right = max_real(first_x, last_x),
                 width = band->width;
    const bool is_sure = stretch.error < STEPPED_ERROR && fabs(stretch.slope) < WF_MAX_SIDE;
    if (is_sure && left >= 0 && right <= width)
        add_by_steps(&stretch, band, first_x);
    else
        add_anywhere(&stretch, band);
    into->from = (int32_t)min_int(into->from, is_sure ? (int64_t)clamp_real(left, 0, width) : 0);
    into->to = (int32_t)max_int(into->to,
                                is_sure ? (int64_t)clamp_real(right + 1, 0, width) : band->width);
    into->first_row = (int32_t)min_int(into->first_row, stretch.first);
    into->end_row = (int32_t)max_int(into->end_row, stretch.end);
}
