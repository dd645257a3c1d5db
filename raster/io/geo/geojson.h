/* GeoJSON (RFC 7946), also as a sequence of features. */
#ifndef WF_GEO_GEOJSON_H
#define WF_GEO_GEOJSON_H

#include "io/text/objects.h"

bool wfio_geojson_skim_feature(const Pass *pass, const Json *feature);
bool wfio_geojson_skim_root(const Pass *pass, const Json *root);
/* The type ends at a quote or a NUL. */
bool wfio_is_geojson_type(const char *type);
bool wfio_geojson_draw(const Pass *pass, const Json *geometry);

#endif
