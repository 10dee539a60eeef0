/* The relations between types. The rules (rules*.c, overlap.c) turn a pair into goals, and the solver decides them. */
#ifndef SETTLE_RELATIONS_H
#define SETTLE_RELATIONS_H

#include "store.h"

/* A relation is one of the first five, with any of the modifiers. A modifier never reaches the types of members. */
enum {
    ASSIGNABLE,
    SUBTYPE,
    WEAK,
    COMPARABLE,
    OVERLAP,
    RELATION_MASK = 7,
    AS_PART = 8,      /* the target is a part of an intersection, which has had the `shared_key` test as a whole */
    AS_CALLBACK = 16, /* the signatures are parameters of a bivariant one */
    AS_FRAME = 32,    /* leave out the types of properties, which covering compares itself */
    BY_MEMBERS = 64,  /* take no shortcut through variances */
};

static inline bool relation_is_loose(unsigned relation) {
    return (relation & RELATION_MASK) >= WEAK;
}

bool relation_holds(Store *store, TypeId source, TypeId target, unsigned relation);
/* Whether the pair is being decided now. */
bool relation_is_open(Store *store, TypeId source, TypeId target, unsigned relation);
/* Whether the newest pair lies within a signature, in a comparison that has taken many steps already. */
bool relation_is_lost_in_calls(const Store *store);
/* As a whole query, `never` is not weakly assignable: it has no member to be so. */
bool weakly_assignable(Store *store, TypeId source, TypeId target);

typedef enum StepKind {
    STEP_NONE,
    STEP_PROPERTY,
    STEP_INDEX,
    STEP_ELEMENT,
    STEP_ARGUMENT,
    STEP_PARAMETER,
    STEP_RECEIVER,
    STEP_RESULT,
    STEP_PREDICATE,
    STEP_EFFECT,
    STEP_MEMBER,
} StepKind;

/* The way from a pair to one inside it. */
typedef struct Step {
    uint8_t kind;
    bool readonly;  /* in the target */
    uint32_t place; /* a property's name, or a position from 1; else 0 */
} Step;

typedef enum Reason {
    REASON_TYPE,
    REASON_MISSING,
    REASON_OPTIONAL,
    REASON_VISIBILITY,
    REASON_NO_SHARED_KEY,
    REASON_MISSING_INDEX,
    REASON_MISSING_SIGNATURE,
    REASON_LENGTH,
    REASON_READONLY,
    REASON_ARITY,
    REASON_ABSTRACT,
    REASON_PREDICATE,
    REASON_UNCOVERED,
    REASON_PENDING,
    REASON_HOOK,
} Reason;

typedef struct Mismatch {
    Reason reason;
    TypeId source, target, witness;
    Name name;
    const Step *path;
    uint32_t path_length;
} Mismatch;

enum { MAX_MISMATCHES = 100 };

/* Why a relation fails: at least one mismatch, and none when it holds. The result is in scratch memory. */
uint32_t explain(Store *store, TypeId source, TypeId target, unsigned relation, const Mismatch **mismatches);

/* One pair of a group on which the least and greatest solutions differ. */
typedef struct StuckPair {
    TypeId source, target;
    Step *via;
    uint32_t via_count;
    Verdict answer; /* a policy may leave it unknown, to follow from the other answers */
} StuckPair;

#endif
