/* A member is a contour with the holes that follow it. Those that wind with the sign of the
 * majority alone are united. The others are contrary, and are added as they are: where they take
 * away at most n, the union need only tell apart the winding numbers up to n + 1. */
#include "core/fill/contours.h"

#include "core/fill/unite.h"

enum {
    MOST_HOLES = 32,
    DEEPEST_CONTRARY = 32, /* past this, little would be buried */
    GRID = 32              /* cells a side, in which the contrary members' depths are added up */
};

/* In pixels. Less is a sliver from rounding, which no output can show. */
#define NEGLIGIBLE_AREA 1e-8

typedef struct Contours {
    const Flattener *flat;
    atomic_size_t segments;
} Contours;

static wf_status add_member(const Reducer *reducer, Contours *contours, Member member,
                            EdgeTable *table) {
    const wf_path part =
        part_of_path(contours->flat->path, member.first, member.end, member.first_point);
    Flattener flat = flattener_for(reducer->job, reducer->worker, &part, contours->flat->transform,
                                   contours->flat->view);
    const wf_status status = wfi_table_add_path(table, &flat, reducer->job->window);
    if (status) return status;
    return atomic_fetch_add(&contours->segments, flat.segments) > WF_MAX_SEGMENTS
               ? WF_ERROR_SEGMENTS
               : WF_OK;
}

static wf_status add_to_union(const Reducer *reducer, const Union *all, Member member,
                              EdgeTable *table) {
    return add_member(reducer, all->user, member, table);
}

/* Reads the contour that starts the member, and ends the member after it. The result is twice the
 * signed area of its control polygon. */
static double measure_contour(const wf_path *path, Member *member, size_t *end_point, wf_box *box) {
    const wf_point *point = path->points.items + member->first_point, start = *point;
    wf_point last = {0, 0};
    double area = 0;
    *box = EMPTY_BOX;
    member->end = member->first;
    do {
        const VerbGroup group = path->groups.items[member->end++];
        for (size_t i = 0; i < group.count * points_of_verb(group.verb); i++, point++) {
            if (group.verb == WF_VERB_CONIC && i % 3 == 0) continue;
            *box = box_with(*box, *point);
            area += cross(last, minus(*point, start));
            last = minus(*point, start);
        }
    } while (member->end < path->groups.count &&
             path->groups.items[member->end].verb != WF_VERB_MOVE);
    *end_point = (size_t)(point - path->points.items);
    return area;
}

/* Lists the members that are in view, and sets *sign to that of the majority. */
static bool list_members(const Flattener *flat, bool with_holes, Scratch *scratch, int32_t *sign) {
    int64_t majority = 0;
    size_t holes = MOST_HOLES;
    wf_box shell = EMPTY_BOX;
    double shell_area = 0;
    for (Member next = {0, 0, 0}; next.end < flat->path->groups.count; next.first = next.end) {
        wf_box box;
        size_t end_point;
        const double area = measure_contour(flat->path, &next, &end_point, &box);
        const wf_box shown = box_transformed(box, &flat->transform);
        if (with_holes && holes < MOST_HOLES && area * shell_area < 0 && box_contains(shell, box)) {
            LAST(scratch->members).end = next.end;
            holes++;
        } else if (boxes_meet(box_grown(shown, 1), flat->view) || !box_within_limit(shown)) {
            if (!PUSH(scratch->members, next) ||
                !PUSH(scratch->boxes, box_intersection(shown, flat->view)))
                return false;
            majority += (area > 0) - (area < 0);
            holes = 0;
            shell = box;
            shell_area = area;
        } else {
            holes = MOST_HOLES;
        }
        next.first_point = end_point;
    }
    *sign = majority < 0 ? -1 : 1;
    return true;
}

wf_status wfi_unite_stroke(const Reducer *reducer, Flattener *flat, EdgeTable *out) {
    /* A contour has at least a move, a line and a close. */
    if (flat->path->groups.count <= 3 * (size_t)LEAF_MEMBERS) {
        const size_t of_stroker = flat->segments;
        flat->segments = 0;
        const wf_status status = wfi_table_add_path(out, flat, reducer->job->window);
        flat->segments = (size_t)max_int((int64_t)flat->segments, (int64_t)of_stroker);
        return status;
    }
    Scratch *scratch = wfi_take_scratch(reducer->job, reducer->worker);
    if (!scratch) return WF_ERROR_MEMORY;
    Contours contours = {flat, 0};
    const wf_status status =
        list_members(flat, false, scratch, &(int32_t){0})
            ? wfi_unite(reducer, &(Union){add_to_union, &contours, scratch, 0, 1}, out)
            : WF_ERROR_MEMORY;
    flat->segments = (size_t)max_int((int64_t)flat->segments, (int64_t)contours.segments);
    return return_scratch(reducer->worker, status);
}

