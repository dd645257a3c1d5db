/* The routines that each instruction set has its own version of. */
#ifndef WF_COVERAGE_INSTRUCTION_SETS_H
#define WF_COVERAGE_INSTRUCTION_SETS_H

#include "core/base/box_pairs.h"
#include "core/coverage/resolve.h"
#include "core/coverage/wavefront.h"

typedef struct InstructionSet {
    const char *name;
    Resolver *resolve;
    Drainer *drain;
    PairFinder *find_pairs;
} InstructionSet;
enum { MOST_INSTRUCTION_SETS = 4 };

/* Lists those that this CPU can run, from the plain one to the fastest, and returns how many. */
size_t wfi_list_instruction_sets(InstructionSet list[MOST_INSTRUCTION_SETS]);

#endif
