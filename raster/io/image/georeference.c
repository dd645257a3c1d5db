#include "io/image/georeference.h"

#include "io/text/number.h"

/* A handful of roundings. */
#define RELATIVE_ERROR 0x1p-50

bool wfio_georeference(wf_transform t, double inset, wf_transform *to_map, wf_problem *problem) {
    wf_transform back = inverse_of(&t);
    back.e = back.f = 0;
    const wf_point origin = apply(&back, (wf_point){inset - t.e, inset - t.f});
    back.e = origin.x;
    back.f = origin.y;
    if (!is_finite_transform(&back))
        return FAIL(problem, WF_ERROR_ARGUMENT, NOWHERE,
                    "the transform has no inverse, so the picture has no place on a map");
    double *scales[] = {&back.a, &back.b, &back.c, &back.d};
    for (size_t i = 0; i < LENGTH(scales); i++)
        *scales[i] = wfio_shortest_near(*scales[i], RELATIVE_ERROR / 2 * fabs(*scales[i]));
    const wf_point shift = {fabs(t.e) + 1, fabs(t.f) + 1};
    back.e = wfio_shortest_near(back.e,
                                RELATIVE_ERROR * (fabs(back.a) * shift.x + fabs(back.c) * shift.y));
    back.f = wfio_shortest_near(back.f,
                                RELATIVE_ERROR * (fabs(back.b) * shift.x + fabs(back.d) * shift.y));
    *to_map = back;
    return true;
}
