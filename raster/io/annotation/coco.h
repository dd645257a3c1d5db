/* COCO instance annotations: polygons, and masks in run-length form. */
#ifndef WF_ANNOTATION_COCO_H
#define WF_ANNOTATION_COCO_H

#include "io/text/objects.h"

bool wfio_coco_skim_image(const Pass *pass, const Json *entry);
bool wfio_coco_skim_annotation(const Pass *pass, const Json *entry);
bool wfio_coco_skim_root(const Pass *pass, const Json *root);
bool wfio_coco_finish(const Pass *pass);
bool wfio_coco_draw(const Pass *pass, const Json *segmentation);

#endif
