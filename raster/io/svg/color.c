/* CSS colours, as far as a mask needs them: whether one is valid, and its alpha. */
#include "io/svg/values.h"
#include "io/text/number.h"

static bool is_color_name(const char *name) {
    static const char known[] =
        " aliceblue antiquewhite aqua aquamarine azure beige bisque black blanchedalmond blue"
        " blueviolet brown burlywood cadetblue chartreuse chocolate coral cornflowerblue cornsilk"
        " crimson cyan darkblue darkcyan darkgoldenrod darkgray darkgreen darkgrey darkkhaki"
        " darkmagenta darkolivegreen darkorange darkorchid darkred darksalmon darkseagreen"
        " darkslateblue darkslategray darkslategrey darkturquoise darkviolet deeppink deepskyblue"
        " dimgray dimgrey dodgerblue firebrick floralwhite forestgreen fuchsia gainsboro ghostwhite"
        " gold goldenrod gray green greenyellow grey honeydew hotpink indianred indigo ivory khaki"
        " lavender lavenderblush lawngreen lemonchiffon lightblue lightcoral lightcyan"
        " lightgoldenrodyellow lightgray lightgreen lightgrey lightpink lightsalmon lightseagreen"
        " lightskyblue lightslategray lightslategrey lightsteelblue lightyellow lime limegreen"
        " linen magenta maroon mediumaquamarine mediumblue mediumorchid mediumpurple mediumseagreen"
        " mediumslateblue mediumspringgreen mediumturquoise mediumvioletred midnightblue mintcream"
        " mistyrose moccasin navajowhite navy oldlace olive olivedrab orange orangered orchid"
        " palegoldenrod palegreen paleturquoise palevioletred papayawhip peachpuff peru pink plum"
        " powderblue purple rebeccapurple red rosybrown royalblue saddlebrown salmon sandybrown"
        " seagreen seashell sienna silver skyblue slateblue slategray slategrey snow springgreen"
        " steelblue tan teal thistle tomato turquoise violet wheat white whitesmoke yellow"
        " yellowgreen canvas canvastext window windowtext ";
    const size_t length = strlen(name);
    for (const char *at = known; length && (at = strstr(at, name)); at++)
        if (at[-1] == ' ' && at[length] == ' ') return true;
    return false;
}

static bool take_hexadecimal(const char **at, double *alpha) {
    const size_t count = strspn(*at, "0123456789abcdefABCDEF");
    *at += count;
    if (count == 4 || count == 8)
        *alpha =
            (double)strtol((char[]){(*at)[count == 4 ? -1 : -2], (*at)[-1], '\0'}, NULL, 16) / 255;
    return count == 3 || count == 4 || count == 6 || count == 8;
}

/* Three components, and then perhaps alpha after a comma or a slash. With commas, those of rgb()
 * must be all percentages or none. */
static bool take_components(const char **at, bool is_rgb, double *alpha) {
    const bool has_commas = (*at)[strcspn(*at, ",)")] == ',';
    int32_t percentages = 0;
    for (int32_t i = 0; i < 3; i++, skip_list_separator(at)) {
        *at = skip_spaces(*at);
        if (!wfio_take_number(at, &(double){0}) && !take_word(at, "none")) return false;
        percentages += take_word(at, "%");
        while (is_letter(**at)) (*at)++;
    }
    if (is_rgb && has_commas && percentages % 3) return false;
    if (take_word(at, "/")) *at = skip_spaces(*at);
    if (**at != ')' && !wfio_take_opacity(at, alpha)) return false;
    *at = skip_spaces(*at);
    return take_word(at, ")");
}

bool wfio_take_color(const char **at, double *alpha) {
    static const char *const functions[] = {"rgb(", "rgba(", "hsl(",   "hsla(", "hwb(",
                                            "lab(", "lch(",  "oklab(", "oklch("};
    *alpha = 1;
    if (take_word(at, "#")) return take_hexadecimal(at, alpha);
    for (size_t i = 0; i < LENGTH(functions); i++)
        if (take_word(at, functions[i])) return take_components(at, *functions[i] == 'r', alpha);
    if (take_word(at, "color(")) {
        *at += strcspn(*at, " )");
        return take_components(at, false, alpha);
    }
    char name[32] = "";
    for (size_t i = 0; is_letter(**at) && i + 1 < sizeof name; i++) name[i] = lower(*(*at)++);
    *alpha = is_word(name, "transparent") ? 0 : is_word(name, "currentcolor") ? CURRENT_COLOR : 1;
    return *alpha < 1 || is_color_name(name);
}
