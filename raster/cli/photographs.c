#include "photographs.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "batch.h"
#include "messages.h"

typedef struct Photograph {
    dev_t device;
    ino_t inode;
    const char *annotation;
} Photograph;

static bool note_path(Photographs *list, const char *annotation, char *path) {
    struct stat facts;
    const bool exists = path && !stat(path, &facts), whole = path;
    free(path);
    if (exists && list->count == list->capacity) {
        Photograph *larger = realloc(list->items, (2 * list->capacity + 16) * sizeof *larger);
        if (!larger) return false;
        *list = (Photographs){larger, list->count, 2 * list->capacity + 16, false};
    }
    if (exists) list->items[list->count++] = (Photograph){facts.st_dev, facts.st_ino, annotation};
    return whole;
}

ExitStatus note_photograph(Photographs *photographs, const char *annotation, const char *image) {
    const bool whole =
        !*image || (note_path(photographs, annotation, path_beside(annotation, image)) &&
                    note_path(photographs, annotation, path_beside("", image)));
    return whole ? EXIT_DONE : failed_with(annotation, WF_ERROR_MEMORY);
}

static int by_file(const void *first, const void *second) {
    const Photograph *a = first, *b = second;
    return a->device != b->device ? (a->device > b->device ? 1 : -1)
                                  : (a->inode > b->inode) - (a->inode < b->inode);
}

static bool holds_text(const char *bytes, size_t size, const char *text) {
    for (size_t i = 0; i + strlen(text) <= size; i++)
        if (!memcmp(bytes + i, text, strlen(text))) return true;
    return false;
}

typedef enum Maker { MAKER_OTHER, MAKER_PERHAPS_US, MAKER_US } Maker;

/* A PNG of ours has our mark after its header, and a TIFF near its end. The first release left
 * none: its masks are grey, and a PNG has all its pixels in one chunk and nothing else. */
static Maker maker_of(const char *name, off_t size) {
    enum { COLOR_TYPE = 25, SECOND_CHUNK = 33, OTHER_BYTES = 57, PIECE = 1 << 12 };
    char start[PIECE] = "", end[PIECE];
    FILE *file = fopen(name, "rb");
    if (!file) return MAKER_OTHER;
    const size_t head = fread(start, 1, sizeof start, file),
                 tail = fseek(file, -PIECE, SEEK_END) ? 0 : fread(end, 1, sizeof end, file);
    fclose(file);
    if (holds_text(start, head, LABEL_SOFTWARE) || holds_text(end, tail, LABEL_SOFTWARE))
        return MAKER_US;
    off_t chunk = 0;
    for (size_t i = 0; i < 4; i++) chunk = chunk << 8 | (uint8_t)start[SECOND_CHUNK + i];
    const bool is_bare_png =
        !memcmp(start, "\x89PNG", 4) && !start[COLOR_TYPE] && chunk + OTHER_BYTES == size;
    return is_bare_png || !memcmp(start, "P5\n", 3) || !memcmp(start, "\x93NUM", 4)
               ? MAKER_PERHAPS_US
               : MAKER_OTHER;
}

static const char *last_part(const char *name) {
    for (const char *at = name; *at; at++)
        if (*at == '/' || *at == '\\') name = at + 1;
    return name;
}

ExitStatus spare_photographs(Photographs *list, const char *target, const char *own_image,
                             const char *table) {
    struct stat facts;
    if (stat(target, &facts) || !S_ISREG(facts.st_mode)) return EXIT_DONE;
    if (!list->is_sorted && list->count)
        qsort(list->items, list->count, sizeof *list->items, by_file);
    list->is_sorted = true;
    const Photograph *named = list->count
                                  ? bsearch(&(Photograph){facts.st_dev, facts.st_ino, NULL},
                                            list->items, list->count, sizeof *list->items, by_file)
                                  : NULL;
    /* COCO does not say which folder its images are in, and files move. */
    if (!named && (!table || strcasecmp(last_part(target), last_part(own_image)) != 0))
        return EXIT_DONE;
    const Maker maker = maker_of(target, facts.st_size);
    if (maker == MAKER_US || (!named && maker == MAKER_PERHAPS_US && !stat(table, &facts)))
        return EXIT_DONE;
    return failed(target,
                  "%s names this as its image, so it will not be overwritten, and nothing was "
                  "written; choose another OUT, such as -o masks",
                  named ? named->annotation : "an annotation");
}

void release_photographs(Photographs *photographs) {
    free(photographs->items);
}
