/* Where finished bands go: a mask, a map or a span sink. */
#ifndef WF_OUTPUT_H
#define WF_OUTPUT_H

#include "core/coverage/resolve.h"

typedef enum OutputKind {
    OUTPUT_MASK,
    OUTPUT_COVERAGE,
    OUTPUT_WINDINGS,
    OUTPUT_SPANS,
    OUTPUT_OVER
} OutputKind;

typedef struct Output {
    OutputKind kind;
    int32_t width, height;
    void *elements; /* floats for OUTPUT_OVER, which composites the shares onto them */
    ptrdiff_t stride;
    const wf_span_sink *sink;
    float opacity; /* for OUTPUT_OVER */
    Quantizer quantizer;
    Resolver *resolve;
} Output;

typedef ARRAY(Change) ChangeArray;

static inline bool takes_packed_bands(const Output *output) {
    return output->kind == OUTPUT_MASK && output->stride == output->width;
}

/* Bytes cannot show what a batch's floats lose. Other outputs could. */
static inline bool takes_batches(const Output *output) {
    return output->quantizer.by_area &&
           (output->kind == OUTPUT_MASK || output->kind == OUTPUT_SPANS);
}

/* Writes and clears the band's rows. `changes` is scratch. */
wf_status wfi_output_band(const Output *output, const Band *band, ChangeArray *changes);

#endif
