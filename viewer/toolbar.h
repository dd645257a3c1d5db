/* The buttons, each of which presses a key. */
#ifndef VIEWER_TOOLBAR_H
#define VIEWER_TOOLBAR_H

#include "state.h"

typedef struct Button {
    int32_t key;
    const char *label, *tip;
    bool starts_group;
} Button;

#define BUTTON_TEXT 0.85 /* of the layout's unit */

/* Ends with a key of 0. */
extern const Button BUTTONS[];
/* To the question whether to quit. */
extern const Button ANSWERS[3];

/* NULL if there is none. */
const Button *button_at(const Layout *layout, wf_point at);
bool is_button_on(const State *state, int32_t key);
wf_box slider_track(const Layout *layout, size_t slider);

#endif
