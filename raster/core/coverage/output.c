#include "core/coverage/output.h"

enum { SPAN_BATCH = 128 };

static float coverage_of(Quantizer quantizer, int32_t sum) {
    if (!quantizer.by_area) return passes(quantizer.test, sum) ? 1.0F : 0.0F;
    return (float)min_int(max_int(sum, 0), ONE) / (float)ONE;
}

static bool send_spans(const Output *output, int32_t y, const Change *changes, size_t count) {
    const wf_span_sink *sink = output->sink;
    wf_span spans[SPAN_BATCH];
    size_t held = 0;
    for (size_t i = 0; i < count;) {
        const int32_t x = changes[i].x;
        const uint8_t level = level_of(output->quantizer, changes[i].sum);
        while (++i < count && level_of(output->quantizer, changes[i].sum) == level) {
        }
        if (level) spans[held++] = (wf_span){x, changes[i].x - x, level};
        if (held == SPAN_BATCH || (held && i == count)) {
            if (!sink->take(sink->user, y, spans, held)) return false;
            held = 0;
        }
    }
    return true;
}

static void write_row(const Output *output, int32_t y, const Change *changes, size_t count) {
    int32_t *windings = (int32_t *)output->elements + y * output->stride;
    float *coverages = (float *)output->elements + y * output->stride;
    for (size_t i = 0; i < count; i++) {
        const int32_t from = changes[i].x, to = changes[i + 1].x, sum = changes[i].sum;
        const float coverage = coverage_of(output->quantizer, sum),
                    alpha = coverage * output->opacity;
        if (output->kind == OUTPUT_WINDINGS)
            for (int32_t x = from; x < to; x++) windings[x] = sum;
        else if (output->kind == OUTPUT_COVERAGE)
            for (int32_t x = from; x < to; x++) coverages[x] = coverage;
        else if (alpha > 0)
            for (int32_t x = from; x < to; x++) coverages[x] += alpha * (1 - coverages[x]);
    }
}

wf_status wfi_output_band(const Output *output, const Band *band, ChangeArray *changes) {
    if (output->kind == OUTPUT_MASK) {
        output->resolve(band, output->quantizer,
                        (uint8_t *)output->elements + band->top * output->stride, output->stride);
        return WF_OK;
    }
    if (!RESERVE(*changes, (size_t)band->width + 2)) return WF_ERROR_MEMORY;
    for (int32_t row = 0; row < band->rows; row++) {
        const size_t count = wfi_band_read(band, row, 0, (int32_t)band->stride - 1, changes->items);
        if (output->kind != OUTPUT_SPANS)
            write_row(output, band->top + row, changes->items, count);
        else if (!send_spans(output, band->top + row, changes->items, count))
            return WF_STOPPED;
    }
    return WF_OK;
}
