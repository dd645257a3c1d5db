#include "core/base/sort_by.h"
#include "core/query/bins.h"

/* Pieces to a vertex, beyond the one that each chain needs anyway. */
#define PIECES_PER_VERTEX 3.0
/* Finer bins than this gain nothing on a binary search within one. */
#define VERTICES_PER_BIN 8
/* Of the height. Outlines that rise and fall less are all but horizontal, and get one bin. */
#define LEAST_TRAVEL 1e-6

typedef struct Strand {
    uint32_t first, last; /* points, in order of y */
    int32_t sign;
} Strand;
typedef ARRAY(Strand) StrandArray;

typedef struct Draft {
    float left, right;
    uint32_t strand;
    uint32_t first, last;
} Draft;

/* A long horizontal stretch shrinks to its two ends and its two extremes, so queries step over it.
 */
static size_t copy_horizontal_stretch(const wf_point *p, size_t count, wf_point *out) {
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

static bool add_strand(Bins *bins, StrandArray *strands, const wf_point *p, size_t count,
                       int32_t sign) {
    const size_t first = bins->points.count;
    if (!RESERVE(bins->points, first + count)) return false;
    wf_point *out = bins->points.items + first;
    size_t kept = 0;
    for (size_t i = 0, end = 0; i < count; i = end) {
        while (end < count && p[end].y == p[i].y) bins->bounds = box_with(bins->bounds, p[end++]);
        kept += copy_horizontal_stretch(p + i, end - i, out + kept);
    }
    for (size_t i = 0; sign < 0 && i < kept / 2; i++) {
        const wf_point swapped = out[i];
        out[i] = out[kept - 1 - i];
        out[kept - 1 - i] = swapped;
    }
    bins->points.count += kept;
    return PUSH(*strands, (Strand){(uint32_t)first, (uint32_t)(first + kept - 1), sign});
}

static bool cut_contour(Bins *bins, StrandArray *strands, const PointArray *contour) {
    const wf_point *p = contour->items;
    for (size_t start = 0, end = 0; start + 1 < contour->count; start = end) {
        int32_t sign = 0;
        for (; end + 1 < contour->count; end++) {
            const int32_t step = (p[end + 1].y > p[end].y) - (p[end + 1].y < p[end].y);
            if (step * sign < 0) break;
            if (step) sign = step;
        }
        if (!add_strand(bins, strands, p + start, end - start + 1, sign ? sign : 1)) return false;
    }
    return true;
}

static void choose_bins(Bins *bins, const StrandArray *strands) {
    const wf_point *p = bins->points.items;
    const double height = bins->bounds.y1 - bins->bounds.y0;
    double travel = 0;
    for (size_t i = 0; i < strands->count; i++)
        travel += p[strands->items[i].last].y - p[strands->items[i].first].y;

    const double vertices = (double)bins->points.count;
    const bool binned = height > LEAST_DIVISOR && travel >= height * LEAST_TRAVEL;
    bins->count = binned ? 1 + (size_t)min_real(PIECES_PER_VERTEX * vertices * (height / travel),
                                                vertices / VERTICES_PER_BIN)
                         : 1;
    bins->scale = binned ? (double)bins->count / height : 0;
}

/* Widens [*left, *right] by the part of an edge that can lie in the bin. */
static void cover_edge(const Bins *bins, size_t bin, wf_point a, wf_point b, double *left,
                       double *right) {
    double low = min_real(a.x, b.x), high = max_real(a.x, b.x);
    if (bins->count > 1 && b.y > a.y) {
        const wf_box box = bins->bounds;
        const double slack = (fabs(box.y0) + fabs(box.y1)) * 0x1p-48,
                     rounding = (fabs(a.x) + fabs(b.x)) * 0x1p-48 + 0x1p-1000;
        const double top = box.y0 + (double)bin / bins->scale - slack;
        const double bottom = box.y0 + (double)(bin + 1) / bins->scale + slack;
        const double enter = between(a, b, clamp_real((top - a.y) / (b.y - a.y), 0, 1)).x;
        const double leave = between(a, b, clamp_real((bottom - a.y) / (b.y - a.y), 0, 1)).x;
        low = max_real(low, min_real(enter, leave) - rounding);
        high = min_real(high, max_real(enter, leave) + rounding);
    }
    *left = min_real(*left, low);
    *right = max_real(*right, high);
}

/* `cursors` says where each bin's next draft goes. */
static void draft_strand(const Bins *bins, Strand strand, uint32_t index, uint32_t *cursors,
                         Draft *drafts) {
    const wf_point *p = bins->points.items;
    uint32_t first = strand.first;
    for (size_t bin = bin_of(bins, p[first].y); bin <= bin_of(bins, p[strand.last].y); bin++) {
        double left = HUGE_VAL, right = -HUGE_VAL;
        uint32_t last = first;
        do {
            cover_edge(bins, bin, p[last], p[last + 1], &left, &right);
            last++;
        } while (last < strand.last && bin_of(bins, p[last].y) <= bin);
        drafts[cursors[bin]++] = (Draft){float_below(left), float_above(right), index, first, last};
        first = last - 1;
    }
}

static int by_left(const void *first, const void *second) {
    const Draft *a = first, *b = second;
    return (a->left > b->left) - (a->left < b->left);
}

static bool finish_bin(Bins *bins, size_t bin, const Strand *strands, Draft *drafts) {
    const uint32_t start = bins->starts[bin], end = bins->starts[bin + 1] - 1;
    SORT_BY(drafts + start, end - start, by_left);
    float reach = -INFINITY;
    for (uint32_t i = start; i < end; i++) {
        const Draft draft = drafts[i];
        const Strand strand = strands[draft.strand];
        const double top = bins->points.items[strand.first].y,
                     bottom = bins->points.items[strand.last].y;
        const bool starts_here = bin_of(bins, top) == bin;
        reach = draft.right > reach ? draft.right : reach;
        bins->lefts[i] = draft.left;
        bins->pieces[i] = (Piece){reach,
                                  draft.first,
                                  (int32_t)(draft.last - draft.first) * strand.sign,
                                  starts_here ? 0 : strand.sign,
                                  !starts_here,
                                  (uint32_t)bins->tips.count};
        if (starts_here && !PUSH(bins->tips, (Tip){top, strand.sign, 1})) return false;
        if (bin_of(bins, bottom) == bin && !PUSH(bins->tips, (Tip){bottom, -strand.sign, -1}))
            return false;
    }
    bins->lefts[end] = INFINITY;
    bins->pieces[end] = (Piece){.first_tip = (uint32_t)bins->tips.count};
    for (uint32_t i = end; i-- > start;) {
        bins->pieces[i].winding += bins->pieces[i + 1].winding;
        bins->pieces[i].crossings += bins->pieces[i + 1].crossings;
    }
    return true;
}

static bool count_pieces(Bins *bins, const StrandArray *strands) {
    bins->starts = calloc(bins->count + 1, sizeof *bins->starts);
    if (!bins->starts) return false;
    const wf_point *p = bins->points.items;
    for (size_t i = 0; i < strands->count; i++)
        for (size_t s = bin_of(bins, p[strands->items[i].first].y),
                    last = bin_of(bins, p[strands->items[i].last].y);
             s <= last; s++)
            bins->starts[s + 1]++;
    for (size_t s = 0; s < bins->count; s++) bins->starts[s + 1] += bins->starts[s] + 1;
    bins->piece_count = bins->starts[bins->count];
    return true;
}

static bool lay_out(Bins *bins, const StrandArray *strands) {
    choose_bins(bins, strands);
    if (!count_pieces(bins, strands)) return false;
    bins->lefts = malloc(bins->piece_count * sizeof *bins->lefts);
    bins->pieces = malloc(bins->piece_count * sizeof *bins->pieces);
    Draft *drafts = malloc(bins->piece_count * sizeof *drafts);
    uint32_t *cursors = malloc(bins->count * sizeof *cursors);
    bool whole = bins->lefts && bins->pieces && drafts && cursors;
    if (whole) {
        memcpy(cursors, bins->starts, bins->count * sizeof *cursors);
        for (uint32_t i = 0; i < strands->count; i++)
            draft_strand(bins, strands->items[i], i, cursors, drafts);
    }
    for (size_t s = 0; whole && s < bins->count; s++)
        whole = finish_bin(bins, s, strands->items, drafts);
    free(drafts);
    free(cursors);
    return whole;
}

wf_status wfi_bins_build(Bins *built, Flattener *flat) {
    *built = (Bins){.bounds = EMPTY_BOX};
    StrandArray strands = {0};
    while (!flat->status && wfi_flatten_contour(flat))
        if (!cut_contour(built, &strands, flat->points)) flat->status = WF_ERROR_MEMORY;
    if (!flat->status && strands.count && !lay_out(built, &strands)) flat->status = WF_ERROR_MEMORY;
    free(strands.items);
    return flat->status;
}

void wfi_bins_release(Bins *bins) {
    free(bins->points.items);
    free(bins->starts);
    free(bins->lefts);
    free(bins->pieces);
    free(bins->tips.items);
}

size_t wfi_bins_bytes(const Bins *bins) {
    return bins->points.capacity * sizeof(wf_point) + (bins->count + 1) * sizeof(uint32_t) +
           bins->piece_count * (sizeof(float) + sizeof(Piece)) + bins->tips.capacity * sizeof(Tip);
}
