/* bench SHARED [fills [WORKLOAD] | scaling | growth | queries | viewer | overlap PICTURE]
 *
 * Naming a part of a workload's name times the matching ones alone, without their errors. */
#include "bench.h"

int main(int argc, char **argv) {
    MUST(argc >= 2);
    const char *shared = argv[1], *part = argc > 2 ? argv[2] : NULL;
    if (!part || !strcmp(part, "fills")) race_fills(shared, argc > 3 ? argv[3] : NULL);
    if (!part || !strcmp(part, "scaling")) time_scaling(shared);
    if (!part || !strcmp(part, "growth")) time_growth();
    if (!part || !strcmp(part, "queries")) race_queries(shared);
    if (!part || !strcmp(part, "viewer")) time_viewer(shared);
    if (part && !strcmp(part, "overlap") && argc > 3) draw_overlap(argv[3]);
    return 0;
}
