/* What a reader of drawings is given. Each takes decoded text and adds to the drawing's scene. */
#ifndef WF_TEXT_READING_H
#define WF_TEXT_READING_H

#include "io/text/names.h"

/* Starts each text of a JSON sequence (RFC 7464). */
enum { RECORD_SEPARATOR = 0x1e };

typedef struct Reading {
    Source *source; /* read to its end */
    const char *text;
    const wf_read_options *options;
    wf_drawing *drawing;
    wf_problem *problem;
} Reading;

/* What the library's own drawings really are. */
typedef struct NamedDrawing {
    wf_drawing drawing;
    char *image_name;
    Names keys;
} NamedDrawing;

/* Copies the image's name, which may be NULL, and takes over the keys. False without memory. */
static inline bool wfio_keep_names(wf_drawing *drawing, const char *image_name, Names *keys) {
    NamedDrawing *named = (NamedDrawing *)drawing;
    named->keys = *keys;
    *keys = (Names){0};
    named->image_name = image_name ? malloc(strlen(image_name) + 1) : NULL;
    if (named->image_name) memcpy(named->image_name, image_name, strlen(image_name) + 1);
    return named->image_name || !image_name;
}

#endif
