/* A path as SVG path data, one contour a line. */
#ifndef WF_SVG_PATH_DATA_WRITE_H
#define WF_SVG_PATH_DATA_WRITE_H

#include "io/text/text.h"

/* False without memory. */
bool wfio_append_path_data(CharArray *text, const wf_path *path);

#endif
