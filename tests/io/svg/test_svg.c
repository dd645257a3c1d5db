/* SVG files, with values from geometry. */
#include "io/reading.h"

#define SVG(content)                                                                               \
    "<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink' "          \
    "width='4' height='2'>\n" content "</svg>"
#define CELL(x, rest) "<rect x='" #x "' width='1' height='1' " rest "/>"

TEST(shapes_have_their_areas) {
    expect_drawing(SVG("<circle cx='1' cy='1' r='1'/><ellipse cx='3' cy='1' rx='1' ry='.5'/>"),
                   ".7854 .7854 .3927 .3927");
    expect_drawing(SVG("<rect width='4' height='2' rx='1'/>"), ".7854 1 1 .7854");
    expect_drawing(SVG("<polygon points='0,0 1,0 1,1'/><polyline points='1 0,2 0 2 1'/><line "
                       "x1='3' x2='3' y2='1' stroke='red'/>"),
                   ".5 .5 .5 .5");
    expect_drawing(SVG("<path d='M0 .5H4' stroke='red' stroke-width='.5' stroke-dasharray='1.5,1' "
                       "stroke-dashoffset='.5'/>"),
                   ".5 0 .5 .25");
    expect_drawing(SVG("<rect width='25%' height='.75pt'/><rect x='.125pc' width='1em' "
                       "height='100%' font-size='.5'/>"),
                   "1 0 .5 0");
}

TEST(opaque_shapes_unite_and_translucent_ones_composite) {
    expect_drawing(SVG("<rect width='1.5' height='1'/><g><rect x='1.5' width='1.5' height='1' "
                       "fill='red'/></g>"),
                   "1 1 1 0");
    expect_drawing(SVG(CELL(0, "fill='#00000080'")
                           CELL(1, "fill='rgb(0 0 0 / 40%)' fill-opacity='.5'")
                               CELL(2, "opacity='.5'") CELL(2, "opacity='.5'")
                                   CELL(3, "color='hsla(0,0%,0%,.25)' fill='currentColor'")),
                   ".502 .2 .75 .25");
    expect_drawing(SVG("<g opacity='.5'>" CELL(0, "")
                           CELL(0, "") "</g><g fill-opacity='.5'>" CELL(1, "") CELL(1, "") "</g>"),
                   ".5 .75");
    expect_drawing(SVG("<linearGradient id='a'><stop/><stop offset='1' "
                       "stop-color='red'/></linearGradient><radialGradient id='b' href='#a'/>" CELL(
                           0, "fill='url(#b)'") CELL(1, "fill='url(#c) none'")
                           CELL(2, "fill='url(#c) red'")),
                   "1 0 1");
}

TEST(styles_cascade_and_inherit) {
    expect_drawing(SVG("<style>/* } */ rect { fill: none } g .a, #b { fill: red } svg > .a { "
                       "opacity: .5 } .c { fill: none !important }"
                       "@font-face { src: url(x) } .a:hover { fill: none }</style>"
                       "<g><g>" CELL(0, "class='z a'") "</g></g>" CELL(1, "class='a' fill='red'")
                           CELL(2, "id='b' class='a'") CELL(3, "class='c' style='fill:red'")),
                   "1 0 .5 0");
    expect_drawing(SVG("<g visibility='hidden' fill='none'>" CELL(0, "fill='red'")
                           CELL(1, "style='FILL: red; visibility: visible'")
                               CELL(2, "visibility='visible'") "</g><g display='none'>" CELL(
                                   3, "display='inline'") "</g>"),
                   "0 1 0 0");
    expect_drawing(SVG("<path d='M0 0H2V1H0Z M1 0H3V1H1Z' fill-rule='evenodd'/>"), "1 0 1");
}

TEST(structure_places_and_clips) {
    expect_drawing(SVG("<defs>" CELL(
                       0, "id='a'") "</defs><use xlink:href='#a' x='1' transform='scale(2 .5)'/>"),
                   "0 0 .5 .5");
    expect_drawing(SVG("<symbol id='s' viewBox='0 0 10 10'><rect x='-50' width='55' "
                       "height='10'/></symbol><use href='#s' x='1' width='3' height='1'/>"),
                   "0 1 .5 0");
    expect_drawing(SVG("<svg x='1' width='2' height='1' viewBox='0 0 1 1' "
                       "preserveAspectRatio='xMaxYMin'>" CELL(0, "") "</svg>"),
                   "0 0 1 0");
    expect_drawing(SVG("<switch><foreignObject requiredExtensions='x'/>" CELL(
                       0, "systemLanguage='fr'") "<a>" CELL(1, "") "</a>" CELL(2, "") "</switch>"),
                   "0 1 0");
    expect_drawing(SVG(CELL(0, "transform='rotate(90 1.5 1.5) , translate(0,0)'")), "0 0 1");
    expect_drawing(SVG("<clipPath id='c'><path d='M0 0H2V1H0Z M1 0H2.5V1H1Z' clip-rule='evenodd' "
                       "fill='none'/></clipPath>"
                       "<rect width='4' height='1' clip-path='url(#c)'/>"),
                   "1 0 .5 0");
    expect_drawing(SVG("<clipPath id='c' clipPathUnits='objectBoundingBox' "
                       "clip-path='url(#d)'><rect width='.5' height='1'/></clipPath>"
                       "<clipPath id='d' display='none'><rect width='9' height='.5'/></clipPath><g "
                       "clip-path='url(#c)'><rect x='1' width='3' height='1'/></g>"),
                   "0 .5 .25 0");
}

