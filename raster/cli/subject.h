/* What is to be placed on a canvas. */
#ifndef CLI_SUBJECT_H
#define CLI_SUBJECT_H

#include "warnings.h"

typedef struct Subject {
    Warnings *warnings;
    wf_drawing drawing;
    wf_point text_size; /* 0, or the canvas that a text has by itself */
    double least_side;  /* 0; else a smaller frame is enlarged, unless a flag sizes it */
} Subject;

static inline bool is_map(const wf_drawing *drawing) {
    return drawing->format == WF_FORMAT_GEOJSON || drawing->format == WF_FORMAT_WKT;
}

#endif
