#include "core/query/bins.h"

/* Pieces to a vertex, beyond the one that each chain needs anyway. */
#define PIECES_PER_VERTEX 3.0

typedef struct strand {
    uint32_t first, last; /* points, in order of y */
    int32_t sign;
} strand;
typedef ARRAY(strand) strand_array;

typedef struct draft {
    float left, right;
    uint32_t strand;
    uint32_t first, last;
} draft;

/* A long level stretch shrinks to its two ends and its two extremes, so queries step over it. */
static size_t copy_level_stretch(const wf_point *p, size_t count, wf_point *out) {
    wf_box box = EMPTY_BOX;
    for (size_t i = 0; i < count; i++) box = box_with(box, p[i]);
    if (count <= 4) {
        memcpy(out, p, count * sizeof *p);
        return count;
    }
    memcpy(out, (wf_point[]){p[0], {box.x0, box.y0}, {box.x1, box.y0}, p[count - 1]},
           4 * sizeof *p);
    return 4;
}

static bool add_strand(stripes *stripes, strand_array *strands, const wf_point *p, size_t count,
                       int32_t sign) {
    const size_t first = stripes->points.count;
    if (!RESERVE(stripes->points, first + count)) return false;
    wf_point *out = stripes->points.items + first;
    size_t kept = 0;
    for (size_t i = 0, end = 0; i < count; i = end) {
        while (end < count && p[end].y == p[i].y)
            stripes->bounds = box_with(stripes->bounds, p[end++]);
        kept += copy_level_stretch(p + i, end - i, out + kept);
    }
    for (size_t i = 0; sign < 0 && i < kept / 2; i++) {
        const wf_point swapped = out[i];
        out[i] = out[kept - 1 - i];
        out[kept - 1 - i] = swapped;
    }
    stripes->points.count += kept;
    return PUSH(*strands, (strand){(uint32_t)first, (uint32_t)(first + kept - 1), sign});
}

static bool cut_contour(stripes *stripes, strand_array *strands, const point_array *contour) {
    const wf_point *p = contour->items;
    for (size_t start = 0, end = 0; start + 1 < contour->count; start = end) {
        int32_t sign = 0;
        for (; end + 1 < contour->count; end++) {
            const int32_t step = (p[end + 1].y > p[end].y) - (p[end + 1].y < p[end].y);
            if (step * sign < 0) break;
            if (step) sign = step;
        }
        if (!add_strand(stripes, strands, p + start, end - start + 1, sign ? sign : 1))
            return false;
    }
    return true;
}

static void choose_stripes(stripes *stripes, const strand_array *strands) {
    const wf_point *p = stripes->points.items;
    const double height = stripes->bounds.y1 - stripes->bounds.y0;
    double travel = 0;
    for (size_t i = 0; i < strands->count; i++)
        travel += p[strands->items[i].last].y - p[strands->items[i].first].y;

    const double vertices = (double)stripes->points.count;
    const bool striped = height > 1e-290 && travel >= height / 1e6;
    stripes->count =
        striped
            ? 1 + (size_t)min_real(PIECES_PER_VERTEX * vertices * (height / travel), vertices / 8)
            : 1;
    stripes->scale = striped ? (double)stripes->count / height : 0;
}

static float float_below(double value) {
    const float near = (float)value;
    return (double)near > value ? nextafterf(near, -INFINITY) : near;
}

/* Widens [*left, *right] by the part of an edge that can lie in the stripe. */
static void cover_edge(const stripes *stripes, size_t stripe, wf_point a, wf_point b, double *left,
                       double *right) {
    double low = min_real(a.x, b.x), high = max_real(a.x, b.x);
    if (stripes->count > 1 && b.y > a.y) {
        const wf_box box = stripes->bounds;
        const double slack = (fabs(box.y0) + fabs(box.y1)) * 0x1p-48,
                     rounding = (fabs(a.x) + fabs(b.x)) * 0x1p-48 + 0x1p-1000;
        const double top = box.y0 + (double)stripe / stripes->scale - slack;
        const double bottom = box.y0 + (double)(stripe + 1) / stripes->scale + slack;
        const double enter = between(a, b, clamp_real((top - a.y) / (b.y - a.y), 0, 1)).x;
        const double leave = between(a, b, clamp_real((bottom - a.y) / (b.y - a.y), 0, 1)).x;
        low = max_real(low, min_real(enter, leave) - rounding);
        high = min_real(high, max_real(enter, leave) + rounding);
    }
    *left = min_real(*left, low);
    *right = max_real(*right, high);
}

