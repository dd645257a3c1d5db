/* What the GeoJSON, COCO and LabelMe readers share.
 *
 * A file is read twice. Skimming lists its images, labels and objects, and notes where each
 * object's geometry stands in the text. Geometry is read when it is wanted, so memory stays near
 * the size of the file, and threads can share the work. */
#ifndef WF_ANNOTATIONS_H
#define WF_ANNOTATIONS_H

#include "io/text/json.h"
#include "io/text/names.h"
#include "io/text/rings.h"

typedef struct object {
    wf_object shown;
    text_range geometry;
    uint32_t image;
} object;

struct wf_annotations {
    json_text text;
    wf_read_options options; /* its strings may be used only while skimming */
    wf_format format;
    ARRAY(wf_image) images;
    ARRAY(wf_label) labels;
    ARRAY(object) objects;
    names strings;    /* the names of images and labels */
    names label_keys; /* by label */
    names image_ids;  /* by image, in COCO */
    size_t left_out;  /* objects that lack a class or a segmentation */
    size_t features;  /* that pass the tests */
    size_t flat;      /* points and lines */
};

/* One pass over a part of the text. */
typedef struct pass {
    wf_annotations *set; /* NULL once skimming is over */
    const wf_annotations *known;
    wf_problem *problem;
    ring_builder *rings;
    const wf_image *image;
} pass;

static inline position position_of(const pass *pass, const json *value) {
    return wfio_json_position(&pass->known->text, value->range.start);
}
#define REJECT(pass, value, ...)                                                                   \
    FAIL((pass)->problem, WF_ERROR_INPUT, position_of(pass, value), __VA_ARGS__)

typedef struct scalar_text {
    char digits[32];
} scalar_text;

/* A string, or a number or boolean as text; 1 and 1.0 give the same. NULL for anything else. */
const char *wfio_scalar_text(const pass *pass, const json *value, scalar_text *room);
/* A copy that lives as long as the annotations. NULL with the problem set. */
const char *wfio_keep_string(const pass *pass, const char *text);
/* Finds or adds the label with this key, which is at first its name too. */
bool wfio_find_label(const pass *pass, const char *key, int64_t value, uint32_t *index);
/* Reads a side of an image. */
bool wfio_read_side(const pass *pass, const json *image, const char *key, int32_t *side);
/* Reads [x, y] and ignores any further numbers. */
bool wfio_read_pair(const pass *pass, const json *pair, wf_point *point);
/* Adds the pass's path as one ring of an annotation, or warns that it has no area. */
void wfio_add_annotated_ring(const pass *pass, const json *ring);
/* Adds the pass's path with the non-zero rule, or as a stroke. */
void wfio_add_solid(const pass *pass, const wf_stroke *stroke);

bool wfio_geojson_skim_feature(const pass *pass, const json *feature);
bool wfio_geojson_skim_root(const pass *pass, const json *root);
bool wfio_geojson_finish(const pass *pass);
bool wfio_geojson_draw(const pass *pass, const json *geometry);

bool wfio_coco_skim_image(const pass *pass, const json *image);
bool wfio_coco_skim_annotation(const pass *pass, const json *annotation);
bool wfio_coco_skim_root(const pass *pass, const json *root);
bool wfio_coco_finish(const pass *pass);
bool wfio_coco_draw(const pass *pass, const json *segmentation);

bool wfio_labelme_skim_root(const pass *pass, const json *root);
bool wfio_labelme_draw(const pass *pass, const json *shape);

#endif
