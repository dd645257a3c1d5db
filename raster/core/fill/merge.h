/* What an object's value does to a run of labels. */
#ifndef WF_FILL_MERGE_H
#define WF_FILL_MERGE_H

#include <windfill/objects.h>

/* Neither the labels nor the value need be aligned. */
void wfi_merge_labels(const wf_label_map *map, uint8_t *labels, const uint8_t *value, size_t count);

#endif
