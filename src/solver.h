/* The solver's graph, shared with the pending policy.
 *
 * A node is a pair, or a group of goals within one. Nodes are searched depth first on an explicit stack. One that
 * depends on an ancestor stays open, and is told when that is decided. When the root of a strongly connected component
 * finishes, what is still open in it is stuck: false in the least solution and true in the greatest.
 *
 * `Store.answers` maps a pair to its verdict, or to the number of its node. A hook may start a run within a run. That
 * one shares only the verdicts: it decides the open pairs of outer runs again, for itself. */
#ifndef SETTLE_SOLVER_H
#define SETTLE_SOLVER_H

#include "goals.h"

#define NONE UINT32_MAX

typedef struct Node {
    TypeId source, target; /* 0 for a group */
    uint8_t relation, verdict;
    bool any, cut;           /* `cut`: one goal decided it */
    bool last_resort;        /* not tried yet */
    bool busy, pessimistic;  /* its rule or last resort is running, and inner runs assume it true, or else false */
    bool in_hook, relied_on; /* the `relate` hook is running for it; an inner run used an assumption about it */
    uint32_t hooked;         /* the node whose `relate` hook asked for this one, or NONE */
    uint32_t parent, reason; /* the node and the goal that led here */
    uint32_t cursor, end;    /* the goals to come */
    uint32_t goal_mark, edge_mark;
    uint32_t waiting;    /* for this many open nodes */
    uint32_t dependents; /* the first edge to a node that waits for this one */
    uint32_t low;        /* the oldest node that it reaches */
    uint32_t shadowed;   /* what `Store.answers` held before */
    uint32_t generic;    /* the nearest ancestor that may be part of an endless expansion */
    uint32_t growth;     /* how many ancestors are smaller versions of this pair */
    uint32_t calls;      /* how many ancestors compare signatures */
    uint32_t slot;       /* for the policy */
} Node;

typedef struct Edge {
    uint32_t dependent, goal, next;
} Edge;

typedef struct Run {
    Store *store;
    uint32_t base; /* its first node */
    uint32_t unsettled;
    /* Once one expansion has proved endless, the others are cut short. Endless data is assumed to fit, in case a
     * mismatch lies elsewhere; if none does, the run ends in a limit. */
    bool met_endless_data, met_endless_calls;
} Run;

static inline Node *node_at(const Run *run, uint32_t index) {
    return &run->store->solver.nodes.items[index];
}

/* Gives an open node its verdict. Its dependents hear of it at the next `solver_spread`. */
void solver_decide(Run *run, uint32_t index, bool holds);
/* Tells the dependents of the nodes decided since the `ready` stack was at `mark`, and so on upwards. */
void solver_spread(Run *run, uint32_t mark);
bool solver_try_last_resort(Run *run, uint32_t index);
void solver_rewind(Store *store, const Checkpoint *checkpoint);

/* Whether a goal of `parent` is so far into an endless expansion that it is taken to hold. */
bool expansion_is_accepted(Run *run, uint32_t parent, Goal goal, uint32_t *growth);

/* Decides the open nodes among `Solver.open` from position `first` on. */
void policy_settle(Run *run, uint32_t first);
/* Whether stuck pairs of this kind may be refused. */
bool policy_applies(const Store *store, const Node *node);
/* The policy's answer for a pair that depends only on itself. */
bool policy_for_pair(Store *store, TypeId source, TypeId target);

#endif
