/* Explaining a failure: the rules run again, keeping every false goal, and the walk follows those to their leaves. Of
 * an "any", all of whose alternatives failed, it follows the last. Declared in relations.h. */
#include "rules.h"

enum { MAX_PATH = 400 };

typedef struct Explanation {
    Store *store;
    Mismatch *mismatches;
    uint32_t count;
    Step *path;
    uint32_t length, depth;
    Map seen;
} Explanation;

static void record(Explanation *work, Reason reason, Goal pair, Goal fault) {
    if (work->count == MAX_MISMATCHES)
        return;
    const Step *path = scratch_copy(work->store, work->path, work->length * sizeof(Step));
    work->mismatches[work->count++] =
        (Mismatch){reason, pair.source, pair.target, fault.source, fault.step.place, path, work->length};
}

static void explain_pair(Explanation *work, Goal pair);

static void explain_goals(Explanation *work, Goal pair, const Goal *goals, uint32_t count);

static bool goal_holds(Store *store, const Goal *goal) {
    if (goal->form == GOAL_PAIR || goal->form == GOAL_FAULT)
        return goal->form == GOAL_PAIR && relation_holds(store, goal->source, goal->target, goal->relation);
    bool any = goal->form == GOAL_ANY;
    for (uint32_t i = 1; i <= goal->span; i += 1 + goal[i].span)
        if (goal_holds(store, &goal[i]) == any)
            return any;
    return !any;
}

static void explain_goal(Explanation *work, Goal pair, const Goal *goal) {
    if (goal->form == GOAL_FAULT) {
        record(work, (Reason)goal->reason, pair, *goal);
    } else if (goal->form == GOAL_ALL) {
        explain_goals(work, pair, goal + 1, goal->span);
    } else if (goal->form == GOAL_ANY) {
        const Goal *last = goal + 1;
        while (last + last->span < goal + goal->span)
            last += 1 + last->span;
        explain_goal(work, pair, last);
    } else if (goal->step.kind == STEP_NONE && goal->source == TYPE_UNKNOWN) {
        record(work, REASON_TYPE, pair, (Goal){0}); /* the missing bound of a parameter says nothing */
    } else {
        uint32_t length = work->length;
        if (goal->step.kind != STEP_NONE)
            work->path[work->length++] = goal->step;
        explain_pair(work, *goal);
        work->length = length;
    }
}

static void explain_goals(Explanation *work, Goal pair, const Goal *goals, uint32_t count) {
    for (uint32_t i = 0; i < count && work->count < MAX_MISMATCHES; i += 1 + goals[i].span)
        if (!goal_holds(work->store, &goals[i]))
            explain_goal(work, pair, &goals[i]);
}

static void explain_pair(Explanation *work, Goal pair) {
    Store *store = work->store;
    if (rule_asks_hook(store, pair.source, pair.target, pair.relation) &&
        store->hooks.relate(store, pair.source, pair.target, pair.relation & RELATION_MASK) == VERDICT_NO) {
        record(work, REASON_HOOK, pair, (Goal){0});
        return;
    }
    bool is_leaf = !type_has(store, pair.source, HAS_OBJECT) && kind_of(store, pair.source) != KIND_UNION;
    if (work->depth == MAX_PATH || pair.source <= TYPE_NEVER || pair.target == TYPE_NEVER || is_leaf) {
        record(work, REASON_TYPE, pair, (Goal){0});
        return;
    }
    /* A pair of objects is explained once, by its first path, which also ends every cycle. */
    if (type_has(store, pair.source, HAS_OBJECT) && map_get(&work->seen, pair.relation, pair.source, pair.target))
        return;
    map_set(store, &work->seen, pair.relation, pair.source, pair.target, 1);
    Goals goals = goals_begin(store, true);
    rule_expand(&goals, pair.source, pair.target, pair.relation);
    uint32_t count = store->solver.goals.count - goals.start;
    const Goal *copy =
        count ? scratch_copy(store, store->solver.goals.items + goals.start, count * sizeof(Goal)) : NULL;
    store->solver.goals.count = goals.start;
    work->depth++;
    explain_goals(work, pair, copy, count);
    work->depth--;
}

uint32_t explain(Store *store, TypeId source, TypeId target, unsigned relation, const Mismatch **mismatches) {
    if (relation_holds(store, source, target, relation))
        return 0;
    Explanation work = {.store = store, .seen.in_scratch = true};
    *mismatches = work.mismatches = SCRATCH(store, Mismatch, MAX_MISMATCHES);
    work.path = SCRATCH(store, Step, MAX_PATH + 1);
    rule_glance(store, &source, &target, relation);
    Goal pair = {.relation = (uint8_t)relation, .source = source, .target = target};
    explain_pair(&work, pair);
    if (!work.count) /* only cycles were found, so it was the policy that refused */
        record(&work, store->hooks.pending || !store->options.pending ? REASON_PENDING : REASON_TYPE, pair, (Goal){0});
    return work.count;
}
