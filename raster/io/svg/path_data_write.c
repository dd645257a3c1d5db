#include "io/svg/path_data_write.h"
#include "io/text/number.h"

static bool append_numbers(CharArray *text, const char *command, const double *values,
                           size_t count) {
    bool whole = append_string(text, command);
    for (size_t i = 0; i < count && whole; i++) {
        char number[NUMBER_TEXT_SIZE];
        whole = (!i || append_string(text, " ")) &&
                append_string(text, wfio_format_number(number, values[i]));
    }
    return whole;
}

/* A conic is the image of an arc of the unit circle, whose half angle has the weight as cosine. The
 * radii are the singular values of that map. */
static bool append_conic(CharArray *text, const wf_segment *s) {
    const double w = s->weight, sine = sqrt((1 - w) * (1 + w));
    const wf_point bulge = minus(s->controls[0], between(s->from, s->to, 0.5)),
                   half_chord = times(minus(s->to, s->from), 0.5);
    /* An arc this flat is a parabola, to within rounding. */
    if (sine < 1e-5 || cross(bulge, half_chord) == 0)
        return append_numbers(text, "Q",
                              (double[]){s->controls[0].x, s->controls[0].y, s->to.x, s->to.y}, 4);
    const wf_point u = times(bulge, w / (sine * sine)), v = times(half_chord, 1 / sine);
    const wf_point turning = {u.x + v.y, u.y - v.x}, mirroring = {u.x - v.y, u.y + v.x};
    const double major = (magnitude(turning) + magnitude(mirroring)) / 2,
                 minor = fabs(cross(u, v)) / major;
    const double degrees =
        major - minor < 1e-12 * major
            ? 0
            : (atan2(turning.y, turning.x) + atan2(mirroring.y, mirroring.x)) * 90 / PI;
    return append_numbers(
        text, "A", (double[]){major, minor, degrees, 0, cross(u, v) > 0, s->to.x, s->to.y}, 7);
}

static bool append_segment(CharArray *text, const wf_segment *s) {
    const wf_point *c = s->controls;
    switch (s->verb) {
    case WF_VERB_MOVE:
        return append_numbers(text, text->count ? "\nM" : "M", (double[]){s->to.x, s->to.y}, 2);
    case WF_VERB_LINE: return append_numbers(text, "L", (double[]){s->to.x, s->to.y}, 2);
    case WF_VERB_QUAD:
        return append_numbers(text, "Q", (double[]){c[0].x, c[0].y, s->to.x, s->to.y}, 4);
    case WF_VERB_CUBIC:
        return append_numbers(text, "C",
                              (double[]){c[0].x, c[0].y, c[1].x, c[1].y, s->to.x, s->to.y}, 6);
    case WF_VERB_CONIC: return append_conic(text, s);
    default: return append_string(text, "Z");
    }
}

bool wfio_append_path_data(CharArray *text, const wf_path *path) {
    wf_path_cursor cursor = {{0}};
    for (wf_segment segment; wf_path_next(path, &cursor, &segment);)
        if (!append_segment(text, &segment)) return false;
    return append_string(text, "\n");
}
