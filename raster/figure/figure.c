/* The entry point for whole figures. */
#include "figure/layouts.h"

wf_status wf_figure_draw(const wf_scene *scene, const wf_fill_options *fill,
                         const wf_figure_options *options, wf_picture *picture) {
    if (!picture) return WF_ERROR_ARGUMENT;
    *picture = (wf_picture){0};
    if (!fill || !options || (uint32_t)options->kind > WF_FIGURE_WINDINGS) return WF_ERROR_ARGUMENT;
    if (min_int(options->width, options->height) < 1 ||
        max_int(options->width, options->height) > WF_MAX_SIDE)
        return WF_ERROR_SIZE;
    Sheet sheet = {.scene = scene,
                   .fill = *fill,
                   .options = *options,
                   .outline = wf_path_new(),
                   .scratch = wf_path_new(),
                   .filler = wf_filler_new()};
    (options->kind == WF_FIGURE_RULES ? wfio_draw_rules : wfio_draw_windings)(&sheet);
    wfio_sheet_release(&sheet);
    if (sheet.status) {
        free(sheet.picture.pixels);
        sheet.picture.pixels = NULL;
    }
    *picture = sheet.picture;
    return sheet.status;
}
