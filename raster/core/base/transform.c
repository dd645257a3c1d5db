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

wf_box wf_transform_box(wf_transform transform, wf_box box) {
    return box_transformed(box, &transform);
}

wf_transform wf_transform_fit(wf_box box, wf_box canvas, bool y_up) {
    if (box.x0 > box.x1) box = (wf_box){0, 0, 0, 0};
    const wf_point extent = {box.x1 - box.x0, box.y1 - box.y0},
                   room = {canvas.x1 - canvas.x0, canvas.y1 - canvas.y0};
    double scale = min_real(extent.x > 0 ? room.x / extent.x : HUGE_VAL,
                            extent.y > 0 ? room.y / extent.y : HUGE_VAL);
    if (isinf(scale)) scale = 1;
    const wf_point corner = {canvas.x0 + (room.x - extent.x * scale) / 2,
                             canvas.y0 + (room.y - extent.y * scale) / 2};
    return (wf_transform){scale,
                          0,
                          0,
                          y_up ? -scale : scale,
                          corner.x - box.x0 * scale,
                          corner.y + (y_up ? box.y1 : -box.y0) * scale};
}

wf_transform wf_transform_inverse(wf_transform transform) {
    return inverse_of(&transform);
}
