/* Vertex lists. */
#ifndef WF_GEO_POINT_LIST_H
#define WF_GEO_POINT_LIST_H

#include "io/text/reading.h"

bool wfio_read_vertex_list(const Reading *reading);

#endif
