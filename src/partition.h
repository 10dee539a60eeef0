/* Splitting a type into the classes that some candidates can tell apart. Nothing here releases scratch memory. */
#ifndef SETTLE_PARTITION_H
#define SETTLE_PARTITION_H

#include "bits.h"
#include "store.h"

/* The state of one covering problem. */
typedef struct Covering {
    Store *store;
    unsigned relation;
    bool exhaustive;    /* classes must add up to the whole type, where otherwise one sample of each is enough */
    bool wants_witness; /* so a gap is worth narrowing down */
    uint32_t steps;
    bool exhausted;
    uint32_t depth;
    TypeId whole;   /* the union that the candidates were picked from, which says what is a tag; or 0 */
    TypeId *inside; /* the objects that are being split, outermost first */
} Covering;

Covering covering_begin(Store *store, unsigned relation);

/* Counts steps, and tells whether the budget still holds. */
static inline bool covering_spend(Covering *covering, uint32_t steps) {
    covering->exhausted |= steps > covering->store->options.cover_budget - covering->steps;
    covering->steps += covering->exhausted ? 0 : steps;
    return !covering->exhausted;
}

/* Candidates, one for each row, grouped by type. */
typedef struct Column {
    Ids types;
    Bits *rows; /* for each type */
    uint32_t words;
} Column;

/* Row `i` has `candidates[i * stride]`; 0 leaves it out. */
Column column_make(Store *store, const TypeId *candidates, uint32_t count, uint32_t stride);
/* Adds the rows whose candidates take all of `source`. */
void column_match(Store *store, const Column *column, TypeId source, unsigned relation, Bits *rows);

typedef struct Partition {
    BitsTable rows; /* for each class, the candidates that take all of it */
    Ids types;      /* and its type */
} Partition;

Partition partition_of(Covering *covering, TypeId source, const Column *column);
/* The types into which a member falls as a whole: the members of its bound, or the lengths of a tuple. Else itself. */
TypeId partition_cases(Store *store, TypeId member);

/* An object as a product of its properties or elements, against the objects that may take parts of it. */
typedef struct Product {
    TypeId source;
    Ids names; /* of the properties; empty for a tuple */
    Partition *positions;
    uint32_t width;
    Ids rows; /* the objects */
} Product;

/* Tells whether `source` can be split against any of `candidates`. */
bool product_of(Covering *covering, TypeId source, Ids candidates, Product *product);
/* The part of the source that has these types at its positions. */
TypeId product_part(Store *store, const Product *product, const TypeId *types);

#endif
