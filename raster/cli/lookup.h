/* `query --by`: which feature holds each point. */
#ifndef CLI_LOOKUP_H
#define CLI_LOOKUP_H

#include "arguments.h"

ExitStatus index_scene(const Arguments *arguments, const wf_scene *scene, bool y_up,
                       wf_index **index);
ExitStatus look_up_points(const Arguments *arguments);

#endif
