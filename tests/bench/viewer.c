/* The time to draw the viewer's whole window into memory. */
#include "../../viewer/draw.h"
#include "../../viewer/edits.h"
#include "../../viewer/files.h"
#include "bench.h"

enum { WIDTH = 1600, HEIGHT = 1000, MOVES = 30 };

static void move_and_draw(State *state, Canvas *canvas, int32_t step) {
    const wf_box panel = state->layout.panels[0];
    state_handle(state, &(Event){.kind = EVENT_MOVE,
                                 .at = {(panel.x0 + panel.x1) / 2 + step,
                                        (panel.y0 + panel.y1) / 2 - step}});
    draw_window(canvas, state);
}

/* With the largest element selected, which is the most that the probe can cost. */
static void time_redraw(State *state, Canvas *canvas) {
    select_some_element(state);
    double anew = HUGE_VAL;
    for (int32_t round = 0; round < 5; round++) {
        state->revision++;
        KEEP_BEST(anew, draw_window(canvas, state));
    }
    const double start = seconds_now();
    for (int32_t step = 0; step < MOVES; step++) move_and_draw(state, canvas, step);
    printf("| %s | %.1f | %.1f |\n", present_shape(state)->origin.name,
           (seconds_now() - start) / MOVES * 1e3, anew * 1e3);
    state->pointing = false;
}

void time_viewer(const char *shared) {
    static const char *const files[] = {"art/Ghostscript_Tiger.svg",
                                        "geo/ne_50m_admin_0_countries.geojson"};
    static State state;
    static Canvas canvas;
    MUST(state_start(&state, WIDTH, HEIGHT) && canvas_resize(&canvas, WIDTH, HEIGHT));
    printf("\nThe viewer: all four panels at %dx%d\n\n| Shape | The pointer moves, ms | All anew, "
           "ms |\n|---|---|---|\n",
           WIDTH, HEIGHT);
    time_redraw(&state, &canvas);
    for (size_t i = 0; i < LENGTH(files); i++) {
        char file[4096];
        snprintf(file, sizeof file, "%s/data/%s", shared, files[i]);
        if (open_document(&state, &(Opening){.file = file}, &(wf_problem){0}))
            time_redraw(&state, &canvas);
    }
    canvas_release(&canvas);
    state_release(&state);
}