/* `cursors` says where each stripe's next draft goes. */
static void draft_strand(const stripes *stripes, strand strand, uint32_t index, uint32_t *cursors,
                         draft *drafts) {
    const wf_point *p = stripes->points.items;
    uint32_t first = strand.first;
    for (size_t stripe = stripe_of(stripes, p[first].y);
         stripe <= stripe_of(stripes, p[strand.last].y); stripe++) {
        double left = HUGE_VAL, right = -HUGE_VAL;
        uint32_t last = first;
        do {
            cover_edge(stripes, stripe, p[last], p[last + 1], &left, &right);
            last++;
        } while (last < strand.last && stripe_of(stripes, p[last].y) <= stripe);
        drafts[cursors[stripe]++] =
            (draft){float_below(left), -float_below(-right), index, first, last};
        first = last - 1;
    }
}

static int by_left(const void *first, const void *second) {
    const draft *a = first, *b = second;
    return (a->left > b->left) - (a->left < b->left);
}

static bool finish_stripe(stripes *stripes, size_t stripe, const strand *strands, draft *drafts) {
    const uint32_t start = stripes->starts[stripe], end = stripes->starts[stripe + 1] - 1;
    qsort(drafts + start, end - start, sizeof *drafts, by_left);
    float reach = -INFINITY;
    for (uint32_t i = start; i < end; i++) {
        const draft draft = drafts[i];
        const strand strand = strands[draft.strand];
        const double top = stripes->points.items[strand.first].y,
                     bottom = stripes->points.items[strand.last].y;
        const bool starts_here = stripe_of(stripes, top) == stripe;
        reach = draft.right > reach ? draft.right : reach;
        stripes->lefts[i] = draft.left;
        stripes->pieces[i] = (piece){reach,
                                     draft.first,
                                     (int32_t)(draft.last - draft.first) * strand.sign,
                                     starts_here ? 0 : strand.sign,
                                     !starts_here,
                                     (uint32_t)stripes->tips.count};
        if (starts_here && !PUSH(stripes->tips, (tip){top, strand.sign, 1})) return false;
        if (stripe_of(stripes, bottom) == stripe &&
            !PUSH(stripes->tips, (tip){bottom, -strand.sign, -1}))
            return false;
    }
    stripes->lefts[end] = INFINITY;
    stripes->pieces[end] = (piece){.first_tip = (uint32_t)stripes->tips.count};
    for (uint32_t i = end; i-- > start;) {
        stripes->pieces[i].winding += stripes->pieces[i + 1].winding;
        stripes->pieces[i].crossings += stripes->pieces[i + 1].crossings;
    }
    return true;
}

static bool count_pieces(stripes *stripes, const strand_array *strands) {
    stripes->starts = calloc(stripes->count + 1, sizeof *stripes->starts);
    if (!stripes->starts) return false;
    const wf_point *p = stripes->points.items;
    for (size_t i = 0; i < strands->count; i++)
        for (size_t s = stripe_of(stripes, p[strands->items[i].first].y),
                    last = stripe_of(stripes, p[strands->items[i].last].y);
             s <= last; s++)
            stripes->starts[s + 1]++;
    for (size_t s = 0; s < stripes->count; s++) stripes->starts[s + 1] += stripes->starts[s] + 1;
    stripes->piece_count = stripes->starts[stripes->count];
    return true;
}

static bool lay_out(stripes *stripes, const strand_array *strands) {
    choose_stripes(stripes, strands);
    if (!count_pieces(stripes, strands)) return false;
    stripes->lefts = malloc(stripes->piece_count * sizeof *stripes->lefts);
    stripes->pieces = malloc(stripes->piece_count * sizeof *stripes->pieces);
    draft *drafts = malloc(stripes->piece_count * sizeof *drafts);
    uint32_t *cursors = malloc(stripes->count * sizeof *cursors);
    bool whole = stripes->lefts && stripes->pieces && drafts && cursors;
    if (whole) {
        memcpy(cursors, stripes->starts, stripes->count * sizeof *cursors);
        for (uint32_t i = 0; i < strands->count; i++)
            draft_strand(stripes, strands->items[i], i, cursors, drafts);
    }
    for (size_t s = 0; whole && s < stripes->count; s++)
        whole = finish_stripe(stripes, s, strands->items, drafts);
    free(drafts);
    free(cursors);
    return whole;
}

wf_status wfi_stripes_build(stripes *built, flattener *flat) {
    *built = (stripes){.bounds = EMPTY_BOX};
    strand_array strands = {0};
    while (!flat->status && wfi_flatten_contour(flat))
        if (!cut_contour(built, &strands, flat->points)) flat->status = WF_ERROR_MEMORY;
    if (!flat->status && strands.count && !lay_out(built, &strands)) flat->status = WF_ERROR_MEMORY;
    free(strands.items);
    return flat->status;
}

void wfi_stripes_release(stripes *stripes) {
    free(stripes->points.items);
    free(stripes->starts);
    free(stripes->lefts);
    free(stripes->pieces);
    free(stripes->tips.items);
}

size_t wfi_stripes_bytes(const stripes *stripes) {
    return stripes->points.capacity * sizeof(wf_point) + (stripes->count + 1) * sizeof(uint32_t) +
           stripes->piece_count * (sizeof(float) + sizeof(piece)) +
           stripes->tips.capacity * sizeof(tip);
}
