#include "shapes.h"

#include <math.h>

void add_box(wf_path *path, double x0, double y0, double x1, double y1) {
    wf_path_add_polygon(path, (wf_point[]){{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}}, 4);
}

wf_path *box_path(double x0, double y0, double x1, double y1) {
    wf_path *path = wf_path_new();
    add_box(path, x0, y0, x1, y1);
    return path;
}

void add_circle(wf_path *path, double x, double y, double radius) {
    wf_path_move_to(path, x + radius, y);
    for (int32_t side = -1; side <= 1; side += 2)
        wf_path_arc_to(path, radius, radius, 0, false, true, x + side * radius, y);
    wf_path_close(path);
}

static void add_polar(wf_path *path, bool first, wf_point centre, double radius, double turns) {
    (first ? wf_path_move_to : wf_path_line_to)(path, centre.x + radius * cos(TAU * turns),
                                                centre.y + radius * sin(TAU * turns));
}

void add_star(wf_path *path, wf_point centre, double radius, int32_t points, int32_t step) {
    for (int32_t i = 0; i < points; i++)
        add_polar(path, !i, centre, radius, 0.25 + (double)i * step / points);
}

static double degenerate_coordinate(uint64_t *state, int32_t side, int32_t style) {
    const double grid = style == 0 ? 1 : style == 1 ? 2 : style == 2 ? 4 : 0x1p40;
    const double value = floor((random_fraction(state) * (side + 4) - 2) * grid) / grid;
    const int32_t twist = random_below(state, 24);
    if (twist == 0) return value * 1024;
    return twist < 4 ? value + ldexp(random_below(state, 3) - 1, -random_below(state, 41)) : value;
}

wf_path *degenerate_polygon(uint64_t seed, int32_t side) {
    enum { POOL = 10, LONGEST = 12 };
    const int32_t style = random_below(&seed, 4), pool_size = 3 + random_below(&seed, POOL - 2);
    wf_point pool[POOL], contour[LONGEST];
    for (int32_t i = 0; i < pool_size; i++) {
        pool[i].x = i && !random_below(&seed, 4) ? pool[i - 1].x
                                                 : degenerate_coordinate(&seed, side, style);
        pool[i].y = i && !random_below(&seed, 4) ? pool[i - 1].y
                                                 : degenerate_coordinate(&seed, side, style);
    }
    wf_path *path = wf_path_new();
    for (int32_t contours = 1 + random_below(&seed, 4); contours; contours--) {
        const size_t count = 1 + (size_t)random_below(&seed, LONGEST);
        for (size_t i = 0; i < count; i++) contour[i] = pool[random_below(&seed, pool_size)];
        for (int32_t copies = random_below(&seed, 5) ? 1 : 2 + random_below(&seed, 4); copies;
             copies--)
            wf_path_add_polygon(path, contour, count);
    }
    return path;
}

wf_path *random_tangle(uint64_t seed, int32_t vertices, double side) {
    wf_path *path = wf_path_new();
    for (int32_t i = 0; i < vertices; i++) {
        const double x = random_fraction(&seed) * side;
        (i ? wf_path_line_to : wf_path_move_to)(path, x, random_fraction(&seed) * side);
    }
    return path;
}

wf_path *ragged_islands(uint64_t seed, int32_t vertices, double width) {
    enum { COLUMNS = 8, ISLANDS = COLUMNS * COLUMNS / 2, OCTAVES = 9 };
    const int32_t count = vertices / ISLANDS;
    const double cell = width / COLUMNS;
    wf_path *path = wf_path_new();
    for (int32_t island = 0; island < ISLANDS; island++) {
        const int32_t row = island / COLUMNS;
        const double phase = random_fraction(&seed) * 100;
        for (int32_t i = 0; i < count; i++) {
            double radius = 0.33;
            for (int32_t octave = 1; octave <= OCTAVES; octave++)
                radius +=
                    0.09 * pow(0.6, octave) * sin(TAU * ldexp(i, octave) / count + phase * octave);
            add_polar(path, !i, (wf_point){(island % COLUMNS + 0.5) * cell, (row + 0.5) * cell},
                      radius * cell, (double)i / count);
        }
    }
    return path;
}

const char *const stress_names[STRESS_KINDS] = {
    "comb",   "plotted signal",    "small contours",          "nested rings",
    "spiral", "fan at one vertex", "edges through one point", "copies of a star"};

/* One of the `count` parts of a shape; each has about four vertices. */
static void add_stress_part(wf_path *path, StressKind kind, int32_t i, int32_t count, double side,
                            uint64_t *seed) {
    const double at = (double)i / count, step = side / count, half = side / 2,
                 columns = ceil(sqrt(count)), cell = side / columns;
    const wf_point centre = {half, half};
    switch (kind) {
    case STRESS_COMB:
        if (!i) wf_path_move_to(path, 0, side);
        for (int32_t j = 0; j < 4; j++)
            wf_path_line_to(path, (i + (j < 2 ? 0 : 0.5)) * step, side * (j % 3 ? 0.8 : 0.9));
        if (i + 1 == count) wf_path_line_to(path, side, side);
        break;
    case STRESS_SIGNAL:
        if (!i) wf_path_move_to(path, 0, side);
        for (int32_t j = 0; j < 4; j++)
            wf_path_line_to(path, (i + j / 4.0) * step,
                            side * (0.45 + 0.1 * random_fraction(seed)));
        if (i + 1 == count) wf_path_line_to(path, side, side);
        break;
    case STRESS_SPECKS:
        add_star(path,
                 (wf_point){(fmod(i, columns) + 0.5) * cell,
                            (floor(i / columns) + 0.3 + 0.4 * random_fraction(seed)) * cell},
                 0.3 * cell, 4, 1);
        break;
    case STRESS_RINGS: add_star(path, centre, 0.1 * side * (1 - at), 4, i % 2 ? 1 : 3); break;
    case STRESS_SPIRAL:
        /* Inwards, and then back out between the turns. */
        for (int32_t j = 0; j < 4; j++) {
            const double done = 4.0 * i + j, inwards = fmin(done, 4.0 * count - done);
            add_polar(path, !i && !j, centre,
                      0.1 * side * (1 - (inwards + (done > inwards ? 8 : 0)) / (2.1 * count + 16)),
                      inwards / 16);
        }
        break;
    case STRESS_FAN:
        add_polar(path, !i, centre, 0, 0);
        for (int32_t j = 0; j < 3; j++)
            add_polar(path, false, centre, 0.1 * side, at + j * 0.25 / count);
        break;
    case STRESS_HOURGLASSES:
        /* Coordinates that are exact in binary, so that all the edges do meet in one point. */
        for (int32_t j = 0; j < 4; j++) {
            const double reach = side / 16,
                         offset = ldexp(2 * i + (j > 1) - count, -(int)ceil(log2(count))) * reach;
            (j ? wf_path_line_to : wf_path_move_to)(path, half + (j % 3 ? -offset : offset),
                                                    half + (j % 3 ? reach : -reach));
        }
        break;
    default:
        if (i % 5) add_star(path, centre, 0.05 * side, 5, 2);
    }
}

wf_path *stress_shape(StressKind kind, int32_t vertices, double side) {
    wf_path *path = wf_path_new();
    uint64_t seed = 1;
    for (int32_t i = 0; i < vertices / 4; i++)
        add_stress_part(path, kind, i, vertices / 4, side, &seed);
    return path;
}
