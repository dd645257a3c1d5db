/* What lies outside the window is pressed flat onto its border. That keeps the contour closed and
 * every winding number inside unchanged. A stay along one border shrinks to its first and last
 * vertex, so the later stages pay only for what is visible. */
#include "core/sweep/clip.h"

#include "core/base/exact.h"
#include "core/base/xy.h"

/* Below this length, plain interpolation errs by less than one fixed unit. */
#define SHORT_EDGE 0x1p20

typedef struct Clipper {
    wf_box window;
    Vertex corner; /* opposite the origin */
    Vertex *first, *end;
} Clipper;

static double x_where_y_is(wf_point a, wf_point b, double y) {
    const wf_point delta = minus(b, a);
    if (fabs(delta.x) < SHORT_EDGE) return a.x + delta.x * ((y - a.y) / delta.y);
    return wfi_exact_cross(a, b, a, (wf_point){0, y}) / delta.y;
}

static double y_where_x_is(wf_point a, wf_point b, double x) {
    return x_where_y_is((wf_point){a.y, a.x}, (wf_point){b.y, b.x}, x);
}

static bool along_one_border(Fixed a, Fixed b, Fixed c, Fixed far_border) {
    return a == b && b == c && (a == 0 || a == far_border);
}

static void emit(Clipper *clip, wf_point p) {
    const wf_box w = clip->window;
    const Vertex v = {to_fixed(clamp_real(p.x, w.x0, w.x1) - w.x0),
                      to_fixed(clamp_real(p.y, w.y0, w.y1) - w.y0)};
    Vertex *end = clip->end;
    if (end > clip->first && end[-1].x == v.x && end[-1].y == v.y) return;
    if (end - clip->first >= 2 && (along_one_border(end[-2].x, end[-1].x, v.x, clip->corner.x) ||
                                   along_one_border(end[-2].y, end[-1].y, v.y, clip->corner.y)))
        end--;
    *end = v;
    clip->end = end + 1;
}

static wf_point cut_to_rows(wf_box window, wf_point end, wf_point a, wf_point b) {
    const double y = clamp_real(end.y, window.y0, window.y1);
    return y == end.y ? end : (wf_point){x_where_y_is(a, b, y), y};
}

/* Emits at most five vertices. Every cut is made on the whole edge, so that errors do not add up.
 */
static void clip_edge(Clipper *clip, wf_point a, wf_point b) {
    const wf_box w = clip->window;
    const bool misses = max_real(a.y, b.y) <= w.y0 || min_real(a.y, b.y) >= w.y1 ||
                        max_real(a.x, b.x) <= w.x0 || min_real(a.x, b.x) >= w.x1;
    if (!misses && !(box_holds(w, a) && box_holds(w, b))) {
        const wf_point entry = cut_to_rows(w, a, a, b), leave = cut_to_rows(w, b, a, b);
        emit(clip, entry);
        const double sides[2] = {a.x < b.x ? w.x0 : w.x1, a.x < b.x ? w.x1 : w.x0};
        for (int32_t i = 0; i < 2; i++) {
            if (a.x == b.x || sides[i] <= min_real(entry.x, leave.x) ||
                sides[i] >= max_real(entry.x, leave.x))
                continue;
            const double y = y_where_x_is(a, b, sides[i]);
            emit(clip, (wf_point){sides[i], clamp_real(y, min_real(entry.y, leave.y),
                                                       max_real(entry.y, leave.y))});
        }
        emit(clip, leave);
    }
    emit(clip, b);
}

/* The common case, without a branch. False if a point lies outside. */
static bool convert_inside(const wf_point *restrict points, size_t count, wf_box window,
                           Vertex corner, Vertex *restrict out) {
    /* to_fixed, in both skips. */
    const XY offset = {WF_MAX_SIDE, WF_MAX_SIDE}, shift = offset - (XY){window.x0, window.y0};
    const XYBits far = {(uint64_t)corner.x, (uint64_t)corner.y};
    XYBits negatives = {0, 0};
    for (size_t i = 0; i < count; i++) {
        const XYBits converted = (XYBits)(load_xy(&points[i]) + shift) - (XYBits)offset;
        negatives |= converted | (far - converted);
        memcpy(&out[i], &converted, sizeof converted);
    }
    return !any_top_bit(negatives);
}

bool wfi_clip_contour(const wf_point *points, size_t count, wf_box window, VertexArray *out,
                      bool *clipped) {
    enum { MOST_PER_EDGE = 5 };
    const size_t first = out->count;
    Clipper clip = {.window = window,
                    .corner = {to_fixed(window.x1 - window.x0), to_fixed(window.y1 - window.y0)}};
    if (!RESERVE(*out, first + count)) return false;
    *clipped = !convert_inside(points, count, window, clip.corner, out->items + first);
    if (!*clipped) {
        out->count += count;
        return true;
    }
    wf_box bounds = EMPTY_BOX;
    for (size_t i = 0; i < count; i++) bounds = box_with(bounds, points[i]);
    if (!boxes_meet(bounds, window)) return true;
    for (size_t i = 0; i < count; i++) {
        if (!RESERVE(*out, out->count + MOST_PER_EDGE)) return false;
        clip.first = out->items + first;
        clip.end = out->items + out->count;
        clip_edge(&clip, points[i ? i - 1 : 0], points[i]);
        out->count = (size_t)(clip.end - out->items);
    }
    return true;
}
