/* Where finished bands go: a mask, a map or a span sink. */
#ifndef WF_OUTPUT_H
#define WF_OUTPUT_H

#include "core/coverage/resolve.h"

typedef enum output_kind {
    OUTPUT_MASK,
    OUTPUT_SHARES,
    OUTPUT_WINDINGS,
    OUTPUT_SPANS,
    OUTPUT_OVER
} output_kind;

typedef struct output {
    output_kind kind;
    int32_t width, height;
    void *elements; /* floats for OUTPUT_OVER, which composites the shares onto them */
    ptrdiff_t stride;
    const wf_span_sink *sink;
    float opacity; /* for OUTPUT_OVER */
    grading grading;
    resolver *resolve;
} output;

typedef ARRAY(change) change_array;

static inline bool takes_packed_bands(const output *output) {
    return output->kind == OUTPUT_MASK && output->stride == output->width;
}

/* Writes and clears the band's rows. `changes` is scratch. */
wf_status wfi_output_band(const output *output, const band *band, change_array *changes);

#endif
