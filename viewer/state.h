/* What the viewer knows, and how events change it. Nothing here draws, or knows of a window. */
#ifndef VIEWER_STATE_H
#define VIEWER_STATE_H

#include "history.h"

/* Keys are their characters, apart from these. */
enum { KEY_UP = 256, KEY_DOWN, KEY_PAGE_UP, KEY_PAGE_DOWN, KEY_DELETE, KEY_ESCAPE };

typedef enum event_kind {
    EVENT_KEY,
    EVENT_MOVE,
    EVENT_LEAVE,
    EVENT_PRESS,
    EVENT_DOUBLE_CLICK,
    EVENT_RIGHT_CLICK,
    EVENT_RELEASE,
    EVENT_WHEEL,
    EVENT_RESIZE,
    EVENT_DROP,
    EVENT_TICK
} event_kind;

typedef struct event {
    event_kind kind;
    int32_t key;
    wf_point at;   /* the pointer, or the new size, in the window's pixels */
    double amount; /* the wheel's notches, or the pixels to a point of the display */
    const char *file;
} event;

typedef struct layout {
    int32_t width, height;
    double unit; /* the size of ordinary text */
    wf_box cards[WF_RULE_COUNT];
    wf_box panels[WF_RULE_COUNT]; /* the drawing areas, all of one size, in whole pixels */
} layout;

/* The shape is rasterized at the scale that fits it to a panel; zooming magnifies those pixels. */
typedef struct camera {
    wf_point centre; /* of a panel, in the shape's units */
    wf_point origin; /* of the raster, in the shape's units */
    double scale;    /* of the raster */
    double zoom;
    int32_t rows; /* of the raster, across the shape */
} camera;

typedef enum gesture { GESTURE_NONE, GESTURE_PAN, GESTURE_GRAB, GESTURE_DRAG } gesture;
typedef enum request { REQUEST_NONE, REQUEST_PICTURE, REQUEST_QUIT } request;

/* More crossings than this would make the window stall. Binary mode has no such limit. */
enum { MOST_CROSSINGS = 1000000 };

typedef struct state {
    history history;
    wf_path *path; /* of the present shape */
    wf_filler *filler;
    double areas[WF_RULE_COUNT]; /* in the shape's units; NaN where they cannot be measured */
    size_t sample;
    int32_t star_points, star_step;

    layout layout;
    camera camera;
    wf_mode mode;
    bool shows_windings, shows_scanline, shows_pixels, shows_outline, shows_help, playing;
    int32_t row;

    bool pointing;    /* the pointer is over a panel, or is dragging from one */
    wf_rule panel;    /* that panel */
    wf_point pointer; /* from its corner */
    gesture gesture;
    bool has_handle; /* one lies under the pointer, or is being dragged */
    handle handle;
    wf_point grip; /* from the pointer to that handle, in the shape's units */

    char message[512];
    bool message_is_error;
    request request; /* for the window, which clears it */
} state;

static inline const shape *present_shape(const state *state) {
    return &state->history.steps[state->history.present];
}

/* Starts with the star. False without memory; release the state either way. */
bool state_start(state *state, int32_t width, int32_t height);
void state_release(state *state);
void state_handle(state *state, const event *event);
/* Makes a shape the present one, and takes it over. With `is_new` the view is fitted to it. */
void state_adopt(state *state, shape shape, bool is_new);
__attribute__((format(printf, 3, 4))) void state_say(state *state, bool is_error,
                                                     const char *format, ...);

/* camera.c */
layout layout_for(int32_t width, int32_t height, double density);
wf_point panel_size(const layout *layout);
void camera_fit(state *state);
void camera_zoom(state *state, double factor, wf_point about);
/* From the shape's units to a panel's pixels, and to the raster's. */
wf_transform to_panel(const state *state);
wf_transform to_raster(const state *state);
wf_point from_panel(const state *state, wf_point in_panel);
/* The shape's y at the centres of the scanline's row. */
double scanline_y(const state *state);

/* documents.c: a failure leaves a message and the shape as it was. `data` replaces the file. */
bool open_document(state *state, const char *file, const char *data, bool y_up,
                   wf_problem *problem);
/* Each takes the first free name in the working directory. */
void save_outline(state *state);
void save_picture(state *state, const wf_picture *picture);

#endif
