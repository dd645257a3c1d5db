/* Vertex lists, whole, and point lists, row by row. This also covers the decoding of text. */
#include <math.h>

#include "exercise.h"

static bool check_row(void *last_line, const wf_point_row *row) {
    if (row->line <= *(uint64_t *)last_line || !isfinite(row->point.x) || !isfinite(row->point.y) ||
        !isfinite(row->point.z))
        abort();
    *(uint64_t *)last_line = row->line;
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    exercise_drawing(data, size, WF_FORMAT_VERTEX_LIST, WF_FORMAT_VERTEX_LIST);
    wf_points_read_file(file_holding(data, size), 2 + (int32_t)(size % 2), NULL, check_row,
                        &(uint64_t){0}, NULL);
    return 0;
}
