/* The one file that knows SDL: it turns SDL's events into ours, and shows the canvas. */
#include "window.h"

#include <SDL.h>

#include "draw.h"
#include "files.h"

enum { TICK_MILLISECONDS = 30, LEAST_WIDTH = 520, LEAST_HEIGHT = 400 };

typedef struct Window {
    SDL_Window *window;
    SDL_Renderer *renderer;
    SDL_Texture *texture;
    double density;  /* pixels to a point */
    bool was_typing; /* before the last key */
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

static void use_clipboard(State *state) {
    if (state->request == REQUEST_COPY) {
        char *text = outline_as_text(state);
        const bool copied = text && !SDL_SetClipboardText(text);
        state_say(state, !copied,
                  copied ? "Copied as path data." : "The shape could not be copied.");
        free(text);
    } else if (state->request == REQUEST_PASTE) {
        char *text = SDL_GetClipboardText();
        if (text && *text)
            state_handle(state, &(Event){.kind = EVENT_PASTE, .text = text});
        else
            state_say(state, true, "The clipboard holds no text.");
        SDL_free(text);
    } else {
        return;
    }
    state->request = REQUEST_NONE;
}

static bool present(Window *window) {
    if (!follow_size(window)) return false;
    State *state = window->state;
    const wf_picture *picture = &window->canvas.picture;
    use_clipboard(state);
    draw_window(&window->canvas, state);
    if (state->request == REQUEST_PICTURE) {
        state->request = REQUEST_NONE;
        save_picture(state, picture);
        draw_window(&window->canvas, state);
    }
    char title[160];
    snprintf(title, sizeof title, "windfill: %s%s", present_shape(state)->is_unsaved ? "* " : "",
             present_shape(state)->origin.name);
    if (strcmp(title, SDL_GetWindowTitle(window->window)) != 0)
        SDL_SetWindowTitle(window->window, title);
    if (SDL_UpdateTexture(window->texture, NULL, picture->pixels,
                          picture->width * (int)sizeof(wf_color)) ||
        SDL_RenderCopy(window->renderer, window->texture, NULL, NULL))
        return false;
    SDL_RenderPresent(window->renderer);
    return true;
}

/* A key of a layout that is not Latin counts as the US key in its place. */
static int32_t symbol_of(const SDL_Keysym *key) {
    if (key->sym < 0x80 || key->sym & SDLK_SCANCODE_MASK) {
        /* The Greek layout has a semicolon where Q is. */
        const bool is_greek_q =
            key->scancode == SDL_SCANCODE_Q && SDL_GetKeyFromScancode(SDL_SCANCODE_A) >= 0x80;
        return is_greek_q ? 'q' : key->sym;
    }
    if (key->scancode >= SDL_SCANCODE_A && key->scancode <= SDL_SCANCODE_Z)
        return 'a' + (int32_t)(key->scancode - SDL_SCANCODE_A);
    static const int32_t marks[][2] = {{SDL_SCANCODE_LEFTBRACKET, '['},
                                       {SDL_SCANCODE_RIGHTBRACKET, ']'},
                                       {SDL_SCANCODE_COMMA, ','},
                                       {SDL_SCANCODE_PERIOD, '.'}};
    for (size_t i = 0; i < LENGTH(marks); i++)
        if ((int32_t)key->scancode == marks[i][0]) return marks[i][1];
    return 0;
}

/* Letters come from the key, so that Caps Lock does not matter. Punctuation and digits come as
 * text, as they depend on the layout. Returns 0 for a key that means nothing. */
static int32_t key_of(const SDL_Keysym *key) {
    static const int32_t specials[][2] = {
        {SDLK_UP, KEY_UP},          {SDLK_DOWN, KEY_DOWN},
        {SDLK_PAGEUP, KEY_PAGE_UP}, {SDLK_PAGEDOWN, KEY_PAGE_DOWN},
        {SDLK_DELETE, KEY_DELETE},  {SDLK_BACKSPACE, KEY_DELETE},
        {SDLK_ESCAPE, KEY_ESCAPE},  {SDLK_RETURN, KEY_ENTER},
        {SDLK_KP_ENTER, KEY_ENTER}, {SDLK_RIGHT, 'n'},
        {SDLK_LEFT, 'N'},           {SDLK_F1, 'h'}};
    static const int32_t commands[][2] = {{'z', KEY_UNDO}, {'y', KEY_REDO},  {'s', KEY_SAVE},
                                          {'c', KEY_COPY}, {'v', KEY_PASTE}, {'q', KEY_QUIT}};
    const bool shifted = key->mod & KMOD_SHIFT, is_command = key->mod & (KMOD_CTRL | KMOD_GUI);
    const int32_t symbol = symbol_of(key);
    for (size_t i = 0; i < LENGTH(specials); i++)
        if (symbol == specials[i][0]) return specials[i][1];
    for (size_t i = 0; is_command && i < LENGTH(commands); i++)
        if (symbol == commands[i][0]) return shifted && symbol == 'z' ? KEY_REDO : commands[i][1];
    if (is_command || (symbol == key->sym && (symbol < 'a' || symbol > 'z'))) return 0;
    return shifted && (symbol == 'u' || symbol == 'n' || symbol == 'g') ? symbol - 'a' + 'A'
                                                                        : symbol;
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

static bool translate(const SDL_Event *in, bool is_typing, Event *out) {
    *out = (Event){.kind = EVENT_KEY};
    switch (in->type) {
    case SDL_QUIT: return (out->key = KEY_QUIT);
    case SDL_KEYDOWN: return (out->key = key_of(&in->key.keysym));
    case SDL_TEXTINPUT:
        if (!is_typing) return strchr(" ?+=-[],.1234", out->key = (uint8_t)in->text.text[0]);
        *out = (Event){.kind = EVENT_TYPE, .text = in->text.text};
        return true;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP: return translate_button(&in->button, out);
    case SDL_MOUSEMOTION:
        *out = (Event){.kind = EVENT_MOVE, .at = {in->motion.x, in->motion.y}};
        return true;
    case SDL_MOUSEWHEEL:
        *out = (Event){.kind = EVENT_WHEEL, .amount = (double)in->wheel.preciseY};
        return true;
    case SDL_DROPFILE: *out = (Event){.kind = EVENT_DROP, .text = in->drop.file}; return true;
    case SDL_WINDOWEVENT: out->kind = EVENT_LEAVE; return in->window.event == SDL_WINDOWEVENT_LEAVE;
    default: return false;
    }
}

static void take_event(Window *window, const SDL_Event *in) {
    Event out;
    /* The key that starts the typing is followed by its own letter. */
    if (in->type == SDL_KEYDOWN) window->was_typing = window->state->is_typing;
    if (translate(in, window->was_typing && window->state->is_typing, &out)) {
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
    Window window = {.state = state, .was_typing = true};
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
