/* Masks, ink and the rest of CSS, with values from geometry. */
#include "io/reading.h"

#define SVG(content)                                                                               \
    "<svg xmlns='http://www.w3.org/2000/svg' width='4' height='1'>\n" content "</svg>"
#define BAR(x, width, rest) "<rect x='" #x "' width='" #width "' height='1' " rest "/>"
#define MASKED(attributes, content)                                                                \
    SVG("<mask id='m' " attributes ">" content "</mask>" BAR(0, 4, "mask='url(#m)'"))
#define FADING "<linearGradient id='g'><stop/><stop stop-opacity='0'/></linearGradient>"

static void expect_ink(const char *text, wf_mode mode, const char *rows) {
    wf_read_options options = wf_read_defaults();
    options.ink = true;
    assert_int_equal(
        expect_drawing_with(text, options, options_for(WF_RULE_NONZERO, mode), rows).warnings, 0);
}

TEST(masks_go_by_luminance_or_alpha) {
    expect_drawing(MASKED("", BAR(0, 1, "fill='white'") BAR(1, 1, "fill='lime'")
                                  BAR(2, 1, "fill='hsl(0 100% 50%)'")),
                   "1 .7154 .2125 0");
    expect_drawing(MASKED("mask-type='alpha'", BAR(0, 1, "") BAR(1, 1, "opacity='.25'")),
                   "1 .25 0 0");
    expect_drawing(MASKED("", BAR(0, 4, "fill='#fff'") BAR(1, 2, "opacity='.5'")
                                  BAR(2, 2, "fill='#333' opacity='.5'")),
                   "1 .5 .35 .6");
    expect_drawing(MASKED("x='.25' width='50%' maskContentUnits='objectBoundingBox'",
                          BAR(0, .5, "fill='#fff'")),
                   "0 1 0 0");
    expect_drawing(MASKED("maskUnits='userSpaceOnUse' x='2.5'", BAR(0, 4, "fill='#fff'")),
                   "0 0 .5 1");
}

TEST(black_and_white_have_no_seams) {
    /* Pixel by pixel, each of these would leave a quarter. */
    expect_drawing(MASKED("", BAR(0, 4, "fill='#fff'") BAR(0, 1.5, "") BAR(3, 1, "fill='#fff'")
                                  BAR(1.5, 1, "")),
                   "0 0 .5 1");
    expect_ink(SVG(BAR(0, 1.5, "") BAR(0, 1.5, "fill='#fff'") BAR(2.5, 1, "")), WF_MODE_AREA,
               "0 0 .5 .5");
}

TEST(ink_is_darkness_on_white) {
    const char *logo = SVG(BAR(0, 4, "fill='white'") BAR(0, 3, "fill='blue'") BAR(
        1, 1, "fill='white'") "<g opacity='.5'>" BAR(2, 2, "") BAR(2, 1, "fill='white'") "</g>");
    expect_ink(logo, WF_MODE_AREA, ".9279 0 .46395 .5");
    expect_ink(logo, WF_MODE_BINARY, "1 0 1 1");
    expect_ink(logo, WF_MODE_TOUCHED, "1 0 1 1");
}

TEST(transforms_have_an_origin_and_parts) {
    expect_drawing(SVG(BAR(0, 1, "transform='scale(-1 1)' transform-origin='center'")), "0 0 0 1");
    expect_drawing(
        SVG(BAR(1, 2, "style='scale:.5 1;transform-box:fill-box;transform-origin:top right'")),
        "0 0 1 0");
    expect_drawing(SVG(BAR(0, 1, "style='translate:75% 1px;rotate:.5turn'")), "0 0 1 0");
    expect_drawing(SVG("<style>:root{-webkit-transform:scaleX(-1)}</style>" BAR(0, 1, "")),
                   "0 0 0 1");
}

TEST(strokes_heed_path_length_and_vector_effect) {
    expect_drawing(
        SVG("<path d='M0 .5Q2 .5 4 .5' stroke='red' pathLength='8' stroke-dasharray='2 4'/>"),
        "1 0 0 1");
    expect_drawing(SVG("<path d='M.5 0V1' transform='scale(3 1)' stroke='red' "
                       "vector-effect='non-scaling-stroke'/>"),
                   "0 1 0 0");
}

TEST(style_sheets_are_tokenised) {
    expect_drawing(
        SVG("<style>a{cursor:url(/*)}b{cursor:'/*'}rect{opacity:.5}</style>" BAR(0, 1, "")),
        ".5 0");
    expect_drawing(
        SVG("<style>@media print,screen{rect{opacity:.5}}@media print{rect{opacity:0}}</style>" BAR(
            0, 1, "")),
        ".5 0");
    expect_drawing(SVG(BAR(0, 1em, "style='font:italic 700 2px/3 serif;cursor:move;--a:b'")),
                   "1 1 0");
    expect_drawing(SVG("<style>svg{background:#0008}</style>" BAR(0, 1, "")), "1 .5333");
}

TEST(paint_on_something_opaque_needs_no_warning) {
    expect_drawing(SVG(FADING BAR(0, 1.5, "") BAR(1.5, 1.5, "") BAR(1, 2, "fill='url(#g)'")),
                   "1 1 1 0");
    expect_warning(SVG(FADING BAR(0, 2, "") BAR(1, 2, "fill='url(#g)'")), "1 1 0", 2,
                   "translucent");
    expect_warning(SVG(FADING BAR(0, 2, "opacity='.5'") BAR(0, 1, "fill='url(#g)'")), ".5 .5", 2,
                   "translucent");
    expect_warning(SVG("<filter id='f' x='0' y='0' width='1' height='1'/>" BAR(
                       0, 2, "filter='url(#f)' stroke-width='0'")),
                   "1 1 0", 2, "filters");
}

RUN_TESTS(T(masks_go_by_luminance_or_alpha), T(black_and_white_have_no_seams),
          T(ink_is_darkness_on_white), T(transforms_have_an_origin_and_parts),
          T(strokes_heed_path_length_and_vector_effect), T(style_sheets_are_tokenised),
          T(paint_on_something_opaque_needs_no_warning))
