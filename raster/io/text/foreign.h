/* Files that are not ours to read, named for what they are, with the way on. */
#ifndef WF_TEXT_FOREIGN_H
#define WF_TEXT_FOREIGN_H

#include <stddef.h>

#define CONVERT_WITH_OGR "convert it with: ogr2ogr -f GeoJSON map.geojson FILE"
#define EXPORT_AS_COCO "export the annotations as COCO instead"

/* Each returns a sentence, or NULL. */
const char *wfio_foreign_bytes(const char *bytes, size_t size);
const char *wfio_foreign_text(const char *text);
const char *wfio_foreign_xml(const char *root);

#endif
