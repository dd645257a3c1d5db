/* What the fuzz targets share. */
#ifndef FUZZ_EXERCISE_H
#define FUZZ_EXERCISE_H

#include <stdlib.h>
#include <windfill/io.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Reads the bytes as a drawing, and fills and queries it. Input that is read as another format
 * than those from `first` to `last` is left to that format's target. */
void exercise_drawing(const uint8_t *data, size_t size, wf_format first, wf_format last);
/* The name of a file that holds the bytes until the next call. */
const char *file_holding(const void *data, size_t size);

#endif
