/* Where a rule differs from non-zero, and where summing signed area goes wrong. */
#include <stdlib.h>

#include "draw.h"

enum { DEEPEST_WINDING = 64 };

typedef struct Marking {
    Frame *frame;
    const Grid *grid;
    size_t count;
    float *wrong, *right; /* coverages */
} Marking;

static wf_share_map map_of(const Marking *marking, float *coverages) {
    return (wf_share_map){coverages, marking->grid->columns, marking->grid->rows,
                          marking->grid->columns};
}

static wf_status cover_rules(const Marking *marking, wf_rule rule) {
    const Frame *frame = marking->frame;
    const wf_scene *scene = present_scene(frame->state);
    const wf_share_map own = map_of(marking, marking->wrong),
                       other = map_of(marking, marking->right);
    wf_fill_options options = fill_options(frame, rule, marking->grid->transform);
    const wf_status status = wf_fill_scene_shares(frame->canvas->filler, scene, &options, &own);
    options.rule = rule == WF_RULE_NONZERO ? WF_RULE_EVENODD : WF_RULE_NONZERO;
    return status ? status : wf_fill_scene_shares(frame->canvas->filler, scene, &options, &other);
}

/* The signed area is the sum over k of the coverage where the winding is at least k, less that
 * where it is at most -k. Each rectangle that winds against the rule around all the grid raises k
 * by 1. */
static wf_status add_signed_area(const Marking *marking, int32_t sign, wf_path *path) {
    wf_fill_options options = fill_options(
        marking->frame, sign > 0 ? WF_RULE_POSITIVE : WF_RULE_NEGATIVE, wf_transform_identity());
    options.mode = WF_MODE_AREA;
    const wf_share_map layer = map_of(marking, marking->right);
    const double far = fmax(marking->grid->columns, marking->grid->rows) + 1;
    wf_path_clear(path);
    wf_status status = wf_path_append(path, marking->frame->state->path, marking->grid->transform);
    bool goes_deeper = true;
    for (int32_t depth = 0; depth < DEEPEST_WINDING && goes_deeper && !status; depth++) {
        status = wf_fill_shares(marking->frame->canvas->filler, path, &options, &layer);
        goes_deeper = false;
        for (size_t i = 0; i < marking->count && !status; i++) {
            marking->wrong[i] += (float)sign * marking->right[i];
            goes_deeper |= marking->right[i] > 1e-4F;
        }
        wf_path_move_to(path, -1, -1);
        wf_path_line_to(path, sign > 0 ? -1 : far, sign > 0 ? far : -1);
        wf_path_line_to(path, far, far);
        wf_path_line_to(path, sign > 0 ? far : -1, sign > 0 ? -1 : far);
    }
    return status;
}

static wf_status cover_by_summing(const Marking *marking, wf_rule rule) {
    wf_path *path = wf_path_new();
    wf_status status = add_signed_area(marking, 1, path);
    if (!status) status = add_signed_area(marking, -1, path);
    wf_path_free(path);
    for (size_t i = 0; i < marking->count; i++) {
        const float sum = marking->wrong[i];
        const float folded[WF_RULE_COUNT] = {fabsf(remainderf(sum, 2)), fabsf(sum), sum, -sum};
        marking->wrong[i] = fminf(fmaxf(folded[rule], 0), 1);
    }
    wf_fill_options options = fill_options(marking->frame, rule, marking->grid->transform);
    options.mode = WF_MODE_AREA;
    const wf_share_map exact = map_of(marking, marking->right);
    return status ? status
                  : wf_fill_shares(marking->frame->canvas->filler, marking->frame->state->path,
                                   &options, &exact);
}

int16_t *find_marks(Frame *frame, wf_rule rule, const Grid *grid) {
    const Marks marks = frame->state->marks;
    if (!marks) return NULL;
    const size_t count = (size_t)grid->columns * (size_t)grid->rows;
    float *coverages = calloc(2 * count, sizeof *coverages);
    int16_t *errors = coverages ? calloc(count, sizeof *errors) : NULL;
    if (!errors) frame_check(frame, WF_ERROR_MEMORY);
    if (errors &&
        frame_check(frame,
                    (marks == MARKS_DIFFERENCES ? cover_rules : cover_by_summing)(
                        &(Marking){frame, grid, count, coverages, coverages + count}, rule))) {
        size_t marked = 0;
        int32_t worst = 0;
        for (size_t i = 0; i < count; i++) {
            errors[i] = (int16_t)lroundf(255 * (coverages[i] - coverages[count + i]));
            marked += errors[i] != 0;
            if (abs(errors[i]) > worst) worst = abs(errors[i]);
        }
        if (!marked)
            snprintf(frame->findings.verdicts[rule], sizeof frame->findings.verdicts[rule],
                     "no pixel in view");
        else
            snprintf(frame->findings.verdicts[rule], sizeof frame->findings.verdicts[rule],
                     "%zu px, by up to %d", marked, worst);
    }
    free(coverages);
    return errors;
}
