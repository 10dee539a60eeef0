/* Settling stuck pairs: one strongly connected group at a time, dependencies first. Declared in solver.h. */
#include "objects.h"
#include "solver.h"

bool policy_applies(const Store *store, const Node *node) {
    return (store->hooks.pending || !store->options.pending) && !relation_is_loose(node->relation) &&
           !type_has(store, node->source, HAS_MARKER) && !type_has(store, node->target, HAS_MARKER);
}

static void ask(Store *store, StuckPair *pairs, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        pairs[i].answer = store->options.pending ? VERDICT_YES : VERDICT_NO;
    if (store->hooks.pending)
        store->hooks.pending(store, pairs, count);
}

bool policy_for_pair(Store *store, TypeId source, TypeId target) {
    StuckPair pair = {.source = source, .target = target};
    ask(store, &pair, 1);
    pair.answer = pair.answer ? pair.answer : VERDICT_YES;
    if (store->hooks.observe)
        store->hooks.observe(store, &pair, 1);
    return pair.answer == VERDICT_YES;
}

static const Edge *edge_at(const Run *run, uint32_t edge) {
    return &run->store->solver.edges.items[edge];
}

/* Numbers the nodes of a list in their `slot`, which `position_in` then reads. */
static void number(Run *run, Ids nodes) {
    for (uint32_t i = 0; i < nodes.count; i++)
        node_at(run, nodes.items[i])->slot = i;
}

static uint32_t position_in(const Run *run, Ids nodes, uint32_t index) {
    uint32_t slot = node_at(run, index)->slot;
    return slot < nodes.count && nodes.items[slot] == index ? slot : NONE;
}

static bool is_object(const Store *store, TypeId id) {
    return is_structure(store, id) || kind_of(store, id) == KIND_INTERSECTION;
}

/* A group is shown by its pairs of object types; the other nodes only pass answers on. */
typedef struct Group {
    Ids nodes;
    StuckPair *pairs;
    uint32_t pair_count;
    uint32_t *pair_of; /* by position; NONE for a node that is not shown */
    bool *holds, *cut;
    bool is_asked;
} Group;

/* The shown pair that the node is, or is a part of the rule for. */
static StuckPair *owner_of(const Run *run, const Group *group, uint32_t index) {
    for (uint32_t at; (at = position_in(run, group->nodes, index)) != NONE; index = node_at(run, index)->parent)
        if (group->pair_of[at] != NONE)
            return &group->pairs[group->pair_of[at]];
    return NULL;
}

/* Counts each pair's steps into the group, and stores them once there is room. */
static void gather_steps(const Run *run, Group *group) {
    for (uint32_t i = 0; i < group->nodes.count; i++) {
        for (uint32_t e = node_at(run, group->nodes.items[i])->dependents; e != NONE; e = edge_at(run, e)->next) {
            Step step = run->store->solver.goals.items[edge_at(run, e)->goal].step;
            StuckPair *pair = owner_of(run, group, edge_at(run, e)->dependent);
            if (!pair || step.kind == STEP_NONE || step.kind == STEP_MEMBER)
                continue;
            if (pair->via)
                pair->via[pair->via_count] = step;
            pair->via_count++;
        }
    }
}

static Group describe(Run *run, Ids nodes) {
    Store *store = run->store;
    Group group = {.nodes = nodes, .pairs = SCRATCH(store, StuckPair, nodes.count)};
    group.pair_of = SCRATCH(store, uint32_t, nodes.count);
    group.holds = SCRATCH(store, bool, nodes.count);
    group.cut = SCRATCH(store, bool, nodes.count);
    number(run, nodes);
    for (uint32_t i = 0; i < nodes.count; i++) {
        const Node *node = node_at(run, nodes.items[i]);
        bool shown = node->source && is_object(store, node->source) && is_object(store, node->target) &&
                     !relation_is_loose(node->relation) && !type_has(store, node->source, HAS_MARKER) &&
                     !type_has(store, node->target, HAS_MARKER);
        group.pair_of[i] = shown ? group.pair_count : NONE;
        if (shown)
            group.pairs[group.pair_count++] = (StuckPair){.source = node->source, .target = node->target};
        group.is_asked |= shown && policy_applies(store, node);
    }
    gather_steps(run, &group);
    for (uint32_t i = 0; i < group.pair_count; i++) {
        group.pairs[i].via = SCRATCH(store, Step, group.pairs[i].via_count);
        group.pairs[i].via_count = 0;
    }
    gather_steps(run, &group);
    return group;
}

static Verdict answer_at(const Group *group, uint32_t position) {
    return group->pair_of[position] == NONE ? VERDICT_UNKNOWN : group->pairs[group->pair_of[position]].answer;
}

/* Gives the nodes without an answer the greatest solution that the policy's answers leave, and checks that those solve
 * the equations. */