TEST(options_override_rules_and_pick_an_element) {
    static const char file[] = SVG("<g transform='translate(1)'><path id='a' d='M0 0H2V1H0Z M1 "
                                   "0H2V1H1Z' fill-rule='evenodd'/></g>" CELL(0, ""));
    wf_read_options options = wf_read_defaults();
    options.id = "a";
    expect_drawing_with(file, options, wf_fill_defaults(), "0 1 0");
    options.override_rules = true;
    expect_drawing_with(file, options, wf_fill_defaults(), "0 1 1");
    options.id = "b";
    const Outcome missing = read_with(file, options);
    expect_problem(&missing.problem, 0, 0, "no element has the id");
}

TEST(the_viewport_gives_the_size) {
    const Outcome outcome = read_with("<svg width='1in' viewBox='10 20 4 2'/>", wf_read_defaults());
    REQUIRE(outcome.drawing);
    assert_near(outcome.drawing->height, 48, 1e-9);
    assert_near(outcome.drawing->frame.x1, 14, 1e-9);
    wf_drawing_free(outcome.drawing);
    expect_refusal("<svg width='0' height='1'/>", 1, 1, "size of zero");
}

TEST(what_is_not_drawn_gets_one_warning_with_its_line) {
    static const char *const cases[][2] = {
        {SVG("<flowRoot/>\n<flowRoot/>"), "text"},
        {SVG("<image href='a.png'/>"), "images"},
        {SVG("<filter id='f'/><g filter='url(#f)'/>"), "filters"},
        {SVG("<g style='mask-image:url(#m)'/>"), "mask-image"},
        {SVG("<style>g{offset-path:path('M0 0')}</style><g/>"), "offset-path"},
        {SVG("<g style='-webkit-mask:url(#m)'/>"), "-webkit-mask"},
        {SVG("<style>g{rect{fill:none}}</style>"), "nested"},
        {SVG("<style>@media (min-width:1px){g{fill:none}}</style>"), "conditional"},
        {SVG("<path d='M0 0H1' marker-end='url(#m)'/>"), "markers"},
        {SVG("<pattern id='p'/>" CELL(0, "fill='url(#p)'")), "patterns"},
        {SVG("<linearGradient id='g'><stop/><stop stop-opacity='.5'/></linearGradient>" CELL(
             0, "fill='url(#g)'")),
         "translucent"},
        {SVG("<use href='other.svg#a'/>"), "outside"},
        {SVG("<style>a+b{fill:red}</style>"), "selector"},
        {SVG("<style>@import url(a.css);</style>"), "imported"},
        {SVG("<g fill='none'>" CELL(0, "fill='nonsense'") "</g>"), "nonsense"},
        {"<!DOCTYPE svg [<!ENTITY e SYSTEM 'a.xml'>]>" SVG("&e;"), "outside"}};
    for (size_t i = 0; i < LENGTH(cases); i++) expect_warning(cases[i][0], "0", 2, cases[i][1]);
    expect_warning(SVG("<path d='M0 0H1V1 oops'/>"), ".5", 2, "as far as an error");
}

TEST(editors_habits_pass_without_a_word) {
    expect_drawing(
        "\n<?xml version='1.0' encoding='ISO-8859-1'?><!DOCTYPE svg PUBLIC '-//W3C//DTD SVG "
        "1.1//EN' 'svg11.dtd' ["
        "<!ENTITY ns 'http://www.w3.org/2000/svg'><!ENTITY st 'fill:none'>]><s:svg xmlns:s='&ns;' "
        "xmlns:e='urn:editor'>"
        "<s:title>Caf\xe9</s:title><s:metadata><e:x/></s:metadata><e:view><s:text/></e:view>"
        "<s:rect e:width='9' width='1' height='1'/><s:rect x='1' width='1' height='1' "
        "style='&st;'/></s:svg>",
        "1 0");
}

TEST(cycles_and_broken_files_are_refused) {
    expect_refusal(SVG("<g id='a'>\n<use href='#a'/></g>"), 3, 1, "cycle");
    expect_refusal(
        SVG("<clipPath id='c'><rect clip-path='url(#c)'/></clipPath><g clip-path='url(#c)'/>"), 2,
        0, "cycle");
    expect_refusal(SVG("<g>"), 2, 6, "invalid XML");
    expect_refusal("<html/>", 1, 1, "not SVG");
}

RUN_TESTS(T(shapes_have_their_areas), T(opaque_shapes_unite_and_translucent_ones_composite),
          T(styles_cascade_and_inherit), T(structure_places_and_clips),
          T(options_override_rules_and_pick_an_element), T(the_viewport_gives_the_size),
          T(what_is_not_drawn_gets_one_warning_with_its_line),
          T(editors_habits_pass_without_a_word), T(cycles_and_broken_files_are_refused))
