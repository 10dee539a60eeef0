#include "solver.h"

#include "generics.h"
#include "rules.h"

enum {
    FIRST_NODE = VERDICT_YES + 1, /* what a node's number is offset by in `Store.answers` */
    MANY_STEPS = 1000,
    MILLION = 1000000,
};

static void remember(Store *store, const Node *node, uint32_t value) {
    map_set(store, &store->answers, node->relation, node->source, node->target, value);
}

/* Takes back the answers since `mark`: all of them, or only the true ones. */
static void withdraw(Store *store, uint32_t mark, bool all) {
    Solver *solver = &store->solver;
    uint32_t kept = mark;
    for (uint32_t i = mark; i < solver->trail.count; i++) {
        MapEntry entry = solver->trail.items[i];
        if (all || map_get(&store->answers, entry.topic, entry.first, entry.second) != VERDICT_NO)
            map_set(store, &store->answers, entry.topic, entry.first, entry.second, entry.value);
        else
            solver->trail.items[kept++] = entry;
    }
    solver->trail.count = kept;
}

void solver_rewind(Store *store, const Checkpoint *checkpoint) {
    Solver *solver = &store->solver;
    if (solver->trail.count > checkpoint->trail)
        withdraw(store, checkpoint->trail, true);
    solver->nodes.count = checkpoint->nodes;
    solver->goals.count = checkpoint->goals;
    solver->edges.count = checkpoint->edges;
    solver->open.count = checkpoint->open;
    solver->ready.count = checkpoint->ready;
    solver->resorting = checkpoint->resorting;
    solver->assumed = 0;
    for (uint32_t i = 0; checkpoint->nodes > i; i++)
        solver->assumed += solver->nodes.items[i].relied_on;
}

static void rely_on(Run *run, uint32_t index) {
    run->store->solver.assumed += !node_at(run, index)->relied_on;
    node_at(run, index)->relied_on = true;
}

/* Ends the assumption about a node, and tells whether it was used. */
static bool end_assumption(Run *run, uint32_t index) {
    Node *node = node_at(run, index);
    bool used = node->relied_on;
    run->store->solver.assumed -= used;
    node->busy = node->pessimistic = node->in_hook = node->relied_on = false;
    return used;
}

static bool assume_for_last_resort(Run *run, uint32_t index, bool pessimistic, bool *assumed) {
    Node *node = node_at(run, index);
    node->busy = true;
    node->pessimistic = pessimistic;
    remember(run->store, node, index + FIRST_NODE);
    uint32_t outer = run->store->solver.resorting;
    run->store->solver.resorting = index + 1;
    bool holds = rule_last_resort(run->store, node->source, node->target, node->relation, NULL);
    run->store->solver.resorting = outer;
    *assumed = end_assumption(run, index);
    return holds;
}

bool solver_try_last_resort(Run *run, uint32_t index) {
    Store *store = run->store;
    uint32_t mark = store->solver.trail.count;
    node_at(run, index)->last_resort = false;
    bool assumed, holds = assume_for_last_resort(run, index, false, &assumed);
    if (!assumed)
        return holds;
    if (!holds) {
        withdraw(store, mark, false);
    } else if (policy_applies(store, node_at(run, index))) {
        withdraw(store, mark, true);
        holds = assume_for_last_resort(run, index, true, &assumed);
        withdraw(store, mark, true);
        holds = holds || policy_for_pair(store, node_at(run, index)->source, node_at(run, index)->target);
    }
    return holds;
}

void solver_decide(Run *run, uint32_t index, bool holds) {
    Store *store = run->store;
    if (!holds && node_at(run, index)->last_resort)
        holds = solver_try_last_resort(run, index);
    Node *node = node_at(run, index);
    node->verdict = holds ? VERDICT_YES : VERDICT_NO;
    if (node->dependents != NONE)
        VECTOR_PUSH(store, store->solver.ready, index);
    if (!node->source)
        return;
    if (node->hooked != NONE) {
        remember(store, node, node->shadowed); /* the core's own answer is not the pair's */
        return;
    }
    if (store->solver.assumed || store->unsettled != run->unsettled)
        VECTOR_PUSH(store, store->solver.trail, (MapEntry){node->relation, node->source, node->target, node->shadowed});
    remember(store, node, node->verdict);
}

void solver_spread(Run *run, uint32_t mark) {
    Solver *solver = &run->store->solver;
    while (solver->ready.count > mark) {
        const Node *decided = node_at(run, solver->ready.items[--solver->ready.count]);
        bool holds = decided->verdict == VERDICT_YES;
        for (uint32_t edge = decided->dependents; edge != NONE; edge = solver->edges.items[edge].next) {
            uint32_t index = solver->edges.items[edge].dependent;
            Node *dependent = node_at(run, index);
            if (!dependent->verdict && (holds == dependent->any || --dependent->waiting == 0))
                solver_decide(run, index, holds);
        }
    }
}

