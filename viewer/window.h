#ifndef VIEWER_WINDOW_H
#define VIEWER_WINDOW_H

#include "state.h"

/* Shows the state in a window of its layout's size until the user quits. False, after a message on
 * standard error, if that cannot be done. */
bool run_window(State *state);

#endif
