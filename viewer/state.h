/* What the viewer knows, and how events change it. Nothing here draws, or knows of a window. */
#ifndef VIEWER_STATE_H
#define VIEWER_STATE_H

#include "history.h"

/* Keys are their characters, apart from these. */
enum {
    KEY_UP = 256,
    KEY_DOWN,
    KEY_PAGE_UP,
    KEY_PAGE_DOWN,
    KEY_DELETE,
    KEY_ESCAPE,
    KEY_ENTER,
    KEY_SAVE,
    KEY_COPY,
    KEY_PASTE,
    KEY_UNDO,
    KEY_REDO,
    KEY_QUIT
};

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
    EVENT_TICK,
    EVENT_TYPE, /* characters, which matter while text is being typed */
    EVENT_PASTE
} EventKind;

typedef struct Event {
    EventKind kind;
    int32_t key;
    wf_point at;      /* the pointer, or the new size, in the window's pixels */
    double amount;    /* the wheel's notches, or the pixels to a point of the display */
    const char *text; /* the file that is dropped, or what is typed or pasted */
} Event;

enum { MOST_BUTTONS = 40, MOST_AXES = 16 };

typedef struct Layout {
    int32_t width, height;
    double density;
    double unit; /* the size of ordinary text */
    wf_box buttons[MOST_BUTTONS], text_field, sliders[MOST_AXES], answers[3];
    wf_box cards[WF_RULE_COUNT];  /* empty for those that an enlarged one hides */
    wf_box panels[WF_RULE_COUNT]; /* the drawing areas, all of one size, in whole pixels */
    wf_point panel_size;
} Layout;

/* The shape is rasterized on the chosen grid, or at the scale that fits it to a panel. Zooming
 * magnifies those pixels. */
typedef struct Camera {
    wf_point centre; /* of a panel, in the shape's units */
    wf_point origin; /* of the raster, in the shape's units */
    double scale;    /* of the raster */
    double zoom;
    int32_t rows;  /* of the raster, across the shape */
    bool is_moved; /* since it was fitted */
} Camera;

/* A press becomes a pan, and a grab a drag, once the pointer moves. */
typedef enum Gesture {
    GESTURE_NONE,
    GESTURE_PRESS,
    GESTURE_PAN,
    GESTURE_GRAB,
    GESTURE_DRAG,
    GESTURE_SLIDE
} Gesture;
typedef enum Tool { TOOL_POINT, TOOL_PEN, TOOL_BEND, TOOL_CONTOUR } Tool;
typedef enum Marks { MARKS_NONE, MARKS_DIFFERENCES, MARKS_SUMMED_AREA } Marks;
typedef enum Agreement {
    RULES_DIFFER,
    TWO_RULES_AGREE,
    ALL_RULES_AGREE,
    AGREEMENT_UNKNOWN
} Agreement;
typedef enum Request {
    REQUEST_NONE,
    REQUEST_PICTURE,
    REQUEST_COPY,
    REQUEST_PASTE,
    REQUEST_QUIT
} Request;

/* More crossings than this would make the window stall. Binary mode has no such limit. */
enum { MOST_CROSSINGS = 1000000 };

/* What can give further shapes. Each belongs to the shapes of one serial. */
typedef struct Typeface {
    wf_font *font;
    wf_font_axis axes[MOST_AXES];
    size_t axis_count;
    char name[64], text[512];
    uint32_t serial;
} Typeface;

typedef struct Album {
    wf_annotations *annotations;
    size_t image, count;
    uint32_t serial;
} Album;

typedef struct State {
    History history;
    wf_path *path;       /* of the present shape */
    wf_scene *own_scene; /* NULL while the document's scene is up to date */
    wf_filler *filler;
    uint32_t serials;
    uint64_t revision; /* of all but the pointer's place */
    Typeface typeface;
    Album album;
    Agreement agreement;
    double areas[WF_RULE_COUNT]; /* in the shape's units; NaN where they cannot be measured */
    size_t sample;
    int32_t star_points, star_step;

    Layout layout;
    Camera camera;
    wf_mode mode;
    bool shows_windings, shows_scanline, shows_pixels, shows_outline, shows_help, playing;
    bool snaps, is_enlarged, is_typing, asks_to_quit;
    Marks marks;
    int32_t grid; /* pixels to the em, or across the shape; 0 for those of the screen */
    int32_t row;

    bool pointing;    /* the pointer is over a panel, or is dragging from one */
    wf_rule panel;    /* that panel */
    wf_point pointer; /* from its corner */
    wf_point in_window;
    Tool tool;
    bool is_drawing; /* the pen goes on with the last contour */
    Gesture gesture;
    wf_point pressed_at;
    Spot spot;       /* that is being bent, or on the contour that is being moved */
    size_t slider;   /* that is being dragged */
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

static inline const wf_scene *present_scene(const State *state) {
    const Document *document = present_shape(state)->document;
    return state->own_scene || !document ? state->own_scene : document->scene;
}

/* Whether the probe, the scanline and edits have an outline to concern. */
static inline bool has_selection(const State *state) {
    return !present_shape(state)->document || present_shape(state)->element != NO_ELEMENT;
}

static inline bool shows_text(const State *state) {
    return state->typeface.font && state->typeface.serial == present_shape(state)->origin.serial;
}

static inline bool shows_album(const State *state) {
    return state->album.annotations && state->album.serial == present_shape(state)->origin.serial;
}

/* Starts with the star. False without memory; release the state either way. */
bool state_start(State *state, int32_t width, int32_t height);
void state_release(State *state);
void state_handle(State *state, const Event *event);
/* Makes a shape the present one, and takes it over. With `is_new` the view is fitted to it, and
 * it gets a serial unless it has one. */
void state_adopt(State *state, Shape shape, bool is_new);
/* Brings up to date what follows from the present shape. */
void state_refresh(State *state);
void state_say_no_memory(State *state);
__attribute__((format(printf, 3, 4))) void state_say(State *state, bool is_error,
                                                     const char *format, ...);

/* keys.c, pointer.c */
void press_key(State *state, int32_t key);
void handle_pointer(State *state, const Event *event);
void find_handle(State *state);
void zoom_by(State *state, double notches);

/* layout.c */
void lay_out(State *state, int32_t width, int32_t height, double density);
static inline bool is_within(wf_box box, wf_point p) {
    return p.x >= box.x0 && p.x < box.x1 && p.y >= box.y0 && p.y < box.y1;
}

/* camera.c */
void camera_fit(State *state);
/* After a change of layout or grid, shows the same part of the shape. */
void camera_keep(State *state, Camera before, double panel_height);
void camera_zoom(State *state, double factor, wf_point about);
/* From the shape's units to a panel's pixels, and to the raster's. */
wf_transform to_panel(const State *state);
wf_transform to_raster(const State *state);
wf_point from_panel(const State *state, wf_point in_panel);
/* The shape's y at the centres of the scanline's row. */
double scanline_y(const State *state);

#endif
