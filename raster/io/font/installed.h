/* The fonts that are installed on the system, through fontconfig. */
#ifndef WF_FONT_INSTALLED_H
#define WF_FONT_INSTALLED_H

#include "io/font/font.h"

/* A font as CSS asks for one. */
typedef struct FontRequest {
    const char *families; /* a list with commas, perhaps in quotes */
    int32_t weight;       /* 400 is regular and 700 bold */
    bool italic;
} FontRequest;

typedef struct FontMatch {
    wf_font *font;  /* the caller frees it */
    int32_t choice; /* the place of its family in the list, or -1 */
    bool lacks_slant, lacks_weight;
    char family[64];
} FontMatch;

/* False with the problem set. */
bool wfio_font_match(FontRequest request, FontMatch *match, wf_problem *problem);
/* The font itself if it has the character, else the first fallback that has it, else the font.
 * NULL without memory. Threads may share the font. */
const wf_font *wfio_font_for(const wf_font *font, uint32_t code);

struct Fallbacks;
void wfio_fallbacks_free(struct Fallbacks *fallbacks);

#endif
