/* The race of rasterizers. They take turns, and the best time for a whole workload counts. */
#include "bench.h"
#include "core/fill/job.h"
#include "engine.h"
#include "support/reference.h"

typedef struct Prepared {
    const wf_path *path;
    wf_fill_options options;
} Prepared;

static wf_filler *filler, *avx2_filler;

static void *prepare_fine(const wf_path *path, wf_rule rule, const wf_mask *mask) {
    (void)mask;
    Prepared *made = malloc(sizeof *made);
    MUST(made);
    *made = (Prepared){path, wf_fill_defaults()};
    made->options.rule = rule;
    return made;
}

static void *prepare_coarse(const wf_path *path, wf_rule rule, const wf_mask *mask) {
    Prepared *made = prepare_fine(path, rule, mask);
    made->options.tolerance = 0.2;
    return made;
}

static void fill(void *user, const wf_mask *mask) {
    const Prepared *made = user;
    MUST(!wf_fill(filler, made->path, &made->options, mask));
}

static void fill_with_avx2(void *user, const wf_mask *mask) {
    const Prepared *made = user;
    MUST(!wf_fill(avx2_filler, made->path, &made->options, mask));
}

/* On another CPU, the best that it has short of AVX-512. */
static wf_filler *filler_without_avx512(void) {
    InstructionSet sets[MOST_INSTRUCTION_SETS];
    const size_t count = wfi_list_instruction_sets(sets);
    wf_filler *made = wf_filler_new();
    MUST(made);
    made->instructions = sets[count - 1 - !strcmp(sets[count - 1].name, "AVX-512")];
    return made;
}

static void clear(void *user, const wf_mask *mask) {
    (void)user;
    memset(mask->pixels, 0, (size_t)(mask->stride * mask->height));
}

static const Engine fine = {"windfill", prepare_fine, fill, free, false},
                    avx2 = {"with AVX2", prepare_fine, fill_with_avx2, free, false},
                    coarse = {"at 0.2", prepare_coarse, fill, free, false},
                    floor_engine = {"memset", prepare_fine, clear, free, false};
static const Engine *const engines[] = {
    &freetype_engine,         &agg_engine,  &cairo_engine, &fine, &avx2, &coarse,
    &freetype_overlap_engine, &floor_engine};
enum {
    PEERS = 3,
    ENGINES = LENGTH(engines),
    FLOOR = ENGINES - 1,
    MOST_PIXELS = 1 << 24,
    REFERENCE_LINES = 512
};

typedef struct Entrant {
    void **prepared; /* by job */
    bool able;
    double best, error, edge_errors, edge_pixels;
} Entrant;

static wf_mask mask_for(const Engine *engine, const MaskJob *job, uint8_t *pixels) {
    MUST((job->width + 3) * job->height <= MOST_PIXELS);
    return (wf_mask){pixels, job->width, job->height,
                     engine->aligns_rows ? (job->width + 3) / 4 * 4 : job->width};
}

static void measure_errors(const Workload *workload, Entrant *entrants, uint8_t *pixels) {
    for (size_t j = 0; j < workload->jobs.count; j++) {
        const MaskJob *job = &workload->jobs.items[j];
        Outline outline = {0};
        outline_add(&outline, job->path, 0);
        double *coverages = reference_coverage(&outline, verdict_of_rule(job->rule), job->width,
                                               job->height, REFERENCE_LINES);
        for (size_t e = 0; e < FLOOR; e++) {
            const wf_mask mask = mask_for(engines[e], job, pixels);
            if (entrants[e].able) engines[e]->fill(entrants[e].prepared[j], &mask);
            for (int32_t y = 0, i = 0; y < job->height; y++)
                for (int32_t x = 0; x < job->width; x++, i++) {
                    const double right = round(255 * coverages[i]),
                                 error = fabs(pixels[y * mask.stride + x] - right);
                    const bool on_edge = right > 0 && right < 255;
                    entrants[e].error = fmax(entrants[e].error, error);
                    entrants[e].edge_errors += on_edge * error;
                    entrants[e].edge_pixels += on_edge;
                }
        }
        free(coverages);
        free(outline.items);
    }
}

static void fill_all(const Engine *engine, const Entrant *entrant, const Workload *workload,
                     uint8_t *pixels) {
    for (size_t j = 0; j < workload->jobs.count; j++) {
        const wf_mask mask = mask_for(engine, &workload->jobs.items[j], pixels);
        engine->fill(entrant->prepared[j], &mask);
    }
}

