#include "core/fill/merge.h"

#include <string.h>

typedef void Addition(uint8_t *labels, const uint8_t *value, size_t count);

#define DEFINE_ADDITION(name, Type, sum_of_label_and_value)                                        \
    static void name(uint8_t *labels, const uint8_t *bytes, size_t count) {                        \
        Type value, label;                                                                         \
        memcpy(&value, bytes, sizeof value);                                                       \
        for (size_t i = 0; i < count; i++) {                                                       \
            memcpy(&label, labels + i * sizeof label, sizeof label);                               \
            label = (Type)(sum_of_label_and_value);                                                \
            memcpy(labels + i * sizeof label, &label, sizeof label);                               \
        }                                                                                          \
    }
#define SATURATED(least, most)                                                                     \
    (!__builtin_add_overflow(label, value, &label) ? label : value > 0 ? (most) : (least))

DEFINE_ADDITION(add_uint8, uint8_t, SATURATED(0, UINT8_MAX))
DEFINE_ADDITION(add_uint16, uint16_t, SATURATED(0, UINT16_MAX))
DEFINE_ADDITION(add_uint32, uint32_t, SATURATED(0, UINT32_MAX))
DEFINE_ADDITION(add_uint64, uint64_t, SATURATED(0, UINT64_MAX))
DEFINE_ADDITION(add_int8, int8_t, SATURATED(INT8_MIN, INT8_MAX))
DEFINE_ADDITION(add_int16, int16_t, SATURATED(INT16_MIN, INT16_MAX))
DEFINE_ADDITION(add_int32, int32_t, SATURATED(INT32_MIN, INT32_MAX))
DEFINE_ADDITION(add_int64, int64_t, SATURATED(INT64_MIN, INT64_MAX))
DEFINE_ADDITION(add_float, float, label + value)
DEFINE_ADDITION(add_double, double, label + value)

static Addition *addition_for(wf_merge merge, size_t size) {
    const bool is_signed = merge == WF_MERGE_ADD_SIGNED;
    if (merge == WF_MERGE_ADD_FLOAT) return size == sizeof(float) ? add_float : add_double;
    switch (size) {
    case 1: return is_signed ? add_int8 : add_uint8;
    case 2: return is_signed ? add_int16 : add_uint16;
    case 4: return is_signed ? add_int32 : add_uint32;
    default: return is_signed ? add_int64 : add_uint64;
    }
}

/* Doubles what is written, so that any size takes the C library's fast copies. */
static void repeat_value(uint8_t *labels, const uint8_t *value, size_t size, size_t bytes) {
    memcpy(labels, value, size);
    for (size_t done = size; done < bytes; done *= 2)
        memcpy(labels + done, labels, done < bytes - done ? done : bytes - done);
}

void wfi_merge_labels(const wf_label_map *map, uint8_t *labels, const uint8_t *value,
                      size_t count) {
    if (map->merge != WF_MERGE_REPLACE)
        addition_for(map->merge, map->label_size)(labels, value, count);
    else if (map->label_size == 1)
        memset(labels, *value, count);
    else
        repeat_value(labels, value, map->label_size, count * map->label_size);
}
