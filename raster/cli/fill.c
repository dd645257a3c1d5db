/* windfill fill */
#include <stdlib.h>
#include <string.h>

#include "batch.h"
#include "crew.h"
#include "mask.h"
#include "messages.h"
#include "subcommands.h"

#define EXTENSIONS " .svg .path .txt .csv .tsv .wkt .json .geojson .geojsonl "

typedef struct FillBatch {
    const Arguments *arguments;
    wf_grid *grid;
    Strips strips;
    FoundFiles inputs;
    Output *outputs;
    char **names;
} FillBatch;

static ExitStatus fill_one(void *user, size_t index, wf_filler *filler) {
    const FillBatch *batch = user;
    Strips strips = batch->strips;
    strips.input = batch->inputs.items[index].name;
    strips.output = batch->names[index];
    strips.filler = filler;
    if (is_same_file(strips.input, strips.output) ||
        is_same_file(batch->arguments->flags[FLAG_LIKE].text, strips.output))
        return failed(strips.output,
                      "this is also an input, and will not be overwritten; choose another OUT");
    const ExitStatus status =
        make_folders_of(strips.output, strlen(batch->arguments->flags[FLAG_OUTPUT].text));
    return status ? status : write_input_mask(batch->arguments, batch->grid, strips);
}

static ExitStatus name_outputs(FillBatch *batch) {
    const size_t count = batch->inputs.count;
    batch->outputs = calloc(count + 1, sizeof *batch->outputs);
    batch->names = calloc(count + 1, sizeof *batch->names);
    if (!batch->outputs || !batch->names) return failed_with(PROGRAM, WF_ERROR_MEMORY);
    for (size_t i = 0; i < count; i++) {
        const FoundFile input = batch->inputs.items[i];
        batch->outputs[i] = (Output){strdup(input.name), input.folder_length, input.name, NULL};
    }
    ExitStatus status = choose_stems(batch->outputs, count);
    for (size_t i = 0; i < count && !status; i++) {
        batch->names[i] =
            formatted("%s/%s%s", batch->arguments->flags[FLAG_OUTPUT].text, batch->outputs[i].stem,
                      container_extensions[batch->strips.container]);
        if (!batch->names[i]) status = failed_with(PROGRAM, WF_ERROR_MEMORY);
    }
    return status;
}

static ExitStatus fill_all(FillBatch *batch) {
    const Arguments *arguments = batch->arguments;
    const char *out = arguments->flags[FLAG_OUTPUT].text;
    if (!is_folder(out) && (container_of(out, &(wf_container){0}) || !strcmp(out, "-")))
        return misused(FILL,
                       "with several inputs OUT must be a folder, not \"%s\"; for one picture one "
                       "input is enough",
                       out);
    batch->strips.container = (wf_container)arguments->flags[FLAG_FORMAT].choice;
    ExitStatus status =
        choose_mask_sample(arguments, batch->strips.container, &batch->strips.sample);
    if (!status) status = read_grid(arguments, &batch->grid);
    if (status) return status;
    status = find_inputs(arguments, EXTENSIONS, &batch->inputs);
    if (name_outputs(batch)) return EXIT_FAILED;
    status = worst(status, make_pictures(arguments, batch->inputs.count, fill_one, batch));
    return worst(status, check_distinct_files(batch->names, batch->inputs.count));
}

ExitStatus run_fill(const Arguments *arguments) {
    const char *out = arguments->flags[FLAG_OUTPUT].text;
    const size_t count = arguments->operands.count;
    const bool into_folder = (*out && out[strlen(out) - 1] == '/') ||
                             (is_folder(out) && !container_of(out, &(wf_container){0}));
    if (!count || (count == 1 && !is_folder(arguments->operands.items[0]) && !into_folder))
        return write_single_mask(arguments);
    FillBatch batch = {.arguments = arguments};
    const ExitStatus status = fill_all(&batch);
    for (size_t i = 0; i < batch.inputs.count && batch.outputs && batch.names; i++) {
        free(batch.outputs[i].source);
        free(batch.outputs[i].stem);
        free(batch.names[i]);
    }
    free(batch.outputs);
    free((void *)batch.names);
    release_found(&batch.inputs);
    wf_grid_free(batch.grid);
    return status;
}
