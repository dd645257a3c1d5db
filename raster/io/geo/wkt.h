/* Well-known text. */
#ifndef WF_GEO_WKT_H
#define WF_GEO_WKT_H

#include "io/text/objects.h"
#include "io/text/reading.h"

bool wfio_looks_like_wkt(const char *text);
bool wfio_read_wkt(const Reading *reading);

/* The same text as objects. */
bool wfio_wkt_skim(const Pass *pass);
/* Adds the geometry at an offset as a feature, and moves the offset past it. */
bool wfio_wkt_skim_geometry(const Pass *pass, size_t *offset, const Json *properties);
bool wfio_wkt_draw(const Pass *pass, TextRange geometry);

#endif