static void complete(const Run *run, Group *group) {
    Ids nodes = group->nodes;
    for (uint32_t i = 0; i < nodes.count; i++)
        group->holds[i] = answer_at(group, i) != VERDICT_NO;
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t i = 0; i < nodes.count; i++)
            group->cut[i] = false;
        for (uint32_t i = 0; i < nodes.count; i++) {
            for (uint32_t e = node_at(run, nodes.items[i])->dependents; e != NONE; e = edge_at(run, e)->next) {
                uint32_t dependent = edge_at(run, e)->dependent, at = position_in(run, nodes, dependent);
                if (at != NONE)
                    group->cut[at] |= group->holds[i] == node_at(run, dependent)->any;
            }
        }
        for (uint32_t i = 0; i < nodes.count; i++) {
            if (!answer_at(group, i) && group->holds[i] && group->cut[i] != node_at(run, nodes.items[i])->any) {
                group->holds[i] = false;
                changed = true;
            }
        }
    }
    for (uint32_t i = 0; i < nodes.count; i++) {
        const Node *node = node_at(run, nodes.items[i]);
        if (group->holds[i] == (group->cut[i] == node->any))
            continue;
        run->store->culprit[0] = node->source;
        run->store->culprit[1] = node->target;
        store_fail(run->store, FAILURE_POLICY,
                   group->holds[i] ? "the pending policy accepts a pair that needs one that it rejects"
                                   : "the pending policy rejects a pair that needs only those that it accepts");
    }
}

static void settle_group(Run *run, Ids nodes) {
    Store *store = run->store;
    Group group = describe(run, nodes);
    if (group.is_asked)
        ask(store, group.pairs, group.pair_count);
    complete(run, &group);
    for (uint32_t i = 0; i < nodes.count; i++)
        if (group.pair_of[i] != NONE)
            group.pairs[group.pair_of[i]].answer = group.holds[i] ? VERDICT_YES : VERDICT_NO;
    if (store->hooks.observe && group.pair_count)
        store->hooks.observe(store, group.pairs, group.pair_count);
    uint32_t mark = store->solver.ready.count;
    for (uint32_t i = 0; i < nodes.count; i++)
        solver_decide(run, nodes.items[i], group.holds[i]);
    solver_spread(run, mark);
}

typedef struct Search {
    uint32_t order, low, edge, parent;
    bool assigned;
} Search;

/* Tarjan's algorithm along the edges to dependents. Appends each component and then its size, dependencies last. */
static void push_components(Run *run, Ids nodes, Ids *work) {
    Search *states = SCRATCH(run->store, Search, nodes.count);
    uint32_t *stack = SCRATCH(run->store, uint32_t, nodes.count), height = 0, visited = 0;
    number(run, nodes);
    for (uint32_t root = 0; root < nodes.count; root++) {
        for (uint32_t at = states[root].order ? NONE : root, from = NONE; at != NONE;) {
            Search *state = &states[at];
            if (!state->order) {
                visited++;
                *state = (Search){visited, visited, node_at(run, nodes.items[at])->dependents, from, false};
                stack[height++] = at;
            }
            if (state->edge != NONE) {
                uint32_t next = position_in(run, nodes, edge_at(run, state->edge)->dependent);
                if (next != NONE && !states[next].order) {
                    from = at;
                    at = next;
                    continue; /* this edge is taken again on the way back, for its `low` */
                }
                if (next != NONE && !states[next].assigned && states[next].low < state->low)
                    state->low = states[next].low;
                state->edge = edge_at(run, state->edge)->next;
                continue;
            }
            uint32_t size = 0;
            while (state->low == state->order && !state->assigned) {
                states[stack[--height]].assigned = true;
                ids_push(run->store, work, nodes.items[stack[height]]);
                size++;
            }
            if (size)
                ids_push(run->store, work, size);
            at = state->parent;
        }
    }
}

static Ids still_open(Run *run, const uint32_t *nodes, uint32_t count) {
    Ids open = {0};
    for (uint32_t i = 0; i < count; i++)
        if (!node_at(run, nodes[i])->verdict)
            ids_push(run->store, &open, nodes[i]);
    return open;
}

/* A pair that its last resort relates is not stuck at all. */
static void try_last_resorts(Run *run, Ids nodes) {
    for (uint32_t i = 0; i < nodes.count; i++) {
        const Node *node = node_at(run, nodes.items[i]);
        if (!node->verdict && node->last_resort && solver_try_last_resort(run, nodes.items[i])) {
            uint32_t mark = run->store->solver.ready.count;
            solver_decide(run, nodes.items[i], true);
            solver_spread(run, mark);
        }
    }
}

void policy_settle(Run *run, uint32_t first) {
    Store *store = run->store;
    Solver *solver = &store->solver;
    if (!store->hooks.pending && !store->hooks.observe && store->options.pending) {
        uint32_t mark = solver->ready.count;
        for (uint32_t i = first; i < solver->open.count; i++)
            if (!node_at(run, solver->open.items[i])->verdict)
                solver_decide(run, solver->open.items[i], true);
        solver->ready.count = mark; /* their dependents are all among them */
        return;
    }
    ScratchMark mark = scratch_mark(store);
    Ids work = {0}, stuck = still_open(run, solver->open.items + first, solver->open.count - first);
    if (store->hooks.pending || !store->options.pending)
        try_last_resorts(run, stuck);
    push_components(run, still_open(run, stuck.items, stuck.count), &work);
    while (work.count) {
        uint32_t size = work.items[--work.count];
        work.count -= size;
        Ids group = still_open(run, work.items + work.count, size);
        /* Settling its dependencies may have decided some of it, and broken the rest apart. */
        if (group.count == size)
            settle_group(run, group);
        else
            push_components(run, group, &work);
    }
    scratch_release(store, mark);
}
