/* CSS colours, as far as a mask needs them: their alpha and their luminance. */
#include "io/svg/values.h"
#include "io/text/number.h"

static const char NAMED_COLORS[] =
    " aliceblue#f0f8ff antiquewhite#faebd7 aqua#00ffff aquamarine#7fffd4 azure#f0ffff"
    " beige#f5f5dc bisque#ffe4c4 black#000000 blanchedalmond#ffebcd blue#0000ff"
    " blueviolet#8a2be2 brown#a52a2a burlywood#deb887 cadetblue#5f9ea0 chartreuse#7fff00"
    " chocolate#d2691e coral#ff7f50 cornflowerblue#6495ed cornsilk#fff8dc crimson#dc143c"
    " cyan#00ffff darkblue#00008b darkcyan#008b8b darkgoldenrod#b8860b darkgray#a9a9a9"
    " darkgreen#006400 darkgrey#a9a9a9 darkkhaki#bdb76b darkmagenta#8b008b darkolivegreen#556b2f"
    " darkorange#ff8c00 darkorchid#9932cc darkred#8b0000 darksalmon#e9967a darkseagreen#8fbc8f"
    " darkslateblue#483d8b darkslategray#2f4f4f darkslategrey#2f4f4f darkturquoise#00ced1"
    " darkviolet#9400d3 deeppink#ff1493 deepskyblue#00bfff dimgray#696969 dimgrey#696969"
    " dodgerblue#1e90ff firebrick#b22222 floralwhite#fffaf0 forestgreen#228b22 fuchsia#ff00ff"
    " gainsboro#dcdcdc ghostwhite#f8f8ff gold#ffd700 goldenrod#daa520 gray#808080 green#008000"
    " greenyellow#adff2f grey#808080 honeydew#f0fff0 hotpink#ff69b4 indianred#cd5c5c"
    " indigo#4b0082 ivory#fffff0 khaki#f0e68c lavender#e6e6fa lavenderblush#fff0f5"
    " lawngreen#7cfc00 lemonchiffon#fffacd lightblue#add8e6 lightcoral#f08080 lightcyan#e0ffff"
    " lightgoldenrodyellow#fafad2 lightgray#d3d3d3 lightgreen#90ee90 lightgrey#d3d3d3"
    " lightpink#ffb6c1 lightsalmon#ffa07a lightseagreen#20b2aa lightskyblue#87cefa"
    " lightslategray#778899 lightslategrey#778899 lightsteelblue#b0c4de lightyellow#ffffe0"
    " lime#00ff00 limegreen#32cd32 linen#faf0e6 magenta#ff00ff maroon#800000"
    " mediumaquamarine#66cdaa mediumblue#0000cd mediumorchid#ba55d3 mediumpurple#9370db"
    " mediumseagreen#3cb371 mediumslateblue#7b68ee mediumspringgreen#00fa9a"
    " mediumturquoise#48d1cc mediumvioletred#c71585 midnightblue#191970 mintcream#f5fffa"
    " mistyrose#ffe4e1 moccasin#ffe4b5 navajowhite#ffdead navy#000080 oldlace#fdf5e6"
    " olive#808000 olivedrab#6b8e23 orange#ffa500 orangered#ff4500 orchid#da70d6"
    " palegoldenrod#eee8aa palegreen#98fb98 paleturquoise#afeeee palevioletred#db7093"
    " papayawhip#ffefd5 peachpuff#ffdab9 peru#cd853f pink#ffc0cb plum#dda0dd powderblue#b0e0e6"
    " purple#800080 rebeccapurple#663399 red#ff0000 rosybrown#bc8f8f royalblue#4169e1"
    " saddlebrown#8b4513 salmon#fa8072 sandybrown#f4a460 seagreen#2e8b57 seashell#fff5ee"
    " sienna#a0522d silver#c0c0c0 skyblue#87ceeb slateblue#6a5acd slategray#708090"
    " slategrey#708090 snow#fffafa springgreen#00ff7f steelblue#4682b4 tan#d2b48c teal#008080"
    " thistle#d8bfd8 tomato#ff6347 turquoise#40e0d0 violet#ee82ee wheat#f5deb3 white#ffffff"
    " whitesmoke#f5f5f5 yellow#ffff00 yellowgreen#9acd32 canvas#ffffff canvastext#000000"
    " window#ffffff windowtext#000000";

static bool take_hexadecimal(const char **at, Color *color) {
    const size_t count = strspn(*at, "0123456789abcdefABCDEF"), width = count > 4 ? 2 : 1;
    if (count != 3 && count != 4 && count != 6 && count != 8) return false;
    for (size_t i = 0; i < count / width; i++, *at += width) {
        const double value =
            (double)strtol((char[]){(*at)[0], (*at)[width - 1], '\0'}, NULL, 16) / 255;
        if (i < 3)
            color->rgb[i] = (float)value;
        else
            color->alpha = value;
    }
    return true;
}

