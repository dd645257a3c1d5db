/* Prints a hash of each of many fills. Every build, on every system, must print the same. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <windfill/objects.h>

enum { WIDTH = 301, HEIGHT = 203, PIXELS = WIDTH * HEIGHT, SCENES = 24 };

static double next_number(uint64_t *state, double most) {
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    /* A product that is exact, whatever the precision of this program's own arithmetic. */
    return (double)(*state >> 32) * 0x1p-32 * most;
}

static wf_path *new_scribble(uint64_t *state, int32_t segments) {
    wf_path *path = wf_path_new();
    for (int32_t i = 0; i <= segments; i++) {
        double n[6];
        for (int32_t k = 0; k < 6; k++) n[k] = next_number(state, k % 2 ? HEIGHT : WIDTH);
        switch (i ? i % 4 : -1) {
        case 0: wf_path_line_to(path, n[0], n[1]); break;
        case 1: wf_path_quad_to(path, n[0], n[1], n[2], n[3]); break;
        case 2: wf_path_cubic_to(path, n[0], n[1], n[2], n[3], n[4], n[5]); break;
        case 3: wf_path_arc_to(path, n[0], n[1], n[2], n[3] > n[5], n[0] > n[2], n[4], n[5]); break;
        default: wf_path_move_to(path, n[0], n[1]);
        }
    }
    return path;
}

static wf_scene *new_scene(uint32_t number) {
    uint64_t state = number;
    wf_scene *scene = wf_scene_new();
    wf_scene_begin(scene, (wf_combine)(number % 3), 1);
    for (uint32_t i = 0; i < 3; i++) {
        wf_stroke stroke = wf_stroke_defaults();
        stroke.width = next_number(&state, 16);
        stroke.join = (wf_join)(number % 3);
        stroke.cap = (wf_cap)(number / 3 % 3);
        stroke.dashes = (const double[]){31, 7};
        stroke.dash_count = number & 2;
        wf_shape_options options = wf_shape_defaults();
        options.stroke = i == number % 4 ? &stroke : NULL;
        options.opacity = i == number % 5 ? 0.375 : 1;
        wf_path *path = new_scribble(&state, 9);
        wf_scene_add(scene, path, &options);
        wf_path_free(path);
    }
    wf_scene_end(scene);
    return scene;
}

static uint64_t mixed(uint64_t hash, uint32_t value) {
    return (hash ^ value) * UINT64_C(1099511628211);
}

static uint64_t hash_of_pixels(const uint8_t *pixels) {
    uint64_t hash = 0;
    for (size_t i = 0; i < PIXELS; i++) hash = mixed(hash, pixels[i]);
    return hash;
}

static uint64_t hash_of_coverages(const float *coverages) {
    uint64_t hash = 0;
    for (size_t i = 0; i < PIXELS; i++) {
        uint32_t bits;
        memcpy(&bits, &coverages[i], sizeof bits);
        hash = mixed(hash, bits);
    }
    return hash;
}

/* One path is walked, where a scene is swept. */
static wf_status print_path(wf_filler *filler, uint32_t number, uint8_t *pixels) {
    wf_path *path = new_scribble(&(uint64_t){number}, 1 + (int32_t)(number * number / 8));
    wf_fill_options options = wf_fill_defaults();
    options.rule = (wf_rule)(number % WF_RULE_COUNT);
    const wf_status status =
        wf_fill(filler, path, &options, &(wf_mask){pixels, WIDTH, HEIGHT, WIDTH});
    printf("%016" PRIx64 "\n", hash_of_pixels(pixels));
    wf_path_free(path);
    return status;
}

int main(void) {
    static uint8_t pixels[PIXELS];
    static float coverages[PIXELS];
    wf_filler *filler = wf_filler_new();
    wf_status status = WF_OK;
    for (uint32_t number = 0; number < SCENES && !status; number++) {
        wf_scene *scene = new_scene(number);
        wf_fill_options options = wf_fill_defaults();
        options.rule = (wf_rule)(number % WF_RULE_COUNT);
        options.transform = (wf_transform){0.875, 0.109375, -0.0625, 1.03125, 9.25, -3.5};
        options.threads = 2;
        for (options.mode = WF_MODE_AREA; options.mode <= WF_MODE_TOUCHED && !status;
             options.mode++) {
            status =
                wf_fill_scene(filler, scene, &options, &(wf_mask){pixels, WIDTH, HEIGHT, WIDTH});
            if (!status)
                status = wf_fill_scene_shares(filler, scene, &options,
                                              &(wf_share_map){coverages, WIDTH, HEIGHT, WIDTH});
            printf("%016" PRIx64 " %016" PRIx64 "\n", hash_of_pixels(pixels),
                   hash_of_coverages(coverages));
        }
        wf_scene_free(scene);
        if (!status) status = print_path(filler, number, pixels);
    }
    if (status) fprintf(stderr, "%s\n", wf_filler_message(filler));
    wf_filler_free(filler);
    return status != WF_OK;
}
