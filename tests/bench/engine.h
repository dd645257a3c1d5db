/* A rasterizer in the race. Timed is `fill` alone: from the engine's own prebuilt path to a whole
 * 8-bit mask, clearing and flattening included. */
#ifndef BENCH_ENGINE_H
#define BENCH_ENGINE_H

#include <windfill/windfill.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct Engine {
    const char *name;
    /* NULL if the engine cannot take this path. The mask's stride is a multiple of 4 if it asks. */
    void *(*prepare)(const wf_path *path, wf_rule rule, const wf_mask *mask);
    void (*fill)(void *prepared, const wf_mask *mask);
    void (*release)(void *prepared);
    bool aligns_rows;
} Engine;

extern const Engine freetype_engine, freetype_overlap_engine, agg_engine, cairo_engine;

#ifdef __cplusplus
}
#endif
#endif
