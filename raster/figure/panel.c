/* One rule's panel, as `compare` and the viewer both show it. */
#include <stdlib.h>
#include <windfill/figure.h>

wf_rule_caption wf_panel_caption(wf_rule rule) {
    static const char *const texts[WF_RULE_COUNT][2] = {{"even-odd", "winding is odd"},
                                                        {"non-zero", "winding is not 0"},
                                                        {"positive", "winding > 0"},
                                                        {"negative", "winding < 0"}};
    const bool known = (uint32_t)rule < WF_RULE_COUNT;
    return (wf_rule_caption){
        known ? texts[rule][0] : "", known ? texts[rule][1] : "", {100, 166, 232, 255}};
}

wf_status wf_panel_paint(const wf_picture *panel, wf_filler *filler, const wf_scene *scene,
                         const wf_fill_options *options) {
    if (!panel || !options) return WF_ERROR_ARGUMENT;
    if (panel->width < 1 || panel->height < 1) return WF_ERROR_SIZE;
    const wf_mask mask = {malloc((size_t)panel->width * (size_t)panel->height), panel->width,
                          panel->height, panel->width};
    const wf_status status =
        mask.pixels ? wf_fill_scene(filler, scene, options, &mask) : WF_ERROR_MEMORY;
    if (!status) wf_picture_paint(panel, &mask, 0, 0, wf_panel_caption(options->rule).fill);
    free(mask.pixels);
    return status;
}
