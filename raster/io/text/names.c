#include "io/text/names.h"

/* The slot that holds the string, or the empty one where it belongs. The hash is FNV-1a. */
static uint32_t *slot_of(const Names *names, const char *text, size_t length) {
    uint64_t hash = UINT64_C(0xcbf29ce484222325);
    for (size_t i = 0; i < length; i++) hash = (hash ^ (uint8_t)text[i]) * UINT64_C(0x100000001b3);
    for (hash ^= hash >> 32;; hash++) {
        uint32_t *slot = &names->slots[hash & (names->slot_count - 1)];
        if (!*slot) return slot;
        const char *held = names->strings.items[*slot - 1];
        if (!strncmp(held, text, length) && !held[length]) return slot;
    }
}

uint32_t wfio_names_find(const Names *names, const char *text, size_t length) {
    return names->slot_count ? *slot_of(names, text, length) - 1 : NO_NAME;
}

static bool enlarge(Names *names) {
    const size_t count = names->slot_count ? 2 * names->slot_count : 16;
    uint32_t *slots = calloc(count, sizeof *slots);
    if (!slots) return false;
    free(names->slots);
    names->slots = slots;
    names->slot_count = count;
    for (uint32_t i = 0; i < names->strings.count; i++)
        *slot_of(names, names->strings.items[i], strlen(names->strings.items[i])) = i + 1;
    return true;
}

uint32_t wfio_names_add(Names *names, const char *text, size_t length) {
    if (2 * names->strings.count >= names->slot_count && !enlarge(names)) return NO_NAME;
    uint32_t *slot = slot_of(names, text, length);
    if (*slot) return *slot - 1;
    char *copy = malloc(length + 1);
    if (!copy || !PUSH(names->strings, copy)) {
        free(copy);
        return NO_NAME;
    }
    memcpy(copy, text, length);
    copy[length] = '\0';
    *slot = (uint32_t)names->strings.count;
    return *slot - 1;
}

void wfio_names_release(Names *names) {
    for (size_t i = 0; i < names->strings.count; i++) free(names->strings.items[i]);
    free(names->strings.items);
    free(names->slots);
}
