/* Well-known text. */
#ifndef WF_GEO_WKT_H
#define WF_GEO_WKT_H

#include "io/text/reading.h"

bool wfio_looks_like_wkt(const char *text);
bool wfio_read_wkt(const Reading *reading);

#endif
