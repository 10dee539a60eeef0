/* The option `infer_by_fit`: between unions, inference pairs a member only with those that it could stand for.
 *
 * A member fits a target when it is assignable to it with `any` for each parameter, so tags and structure both count.
 * Where nothing fits, nothing is left out, and the walk is the same as without the option. */
#include "infer.h"

#include "generics.h"
#include "objects.h"
#include "relations.h"
#include "unions.h"

static bool is_sought(const Walk *walk, TypeId id) {
    return type_at(walk->store, id)->mentions & type_at(walk->store, walk->inference->parameters)->mentions;
}

static TypeId erased(const Walk *walk, TypeId id) {
    Store *store = walk->store;
    TypeId *anys = SCRATCH(store, TypeId, walk->inference->count);
    for (uint32_t i = 0; i < walk->inference->count; i++)
        anys[i] = TYPE_ANY;
    TypeId mapper = mapper_make(store, walk->inference->parameters, list_make(store, anys, walk->inference->count));
    return substitute(store, id, mapper);
}

static bool fits(const Walk *walk, TypeId source, TypeId target) {
    return is_structure(walk->store, target) && relation_holds(walk->store, source, erased(walk, target), ASSIGNABLE);
}

/* What is expected of a call is the source for its result, so the wider of the two may be on either side. */
static bool are_related(const Walk *walk, TypeId source, TypeId target) {
    return fits(walk, source, target) || relation_holds(walk->store, erased(walk, target), source, ASSIGNABLE);
}

static bool applies(const Walk *walk, TypeId source, InferMode mode) {
    return walk->store->options.infer_by_fit && !mode.contravariant && is_structure(walk->store, source);
}

TypeId fit_unabsorbed(const Walk *walk, TypeId sources, TypeId targets, InferMode mode) {
    Store *store = walk->store;
    if (!store->options.infer_by_fit)
        return sources;
    Ids to = union_members(store, union_slice(store, targets, SLICE_OBJECTS));
    TypeId closed = TYPE_NEVER;
    for (uint32_t t = 0; t < to.count; t++)
        if (!is_sought(walk, to.items[t]) && is_structure(store, to.items[t]))
            closed = union_of(store, closed, to.items[t]);
    Ids from = closed == TYPE_NEVER ? (Ids){0} : union_members(store, union_slice(store, sources, SLICE_OBJECTS));
    for (uint32_t s = 0; s < from.count; s++)
        if (applies(walk, from.items[s], mode) && relation_holds(store, from.items[s], closed, ASSIGNABLE))
            sources = union_without(store, sources, from.items[s]);
    return sources;
}

bool fit_belongs_elsewhere(const Walk *walk, TypeId source, TypeId target, Ids targets, InferMode mode) {
    if (targets.count < 2 || !applies(walk, source, mode) || !is_structure(walk->store, target) ||
        fits(walk, source, target))
        return false;
    for (uint32_t t = 0; t < targets.count; t++) {
        TypeId other = targets.items[t];
        if (!candidates_for(walk, other)) {
            if (other != target && is_sought(walk, other) && fits(walk, source, other))
                return true;
        } else if (!type_at(walk->store, source)->mentions && !are_related(walk, source, target)) {
            return true; /* a bare parameter takes it; a source that is not known in full may yet come to fit */
        }
    }
    return false;
}

Ids fit_sources(const Walk *walk, Ids sources, TypeId target, InferMode mode) {
    if (sources.count < 2 || !walk->store->options.infer_by_fit || !is_structure(walk->store, target))
        return sources;
    Ids kept = {0};
    for (uint32_t s = 0; s < sources.count; s++)
        if (!applies(walk, sources.items[s], mode) || are_related(walk, sources.items[s], target))
            ids_push(walk->store, &kept, sources.items[s]);
    return kept.count ? kept : sources;
}
