/* From XML to elements, through expat. No handler for external entities is set, so none is loaded;
 * expat itself bounds the expansion of internal ones. */
#include "io/svg/xml.h"

#include "io/svg/properties.h"
#include "io/text/foreign.h"

#ifdef WF_HAVE_EXPAT
#include <expat.h>

#define SEPARATOR '\n'
/* No element that draws something is shorter. */
enum { BYTES_TO_AN_ELEMENT = 16 };

typedef struct Loader {
    Svg *svg;
    XML_Parser xml;
    size_t depth, foreign_depth; /* the latter within an element of another namespace */
    size_t open;                 /* the innermost element */
    size_t text_depth;           /* of the open text element, or 0 */
    CharArray characters;        /* of a style sheet or text, since the last tag */
} Loader;

static Position position_now(const Loader *loader) {
    return (Position){XML_GetCurrentLineNumber(loader->xml),
                      XML_GetCurrentColumnNumber(loader->xml) + 1};
}

/* The name without its namespace, if it has that one or none. */
static const char *name_within(const char *name, const char *space) {
    const char *separator = strrchr(name, SEPARATOR);
    if (!separator) return name;
    return !strncmp(name, space, (size_t)(separator - name)) && !space[separator - name]
               ? separator + 1
               : NULL;
}

static Tag tag_of(const char *name) {
    static const struct {
        const char *name;
        Tag tag;
    } tags[] = {{"path", TAG_PATH},
                {"g", TAG_GROUP},
                {"use", TAG_USE},
                {"rect", TAG_RECT},
                {"circle", TAG_CIRCLE},
                {"ellipse", TAG_ELLIPSE},
                {"line", TAG_LINE},
                {"polyline", TAG_POLYLINE},
                {"polygon", TAG_POLYGON},
                {"svg", TAG_SVG},
                {"a", TAG_GROUP},
                {"switch", TAG_SWITCH},
                {"symbol", TAG_SYMBOL},
                {"clipPath", TAG_CLIP_PATH},
                {"linearGradient", TAG_GRADIENT},
                {"radialGradient", TAG_GRADIENT},
                {"stop", TAG_STOP},
                {"pattern", TAG_PATTERN},
                {"meshgradient", TAG_PATTERN},
                {"hatch", TAG_PATTERN},
                {"style", TAG_STYLE},
                {"text", TAG_TEXT},
                {"tspan", TAG_SPAN},
                {"flowRoot", TAG_FLOWED_TEXT},
                {"textPath", TAG_FLOWED_TEXT},
                {"tref", TAG_FLOWED_TEXT},
                {"mask", TAG_MASK},
                {"filter", TAG_FILTER},
                {"image", TAG_IMAGE},
                {"foreignObject", TAG_FOREIGN_OBJECT},
                {"animate", TAG_ANIMATION},
                {"animateTransform", TAG_ANIMATION},
                {"animateMotion", TAG_ANIMATION},
                {"set", TAG_ANIMATION}};
    for (size_t i = 0; i < LENGTH(tags); i++)
        if (!strcmp(name, tags[i].name)) return tags[i].tag;
    return TAG_OTHER;
}

/* Attributes that go by another name, or that are not applied. */
static bool read_other_attribute(Svg *svg, Element *element, const char *name, const char *value) {
    const size_t length = strlen(name);
    Attribute attribute = ATTRIBUTE_COUNT;
    if (length > 5 && !strcmp(name + length - 5, "Units") && strcmp(name, "primitiveUnits") != 0)
        attribute = AT_UNITS;
    if (!strcmp(name, "http://www.w3.org/XML/1998/namespace\nspace")) {
        attribute = AT_WHITE_SPACE;
        value = is_word(value, "preserve") ? "pre" : "normal";
    }
    if (attribute != ATTRIBUTE_COUNT)
        return (element->values[attribute] = wfio_svg_keep(svg, value, strlen(value)));
    return wfio_svg_classify(svg, name, value) != AT_UNKNOWN_TEXT ||
           (element->values[AT_UNKNOWN_TEXT] = wfio_svg_keep_declaration(svg, name, value));
}

