/* GeoJSON, tables of WKT, COCO and LabelMe as drawings. */
#ifndef WF_IO_ANNOTATIONS_H
#define WF_IO_ANNOTATIONS_H

#include "io/text/reading.h"

bool wfio_read_objects(const Reading *reading);

#endif
