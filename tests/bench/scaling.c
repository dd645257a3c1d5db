/* Modes, threads, and growth with the size of the input. */
#include <malloc.h>
#include <unistd.h>

#include "bench.h"

static double resident_bytes(void) {
    char text[128] = "", *second;
    malloc_trim(0);
    FILE *file = fopen("/proc/self/statm", "r");
    MUST(file && fgets(text, sizeof text, file) && !fclose(file) && strtod(text, &second) > 0);
    return strtod(second, NULL) * (double)sysconf(_SC_PAGESIZE);
}

/* `bytes` is the resident memory that the filler and the mask come to take. */
static double best_time(const wf_path *path, const wf_scene *scene, const wf_fill_options *options,
                        int32_t width, int32_t height, double *bytes) {
    const wf_mask mask = {malloc((size_t)width * (size_t)height), width, height, width};
    const double before = resident_bytes();
    wf_filler *filler = wf_filler_new();
    double best = HUGE_VAL;
    const double end = seconds_now() + 0.4;
    for (int32_t round = 0; round < 3 || seconds_now() < end; round++)
        KEEP_BEST(best, MUST(!(scene ? wf_fill_scene(filler, scene, options, &mask)
                                     : wf_fill(filler, path, options, &mask))));
    *bytes = resident_bytes() - before;
    wf_filler_free(filler);
    free(mask.pixels);
    return best;
}

static void compare_settings(const char *shared, const char *name, int32_t scale) {
    Workload workload = load_workload(shared, name);
    const MaskJob *job = workload.jobs.items;
    double times[3], bytes;
    for (int32_t i = 0; i < 3; i++) {
        wf_fill_options options = wf_fill_defaults();
        options.transform.a = options.transform.d = scale;
        options.mode = i == 1 ? WF_MODE_BINARY : WF_MODE_AREA;
        options.threads = i == 2 ? 2 : 1;
        times[i] =
            best_time(job->path, NULL, &options, scale * job->width, scale * job->height, &bytes);
    }
    printf("| %s | %dx%d | %.2f | %.2f | %.2f |\n", workload.name, scale * job->width,
           scale * job->height, times[0] * 1e3, times[1] / times[0], times[0] / times[2]);
    release_workload(&workload);
}

void time_scaling(const char *shared) {
    printf("\nModes and threads\n\n| Workload | Canvas | Area, ms | Binary / area | Speed-up on "
           "two threads |\n|---|---|---|---|---|\n");
    compare_settings(shared, "land-4096", 1);
    compare_settings(shared, "land-4096", 4);
    compare_settings(shared, "tangle1000-1024", 1);
    compare_settings(shared, "tangle1000-1024", 4);
}

/* Slanted tiles that coverage their edges, as the features of a map do. */
static wf_scene *tiling(int32_t vertices, double side) {
    const int32_t columns = (int32_t)sqrt(vertices / 4.0);
    wf_scene *scene = wf_scene_new();
    wf_path *tile = wf_path_new();
    wf_shape_options options = wf_shape_defaults();
    const double cell = side / columns;
    options.transform =
        (wf_transform){0.9 * cell, 0.0937 * cell, -0.0937 * cell, 0.9 * cell, 0.1 * side, 0};
    for (int32_t y = 0; y < columns; y++)
        for (int32_t x = 0; x < columns; x++) {
            wf_path_clear(tile);
            add_box(tile, x, y, x + 1, y + 1);
            wf_scene_add(scene, tile, &options);
        }
    wf_path_free(tile);
    return scene;
}

void time_growth(void) {
    enum { SIDE = 512 };
    printf(
        "\nGrowth from 100,000 to 1,000,000 vertices\n\n| Shape | ms | Time grows | Resident, MB "
        "| Memory grows |\n|---|---|---|---|---|\n");
    for (StressKind kind = 0; kind <= STRESS_KINDS; kind++) {
        double times[2], bytes[2];
        for (int32_t i = 0, vertices = 100000; i < 2; i++, vertices *= 10) {
            wf_path *path = kind < STRESS_KINDS ? stress_shape(kind, vertices, SIDE) : NULL;
            wf_scene *scene = path ? NULL : tiling(vertices, SIDE);
            times[i] = best_time(path, scene, NULL, SIDE, SIDE, &bytes[i]);
            wf_path_free(path);
            wf_scene_free(scene);
        }
        printf("| %s | %.1f to %.0f | %.1f | %.0f to %.0f | %.1f |\n",
               kind < STRESS_KINDS ? stress_names[kind] : "features in a union", times[0] * 1e3,
               times[1] * 1e3, times[1] / times[0], bytes[0] / 1e6, bytes[1] / 1e6,
               bytes[1] / bytes[0]);
        fflush(stdout);
    }
}
