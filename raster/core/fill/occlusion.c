#include "core/fill/occlusion.h"

/* With one sample to a tile, pinholes between discs kept a third of them from being culled. */
enum { SAMPLES_TO_A_TILE = 2, TILES_TO_A_BOX = 2, MOST_TILES_TO_A_SIDE = 1024 };

static Vertex vertex_at(const Occlusion *grid, double x, double y) {
    return (Vertex){to_fixed(clamp_real(x - grid->corner.x, 0, WF_MAX_SIDE)),
                    to_fixed(clamp_real(y - grid->corner.y, 0, WF_MAX_SIDE))};
}

static int64_t column_of(const Occlusion *grid, Fixed x) {
    return min_int(max_int((x >> grid->column_bits) - grid->first_column, 0), grid->columns - 1);
}

static int64_t row_of(const Occlusion *grid, Fixed y) {
    return min_int(max_int((y >> grid->row_bits) - grid->first_row, 0), grid->rows - 1);
}

static OcclusionTile *row_at(const Occlusion *grid, int64_t row) {
    return grid->tiles + row * (grid->columns + 1);
}

static int32_t bits_for(double mean_side, Fixed extent, size_t count) {
    const int64_t most = min_int(MOST_TILES_TO_A_SIDE, (int64_t)(4 * sqrt((double)count)));
    int32_t bits = 0;
    while (ldexp(2 * TILES_TO_A_BOX, bits) <= mean_side * ONE || extent >> bits >= most) bits++;
    return bits;
}

bool wfi_occlusion_plan(Occlusion *grid, const wf_box *boxes, size_t count, wf_box window) {
    wf_box whole = EMPTY_BOX;
    wf_point sides = {0, 0};
    for (size_t i = 0; i < count; i++) {
        whole = box_union(whole, boxes[i]);
        sides = plus(sides, (wf_point){max_real(boxes[i].x1 - boxes[i].x0, 0),
                                       max_real(boxes[i].y1 - boxes[i].y0, 0)});
    }
    *grid = (Occlusion){.corner = {window.x0, window.y0}};
    const Vertex low = vertex_at(grid, whole.x0, whole.y0),
                 high = vertex_at(grid, max_real(whole.x0, whole.x1), max_real(whole.y0, whole.y1));
    grid->column_bits = bits_for(sides.x / (double)count, high.x - low.x, count);
    grid->row_bits = bits_for(sides.y / (double)count, high.y - low.y, count);
    grid->first_column = low.x >> grid->column_bits;
    grid->first_row = low.y >> grid->row_bits;
    grid->columns = (high.x >> grid->column_bits) - grid->first_column + 1;
    grid->rows = (high.y >> grid->row_bits) - grid->first_row + 1;
    grid->tiles = calloc((size_t)((grid->columns + 1) * grid->rows), sizeof *grid->tiles);
    return grid->tiles;
}

bool wfi_occlusion_sample(Occlusion *grid, wf_box box) {
    const Vertex centre = vertex_at(grid, (box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2);
    OcclusionTile *tile = row_at(grid, row_of(grid, centre.y)) + column_of(grid, centre.x);
    if (tile->sampled == SAMPLES_TO_A_TILE) return false;
    tile->sampled++;
    return true;
}

void wfi_occlusion_add_edge(Occlusion *grid, Vertex top, Vertex bottom, int32_t role) {
    const int64_t left = column_of(grid, min_int(top.x, bottom.x)),
                  right = column_of(grid, max_int(top.x, bottom.x));
    for (int64_t row = row_of(grid, top.y); row <= row_of(grid, bottom.y); row++) {
        const Fixed from = (grid->first_row + row) << grid->row_bits,
                    to = from + ((Fixed)1 << grid->row_bits);
        OcclusionTile *tiles = row_at(grid, row);
        tiles[left].edges++;
        tiles[right + 1].edges--;
        tiles[right + 1].height += role * max_int(min_int(bottom.y, to) - max_int(top.y, from), 0);
    }
}

void wfi_occlusion_finish(Occlusion *grid, int32_t inside) {
    const Fixed full = inside * ((Fixed)1 << grid->row_bits);
    for (int64_t row = 0; row < grid->rows; row++) {
        OcclusionTile *tiles = row_at(grid, row), sum = {0};
        for (int64_t column = 0; column <= grid->columns; column++) {
            tiles[column].open = sum.open;
            sum.height += tiles[column].height;
            sum.edges += tiles[column].edges;
            sum.open += sum.edges || sum.height != full;
        }
    }
}

bool wfi_is_occluded(const Occlusion *grid, wf_box box) {
    const Vertex low = vertex_at(grid, box.x0, box.y0), high = vertex_at(grid, box.x1, box.y1);
    const int64_t left = column_of(grid, low.x), right = column_of(grid, high.x);
    for (int64_t row = row_of(grid, low.y); row <= row_of(grid, high.y); row++)
        if (row_at(grid, row)[right + 1].open != row_at(grid, row)[left].open) return false;
    return box.x0 <= box.x1 && box.y0 <= box.y1;
}