/* Sets *depth to 0, or a power of two: no less than the member winds against the sign anywhere. */
static wf_status find_depth(const Reducer *reducer, const Flattener *flat, Member member,
                            int32_t sign, int32_t *depth) {
    Scratch *scratch = wfi_take_scratch(reducer->job, reducer->worker);
    if (!scratch) return WF_ERROR_MEMORY;
    EdgeTable *table = &scratch->table;
    wf_status status = add_member(reducer, &(Contours){flat, 0}, member, table);
    for (*depth = 0; !status && *depth <= DEEPEST_CONTRARY; *depth = *depth ? 2 * *depth : 1) {
        const int32_t lowest = sign > 0 ? -*depth - 1 : *depth;
        double area;
        const SweepPlan plan = {.lowest = lowest,
                                .highest = lowest + 1,
                                .free_crossings =
                                    FREE_CROSSINGS_PER_VERTEX * table->vertices.count};
        status = wfi_sweep_area(reducer, table, &plan, &area);
        if (fabs(area) <= NEGLIGIBLE_AREA) break;
    }
    return return_scratch(reducer->worker, status);
}

static int32_t cell_of(double value, double low, double high) {
    return (int32_t)clamp_real((value - low) / (high - low) * GRID, 0, GRID - 1);
}

/* Adds a depth to the cells that a box meets, and returns the deepest of them. */
static int32_t deepen(uint8_t depths[GRID][GRID], wf_box view, wf_box box, int32_t depth) {
    int32_t deepest = 0;
    for (int32_t y = cell_of(box.y0, view.y0, view.y1); y <= cell_of(box.y1, view.y0, view.y1); y++)
        for (int32_t x = cell_of(box.x0, view.x0, view.x1); x <= cell_of(box.x1, view.x0, view.x1);
             x++) {
            depths[y][x] = (uint8_t)(depths[y][x] + depth);
            deepest = (int32_t)max_int(deepest, depths[y][x]);
        }
    return deepest;
}

/* Moves the contrary members out of the list and into the scratch table. */
static wf_status set_contrary_aside(const Reducer *reducer, Contours *contours, int32_t sign,
                                    Scratch *scratch, int32_t *deepest) {
    uint8_t depths[GRID][GRID] = {{0}};
    size_t kept = 0;
    wf_status status = WF_OK;
    for (size_t i = 0; i < scratch->members.count && !status && *deepest <= DEEPEST_CONTRARY; i++) {
        const Member member = scratch->members.items[i];
        int32_t depth = 0;
        status = find_depth(reducer, contours->flat, member, sign, &depth);
        if (!depth) {
            move_member(scratch, i, kept++);
        } else if (!status) {
            *deepest = (int32_t)max_int(
                *deepest, deepen(depths, contours->flat->view, scratch->boxes.items[i], depth));
            status = add_member(reducer, contours, member, &scratch->table);
        }
    }
    scratch->members.count = scratch->boxes.count = kept;
    return status;
}

wf_status wfi_unite_contours(const Reducer *reducer, Flattener *flat, EdgeTable *out,
                             bool *united) {
    Scratch *scratch = wfi_take_scratch(reducer->job, reducer->worker);
    if (!scratch) return WF_ERROR_MEMORY;
    Contours contours = {flat, 0};
    int32_t sign, deepest = 0;
    wf_status status = list_members(flat, true, scratch, &sign)
                           ? set_contrary_aside(reducer, &contours, sign, scratch, &deepest)
                           : WF_ERROR_MEMORY;
    *united = !status && deepest <= DEEPEST_CONTRARY;
    if (*united) {
        const Union all = {add_to_union, &contours, scratch, sign > 0 ? 0 : -deepest - 1,
                           sign > 0 ? deepest + 1 : 0};
        status = wfi_table_add_table(out, &scratch->table) ? wfi_unite(reducer, &all, out)
                                                           : WF_ERROR_MEMORY;
    }
    flat->segments = contours.segments;
    return return_scratch(reducer->worker, status);
}
