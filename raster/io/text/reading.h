/* The readers of drawings. Each takes decoded text and adds to the drawing's scene. */
#ifndef WF_READERS_H
#define WF_READERS_H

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

bool wfio_read_vertex_list(const Reading *reading);
bool wfio_read_svg(const Reading *reading);
bool wfio_read_wkt(const Reading *reading);
bool wfio_read_json(const Reading *reading);

bool wfio_looks_like_wkt(const char *text);

#endif
