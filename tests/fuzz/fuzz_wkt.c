#include "exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    exercise_drawing(data, size, WF_FORMAT_WKT, WF_FORMAT_WKT);
    return 0;
}
