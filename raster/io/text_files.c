/* The formats that are written as text, joined to the safe replacement of files. */
#include "io/annotation/label_table.h"
#include "io/image/output_file.h"
#include "io/svg/path_data_write.h"

char *wf_path_data(const wf_path *path) {
    CharArray text = {0};
    if (!wf_path_status(path) && wfio_append_path_data(&text, path)) return text.items;
    free(text.items);
    return NULL;
}

wf_status wf_path_write_file(const wf_path *path, const char *file, wf_problem *problem) {
    CLEAR_PROBLEM(problem);
    if (!succeeded(problem, wf_path_status(path), NOWHERE)) return problem->status;
    CharArray text = {0};
    const bool whole = wfio_append_path_data(&text, path);
    return wfio_write_text(file, &text, whole, problem);
}

wf_status wf_labels_write_file(const char *file, const wf_label *labels, const char *const *images,
                               size_t count, wf_problem *problem) {
    CLEAR_PROBLEM(problem);
    if (!is_given(problem, labels || !count)) return problem->status;
    CharArray text = {0};
    const bool whole = wfio_append_label_table(&text, labels, images, count);
    return wfio_write_text(file, &text, whole, problem);
}
