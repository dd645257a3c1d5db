#include "bench.h"

static bool read_jobs(Workload *workload, const char *file) {
    FILE *stream = fopen(file, "r");
    char *line = NULL;
    for (size_t room = 0; stream && getline(&line, &room, stream) > 1;) {
        char *at = line;
        MaskJob job = {.path = wf_path_new()};
        job.width = (int32_t)strtol(at, &at, 10);
        job.height = (int32_t)strtol(at, &at, 10);
        job.rule = at[1] == 'e' ? WF_RULE_EVENODD : WF_RULE_NONZERO;
        MUST(!wf_path_parse(job.path, strchr(at + 1, ' '), NULL) && PUSH(workload->jobs, job));
    }
    free(line);
    return stream && !fclose(stream);
}

/* Two overlapping contours of quadratic curves, as a variable font's glyph has. */
static wf_path *blobs(uint64_t seed, double side) {
    wf_path *path = wf_path_new();
    for (int32_t contour = 0; contour < 2; contour++) {
        const wf_point centre = {side * (0.4 + 0.2 * contour),
                                 side * (0.4 + 0.2 * random_fraction(&seed))};
        wf_path_move_to(path, centre.x + 0.28 * side, centre.y);
        for (int32_t i = 1; i <= 8; i++) {
            const double bulge = side * (0.25 + 0.12 * random_fraction(&seed)), angle = TAU * i / 8;
            wf_path_quad_to(path, centre.x + bulge * cos(angle - TAU / 16),
                            centre.y + bulge * sin(angle - TAU / 16),
                            centre.x + 0.28 * side * cos(angle),
                            centre.y + 0.28 * side * sin(angle));
        }
    }
    return path;
}

/* By the workload's name: its kind, perhaps a count of vertices, and the canvas's side. */
static void generate_jobs(Workload *workload, const char *name) {
    const char *dash = strrchr(name, '-');
    const int32_t side = dash ? (int32_t)strtol(dash + 1, NULL, 10) : 200;
    const bool map = !strncmp(name, "land", 4) || !strncmp(name, "countries", 9),
               star = !strncmp(name, "star", 4);
    const int32_t vertices = !strncmp(name, "tangle", 6) ? (int32_t)strtol(name + 6, NULL, 10)
                             : !strncmp(name, "tri", 3)  ? 3
                                                         : 0;
    for (uint64_t i = 0; i < (map ? 1U : side > 512 ? 2U : 50U); i++) {
        MaskJob job = {side, map ? side / 2 : side, i % 2 ? WF_RULE_EVENODD : WF_RULE_NONZERO,
                       map        ? ragged_islands(1, 60000, side)
                       : star     ? wf_path_new()
                       : vertices ? random_tangle(i, vertices, side)
                                  : blobs(i, side)};
        if (star) add_star(job.path, (wf_point){side / 2.0, side / 2.0}, 0.49 * side, 5, 2);
        MUST(PUSH(workload->jobs, job));
    }
}

Workload load_workload(const char *folder, const char *name) {
    Workload workload = {.name = ""};
    char file[4096];
    snprintf(file, sizeof file, "%s/bench/%s.jobs", folder, name);
    const bool found = read_jobs(&workload, file);
    if (!found) generate_jobs(&workload, name);
    snprintf(workload.name, sizeof workload.name, "%s%s", found ? "" : "generated ", name);
    MUST(workload.jobs.count);
    return workload;
}

void release_workload(Workload *workload) {
    for (size_t i = 0; i < workload->jobs.count; i++) wf_path_free(workload->jobs.items[i].path);
    free(workload->jobs.items);
}
