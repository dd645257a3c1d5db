#include "exercise.h"

static bool check_label(void *user, const wf_label *label) {
    (void)user;
    if (label->value < 0 || label->value > INT32_MAX || !label->name) abort();
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    wf_labels_read_file(file_holding(data, size), check_label, NULL, NULL);
    return 0;
}
