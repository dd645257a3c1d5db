#include "io/font/installed.h"

#if defined(WF_HAVE_HARFBUZZ) && defined(WF_HAVE_FONTCONFIG)
#include <fontconfig/fontconfig.h>
#include <pthread.h>

enum { MOST_FAMILIES = 32, LONGEST_FAMILY = 128, BOLD = 600 };

typedef struct Fallbacks {
    pthread_mutex_t lock;
    FcPattern *wanted;
    FcFontSet *candidates; /* the best first */
    wf_font **opened;      /* by candidate */
} Fallbacks;

void wfio_fallbacks_free(Fallbacks *fallbacks) {
    if (!fallbacks) return;
    for (int i = 0; fallbacks->opened && fallbacks->candidates && i < fallbacks->candidates->nfont;
         i++)
        wf_font_free(fallbacks->opened[i]);
    free((void *)fallbacks->opened);
    if (fallbacks->candidates) FcFontSetDestroy(fallbacks->candidates);
    FcPatternDestroy(fallbacks->wanted);
    pthread_mutex_destroy(&fallbacks->lock);
    free(fallbacks);
}

static const char *string_in(const FcPattern *pattern, const char *key, int index) {
    FcChar8 *text;
    return FcPatternGetString(pattern, key, index, &text) == FcResultMatch ? (const char *)text
                                                                           : "";
}

static int number_in(const FcPattern *pattern, const char *key) {
    int number;
    return FcPatternGetInteger(pattern, key, 0, &number) == FcResultMatch ? number : 0;
}

/* The upper half of fontconfig's index counts a variable font's named instances, from 1. */
static wf_status open_listed(const FcPattern *listed, wf_font **font, wf_problem *problem) {
    const uint32_t index = (uint32_t)number_in(listed, FC_INDEX);
    const wf_status status =
        wf_font_open(string_in(listed, FC_FILE, 0), index & 0xffff, font, problem);
    if (!status && index >> 16) hb_font_set_var_named_instance((*font)->font, (index >> 16) - 1);
    return status;
}

/* Systems also have bitmap and Type 1 fonts. */
static bool is_readable(const FcPattern *listed) {
    const char *format = string_in(listed, FC_FONTFORMAT, 0);
    FcBool has_outlines = FcFalse;
    FcPatternGetBool(listed, FC_OUTLINE, 0, &has_outlines);
    return has_outlines && (is_word(format, "truetype") || is_word(format, "cff"));
}

static const wf_font *find_fallback(Fallbacks *fallbacks, uint32_t code, const wf_font *otherwise) {
    const int count = fallbacks->candidates->nfont;
    if (!fallbacks->opened &&
        !(fallbacks->opened = (wf_font **)calloc((size_t)count, sizeof(wf_font *))))
        return NULL;
    for (int i = 0; i < count; i++) {
        const FcPattern *candidate = fallbacks->candidates->fonts[i];
        FcCharSet *codes;
        if (!is_readable(candidate) ||
            FcPatternGetCharSet(candidate, FC_CHARSET, 0, &codes) != FcResultMatch ||
            !FcCharSetHasChar(codes, code))
            continue;
        if (!fallbacks->opened[i] &&
            open_listed(candidate, &fallbacks->opened[i], NULL) == WF_ERROR_MEMORY)
            return NULL;
        if (fallbacks->opened[i]) return fallbacks->opened[i];
    }
    return otherwise;
}

const wf_font *wfio_font_for(const wf_font *font, uint32_t code) {
    if (!font->fallbacks || hb_font_get_nominal_glyph(font->font, code, &(hb_codepoint_t){0}))
        return font;
    pthread_mutex_lock(&font->fallbacks->lock);
    const wf_font *found = find_fallback(font->fallbacks, code, font);
    pthread_mutex_unlock(&font->fallbacks->lock);
    return found;
}

/* Takes over `wanted`. Returns what describes the font, which the caller destroys; or NULL. */
static FcPattern *open_best(FcPattern *wanted, wf_font **font, wf_problem *problem) {
    Fallbacks *fallbacks = wanted ? calloc(1, sizeof *fallbacks) : NULL;
    if (!fallbacks) {
        if (wanted) FcPatternDestroy(wanted);
        out_of_memory(problem);
        return NULL;
    }
    pthread_mutex_init(&fallbacks->lock, NULL);
    fallbacks->wanted = wanted;
    FcConfigSubstitute(NULL, wanted, FcMatchPattern);
    FcDefaultSubstitute(wanted);
    const FcFontSet *candidates = fallbacks->candidates =
        FcFontSort(NULL, wanted, FcFalse, NULL, &(FcResult){0});
    FcPattern *best = NULL;
    for (int i = 0; candidates && i < candidates->nfont && !best; i++)
        if (is_readable(candidates->fonts[i]))
            best = FcFontRenderPrepare(NULL, wanted, candidates->fonts[i]);
    if (!best)
        wfio_report(problem, WF_ERROR_UNAVAILABLE, NOWHERE,
                    "no font is installed; install one, such as fonts-dejavu-core");
    if (best && !open_listed(best, font, problem)) {
        (*font)->fallbacks = fallbacks;
        return best;
    }
    if (best) FcPatternDestroy(best);
    wfio_fallbacks_free(fallbacks);
    return NULL;
}

static bool is_generic(const char *family) {
    static const char *const names[] = {"serif",   "sans-serif", "sans",      "monospace", "mono",
                                        "cursive", "fantasy",    "system-ui", "emoji",     "math"};
    for (size_t i = 0; i < LENGTH(names); i++)
        if (is_word(family, names[i])) return true;
    return false;
}

