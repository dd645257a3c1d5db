/* Unions whose cost follows their visible boundary.
 *
 * One sweep over all the members pays for every crossing, though nearly all lie deep inside. So the
 * members are put in a binary tree by position, and a subtree whose members are heaped on each
 * other is reduced before it meets its sibling. Buried edges then vanish at the lowest level, and a
 * sparse drawing pays only for the sorting. In a large heap a sample is united first, and the
 * members that it hides are dropped. */
#ifndef WF_FILL_UNITE_H
#define WF_FILL_UNITE_H

#include "core/fill/reduce.h"

/* Up to so many members simply share one sweep. */
enum { LEAF_MEMBERS = 4 };

typedef struct Union {
    /* Adds the edges of a member. All members wind with one sign, or 0. */
    wf_status (*add)(const Reducer *reducer, const struct Union *all, Member member,
                     EdgeTable *table);
    void *user;
    Scratch *scratch;        /* with the members, and their boxes on the canvas */
    int32_t lowest, highest; /* the winding numbers that must be told apart; one of them is 0 */
} Union;

static inline void move_member(Scratch *scratch, size_t from, size_t to) {
    scratch->members.items[to] = scratch->members.items[from];
    scratch->boxes.items[to] = scratch->boxes.items[from];
}

/* Adds edges that wind as all the members together do, as far as must be told apart. */
wf_status wfi_unite(const Reducer *reducer, const Union *all, EdgeTable *out);

#endif
