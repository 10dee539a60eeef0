/* Telling an endless expansion from a deep type: the same declarations come back, with ever larger arguments. A finite
 * type only gets smaller on the way down, so it is compared to its last leaf. Declared in solver.h. */
#include "aliases.h"
#include "generics.h"
#include "objects.h"
#include "solver.h"
#include "variance.h"

enum {
    WINDOW = 64, /* how many generic ancestors are looked at */
    ACCEPTED_RETURNS = 2,
    ACCEPTED_UNFOLDINGS = 10,
    MAX_GROWTH = 150,
    MAX_GROWTH_THROUGH_CALLS = 16,
};

/* What the ancestors of a pair show. */
typedef struct History {
    uint32_t source_returns, target_returns; /* ancestors whose side is this one's declaration, and no larger */
    uint32_t growth;                         /* the longest run of ever larger versions of the pair */
    uint32_t unfoldings;
    bool has_grown, through_call;
} History;

static uint32_t size_of(const Store *store, TypeId id) {
    return type_at(store, id)->size;
}

static bool is_return(const Store *store, TypeId earlier, TypeId id) {
    return type_lineage(store, earlier) == type_lineage(store, id) && size_of(store, earlier) <= size_of(store, id);
}

static bool is_growth(const Store *store, TypeId earlier, TypeId id) {
    return size_of(store, earlier) < size_of(store, id) || size_of(store, id) >= MAX_TYPE_SIZE;
}

static History history_of(const Run *run, uint32_t parent, Goal goal) {
    const Store *store = run->store;
    History history = {0};
    uint32_t index = node_at(run, parent)->generic;
    for (int seen = 0; index != NONE && seen < WINDOW; seen++) {
        const Node *node = node_at(run, index);
        bool source = is_return(store, node->source, goal.source), target = is_return(store, node->target, goal.target);
        bool grown = (source && is_growth(store, node->source, goal.source)) ||
                     (target && is_growth(store, node->target, goal.target));
        /* An operator that unfolds towards its bound makes no step on the other side, which so has not come back. */
        bool unfolding = node->source == goal.source
                             ? kind_of(store, goal.target) == KIND_DEFERRED
                             : node->target == goal.target && kind_of(store, goal.source) == KIND_DEFERRED;
        history.unfoldings += unfolding && source && target;
        history.source_returns += source && !unfolding;
        history.target_returns += target && !unfolding;
        history.has_grown |= grown;
        history.through_call |= grown && node->calls < node_at(run, parent)->calls;
        if (source && target && grown && node->growth >= history.growth)
            history.growth = node->growth + 1;
        index = node_at(run, node->parent)->generic;
    }
    return history;
}

/* Whether the two came from one lazy declaration, with arguments that its variances relate. */
static bool arguments_prove(Store *store, Goal goal) {
    TypeId target = alias_of(store, goal.target), source = alias_like(store, goal.source, target);
    if (!source)
        return false;
    const uint8_t *variances = variances_for_pair(store, source, target);
    List from = arguments_of(store, source), to = arguments_of(store, target);
    unsigned relation = goal.relation & RELATION_MASK;
    for (uint32_t i = 0; variances && i < from.count; i++) {
        if (from.items[i] == to.items[i] || !variances[i])
            continue;
        if (variances[i] & VARIANCE_UNRELIABLE ||
            (variances[i] & VARIANCE_IN && !relation_holds(store, to.items[i], from.items[i], relation)) ||
            (variances[i] != (VARIANCE_IN | VARIANCE_BOTH_WAYS) &&
             !relation_holds(store, from.items[i], to.items[i], relation)))
            return false;
    }
    return variances != NULL;
}

/* Only data can be too large to compare. Methods that wrap their own type, and pairs that mention type parameters, are
 * everyday code with no last leaf to reach, so those are accepted in the end whatever the options say. */
bool expansion_is_accepted(Run *run, uint32_t parent, Goal goal, uint32_t *growth) {
    Store *store = run->store;
    History history = history_of(run, parent, goal);
    *growth = history.growth;
    if (history.has_grown && history.unfoldings >= ACCEPTED_UNFOLDINGS)
        return true;
    if (!history.has_grown || history.source_returns < ACCEPTED_RETURNS || history.target_returns < ACCEPTED_RETURNS)
        return false;
    if (store->options.accept_expansion || relation_is_loose(goal.relation) ||
        free_parameters(store, goal.source) != TYPE_NEVER || free_parameters(store, goal.target) != TYPE_NEVER ||
        arguments_prove(store, goal))
        return true;
    if (history.through_call) {
        run->met_endless_calls |= history.growth > MAX_GROWTH_THROUGH_CALLS;
        return run->met_endless_calls || kind_of(store, goal.target) == KIND_INSTANCE;
    }
    run->met_endless_data |= history.growth > MAX_GROWTH;
    store->unsettled += run->met_endless_data;
    return run->met_endless_data;
}
