/* A font as a user names it: by its file, or by its family. */
#include <sys/stat.h>

#include "io/font/font.h"

static bool names_file(const char *name) {
    static const char *const endings[] = {".ttf", ".otf", ".ttc", ".otc", ".woff", ".woff2"};
    const char *ending = strrchr(name, '.');
    for (size_t i = 0; ending && i < LENGTH(endings); i++)
        if (is_word(ending, endings[i])) return true;
    struct stat facts;
    return !strcmp(name, "-") || strchr(name, '/') ||
           (!stat(name, &facts) && !S_ISDIR(facts.st_mode));
}

wf_status wf_font_choose(const char *name, uint32_t face, const wf_read_options *options,
                         wf_font **font, wf_problem *problem) {
    if (name && names_file(name)) return wf_font_open(name, face, font, problem);
    if (!face) return wf_font_find(name, options, font, problem);
    CLEAR_PROBLEM(problem);
    if (font) *font = NULL;
    wfio_report(problem, WF_ERROR_INPUT, NOWHERE,
                "a face is chosen within a file, and there is no such file");
    return problem->status;
}
