/* The INPUT of a command: a file, path data or a text. */
#ifndef CLI_INPUT_H
#define CLI_INPUT_H

#include "placement.h"

typedef struct Input {
    Warnings warnings; /* which knows its name */
    Subject subject;
    wf_drawing *drawing; /* NULL for a text */
    wf_scene *own_scene; /* NULL, or a text's */
} Input;

const char *input_name(const Arguments *arguments);
/* Reads -d, the text, or else the file. Release the input whatever this returns. */
ExitStatus read_input(const Arguments *arguments, const char *name, Input *input);
void release_input(Input *input);

#endif
