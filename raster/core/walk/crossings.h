/* What the search's pairs mean: where two edges cross, and what an edge adds to a ray.
 *
 * Each function returns false when the walk should give up: a sign or an order is in doubt, memory
 * has run out, or the sweep would be faster. */
#ifndef WF_WALK_CROSSINGS_H
#define WF_WALK_CROSSINGS_H

#include "core/base/sort.h"
#include "core/walk/polygon.h"

enum { ALONG_BITS = 62 - VERTEX_BITS };

/* A crossing, as one of its two edges meets it. */
typedef struct Junction {
    int64_t key;     /* the edge, and ALONG_BITS for the share of it that lies before */
    float slack;     /* bounds the error in the key */
    uint32_t course; /* twice the crossing's number, and 1 if the edge comes from port */
} Junction;
ASSERT_SORTABLE(Junction);

static inline size_t edge_of(const Junction *junction) {
    return (size_t)(junction->key >> ALONG_BITS);
}

/* By how much the winding numbers beside the edge change, in units of the down direction. */
static inline int32_t change_at(const Junction *junction) {
    return (int32_t)(junction->course % 2) * 2 - 1;
}

typedef struct Crossings {
    VertexArray points;
    ARRAY(Junction) junctions; /* two for each point; once in order, one more that ends them */
    size_t most;
    int64_t debt; /* the time spent, less what the sweep would have spent on the same crossings */
} Crossings;

static inline const Vertex *point_at(const Crossings *crossings, const Junction *junction) {
    return crossings->points.items + junction->course / 2;
}

typedef struct Pairs {
    int32_t *firsts, *seconds;
    size_t count;
} Pairs;

enum { AMPLE_PAIRS = 256, PAIR_ROOM = 3 * AMPLE_PAIRS };

/* For pairs that wait for the next stage, which takes them once they are ample. */
typedef struct PairRoom {
    int32_t firsts[PAIR_ROOM], seconds[PAIR_ROOM];
} PairRoom;

ALWAYS_INLINE Pairs pairs_in(PairRoom *room) {
    return (Pairs){room->firsts, room->seconds, 0};
}

/* The first edge of a pair is the earlier one, and the two are not neighbours. Uses the pairs up.
 */
bool wfi_meet_edges(const WalkedPolygon *polygon, Pairs pairs, Crossings *crossings);
/* A pair is a contour and an edge, which may change that contour's winding number. */
bool wfi_meet_rays(WalkedPolygon *polygon, Pairs pairs);
/* Sorts the junctions along the contours. */
bool wfi_order_junctions(Crossings *crossings, SortSpare *spare);

#endif
