#include "strips.h"

#include <stdlib.h>

#include "crew.h"
#include "messages.h"
#include "progress.h"

enum { STRIP_BYTES = 1 << 25 };

/* A GeoTIFF that --like gave keeps its place also where the input is in pixels. */
static wf_transform georeference_of(const Placement *placement) {
    Placement on_map = *placement;
    if (placement->grid && placement->grid->is_georeferenced)
        on_map.options.transform = placement->grid->to_pixels;
    return window_transform(&on_map);
}

static ExitStatus write_world_file(const Arguments *arguments, const Strips *strips) {
    static const char *const extensions[] = {".pgw", ".wld", ".wld", ".tfw"};
    const char *name = strips->output;
    char *sidecar =
        formatted("%.*s%s", (int)(extension_of(name) - name), name, extensions[strips->container]);
    if (!sidecar) return failed_with(name, WF_ERROR_MEMORY);
    wf_problem problem;
    ExitStatus status = spare_inputs(arguments, sidecar);
    if (!status && wf_world_file_write(sidecar, georeference_of(strips->placement), &problem))
        status = failed_at(sidecar, &problem);
    free(sidecar);
    return status;
}

static ExitStatus write_each_strip(const Strips *strips, wf_writer *writer, wf_filler *filler,
                                   int32_t most_rows) {
    const int32_t height = strips->placement->height;
    wf_fill_options options = strips->placement->options;
    if (strips->filler) options.threads = 1;
    Progress progress = progress_start();
    ExitStatus status = EXIT_DONE;
    for (int32_t done = 0, rows; done < height && !status; done += rows, options.window_y += rows) {
        rows = height - done < most_rows ? height - done : most_rows;
        if (is_interrupted()) return EXIT_FAILED;
        if (!strips->filler) progress_show(&progress, (size_t)done, (size_t)height, "rows");
        void *pixels = wf_writer_lend_rows(writer, rows);
        const wf_status made =
            pixels ? strips->make(strips->user, filler, &options, pixels, rows) : WF_ERROR_MEMORY;
        status = made ? failed_with(strips->input, made)
                      : add_output_rows(strips->output, writer, pixels, rows);
    }
    progress_end(&progress);
    return status ? status : finish_output(strips->output, writer);
}

ExitStatus write_strips(const Arguments *arguments, const Strips *strips) {
    const Placement *placement = strips->placement;
    const size_t row_bytes = (size_t)placement->width * wf_sample_bytes(strips->sample);
    const int32_t rows = row_bytes < STRIP_BYTES ? (int32_t)(STRIP_BYTES / row_bytes) : 1;
    wf_writer *writer;
    wf_problem problem;
    ExitStatus status = open_output(strips->output, strips->container, strips->sample,
                                    placement->width, placement->height, &writer);
    wf_writer_set_software(writer, strips->software);
    if (strips->nodata) wf_writer_set_nodata(writer, *strips->nodata);
    if (!status && placement->is_georeferenced &&
        wf_writer_set_georeference(writer, georeference_of(placement), placement->grid, &problem))
        status = failed_at(strips->output, &problem);
    wf_filler *own_filler = strips->filler ? NULL : wf_filler_new();
    if (!status)
        status = write_each_strip(strips, writer, own_filler ? own_filler : strips->filler, rows);
    wf_filler_free(own_filler);
    wf_writer_free(writer);
    return !status && strips->with_world_file ? write_world_file(arguments, strips) : status;
}
