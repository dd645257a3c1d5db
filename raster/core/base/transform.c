#include "core/base/geometry.h"

wf_transform wf_transform_identity(void) {
    return (wf_transform){1, 0, 0, 1, 0, 0};
}

wf_transform wf_transform_then(wf_transform first, wf_transform second) {
    const wf_point origin = apply(&second, (wf_point){first.e, first.f});
    return (wf_transform){second.a * first.a + second.c * first.b,
                          second.b * first.a + second.d * first.b,
                          second.a * first.c + second.c * first.d,
                          second.b * first.c + second.d * first.d,
                          origin.x,
                          origin.y};
}

wf_point wf_transform_point(wf_transform transform, wf_point point) {
    return apply(&transform, point);
}
