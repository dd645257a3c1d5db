/* The readers of drawings. Each takes decoded text and adds to the drawing's scene. */
#ifndef WF_READERS_H
#define WF_READERS_H

#include "io/text/text.h"

/* Starts each text of a JSON sequence (RFC 7464). */
enum { RECORD_SEPARATOR = 0x1e };

typedef struct reading {
    source *source; /* read to its end */
    const char *text;
    const wf_read_options *options;
    wf_drawing *drawing;
    wf_problem *problem;
} reading;

bool wfio_read_vertex_list(const reading *reading);
bool wfio_read_svg(const reading *reading);
bool wfio_read_wkt(const reading *reading);
bool wfio_read_json(const reading *reading);

bool wfio_looks_like_wkt(const char *text);

#endif