static void feed(Node *node, bool holds) {
    node->cut |= holds == node->any;
}

static void wait_for(Run *run, uint32_t waiter, uint32_t awaited, uint32_t goal) {
    Solver *solver = &run->store->solver;
    VECTOR_PUSH(run->store, solver->edges, (Edge){waiter, goal, node_at(run, awaited)->dependents});
    node_at(run, awaited)->dependents = solver->edges.count - 1;
    Node *node = node_at(run, waiter);
    node->waiting++;
    node->low = awaited < node->low ? awaited : node->low;
    if (node_at(run, awaited)->hooked != NONE)
        rely_on(run, node_at(run, awaited)->hooked);
}

static uint32_t add_node(Run *run, uint32_t parent, uint32_t goal) {
    Solver *solver = &run->store->solver;
    uint32_t index = solver->nodes.count;
    Node node = {.hooked = NONE,
                 .parent = parent,
                 .reason = goal,
                 .goal_mark = solver->goals.count,
                 .edge_mark = solver->edges.count,
                 .dependents = NONE,
                 .low = index,
                 .generic = NONE};
    uint32_t above = parent != NONE ? parent : solver->resorting - 1; /* an expansion may go on through a last resort */
    if (above != NONE) {
        node.generic = node_at(run, above)->generic;
        node.calls = node_at(run, above)->calls;
    }
    VECTOR_PUSH(run->store, solver->nodes, node);
    return index;
}

static Verdict ask_relate_hook(Run *run, uint32_t index) {
    Store *store = run->store;
    Node *node = node_at(run, index);
    if (node->hooked != NONE || !rule_asks_hook(store, node->source, node->target, node->relation))
        return VERDICT_UNKNOWN;
    uint32_t mark = store->solver.trail.count;
    node->in_hook = true;
    Verdict verdict = store->hooks.relate(store, node->source, node->target, node->relation & RELATION_MASK);
    if (end_assumption(run, index))
        withdraw(store, mark, true);
    remember(store, node_at(run, index), index + FIRST_NODE);
    return verdict;
}

static void expand(Run *run, uint32_t index) {
    Store *store = run->store;
    uint32_t limit = store->options.step_limit;
    if (++store->solver.steps > limit)
        store_exceed(store, "comparing two types takes", limit % MILLION ? limit : limit / MILLION,
                     limit % MILLION ? "steps" : "million steps");
    remember(store, node_at(run, index), index + FIRST_NODE);
    Goals goals = goals_begin(store, false);
    Verdict verdict = ask_relate_hook(run, index);
    Node *node = node_at(run, index);
    if (verdict) {
        goals.decided = verdict == VERDICT_NO;
    } else {
        uint32_t mark = store->solver.trail.count;
        node->busy = true;
        rule_expand(&goals, node->source, node->target, node->relation);
        if (end_assumption(run, index))
            withdraw(store, mark, false);
        node = node_at(run, index);
    }
    node->cut = goals.decided;
    node->last_resort = goals.last_resort;
    node->cursor = goals.start;
    node->end = store->solver.goals.count;
}

/* The open node that an entry of `Store.answers` stands for, or NONE when the entry is left from an abandoned run. */
static uint32_t open_node(const Run *run, uint32_t entry, Goal goal) {
    if (entry < FIRST_NODE || entry - FIRST_NODE >= run->store->solver.nodes.count)
        return NONE;
    const Node *node = node_at(run, entry - FIRST_NODE);
    bool same = node->source == goal.source && node->target == goal.target && node->relation == goal.relation;
    return same && !node->verdict ? entry - FIRST_NODE : NONE;
}

static uint32_t open_pair(Run *run, uint32_t current, uint32_t at, Goal goal, uint32_t outer) {
    Store *store = run->store;
    bool generic = type_at(store, goal.source)->origin || type_at(store, goal.target)->origin;
    uint32_t growth = 0;
    if (generic && expansion_is_accepted(run, current, goal, &growth)) {
        feed(node_at(run, current), true);
        return current;
    }
    uint32_t index = add_node(run, current, at);
    Node *node = node_at(run, index);
    node->source = goal.source;
    node->target = goal.target;
    node->relation = goal.relation;
    node->growth = growth;
    node->calls += kind_of(store, goal.target) == KIND_SIGNATURE;
    node->generic = generic ? index : node->generic;
    if (outer != NONE) {
        node->shadowed = outer + FIRST_NODE;
        node->hooked = node_at(run, outer)->in_hook ? outer : node_at(run, outer)->hooked;
        if (node->hooked != NONE && node->hooked != outer)
            rely_on(run, node->hooked);
    }
    expand(run, index);
    return index;
}