/* Like fontconfig, this minds neither case nor spaces. */
static bool is_same_name(const char *a, const char *b) {
    while (*(a = skip_spaces(a)) && lower(*a) == lower(*(b = skip_spaces(b)))) a++, b++;
    return !*a && !*skip_spaces(b);
}

static bool has_family(const FcPattern *listed, const char *family) {
    for (int i = 0; *string_in(listed, FC_FAMILY, i); i++)
        if (is_same_name(string_in(listed, FC_FAMILY, i), family)) return true;
    return is_generic(family);
}

/* Fontconfig takes "DejaVu Sans Bold" for a family, though it is the full name of a font. */
static FcPattern *pattern_for(const char *name) {
    FcPattern *full = FcPatternBuild(NULL, FC_FULLNAME, FcTypeString, name, (char *)NULL);
    FcObjectSet *keys = FcObjectSetBuild(FC_FAMILY, FC_WEIGHT, FC_SLANT, FC_WIDTH, (char *)NULL);
    FcFontSet *found = full && keys ? FcFontList(NULL, full, keys) : NULL;
    FcPattern *pattern = found && found->nfont ? FcPatternDuplicate(found->fonts[0])
                                               : FcNameParse((const FcChar8 *)name);
    if (found) FcFontSetDestroy(found);
    if (keys) FcObjectSetDestroy(keys);
    if (full) FcPatternDestroy(full);
    return pattern;
}

wf_status wf_font_find(const char *name, const wf_read_options *options, wf_font **font,
                       wf_problem *problem) {
    CLEAR_PROBLEM(problem);
    if (!is_given(problem, font)) return problem->status;
    *font = NULL;
    FcPattern *wanted = pattern_for(name ? name : "sans-serif");
    if (!wanted) {
        wfio_report(problem, WF_ERROR_INPUT, NOWHERE,
                    "this is no font name; write it like \"Noto Sans:bold\"");
        return problem->status;
    }
    char family[LONGEST_FAMILY];
    snprintf(family, sizeof family, "%s", string_in(wanted, FC_FAMILY, 0));
    FcPattern *best = open_best(wanted, font, problem);
    if (best && *family && !has_family(best, family))
        wfio_warn(options, NOWHERE, "the family \"%s\" is not installed, so this is %s, from %s",
                  family, string_in(best, FC_FAMILY, 0), string_in(best, FC_FILE, 0));
    if (best) FcPatternDestroy(best);
    return problem->status;
}

static bool take_family(const char **at, char family[LONGEST_FAMILY]) {
    *at += strspn(*at, ", \t\n");
    const bool quoted = **at == '"' || **at == '\'';
    const char *start = *at + quoted, *end = start + strcspn(start, !quoted       ? ","
                                                                    : **at == '"' ? "\""
                                                                                  : "'");
    *at = end + (*end != '\0');
    snprintf(family, LONGEST_FAMILY, "%.*s", (int)min_int(end - start, LONGEST_FAMILY), start);
    return *family;
}

bool wfio_font_match(FontRequest request, FontMatch *match, wf_problem *problem) {
    FcPattern *wanted = FcPatternBuild(
        NULL, FC_WEIGHT, FcTypeInteger, FcWeightFromOpenType(request.weight), FC_SLANT,
        FcTypeInteger, request.italic ? FC_SLANT_ITALIC : FC_SLANT_ROMAN, (char *)NULL);
    char family[LONGEST_FAMILY];
    const char *at = request.families;
    for (int32_t i = 0; wanted && i < MOST_FAMILIES && take_family(&at, family); i++)
        FcPatternAddString(wanted, FC_FAMILY, (const FcChar8 *)family);
    FcPattern *best = open_best(wanted, &match->font, problem);
    if (!best) return false;
    match->choice = -1;
    at = request.families;
    for (int32_t i = 0; match->choice < 0 && i < MOST_FAMILIES && take_family(&at, family); i++)
        if (has_family(best, family)) match->choice = i;
    /* Fontconfig reports a font that it would have slanted or thickened as if it were so. */
    FcMatrix *skew;
    FcBool emboldened = FcFalse;
    FcPatternGetBool(best, FC_EMBOLDEN, 0, &emboldened);
    match->lacks_slant =
        request.italic && (!number_in(best, FC_SLANT) ||
                           FcPatternGetMatrix(best, FC_MATRIX, 0, &skew) == FcResultMatch);
    match->lacks_weight =
        request.weight >= BOLD && (emboldened || number_in(best, FC_WEIGHT) < FC_WEIGHT_DEMIBOLD);
    snprintf(match->family, sizeof match->family, "%s", string_in(best, FC_FAMILY, 0));
    FcPatternDestroy(best);
    return true;
}
#else
bool wfio_font_match(FontRequest request, FontMatch *match, wf_problem *problem) {
    (void)request, (void)match;
    return lacks_package(problem, "fonts by name", "libfontconfig-dev and libharfbuzz-dev");
}

wf_status wf_font_find(const char *name, const wf_read_options *options, wf_font **font,
                       wf_problem *problem) {
    CLEAR_PROBLEM(problem);
    (void)options;
    if (font) *font = NULL;
    wfio_font_match((FontRequest){.families = name}, NULL, problem);
    return problem->status;
}

const wf_font *wfio_font_for(const wf_font *font, uint32_t code) {
    (void)code;
    return font;
}

void wfio_fallbacks_free(struct Fallbacks *fallbacks) {
    (void)fallbacks;
}
#endif
