/* The time to draw the viewer's whole window into memory, with the pointer over a panel. */
#include "../../viewer/draw.h"
#include "bench.h"

enum { WIDTH = 1600, HEIGHT = 1000 };

static void time_redraw(State *state, Canvas *canvas) {
    const wf_box panel = state->layout.panels[0];
    state_handle(state, &(Event){.kind = EVENT_MOVE,
                                 .at = {(panel.x0 + panel.x1) / 2, (panel.y0 + panel.y1) / 2}});
    double best = HUGE_VAL;
    for (int32_t round = 0; round < 30; round++) KEEP_BEST(best, draw_window(canvas, state));
    printf("| %s, %zu vertices | %.1f |\n", present_shape(state)->name, present_shape(state)->count,
           best * 1e3);
}

void time_viewer(const char *shared) {
    static State state;
    static Canvas canvas;
    MUST(state_start(&state, WIDTH, HEIGHT) && canvas_resize(&canvas, WIDTH, HEIGHT));
    printf("\nThe viewer: all four panels at %dx%d\n\n| Shape | ms |\n|---|---|\n", WIDTH, HEIGHT);
    time_redraw(&state, &canvas);
    Workload land = load_workload(shared, "land-4096");
    Shape map;
    MUST(shape_from_path(&map, land.jobs.items->path, land.name, false));
    state_adopt(&state, map, true);
    time_redraw(&state, &canvas);
    release_workload(&land);
    canvas_release(&canvas);
    state_release(&state);
}
