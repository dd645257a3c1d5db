/* The routines that each instruction set has its own version of. */
#ifndef WF_FILL_INSTRUCTION_SETS_H
#define WF_FILL_INSTRUCTION_SETS_H

#include "core/coverage/batch.h"
#include "core/coverage/resolve.h"
#include "core/walk/boxes.h"

/* Those that are written over the lane operations. */
typedef struct Kernels {
    GroupAdder *keep_area;
    ContourTaker *take_contours;
    Searcher *search;
    Drainer *drain;
} Kernels;

Kernels wfi_kernels_plain(void);
Kernels wfi_kernels_avx2(void);
Kernels wfi_kernels_avx512(void);
Kernels wfi_kernels_neon(void);

typedef struct InstructionSet {
    const char *name;
    Resolver *resolve;
    Kernels kernels;
} InstructionSet;
enum { MOST_INSTRUCTION_SETS = 4 };

/* Lists those that this CPU can run, from the plain one to the fastest, and returns how many. */
size_t wfi_list_instruction_sets(InstructionSet list[MOST_INSTRUCTION_SETS]);

#endif
