#include <cstring>

#include <agg_conv_curve.h>
#include <agg_path_storage.h>
#include <agg_pixfmt_gray.h>
#include <agg_rasterizer_scanline_aa.h>
#include <agg_renderer_scanline.h>
#include <agg_scanline_p.h>

#include "engine.h"

namespace {

struct Prepared {
    agg::path_storage path;
    agg::filling_rule_e rule = agg::fill_non_zero;
    bool curved = false;
};

void *prepare(const wf_path *path, wf_rule rule, const wf_mask * /*mask*/) {
    auto *made = new Prepared;
    if (rule == WF_RULE_EVENODD) made->rule = agg::fill_even_odd;
    wf_path_cursor cursor = {};
    for (wf_segment s; wf_path_next(path, &cursor, &s);) {
        const wf_point *c = s.controls;
        if (s.verb == WF_VERB_MOVE) made->path.move_to(s.to.x, s.to.y);
        if (s.verb == WF_VERB_LINE) made->path.line_to(s.to.x, s.to.y);
        if (s.verb == WF_VERB_QUAD) made->path.curve3(c[0].x, c[0].y, s.to.x, s.to.y);
        if (s.verb == WF_VERB_CUBIC)
            made->path.curve4(c[0].x, c[0].y, c[1].x, c[1].y, s.to.x, s.to.y);
        made->curved = made->curved || s.verb == WF_VERB_QUAD || s.verb == WF_VERB_CUBIC;
    }
    return made;
}

// The rasterizer and the Curve converter keep their memory from fill to fill, as our filler does.
void fill(void *user, const wf_mask *mask) {
    static agg::rasterizer_scanline_aa<> rasterizer;
    static agg::scanline_p8 scanline;
    auto *made = static_cast<Prepared *>(user);
    static agg::conv_curve<agg::path_storage> curves(made->path);
    curves.attach(made->path);
    std::memset(mask->pixels, 0, static_cast<size_t>(mask->stride * mask->height));
    agg::rendering_buffer buffer(mask->pixels, mask->width, mask->height,
                                 static_cast<int>(mask->stride));
    agg::pixfmt_gray8 format(buffer);
    agg::renderer_base<agg::pixfmt_gray8> renderer(format);
    rasterizer.reset();
    rasterizer.filling_rule(made->rule);
    if (made->curved)
        rasterizer.add_path(curves);
    else
        rasterizer.add_path(made->path);
    agg::render_scanlines_aa_solid(rasterizer, scanline, renderer, agg::gray8(255));
}

void release(void *user) {
    delete static_cast<Prepared *>(user);
}

} // namespace

const Engine agg_engine = {"AGG", prepare, fill, release, false};
