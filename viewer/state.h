/* What the viewer knows, and how events change it. Nothing here draws, or knows of a window. */
#ifndef VIEWER_STATE_H
#define VIEWER_STATE_H

#include "history.h"

/* Keys are their characters, apart from these. */
enum { KEY_UP = 256, KEY_DOWN, KEY_PAGE_UP, KEY_PAGE_DOWN, KEY_DELETE, KEY_ESCAPE };

typedef enum EventKind {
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
} EventKind;

typedef struct Event {
    EventKind kind;
    int32_t key;
    wf_point at;   /* the pointer, or the new size, in the window's pixels */
    double amount; /* the wheel's notches, or the pixels to a point of the display */
    const char *file;
} Event;

typedef struct Layout {
    int32_t width, height;
    double unit; /* the size of ordinary text */
    wf_box cards[WF_RULE_COUNT];
    wf_box panels[WF_RULE_COUNT]; /* the drawing areas, all of one size, in whole pixels */
} Layout;

/* The shape is rasterized at the scale that fits it to a panel; zooming magnifies those pixels. */
typedef struct Camera {
    wf_point centre; /* of a panel, in the shape's units */
    wf_point origin; /* of the raster, in the shape's units */
    double scale;    /* of the raster */
    double zoom;
    int32_t rows; /* of the raster, across the shape */
} Camera;

typedef enum Gesture { GESTURE_NONE, GESTURE_PAN, GESTURE_GRAB, GESTURE_DRAG } Gesture;
typedef enum Request { REQUEST_NONE, REQUEST_PICTURE, REQUEST_QUIT } Request;

/* More crossings than this would make the window stall. Binary mode has no such limit. */
enum { MOST_CROSSINGS = 1000000 };

typedef struct State {
    History history;
    wf_path *path; /* of the present shape */
    wf_filler *filler;
    double areas[WF_RULE_COUNT]; /* in the shape's units; NaN where they cannot be measured */
    size_t sample;
    int32_t star_points, star_step;

    Layout layout;
    Camera camera;
    wf_mode mode;
    bool shows_windings, shows_scanline, shows_pixels, shows_outline, shows_help, playing;
    int32_t row;

    bool pointing;    /* the pointer is over a panel, or is dragging from one */
    wf_rule panel;    /* that panel */
    wf_point pointer; /* from its corner */
    Gesture gesture;
    bool has_handle; /* one lies under the pointer, or is being dragged */
    Handle handle;
    wf_point grip; /* from the pointer to that handle, in the shape's units */

    char message[512];
    bool message_is_error;
    Request request; /* for the window, which clears it */
} State;

static inline const Shape *present_shape(const State *state) {
    return &state->history.steps[state->history.present];
}

/* Starts with the star. False without memory; release the state either way. */
bool state_start(State *state, int32_t width, int32_t height);
void state_release(State *state);
void state_handle(State *state, const Event *event);
/* Makes a shape the present one, and takes it over. With `is_new` the view is fitted to it. */
void state_adopt(State *state, Shape shape, bool is_new);
__attribute__((format(printf, 3, 4))) void state_say(State *state, bool is_error,
                                                     const char *format, ...);

/* camera.c */
Layout layout_for(int32_t width, int32_t height, double density);
wf_point panel_size(const Layout *layout);
void camera_fit(State *state);
void camera_zoom(State *state, double factor, wf_point about);
/* From the shape's units to a panel's pixels, and to the raster's. */
wf_transform to_panel(const State *state);
wf_transform to_raster(const State *state);
wf_point from_panel(const State *state, wf_point in_panel);
/* The shape's y at the centres of the scanline's row. */
double scanline_y(const State *state);

/* documents.c: a failure leaves a message and the shape as it was. `data` replaces the file. */
bool open_document(State *state, const char *file, const char *data, bool y_up,
                   wf_problem *problem);
/* Each takes the first free name in the working directory. */
void save_outline(State *state);
void save_picture(State *state, const wf_picture *picture);

#endif
