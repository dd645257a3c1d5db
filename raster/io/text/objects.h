/* What the readers of maps and annotations share: a list of objects.
 *
 * A file is read twice. Skimming lists its images, labels and objects, and notes where each
 * object's geometry stands in the text. Geometry is read when it is wanted, so memory stays near
 * the size of the file, and threads can share the work. */
#ifndef WF_ANNOTATIONS_H
#define WF_ANNOTATIONS_H

#include "io/text/json.h"
#include "io/text/names.h"
#include "io/text/rings.h"

typedef struct Object {
    wf_object shown;
    TextRange geometry;
    uint32_t image;
} Object;

enum { MOST_NOTED_TESTS = 8 };

/* What skimming learns of a map's properties, for the messages at its end. */
typedef struct FeatureNotes {
    Names keys;                     /* some that exist */
    Names values[MOST_NOTED_TESTS]; /* some that the key of each test has */
    bool passed[MOST_NOTED_TESTS];
    bool has_numbers;
    const char *unfit, *why_unfit; /* the first class that is no value, and the reason */
    Position unfit_position;
} FeatureNotes;

struct wf_annotations {
    JsonText text;
    wf_read_options options; /* its strings may be used only while skimming */
    wf_format format;
    ARRAY(wf_image) images;
    ARRAY(wf_label) labels;
    ARRAY(Object) objects;
    Names strings;                  /* the names of images and labels */
    Names label_keys;               /* by label */
    Names image_ids;                /* by image, in COCO */
    size_t left_out;                /* objects that lack a class or a segmentation */
    size_t features_seen, features; /* the latter pass the tests */
    uint32_t instances;
    size_t flat;       /* points and lines */
    bool is_bare_list; /* the file is an array, as COCO's results are */
    const char *file;  /* NULL, or its name, while skimming */
    FeatureNotes notes;
};

/* One pass over a part of the text. */
typedef struct Pass {
    wf_annotations *set; /* NULL once skimming is over */
    const wf_annotations *known;
    wf_problem *problem;
    RingBuilder *rings;
    const wf_image *image;
} Pass;

static inline Position position_of(const Pass *pass, const Json *value) {
    return wfio_json_position(&pass->known->text, value->range.start);
}
#define REJECT(pass, value, ...)                                                                   \
    FAIL((pass)->problem, WF_ERROR_INPUT, position_of(pass, value), __VA_ARGS__)

typedef struct ScalarText {
    char digits[32];
} ScalarText;

/* A string, or a number or boolean as text; 1 and 1.0 give the same. NULL for anything else. */
const char *wfio_scalar_text(const Json *value, ScalarText *room);
/* A copy that lives as long as the annotations. NULL with the problem set. */
const char *wfio_keep_string(const Pass *pass, const char *text);
/* Finds or adds the label with this key, which is at first its name too. */
bool wfio_find_label(const Pass *pass, const char *key, int64_t value, uint32_t *index);
/* Keeps the objects of images that the options' tests pick, and numbers their instances anew. */
bool wfio_pick_annotated(const Pass *pass);
/* Whether objects of this class are not things, but parts of the image. */
bool wfio_is_no_instance(const char *name);
/* Whether an image may be so wide or high. */
bool wfio_check_side(const Pass *pass, const Json *where, const char *key, double length,
                     int32_t *side);
/* Reads a side of an image. */
bool wfio_read_side(const Pass *pass, const Json *image, const char *key, int32_t *side);
/* Reads [x, y] and ignores any further numbers. */
bool wfio_read_pair(const Pass *pass, const Json *pair, wf_point *point);
/* Adds the pass's path as one ring of an annotation, or warns that it has no area. */
void wfio_add_annotated_ring(const Pass *pass, const Json *ring);
/* Adds the pass's path with the non-zero rule, or as a stroke. */
void wfio_add_solid(const Pass *pass, const wf_stroke *stroke);

#endif
