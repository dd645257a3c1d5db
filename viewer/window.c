/* The one file that knows SDL: it turns SDL's events into ours, and shows the canvas. */
#include "window.h"

#include <SDL.h>

#include "draw.h"

enum { TICK_MILLISECONDS = 30, LEAST_WIDTH = 520, LEAST_HEIGHT = 400 };

typedef struct Window {
    SDL_Window *window;
    SDL_Renderer *renderer;
    SDL_Texture *texture;
    double density; /* pixels to a point */
    Canvas canvas;
    State *state;
} Window;

static bool follow_size(Window *window) {
    int width, height, points;
    SDL_GetWindowSize(window->window, &points, NULL);
    if (SDL_GetRendererOutputSize(window->renderer, &width, &height)) return false;
    if (window->texture && width == window->canvas.picture.width &&
        height == window->canvas.picture.height)
        return true;
    if (window->texture) SDL_DestroyTexture(window->texture);
    window->texture = SDL_CreateTexture(window->renderer, SDL_PIXELFORMAT_RGBA32,
                                        SDL_TEXTUREACCESS_STREAMING, width, height);
    window->density = (double)width / points;
    state_handle(window->state,
                 &(Event){.kind = EVENT_RESIZE, .at = {width, height}, .amount = window->density});
    return window->texture && (canvas_resize(&window->canvas, width, height) || !SDL_OutOfMemory());
}

static bool present(Window *window) {
    if (!follow_size(window)) return false;
    State *state = window->state;
    const wf_picture *picture = &window->canvas.picture;
    draw_window(&window->canvas, state);
    if (state->request == REQUEST_PICTURE) {
        state->request = REQUEST_NONE;
        save_picture(state, picture);
        draw_window(&window->canvas, state);
    }
    char title[96];
    snprintf(title, sizeof title, "windfill: %s", present_shape(state)->name);
    if (strcmp(title, SDL_GetWindowTitle(window->window)) != 0)
        SDL_SetWindowTitle(window->window, title);
    if (SDL_UpdateTexture(window->texture, NULL, picture->pixels,
                          picture->width * (int)sizeof(wf_color)) ||
        SDL_RenderCopy(window->renderer, window->texture, NULL, NULL))
        return false;
    SDL_RenderPresent(window->renderer);
    return true;
}

/* Letters come from the key, so that Caps Lock and Ctrl do not matter. Punctuation comes as text,
 * as it depends on the layout. Returns 0 for a key that means nothing. */
static int32_t key_of(const SDL_Keysym *key) {
    static const int32_t specials[][2] = {
        {SDLK_UP, KEY_UP},          {SDLK_DOWN, KEY_DOWN},
        {SDLK_PAGEUP, KEY_PAGE_UP}, {SDLK_PAGEDOWN, KEY_PAGE_DOWN},
        {SDLK_DELETE, KEY_DELETE},  {SDLK_BACKSPACE, KEY_DELETE},
        {SDLK_ESCAPE, KEY_ESCAPE},  {SDLK_RIGHT, 'n'},
        {SDLK_LEFT, 'N'},           {SDLK_F1, 'h'}};
    const bool shifted = key->mod & KMOD_SHIFT;
    for (size_t i = 0; i < LENGTH(specials); i++)
        if (key->sym == specials[i][0]) return specials[i][1];
    if (key->mod & (KMOD_CTRL | KMOD_GUI))
        return key->sym == 'z'                      ? (shifted ? 'U' : 'u')
               : key->sym == 'y'                    ? 'U'
               : key->sym == 's' || key->sym == 'q' ? key->sym
                                                    : 0;
    if (key->sym < 'a' || key->sym > 'z') return 0;
    return shifted && (key->sym == 'u' || key->sym == 'n') ? key->sym - 'a' + 'A' : key->sym;
}

static bool translate_button(const SDL_MouseButtonEvent *button, Event *out) {
    const bool down = button->type == SDL_MOUSEBUTTONDOWN;
    out->at = (wf_point){button->x, button->y};
    out->kind = button->button == SDL_BUTTON_RIGHT ? EVENT_RIGHT_CLICK
                : !down                            ? EVENT_RELEASE
                : button->clicks == 2              ? EVENT_DOUBLE_CLICK
                                                   : EVENT_PRESS;
    return button->button == SDL_BUTTON_LEFT || (button->button == SDL_BUTTON_RIGHT && down);
}

