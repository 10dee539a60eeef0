/* Covering: is a product of types within a union of products, and if not, what lies outside?
 *
 * Each position is split into classes. The search then fixes one position at a time, keeping the rows that still apply
 * as a bit set. It remembers the sets that it has seen, and never lists the cross product. */
#ifndef SETTLE_COVER_H
#define SETTLE_COVER_H

#include "bits.h"
#include "store.h"

typedef struct Problem {
    const TypeId *sources;
    const TypeId *rows; /* row after row */
    uint32_t width, row_count;
    unsigned relation;
} Problem;

/* VERDICT_UNKNOWN past the budget. With VERDICT_NO, `witness` gets a type for each position, unless it is NULL. */
Verdict cover(Store *store, const Problem *problem, TypeId *witness);
/* Past the budget, the per-index test answers. The store then counts the query as undecided, and does not cache it. */
Verdict cover_or_estimate(Store *store, const Problem *problem, TypeId *witness);
/* Whether the parts of one object spread over the members of a union. `witness` may be NULL. */
bool cover_object(Store *store, TypeId source, TypeId objects, unsigned relation, TypeId *witness);

typedef struct Region {
    const TypeId *types;
    const Bits *rows;
    struct Region *next;
} Region;

/* The regions are in scratch memory. False past the budget. */
bool cover_regions(Store *store, const Problem *problem, Region **regions);

#endif