static bool take_name(const char **at, Color *color) {
    char name[32] = " ";
    size_t length = 1;
    while (is_letter(**at) && length + 2 < sizeof name) name[length++] = lower(*(*at)++);
    color->alpha = is_word(name + 1, "transparent")    ? 0
                   : is_word(name + 1, "currentcolor") ? CURRENT_COLOR
                                                       : 1;
    name[length++] = '#';
    const char *found = strstr(NAMED_COLORS, name);
    return color->alpha < 1 || (found && take_hexadecimal(&(const char *){found + length}, color));
}

/* Three components, and then perhaps alpha after a comma or a slash. `whole` is what 100% comes
 * to. With commas, those of rgb() must be all percentages or none. */
static bool take_components(const char **at, bool is_rgb, double whole, double values[3],
                            double *alpha) {
    const bool has_commas = (*at)[strcspn(*at, ",)")] == ',';
    int32_t percentages = 0;
    for (int32_t i = 0; i < 3; i++, skip_list_separator(at)) {
        *at = skip_spaces(*at);
        if (!take_word(at, "none") && !wfio_take_angle(at, &values[i])) return false;
        if (!take_word(at, "%")) continue;
        percentages++;
        values[i] *= whole / 100;
    }
    if (is_rgb && has_commas && percentages % 3) return false;
    if (take_word(at, "/")) *at = skip_spaces(*at);
    if (**at != ')' && !wfio_take_opacity(at, alpha)) return false;
    *at = skip_spaces(*at);
    return take_word(at, ")");
}

/* One channel of the pure colour of a hue, from 0 to 1. */
static double channel_of_hue(double degrees, int32_t channel) {
    const double sixth = fmod(fmod(degrees / 60, 6) + 12 - 2 * channel, 6);
    return clamp_real(fabs(sixth - 3) - 1, 0, 1);
}

typedef enum Space { SPACE_RGB, SPACE_HSL, SPACE_HWB, SPACE_LAB, SPACE_OKLAB, SPACE_NAMED } Space;

static double channel_in(Space space, const double v[3], int32_t channel) {
    const double second = clamp_real(v[1] / 100, 0, 1), third = clamp_real(v[2] / 100, 0, 1);
    switch (space) {
    case SPACE_RGB: return v[channel] / 255;
    case SPACE_HSL:
        return third +
               second * min_real(third, 1 - third) * (2 * channel_of_hue(v[0], channel) - 1);
    case SPACE_HWB:
        return second + third >= 1 ? second / (second + third)
                                   : second + (1 - second - third) * channel_of_hue(v[0], channel);
    case SPACE_LAB: return v[0] / 100;
    case SPACE_OKLAB: return v[0];
    default: return v[channel];
    }
}

bool wfio_take_color(const char **at, Color *color) {
    static const struct {
        const char *name;
        Space space;
        double whole;
    } functions[] = {{"rgb(", SPACE_RGB, 255},   {"rgba(", SPACE_RGB, 255},
                     {"hsl(", SPACE_HSL, 100},   {"hsla(", SPACE_HSL, 100},
                     {"hwb(", SPACE_HWB, 100},   {"lab(", SPACE_LAB, 100},
                     {"lch(", SPACE_LAB, 100},   {"oklab(", SPACE_OKLAB, 1},
                     {"oklch(", SPACE_OKLAB, 1}, {"color(", SPACE_NAMED, 1}};
    *color = (Color){.alpha = 1};
    if (take_word(at, "#")) return take_hexadecimal(at, color);
    for (size_t i = 0; i < LENGTH(functions); i++) {
        const Space space = functions[i].space;
        if (!take_word(at, functions[i].name)) continue;
        if (space == SPACE_NAMED) *at += strcspn(*at, " )");
        double values[3] = {0};
        if (!take_components(at, space == SPACE_RGB, functions[i].whole, values, &color->alpha))
            return false;
        for (int32_t j = 0; j < 3; j++)
            color->rgb[j] = (float)clamp_real(channel_in(space, values, j), 0, 1);
        color->is_estimate = space >= SPACE_LAB;
        return true;
    }
    return take_name(at, color);
}

double wfio_luminance(Color color, bool in_linear_light) {
    /* In whole numbers, so that white comes to exactly 1. */
    static const double weights[3] = {2125, 7154, 721};
    double sum = 0;
    for (size_t i = 0; i < LENGTH(weights); i++) {
        const double value = (double)color.rgb[i];
        sum += weights[i] * (!in_linear_light || value == 1 ? value
                             : value <= 0.04045             ? value / 12.92
                                                            : pow((value + 0.055) / 1.055, 2.4));
    }
    return sum / 10000;
}
