/* Inference of type arguments: walking a target beside a source, and collecting what meets each parameter. */
#ifndef SETTLE_INFER_H
#define SETTLE_INFER_H

#include "store.h"

typedef struct InferMode {
    int priority; /* the lowest wins */
    bool contravariant;
    bool strict;    /* the parameters of every signature give contravariant candidates, bivariant or not */
    bool bivariant; /* inside a parameter of a bivariant signature, where every candidate counts as covariant */
    bool nested;    /* below the top of the target */
} InferMode;

typedef struct Candidates {
    TypeId lists[2]; /* covariant and contravariant; each is 0, or the list of an earlier such list and one more type */
    int priority;
    uint32_t length; /* one more than the number of elements that it is known to stand for; else 0 */
    bool fixed, nested;
} Candidates;

/* It holds no pointer, so its bytes may be copied. */
typedef struct Inference {
    TypeId parameters; /* a list */
    uint32_t count;
    int strongest; /* the best priority that a hook has found a candidate at, while one is being asked */
    Candidates candidates[];
} Inference;

static inline size_t inference_size(uint32_t count) {
    return sizeof(Inference) + count * sizeof(Candidates);
}

void infer(Store *store, Inference *inference, TypeId source, TypeId target, InferMode mode);
/* In the order of their finding, in scratch memory. */
Ids inference_candidates(Store *store, const Inference *inference, uint32_t index, bool contravariant);

typedef enum Solving {
    SOLVE_UNITE, /* the union of the candidates; outside the bound, the bound */
    SOLVE_CUT,   /* the same; outside the bound, the part of it that is inside */
    SOLVE_PICK,  /* one candidate that holds the others, as far as there is one */
} Solving;

/* A list of arguments. */
TypeId inference_solve(Store *store, const Inference *inference, Solving solving);

/* A generic signature, instantiated to stand in for `target`; any other is returned as it is. */
TypeId infer_in_context(Store *store, TypeId signature, TypeId target);
/* The same for a call with these arguments. */
TypeId infer_for_call(Store *store, TypeId signature, List arguments);

/* For infer_objects.c. */
typedef struct Walk {
    Store *store;
    Inference *inference;
    Map seen;
    uint32_t found; /* counts the times that a parameter was met with no loss of priority */
    int priority;
} Walk;

/* NULL unless `id` is one of the parameters. */
Candidates *candidates_for(const Walk *walk, TypeId id);
void walk_types(Walk *walk, TypeId source, TypeId target, InferMode mode);
/* Two instances of one declaration. */
void walk_arguments(Walk *walk, TypeId source, TypeId target, InferMode mode);
void walk_objects(Walk *walk, TypeId source, TypeId target, InferMode mode);
void walk_inputs(Walk *walk, TypeId source_signature, TypeId target_signature, InferMode mode);
void walk_outputs(Walk *walk, TypeId source_signature, TypeId target_signature, InferMode mode);

/* From infer_fit.c. */
/* The sources that no member of `targets` takes as it stands, without any parameter. */
TypeId fit_unabsorbed(const Walk *walk, TypeId sources, TypeId targets, InferMode mode);
/* Whether `source` does not fit `target`, and another of `targets` takes it. */
bool fit_belongs_elsewhere(const Walk *walk, TypeId source, TypeId target, Ids targets, InferMode mode);
/* The members of a union that have to do with `target`. */
Ids fit_sources(const Walk *walk, Ids sources, TypeId target, InferMode mode);

#endif
