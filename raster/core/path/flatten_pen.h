/* What the two ways of flattening share: room for points, and long curves. */
#ifndef WF_PATH_FLATTEN_PEN_H
#define WF_PATH_FLATTEN_PEN_H

#include "core/path/curve.h"
#include "core/path/flatten.h"

enum {
    FEW_STEPS = 32, /* a curve of so few is not worth testing against the view */
    POINTS_AT_ONCE = 4,
    ROOM_FOR_CURVE = FEW_STEPS + POINTS_AT_ONCE + 1
};

/* Makes room for `more` points and the one that closes the contour. */
bool wfi_flatten_make_room(Flattener *flat, size_t more);
/* Halves a curve until `take`, which gets the flattener, can add each piece. */
bool wfi_flatten_long_curve(Flattener *flat, wf_verb verb, const wf_point *stored,
                            PieceTaker *take);

static inline bool fail_flattening(Flattener *flat, wf_status status) {
    flat->status = status;
    return false;
}

/* Adds so many points and returns the first, or NULL after a failure. */
ALWAYS_INLINE wf_point *append_points(Flattener *flat, size_t count) {
    PointArray *points = flat->points;
    if (points->count + count + POINTS_AT_ONCE >= points->capacity &&
        !wfi_flatten_make_room(flat, count + POINTS_AT_ONCE))
        return NULL;
    points->count += count;
    return points->items + points->count - count;
}

/* The end of the flattener's points, where the compiler can keep it in registers. */
typedef struct PointPen {
    wf_point *out, *limit; /* past the limit a curve may not fit */
} PointPen;

ALWAYS_INLINE PointPen pen_for(const PointArray *points) {
    return (PointPen){points->items + points->count,
                      points->items + points->capacity - ROOM_FOR_CURVE};
}

ALWAYS_INLINE void put_down_pen(PointPen pen, PointArray *points) {
    points->count = (size_t)(pen.out - points->items);
}

/* Makes room for so many points, and a curve after them. */
ALWAYS_INLINE bool pen_has_room(Flattener *flat, PointPen *pen, size_t count) {
    if (__builtin_expect((ptrdiff_t)count < pen->limit - pen->out, true)) return true;
    put_down_pen(*pen, flat->points);
    if (!wfi_flatten_make_room(flat, count + ROOM_FOR_CURVE)) return false;
    *pen = pen_for(flat->points);
    return true;
}

ALWAYS_INLINE bool add_long_curve(Flattener *flat, PointPen *pen, wf_verb verb,
                                  const wf_point *stored, PieceTaker *take) {
    put_down_pen(*pen, flat->points);
    if (!wfi_flatten_long_curve(flat, verb, stored, take)) return false;
    *pen = pen_for(flat->points);
    return true;
}

/* Returns what past_limit does, for all of them. */
ALWAYS_INLINE XYBits transform_singly(const XYTransform *transform, const wf_point *stored,
                                      size_t count, wf_point *out) {
    XYBits faults = {0, 0};
    do {
        const XY point = apply_xy(transform, *stored++);
        faults |= past_limit(point);
        store_xy(out++, point);
    } while (--count);
    return faults;
}

#endif
