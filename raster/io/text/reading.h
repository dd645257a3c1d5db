/* What a reader of drawings is given. Each takes decoded text and adds to the drawing's scene. */
#ifndef WF_TEXT_READING_H
#define WF_TEXT_READING_H

#include "io/text/text.h"

/* Starts each text of a JSON sequence (RFC 7464). */
enum { RECORD_SEPARATOR = 0x1e };

typedef struct Reading {
    Source *source; /* read to its end */
    const char *text;
    const wf_read_options *options;
    wf_drawing *drawing;
    wf_problem *problem;
} Reading;

#endif
