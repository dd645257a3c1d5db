#include "io/svg/text_content.h"

/* A character takes about as long to shape and draw as so many bytes of path data. */
enum { WORK_OF_LETTER = 64 };

static bool add_characters(Svg *svg, const Element *characters, size_t span, TextContent *content) {
    const char *at = svg->strings.items + characters->content, *end = at + strlen(at);
    const bool keeps_spaces = content->spans.items[span].style.text.keeps_spaces;
    for (uint32_t code = 0; at < end && wfio_svg_spend(svg, characters, WORK_OF_LETTER);) {
        const bool is_blank = is_space(*at), is_loose = is_blank && !keeps_spaces;
        at += max_int(1, (int64_t)wfio_utf8_decode(at, (size_t)(end - at), &code));
        if (is_loose && (content->ends_in_loose_space || !content->codes.count)) continue;
        content->ends_in_loose_space = is_loose;
        const double unset = (double)NAN;
        if (!PUSH(content->letters, (Letter){(uint32_t)span, unset, unset, unset, unset}) ||
            !PUSH(content->codes, is_blank ? ' ' : code))
            return out_of_memory(svg->problem);
    }
    return !svg->problem->status;
}

/* Inner elements have had their turn, and their values stay. */
static void apply_list(Svg *svg, const Span *span, Attribute list, Letter *letter,
                       const Letter *end) {
    const char *const text = value_of(svg, span->element, list);
    const Axis axis = list == AT_X || list == AT_DX ? AXIS_X : AXIS_Y;
    for (const char *at = text; at && *at && letter < end; skip_list_separator(&at), letter++) {
        double value, *place = list == AT_X    ? &letter->x
                               : list == AT_Y  ? &letter->y
                               : list == AT_DX ? &letter->dx
                                               : &letter->dy;
        if (!wfio_take_length(&at, &span->style.measures, axis, &value)) {
            wfio_svg_reject_value(svg, span->element, list, text);
            return;
        }
        if (isnan(*place)) *place = value;
    }
}

static __attribute__((noinline)) bool push_span(Svg *svg, Element *element, size_t parent,
                                                TextContent *content) {
    static const Attribute effects[] = {AT_CLIP_PATH, AT_MASK, AT_FILTER, AT_UNKNOWN};
    for (size_t i = 0; i < LENGTH(effects); i++)
        if (is_set(svg, element, effects[i]))
            wfio_svg_omit(svg, element, OMIT_PROPERTY, value_of(svg, element, effects[i]));
    const Span span = {
        element, wfio_svg_child_style(svg, element, &content->spans.items[parent].style), parent};
    return wfio_svg_spend(svg, element, WORK_OF_LETTER) &&
           (PUSH(content->spans, span) || out_of_memory(svg->problem));
}

static bool read_span(Svg *svg, size_t span, TextContent *content) {
    static const Attribute lists[] = {AT_X, AT_Y, AT_DX, AT_DY};
    const size_t first = content->letters.count;
    Element *element = content->spans.items[span].element;
    FOR_EACH_CHILD (child, element) {
        const char *display = wfio_svg_own_value(svg, child, AT_DISPLAY);
        if (!wfio_svg_spend(svg, child, 1)) return false;
        if (display && is_word(display, "none")) continue;
        if (child->tag == TAG_FLOWED_TEXT)
            wfio_svg_omit(svg, child, OMIT_TEXT, svg->strings.items + child->name);
        if (child->tag == TAG_CHARACTERS && !add_characters(svg, child, span, content))
            return false;
        if ((child->tag == TAG_SPAN || child->tag == TAG_GROUP) &&
            !(push_span(svg, child, span, content) &&
              read_span(svg, content->spans.count - 1, content)))
            return false;
    }
    for (size_t i = 0; i < LENGTH(lists) && content->letters.count > first; i++)
        apply_list(svg, &content->spans.items[span], lists[i], content->letters.items + first,
                   content->letters.items + content->letters.count);
    return true;
}

bool wfio_svg_read_text(Svg *svg, Element *text, const Style *style, TextContent *content) {
    if (!PUSH(content->spans, (Span){text, *style, 0})) return out_of_memory(svg->problem);
    if (!read_span(svg, 0, content)) return false;
    content->codes.count = content->letters.count -= content->ends_in_loose_space;
    return true;
}

void wfio_svg_release_text(TextContent *content) {
    free(content->spans.items);
    free(content->codes.items);
    free(content->letters.items);
}