static bool read_attributes(Svg *svg, Element *element, const char **pairs) {
    for (; *pairs; pairs += 2) {
        const char *name = name_within(pairs[0], "http://www.w3.org/1999/xlink");
        const Attribute attribute = name ? wfio_svg_attribute(name, strlen(name)) : ATTRIBUTE_COUNT;
        if (attribute == ATTRIBUTE_COUNT || !wfio_svg_is_presentational(attribute)) {
            if (!read_other_attribute(svg, element, pairs[0], pairs[1])) return false;
            continue;
        }
        /* A plain href wins over XLink's. */
        if (name != pairs[0] && (attribute != AT_HREF || element->values[AT_HREF])) continue;
        if (!(element->values[attribute] = wfio_svg_keep(svg, pairs[1], strlen(pairs[1]))))
            return false;
    }
    const char *id = value_of(svg, element, AT_ID);
    if (!id) return true;
    const uint32_t index = wfio_names_add(&svg->ids, id, strlen(id));
    return index < svg->element_of_id.count ||
           (index != NO_NAME && PUSH(svg->element_of_id, (uint32_t)svg->elements.count)) ||
           out_of_memory(svg->problem);
}

/* Text since the last tag becomes a child of the open element, with its spaces. */
static bool add_characters(Loader *loader) {
    Svg *svg = loader->svg;
    if (!loader->text_depth || !loader->characters.count ||
        svg->elements.items[loader->open].tag == TAG_STYLE)
        return true;
    const size_t offset = svg->strings.count + 1;
    const Element characters = {.tag = TAG_CHARACTERS,
                                .size = 1,
                                .parent_distance = (uint32_t)(svg->elements.count - loader->open),
                                .content = (uint32_t)offset,
                                .position = position_now(loader)};
    if (offset + loader->characters.count >= UINT32_MAX ||
        !RESERVE(svg->strings, offset + loader->characters.count + 1))
        return out_of_memory(svg->problem);
    svg->strings.count = offset;
    append_bytes(&svg->strings, loader->characters.items, loader->characters.count);
    loader->characters.count = 0;
    return PUSH(svg->elements, characters) || out_of_memory(svg->problem);
}

static bool open_element(Loader *loader, const char *full_name, const char **pairs) {
    Svg *svg = loader->svg;
    const char *name = name_within(full_name, "http://www.w3.org/2000/svg");
    const Position at = position_now(loader);
    if (++loader->depth > WF_MAX_NESTING)
        return FAIL(svg->problem, WF_ERROR_LIMIT, at,
                    "elements pass the nesting limit of 256 levels; ungroup them");
    if (loader->depth == 1 && (!name || strcmp(name, "svg") != 0)) {
        const char *separator = strrchr(full_name, SEPARATOR);
        const char *foreign = wfio_foreign_xml(separator ? separator + 1 : full_name);
        if (foreign) return FAIL(svg->problem, WF_ERROR_INPUT, at, "%s", foreign);
        return FAIL(svg->problem, WF_ERROR_INPUT, at, "this XML is not SVG: its root is <%.40s>%s",
                    separator ? separator + 1 : full_name, name ? "" : ", in another namespace");
    }
    if (!name || loader->foreign_depth) return ++loader->foreign_depth;
    if (!add_characters(loader)) return false;
    if (svg->elements.count >=
        WF_MAX_ELEMENTS + svg->reading->source->text.count / BYTES_TO_AN_ELEMENT)
        return FAIL(svg->problem, WF_ERROR_LIMIT, at,
                    "the file passes the limit of 1000000 elements beyond one for every 16 bytes; "
                    "split it");
    Element element = {.tag = tag_of(name),
                       .size = 1,
                       .parent_distance = (uint32_t)(svg->elements.count - loader->open),
                       .name = wfio_svg_keep(svg, name, strlen(name)),
                       .position = at};
    if (!element.name || !read_attributes(svg, &element, pairs)) return false;
    if (element.tag == TAG_ANIMATION) wfio_svg_omit(svg, &element, OMIT_ANIMATION, NULL);
    if (element.tag == TAG_TEXT && !loader->text_depth) loader->text_depth = loader->depth;
    loader->open = svg->elements.count;
    return PUSH(svg->elements, element) || out_of_memory(svg->problem);
}

static void XMLCALL on_start(void *user, const char *name, const char **pairs) {
    Loader *loader = user;
    if (!loader->svg->problem->status && !open_element(loader, name, pairs))
        XML_StopParser(loader->xml, XML_FALSE);
}

