/* The features of a map, whether from GeoJSON or a table: picking them, and finding their classes.
 */
#ifndef WF_GEO_FEATURES_H
#define WF_GEO_FEATURES_H

#include "io/text/objects.h"

typedef struct Feature {
    const Json *properties, *id; /* either may be NULL */
    TextRange geometry;          /* empty if it has none */
    size_t flat;                 /* its points and lines */
    bool is_flat;                /* it has nothing else */
} Feature;

bool wfio_add_feature(const Pass *pass, const Feature *feature);
bool wfio_finish_features(const Pass *pass);

#endif