static bool translate(const SDL_Event *in, Event *out) {
    *out = (Event){.kind = EVENT_KEY};
    switch (in->type) {
    case SDL_QUIT: return (out->key = 'q');
    case SDL_KEYDOWN: return (out->key = key_of(&in->key.keysym));
    case SDL_TEXTINPUT: return strchr(" ?+=-[],.", out->key = (uint8_t)in->text.text[0]);
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP: return translate_button(&in->button, out);
    case SDL_MOUSEMOTION:
        *out = (Event){.kind = EVENT_MOVE, .at = {in->motion.x, in->motion.y}};
        return true;
    case SDL_MOUSEWHEEL:
        *out = (Event){.kind = EVENT_WHEEL, .amount = (double)in->wheel.preciseY};
        return true;
    case SDL_DROPFILE: *out = (Event){.kind = EVENT_DROP, .file = in->drop.file}; return true;
    case SDL_WINDOWEVENT: out->kind = EVENT_LEAVE; return in->window.event == SDL_WINDOWEVENT_LEAVE;
    default: return false;
    }
}

static void take_event(Window *window, const SDL_Event *in) {
    Event out;
    if (translate(in, &out)) {
        out.at = (wf_point){out.at.x * window->density, out.at.y * window->density};
        state_handle(window->state, &out);
    }
    if (in->type == SDL_DROPFILE || in->type == SDL_DROPTEXT) SDL_free(in->drop.file);
}

/* Sleeps until something happens, and draws once for all that has. */
static bool run_loop(Window *window) {
    State *state = window->state;
    for (uint64_t next_tick = 0; state->request != REQUEST_QUIT;) {
        if (!present(window)) return false;
        SDL_Event in;
        bool more =
            state->playing ? SDL_WaitEventTimeout(&in, TICK_MILLISECONDS) : SDL_WaitEvent(&in);
        for (; more; more = !state->request && SDL_PollEvent(&in)) {
            SDL_Event next;
            /* Of several moves in a row only the last matters. */
            const bool overtaken =
                in.type == SDL_MOUSEMOTION &&
                SDL_PeepEvents(&next, 1, SDL_PEEKEVENT, SDL_FIRSTEVENT, SDL_LASTEVENT) > 0 &&
                next.type == in.type;
            if (!overtaken) take_event(window, &in);
        }
        if (!state->playing || SDL_GetTicks64() < next_tick) continue;
        next_tick = SDL_GetTicks64() + TICK_MILLISECONDS;
        state_handle(state, &(Event){.kind = EVENT_TICK});
    }
    return true;
}

static bool is_set(const char *variable) {
    const char *value = SDL_getenv(variable);
    return value && *value;
}

/* Without a display SDL falls back to drivers that show nothing, unless one was asked for. */
static bool has_display(void) {
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    if (is_set("SDL_VIDEODRIVER")) return !SDL_Init(SDL_INIT_VIDEO);
#ifdef __linux__
    if (!is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY")) return false;
#endif
    return !SDL_Init(SDL_INIT_VIDEO) && strcmp(SDL_GetCurrentVideoDriver(), "offscreen") != 0 &&
           strcmp(SDL_GetCurrentVideoDriver(), "dummy") != 0;
}

bool run_window(State *state) {
    if (!has_display()) {
        fputs("windfill-view: there is no display to open a window on.\n"
              "For the same comparison as a picture, run: windfill compare INPUT -o rules.png\n",
              stderr);
        SDL_Quit();
        return false;
    }
    Window window = {.state = state};
    SDL_Rect screen = {0, 0, state->layout.width, state->layout.height};
    SDL_GetDisplayUsableBounds(0, &screen);
    window.window = SDL_CreateWindow(
        "windfill", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
        SDL_min(state->layout.width, screen.w), SDL_min(state->layout.height, screen.h),
        SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI | SDL_WINDOW_HIDDEN);
    /* Making a renderer may make the window anew, so it is shown only after that. */
    if (window.window) window.renderer = SDL_CreateRenderer(window.window, -1, 0);
    if (window.renderer) {
        SDL_SetWindowMinimumSize(window.window, LEAST_WIDTH, LEAST_HEIGHT);
        SDL_ShowWindow(window.window);
    }
    const bool done = window.renderer && run_loop(&window);
    if (!done)
        fprintf(stderr,
                "windfill-view: cannot show the window: %s\nwindfill compare draws the rules "
                "without one.\n",
                SDL_GetError());
    canvas_release(&window.canvas);
    if (window.renderer) SDL_DestroyRenderer(window.renderer);
    if (window.window) SDL_DestroyWindow(window.window);
    SDL_Quit();
    return done;
}