static void XMLCALL on_end(void *user, const char *name) {
    (void)name;
    Loader *loader = user;
    Svg *svg = loader->svg;
    if (svg->problem->status) return;
    loader->depth--;
    if (loader->foreign_depth) {
        loader->foreign_depth--;
        return;
    }
    if (!add_characters(loader)) return;
    if (loader->depth < loader->text_depth) loader->text_depth = 0;
    Element *element = &svg->elements.items[loader->open];
    element->size = (uint32_t)(svg->elements.count - loader->open);
    loader->open -= element->parent_distance;
    if (element->tag != TAG_STYLE || !loader->characters.count) return;
    element->content = wfio_svg_keep(svg, loader->characters.items, loader->characters.count);
    loader->characters.count = 0;
}

static void XMLCALL on_text(void *user, const char *text, int length) {
    Loader *loader = user;
    Svg *svg = loader->svg;
    if (svg->problem->status || !svg->elements.count || loader->foreign_depth ||
        (svg->elements.items[loader->open].tag != TAG_STYLE && !loader->text_depth))
        return;
    if (!append_bytes(&loader->characters, text, (size_t)length)) out_of_memory(svg->problem);
}

static void omit_outside(Loader *loader, const char *what) {
    wfio_svg_omit(loader->svg, &(Element){.position = position_now(loader)}, OMIT_OUTSIDE, what);
}

static void XMLCALL on_instruction(void *user, const char *target, const char *data) {
    if (!strcmp(target, "xml-stylesheet")) omit_outside(user, data);
}

/* Sees the references to external entities, which expat passes over. */
static void XMLCALL on_unhandled(void *user, const char *text, int length) {
    if (length > 0 && *text == '&') omit_outside(user, "an entity");
}

static void report_xml_error(Loader *loader) {
    const enum XML_Error code = XML_GetErrorCode(loader->xml);
    wf_problem *problem = loader->svg->problem;
    if (code == XML_ERROR_AMPLIFICATION_LIMIT_BREACH)
        wfio_report(
            problem, WF_ERROR_LIMIT, position_now(loader),
            "entities pass the limit of expanding the file 100 times; write their text out");
    else
        wfio_report(problem, code == XML_ERROR_NO_MEMORY ? WF_ERROR_MEMORY : WF_ERROR_INPUT,
                    position_now(loader), "invalid XML: %s",
                    code == XML_ERROR_NO_ELEMENTS ? "the text ends too early"
                                                  : XML_ErrorString(code));
}

bool wfio_svg_parse(Svg *svg) {
    enum { PIECE = 1 << 28 };
    /* The text is UTF-8 by now, whatever it declares. */
    Loader loader = {.svg = svg, .xml = XML_ParserCreateNS("UTF-8", SEPARATOR)};
    if (!loader.xml) return out_of_memory(svg->problem);
    XML_SetUserData(loader.xml, &loader);
    XML_SetElementHandler(loader.xml, on_start, on_end);
    XML_SetCharacterDataHandler(loader.xml, on_text);
    XML_SetProcessingInstructionHandler(loader.xml, on_instruction);
    XML_SetDefaultHandlerExpand(loader.xml, on_unhandled);

    /* XML allows nothing before its declaration. Moving the blanks behind it keeps later lines. */
    char *text = svg->reading->source->text.items;
    const size_t blanks = (size_t)(skip_spaces(text) - text);
    if (blanks && !strncmp(text + blanks, "<?xml ", 6) && strstr(text, "?>")) {
        const size_t end = (size_t)(strstr(text, "?>") - text) + 2,
                     lines = position_in(text, text + blanks).line - 1;
        memmove(text, text + blanks, end - blanks);
        for (size_t i = 0; i < blanks; i++) text[end - blanks + i] = i < lines ? '\n' : ' ';
    }
    for (size_t left = svg->reading->source->text.count, size; left && !svg->problem->status;
         text += size, left -= size) {
        size = left < PIECE ? left : PIECE;
        if (XML_Parse(loader.xml, text, (int)size, size == left) != XML_STATUS_OK &&
            !svg->problem->status)
            report_xml_error(&loader);
    }
    XML_ParserFree(loader.xml);
    free(loader.characters.items);
    return !svg->problem->status;
}
#else
bool wfio_svg_parse(Svg *svg) {
    return lacks_package(svg->problem, "SVG files", "libexpat1-dev");
}
#endif