/* Takes the next goal of a node, and returns the node to go on with. */
static uint32_t advance(Run *run, uint32_t current) {
    Store *store = run->store;
    Node *node = node_at(run, current);
    uint32_t at = node->cursor;
    Goal goal = store->solver.goals.items[at];
    node->cursor += 1 + goal.span;
    if (goal.form != GOAL_PAIR) {
        uint32_t index = add_node(run, current, at);
        node = node_at(run, index);
        node->any = goal.form == GOAL_ANY;
        node->cursor = at + 1;
        node->end = at + 1 + goal.span;
        return index;
    }
    uint32_t entry = map_get(&store->answers, goal.relation, goal.source, goal.target);
    uint32_t known = open_node(run, entry, goal);
    if (entry == VERDICT_YES || entry == VERDICT_NO) {
        feed(node, entry == VERDICT_YES);
    } else if (known != NONE && known >= run->base) {
        wait_for(run, current, known, at);
    } else if (known != NONE && node_at(run, known)->busy) {
        rely_on(run, known);
        feed(node, !node_at(run, known)->pessimistic);
    } else {
        return open_pair(run, current, at, goal, known);
    }
    return current;
}

/* Ends a node that has no goals left, and reports to its parent. */
static void finish(Run *run, uint32_t index) {
    Solver *solver = &run->store->solver;
    Node *node = node_at(run, index);
    if (node->cut || node->waiting == 0) {
        uint32_t mark = solver->ready.count;
        solver_decide(run, index, node->cut == node->any);
        solver_spread(run, mark);
    } else {
        VECTOR_PUSH(run->store, solver->open, index);
    }
    bool is_root = node_at(run, index)->low == index;
    if (is_root) {
        uint32_t first = solver->open.count;
        while (first > 0 && solver->open.items[first - 1] >= index)
            first--;
        if (first < solver->open.count)
            policy_settle(run, first);
        solver->open.count = first;
    }
    node = node_at(run, index);
    Node *parent = node_at(run, node->parent);
    parent->low = node->low < parent->low ? node->low : parent->low;
    if (node->verdict)
        feed(parent, node->verdict == VERDICT_YES);
    else
        wait_for(run, node->parent, index, node->reason);
    if (is_root) { /* everything made since is decided, and nothing older points to it */
        solver->goals.count = node->goal_mark;
        solver->edges.count = node->edge_mark;
        solver->nodes.count = index;
    }
}

static bool solve(Store *store, TypeId source, TypeId target, unsigned relation) {
    Solver *solver = &store->solver;
    Run run = {.store = store, .base = solver->nodes.count, .unsettled = store->unsettled};
    uint32_t trail = solver->trail.count, goals = solver->goals.count;
    store_enter(store);
    solver->steps = run.base ? solver->steps : 0;
    uint32_t current = add_node(&run, NONE, NONE);
    VECTOR_PUSH(store, solver->goals, (Goal){.relation = (uint8_t)relation, .source = source, .target = target});
    node_at(&run, current)->cursor = goals;

    for (current = advance(&run, current); current != run.base;) {
        const Node *node = node_at(&run, current);
        if (!node->cut && node->cursor < node->end) {
            current = advance(&run, current);
        } else {
            uint32_t parent = node->parent;
            finish(&run, current);
            current = parent;
        }
    }
    bool holds = !node_at(&run, run.base)->cut;
    if (holds && run.met_endless_data)
        store_fail(store, FAILURE_LIMIT, "a generic type expands without end");
    solver->nodes.count = run.base;
    solver->goals.count = goals;
    if (store->unsettled != run.unsettled)
        withdraw(store, trail, true);
    else if (!solver->assumed)
        solver->trail.count = trail;
    store_leave(store);
    return holds;
}

bool relation_holds(Store *store, TypeId source, TypeId target, unsigned relation) {
    Verdict verdict = rule_glance(store, &source, &target, relation);
    return verdict ? verdict == VERDICT_YES : solve(store, source, target, relation);
}

bool relation_is_open(Store *store, TypeId source, TypeId target, unsigned relation) {
    Goal pair = {.relation = (uint8_t)relation, .source = source, .target = target};
    return open_node(&(Run){.store = store}, map_get(&store->answers, relation, source, target), pair) != NONE;
}

bool weakly_assignable(Store *store, TypeId source, TypeId target) {
    return type_force(store, source) != TYPE_NEVER && relation_holds(store, source, target, WEAK);
}

bool relation_is_lost_in_calls(const Store *store) {
    const Solver *solver = &store->solver;
    return solver->nodes.count && solver->steps > MANY_STEPS && solver->nodes.items[solver->nodes.count - 1].calls;
}