/* A turn is several runs in a row, so that each engine also gets to run with warm caches. */
static void take_turns(const Workload *workload, Entrant *entrants, uint8_t *pixels) {
    const double end = seconds_now() + 1;
    for (int32_t round = 0; round < 3 || seconds_now() < end; round++)
        for (size_t e = 0; e < ENGINES; e++) {
            const double turn_end = seconds_now() + 0.01;
            while (entrants[e].able && seconds_now() < turn_end)
                KEEP_BEST(entrants[e].best, fill_all(engines[e], &entrants[e], workload, pixels));
        }
}

static void race(const Workload *workload, uint8_t *pixels, bool with_errors, double *ratios) {
    Entrant entrants[ENGINES];
    for (size_t e = 0; e < ENGINES; e++) {
        entrants[e] =
            (Entrant){calloc(workload->jobs.count, sizeof(void *)), true, HUGE_VAL, 0, 0, 0};
        MUST(entrants[e].prepared);
        for (size_t j = 0; j < workload->jobs.count; j++) {
            const MaskJob *job = &workload->jobs.items[j];
            const wf_mask mask = mask_for(engines[e], job, pixels);
            entrants[e].able &= (entrants[e].prepared[j] =
                                     engines[e]->prepare(job->path, job->rule, &mask)) != NULL;
        }
    }
    take_turns(workload, entrants, pixels);
    if (with_errors) measure_errors(workload, entrants, pixels);
    double yardstick = HUGE_VAL;
    for (size_t e = 0; e < PEERS; e++) yardstick = fmin(yardstick, entrants[e].best);
    printf("| %s | %.3f |", workload->name, yardstick * 1e3);
    for (size_t e = 0; e < ENGINES; e++) {
        ratios[e] = entrants[e].best / yardstick;
        if (!entrants[e].able)
            printf(" |");
        else if (with_errors && e != FLOOR)
            printf(" %.2f (%.0f, %.2f) |", ratios[e], entrants[e].error,
                   entrants[e].edge_errors / entrants[e].edge_pixels);
        else
            printf(" %.2f |", ratios[e]);
        for (size_t j = 0; j < workload->jobs.count; j++)
            if (entrants[e].prepared[j]) engines[e]->release(entrants[e].prepared[j]);
        free((void *)entrants[e].prepared);
    }
    printf("\n");
    fflush(stdout);
}

static void race_all(const char *shared, const char *const *names, const char *only) {
    uint8_t *pixels = malloc(MOST_PIXELS);
    MUST(pixels);
    printf("\n| Workload | Yardstick, ms |");
    for (size_t e = 0; e < ENGINES; e++) printf(" %s |", engines[e]->name);
    printf("\n|---|---|");
    for (size_t e = 0; e < ENGINES; e++) printf("---|");
    printf("\n");
    double logs[ENGINES] = {0}, count = 0;
    for (; *names; names++) {
        if (only && !strstr(*names, only)) continue;
        Workload workload = load_workload(shared, *names);
        double ratios[ENGINES];
        race(&workload, pixels, !only, ratios);
        for (size_t e = 0; e < ENGINES; e++) logs[e] += log(ratios[e]);
        count++;
        release_workload(&workload);
    }
    printf("| geometric mean | |");
    for (size_t e = 0; e < ENGINES; e++)
        isfinite(logs[e] / count) ? printf(" %.2f |", exp(logs[e] / count)) : printf(" |");
    printf("\n");
    free(pixels);
}

void race_fills(const char *shared, const char *only) {
    static const char *const repeated[] = {
        "glyphs-16", "glyphs-64", "glyphs-512",     "tiger-1024",   "triangles-64",    "star-2048",
        "land-512",  "land-4096", "countries-2048", "tangle40-256", "tangle1000-1024", NULL};
    /* Too varied for a branch predictor to learn, as real work is. */
    static const char *const varied[] = {"varied/latin-14",
                                         "varied/latin-32",
                                         "varied/cjk-24",
                                         "varied/icons-48",
                                         "varied/objects",
                                         "varied/town-2048",
                                         NULL};
    filler = wf_filler_new();
    avx2_filler = filler_without_avx512();
    printf("\nFills: time as a ratio to the fastest peer (error in levels: worst pixel, mean of "
           "edge pixels)\n");
    race_all(shared, repeated, only);
    race_all(shared, varied, only);
    wf_filler_free(filler);
    wf_filler_free(avx2_filler);
}
