/* LabelMe: one image and its shapes. */
#ifndef WF_ANNOTATION_LABELME_H
#define WF_ANNOTATION_LABELME_H

#include "io/text/objects.h"

bool wfio_labelme_skim_root(const Pass *pass, const Json *root);
bool wfio_labelme_draw(const Pass *pass, const Json *shape);

#endif
