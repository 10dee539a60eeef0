/* The walk through parameters, unions, intersections and operators, and the choice among candidates. */
#include "infer.h"

#include <limits.h>

#include "aliases.h"
#include "generics.h"
#include "order.h"
#include "plain.h"
#include "relations.h"
#include "sets.h"
#include "signatures.h"
#include "unions.h"

enum { DUPLICATE_WINDOW = 64, MAX_RETURNS = 2 };

/* A pair that is being walked. Hooks start walks of their own, so the chain of these runs through all of them. */
typedef struct InferFrame {
    TypeId parameters, source, target;
    const struct InferFrame *outer;
} InferFrame;

Candidates *candidates_for(const Walk *walk, TypeId id) {
    List parameters = list_of(walk->store, walk->inference->parameters);
    for (uint32_t i = 0; i < parameters.count; i++)
        if (parameters.items[i] == id)
            return &walk->inference->candidates[i];
    return NULL;
}

static void add_candidate(Walk *walk, Candidates *candidates, TypeId source, InferMode mode) {
    Store *store = walk->store;
    walk->found += mode.priority <= walk->priority;
    if (mode.priority < walk->inference->strongest)
        walk->inference->strongest = mode.priority;
    bool is_first = !candidates->lists[0] && !candidates->lists[1];
    if (candidates->fixed || (!is_first && mode.priority > candidates->priority))
        return;
    if (is_first || mode.priority < candidates->priority)
        *candidates = (Candidates){.priority = mode.priority, .length = candidates->length};
    candidates->nested |= mode.nested;
    TypeId *list = &candidates->lists[mode.contravariant && !mode.bivariant], link = *list;
    for (int seen = 0; link && seen < DUPLICATE_WINDOW; seen++, link = list_of(store, link).items[0])
        if (list_of(store, link).items[1] == source)
            return;
    *list = list_make(store, (TypeId[]){*list, source}, 2);
}

static bool is_same_declaration(const Store *store, TypeId a, TypeId b) {
    if (kind_of(store, a) == KIND_TUPLE && kind_of(store, b) == KIND_TUPLE)
        return tuple_is_array(tuple_of(store, a)) && tuple_is_array(tuple_of(store, b));
    return types_share_declaration(store, a, b);
}

static bool is_outside(Store *store, TypeId member, const void *target) {
    return !is_plain_member(store, member) || !plain_within(store, member, *(const TypeId *)target);
}

/* Pairs off the members that the two unions have in common, or nearly so, and leaves the others. */
static void match_members(Walk *walk, TypeId *source, TypeId *target, InferMode mode) {
    Store *store = walk->store;
    TypeId sources = union_without(store, *source, *target), targets = union_without(store, *target, *source);
    Ids common = union_ordered(store, union_slice(store, union_without(store, *target, targets), SLICE_OBJECTS));
    for (uint32_t i = 0; i < common.count; i++)
        walk_types(walk, common.items[i], common.items[i], mode);
    if (union_slice(store, *target, SLICE_ATOMS) != TYPE_NEVER)
        sources = union_filter(store, sources, is_outside, target);
    sources = fit_unabsorbed(walk, sources, *target, mode);
    Ids from = union_ordered(store, union_slice(store, sources, SLICE_OBJECTS));
    Ids to = union_ordered(store, union_slice(store, targets, SLICE_OBJECTS));
    for (uint32_t t = 0; t < to.count; t++) {
        for (uint32_t s = 0; s < from.count && type_at(store, to.items[t])->mentions; s++) {
            if (!is_same_declaration(store, from.items[s], to.items[t]) ||
                fit_belongs_elsewhere(walk, from.items[s], to.items[t], to, mode))
                continue;
            walk_types(walk, from.items[s], to.items[t], mode);
            sources = union_without(store, sources, from.items[s]);
            targets = union_without(store, targets, to.items[t]);
        }
    }
    *source = sources;
    *target = targets;
}

static void to_union(Walk *walk, TypeId whole, TypeId target, InferMode mode) {
    Store *store = walk->store;
    TypeId source = whole;
    InferMode guess = mode;
    guess.priority++;
    match_members(walk, &source, &target, mode);
    if (source == TYPE_NEVER && whole != TYPE_NEVER) {
        source = whole;
        mode = guess;
    }
    Ids to = union_ordered(store, union_slice(store, target, SLICE_OBJECTS)), bare = {0};
    Ids from = source == TYPE_NEVER ? (Ids){&source, 1, 1} : union_ordered(store, source);
    TypeId unmatched = source;
    for (uint32_t t = 0; t < to.count; t++) {
        if (candidates_for(walk, to.items[t])) {
            ids_push(store, &bare, to.items[t]);
            continue;
        }
        for (uint32_t s = 0; s < from.count && type_at(store, to.items[t])->mentions; s++) {
            if (fit_belongs_elsewhere(walk, from.items[s], to.items[t], to, mode))
                continue;
            uint32_t found = walk->found;
            walk_types(walk, from.items[s], to.items[t], mode);
            if (walk->found != found)
                unmatched = union_without(store, unmatched, from.items[s]);
        }
    }
    if (bare.count == 1 && (unmatched != TYPE_NEVER || to.count == 1)) {
        walk_types(walk, unmatched, bare.items[0], mode);
        return;
    }
    for (uint32_t i = 0; i < bare.count; i++)
        walk_types(walk, source, bare.items[i], guess);
}

/* The part that is the same type, though perhaps with other members left lazy; or 0. */
static TypeId find_twin(Store *store, List parts, TypeId id) {
    for (uint32_t i = 0; i < parts.count; i++) {
        TypeId part = parts.items[i];
        if (part == id || (kind_of(store, part) == KIND_RECORD && kind_of(store, id) == KIND_RECORD &&
                           !type_at(store, part)->mentions && relation_holds(store, id, part, SUBTYPE) &&
                           relation_holds(store, part, id, SUBTYPE)))
            return part;
    }
    return 0;
}

/* The one part that is a value of the same alias as `id`, or 0. */
static TypeId find_namesake(const Store *store, List parts, TypeId id) {
    TypeId found = 0;
    for (uint32_t i = 0; i < parts.count; i++) {
        if (!alias_like(store, parts.items[i], alias_of(store, id)))
            continue;
        if (found)
            return 0;
        found = parts.items[i];
    }
    return found;
}

static void to_intersection(Walk *walk, TypeId source, TypeId target, InferMode mode) {
    Store *store = walk->store;
    List wanted = list_of(store, target);
    List offered = kind_of(store, source) == KIND_INTERSECTION ? list_of(store, source) : (List){&source, 1};
    Ids shared = {0};
    TypeId rest = TYPE_UNKNOWN;
    for (uint32_t i = 0; i < offered.count; i++) {
        TypeId twin = find_twin(store, wanted, offered.items[i]);
        if (twin)
            ids_push(store, &shared, twin);
        else
            rest = intersection_of(store, rest, offered.items[i]);
    }
    /* A bare parameter beside other parts gets more than its share, which is only a guess; two cannot be told apart. */
    uint32_t bare = 0;
    for (uint32_t i = 0; i < wanted.count; i++)
        bare += !ids_contain(&shared, wanted.items[i]) && candidates_for(walk, wanted.items[i]);
    InferMode guess = mode;
    guess.priority += shared.count + 1 < wanted.count;
    for (uint32_t i = 0; i < wanted.count; i++) {
        bool is_bare = candidates_for(walk, wanted.items[i]);
        TypeId namesake = find_namesake(store, offered, wanted.items[i]);
        if (ids_contain(&shared, wanted.items[i]))
            walk_types(walk, wanted.items[i], wanted.items[i], mode);
        else if (namesake)
            walk_types(walk, namesake, wanted.items[i], mode);
        else if (shared.count < offered.count && (!is_bare || bare == 1))
            walk_types(walk, shared.count ? rest : source, wanted.items[i], is_bare ? guess : mode);
    }
}

static void walk_lists(Walk *walk, List sources, List targets, InferMode mode) {
    mode.nested = true;
    for (uint32_t i = 0; i < sources.count && i < targets.count; i++)
        walk_types(walk, sources.items[i], targets.items[i], mode);
}

static bool same_head(const Store *store, TypeId a, TypeId b, Kind kind) {
    return kind_of(store, a) == kind && kind_of(store, b) == kind &&
           application_of(store, a)->head == application_of(store, b)->head;
}

static bool ask_hook(Walk *walk, TypeId source, TypeId target, InferMode mode) {
    Store *store = walk->store;
    if (!store->hooks.infer || (kind_of(store, source) != KIND_DEFERRED && kind_of(store, target) != KIND_DEFERRED))
        return false;
    /* The hook starts walks of its own, and what they find counts for this one. */
    Inference *inference = walk->inference;
    int outer = inference->strongest;
    inference->strongest = INT_MAX;
    bool handled = store->hooks.infer(store, inference, source, target, &mode);
    walk->found += inference->strongest <= walk->priority;
    inference->strongest = outer < inference->strongest ? outer : inference->strongest;
    return handled;
}

static void walk_pair(Walk *walk, TypeId source, TypeId target, InferMode mode) {
    Store *store = walk->store;
    TypeId wanted = alias_of(store, target), offered = alias_like(store, source, wanted);
    /* An alias with an argument that its value does not show could be any of many. */
    if (offered && free_parameters(store, wanted) == free_parameters(store, target)) {
        mode.nested |= kind_of(store, target) != KIND_UNION && kind_of(store, target) != KIND_INTERSECTION;
        walk_arguments(walk, offered, wanted, mode);
    } else if (kind_of(store, target) == KIND_UNION) {
        to_union(walk, source, target, mode);
    } else if (kind_of(store, target) == KIND_INTERSECTION) {
        to_intersection(walk, source, target, mode);
    } else if (ask_hook(walk, source, target, mode)) {
        return;
    } else if (same_head(store, source, target, KIND_DEFERRED)) {
        walk_lists(walk, arguments_of(store, source), arguments_of(store, target), mode);
    } else if (kind_of(store, source) == KIND_UNION) {
        /* Of plain members, only the atoms that they stand for have members to infer from. */
        Ids members = union_ordered(store, union_roots(store, source));
        Ids objects = fit_sources(walk, union_ordered(store, union_slice(store, source, SLICE_OBJECTS)), target, mode);
        for (uint32_t i = 0; i < members.count + objects.count; i++)
            walk_types(walk, i < members.count ? members.items[i] : objects.items[i - members.count], target, mode);
    } else if (type_has(store, source, HAS_VARIABLE) && kind_of(store, type_base_bound(store, source)) == KIND_UNION) {
        walk_types(walk, type_base_bound(store, source), target, mode);
    } else if (is_structure(store, target) || kind_of(store, target) == KIND_SIGNATURE) {
        mode.nested = true;
        walk_objects(walk, source, target, mode);
    }
}

/* Whether this pair is being walked already, or is one more step of an expansion. */
static bool is_repetition(const Store *store, const InferFrame *frame) {
    int returns = 0;
    uint32_t size = type_at(store, frame->source)->size + type_at(store, frame->target)->size;
    for (const InferFrame *outer = frame->outer; outer; outer = outer->outer) {
        if (outer->parameters != frame->parameters ||
            type_lineage(store, outer->source) != type_lineage(store, frame->source) ||
            type_lineage(store, outer->target) != type_lineage(store, frame->target))
            continue;
        returns += type_at(store, outer->source)->size + type_at(store, outer->target)->size <= size;
    }
    return returns >= MAX_RETURNS;
}

void walk_types(Walk *walk, TypeId source, TypeId target, InferMode mode) {
    Store *store = walk->store;
    if (!(type_at(store, target)->mentions & type_at(store, walk->inference->parameters)->mentions))
        return;
    if (same_head(store, source, target, KIND_LAZY)) {
        walk_lists(walk, arguments_of(store, source), arguments_of(store, target), mode);
        return;
    }
    source = type_force(store, source);
    target = type_force(store, target);
    if (kind_of(store, target) == KIND_PARAMETER) {
        Candidates *candidates = candidates_for(walk, target);
        if (candidates)
            add_candidate(walk, candidates, source, mode);
        return;
    }
    uint32_t topic = (uint32_t)mode.priority << 2 | (uint32_t)mode.contravariant << 1 | mode.bivariant;
    uint32_t seen = map_get(&walk->seen, topic, source, target), found = walk->found;
    InferFrame frame = {walk->inference->parameters, source, target, store->inferring};
    if (seen || is_repetition(store, &frame)) {
        walk->found += seen == VERDICT_YES;
        return;
    }
    map_set(store, &walk->seen, topic, source, target, VERDICT_NO);
    store_enter(store);
    store->inferring = &frame;
    walk_pair(walk, source, target, mode);
    store->inferring = frame.outer;
    store_leave(store);
    map_set(store, &walk->seen, topic, source, target, walk->found != found ? VERDICT_YES : VERDICT_NO);
}

static Walk walk_begin(Store *store, Inference *inference, int priority) {
    return (Walk){.store = store, .inference = inference, .seen.in_scratch = true, .priority = priority};
}

void infer(Store *store, Inference *inference, TypeId source, TypeId target, InferMode mode) {
    ScratchMark mark = scratch_mark(store);
    Walk walk = walk_begin(store, inference, mode.priority);
    walk_types(&walk, source, target, mode);
    scratch_release(store, mark);
}

Ids inference_candidates(Store *store, const Inference *inference, uint32_t index, bool contravariant) {
    TypeId last = inference->candidates[index].lists[contravariant];
    Ids found = {0};
    for (TypeId link = last; link; link = list_of(store, link).items[0])
        found.capacity++;
    found.items = SCRATCH(store, TypeId, found.capacity);
    for (TypeId link = last; link; link = list_of(store, link).items[0])
        found.items[found.capacity - ++found.count] = list_of(store, link).items[1];
    return found;
}

static TypeId pick(Store *store, Ids candidates, bool widest) {
    TypeId best = candidates.items[0];
    for (uint32_t i = 1; i < candidates.count; i++) {
        TypeId next = candidates.items[i];
        if (widest && is_plain(store, best) && is_plain(store, next) &&
            union_roots(store, best) == union_roots(store, next))
            best = union_of(store, best, next);
        else if (relation_holds(store, widest ? best : next, widest ? next : best, SUBTYPE))
            best = next;
    }
    return best;
}

static bool fits_all(Store *store, TypeId type, Ids targets) {
    for (uint32_t i = 0; i < targets.count; i++)
        if (!relation_holds(store, type, targets.items[i], ASSIGNABLE))
            return false;
    return true;
}

/* The argument that the candidates call for, or 0 for none. */
static TypeId choose(Store *store, const Inference *inference, uint32_t index, Solving solving) {
    Ids lower = inference_candidates(store, inference, index, false);
    Ids upper = inference_candidates(store, inference, index, true);
    if (solving != SOLVE_PICK) {
        if (lower.count)
            return union_all(store, lower.items, lower.count);
        return upper.count ? intersection_all(store, upper.items, upper.count) : 0;
    }
    TypeId from_below = lower.count ? pick(store, lower, true) : 0;
    if (!upper.count || (from_below && from_below != TYPE_NEVER && fits_all(store, from_below, upper)))
        return from_below;
    return pick(store, upper, false);
}

TypeId inference_solve(Store *store, const Inference *inference, Solving solving) {
    ScratchMark mark = scratch_mark(store);
    List parameters = list_of(store, inference->parameters);
    TypeId *arguments = SCRATCH(store, TypeId, parameters.count), *chosen = SCRATCH(store, TypeId, parameters.count);
    for (uint32_t i = 0; i < parameters.count; i++) {
        chosen[i] = choose(store, inference, i, solving);
        arguments[i] = chosen[i] ? union_regular(store, chosen[i]) : TYPE_UNKNOWN;
    }
    for (uint32_t i = 0; i < parameters.count; i++) {
        TypeId mapper = mapper_make(store, inference->parameters, list_make(store, arguments, parameters.count));
        TypeId fallback = chosen[i] ? 0 : parameter_default(store, parameters.items[i]);
        if (fallback)
            arguments[i] = substitute(store, fallback, mapper);
        TypeId bound = substitute(store, type_bound(store, parameters.items[i]), mapper);
        if (!bound || relation_holds(store, arguments[i], bound, ASSIGNABLE))
            continue;
        TypeId inside = solving == SOLVE_CUT && chosen[i] ? set_taken_by(store, arguments[i], bound) : TYPE_NEVER;
        arguments[i] = inside == TYPE_NEVER ? bound : inside;
    }
    TypeId list = list_make(store, arguments, parameters.count);
    scratch_release(store, mark);
    return list;
}

static Inference *inference_for(Store *store, TypeId signature) {
    TypeId parameters = signature_of(store, signature)->type_parameters;
    uint32_t count = list_of(store, parameters).count;
    Inference *inference = scratch_alloc(store, inference_size(count));
    inference->parameters = parameters;
    inference->count = count;
    return inference;
}

TypeId infer_in_context(Store *store, TypeId signature, TypeId target) {
    TypeId parameters = signature_of(store, signature)->type_parameters;
    if (parameters == EMPTY_LIST || parameters == signature_of(store, target)->type_parameters)
        return signature;
    ScratchMark mark = scratch_mark(store);
    Walk walk = walk_begin(store, inference_for(store, signature), 0);
    walk_inputs(&walk, target, signature, (InferMode){0});
    walk_outputs(&walk, target, signature, (InferMode){.priority = 2});
    TypeId arguments = inference_solve(store, walk.inference, SOLVE_PICK);
    scratch_release(store, mark);
    return signature_instantiate(store, signature, arguments);
}

TypeId infer_for_call(Store *store, TypeId signature, List arguments) {
    if (!signature_is_generic(store, signature))
        return signature;
    ScratchMark mark = scratch_mark(store);
    Signature *call = signature_draft(store, arguments.count);
    call->result = TYPE_UNKNOWN;
    for (uint32_t i = 0; i < arguments.count; i++)
        call->inputs[i].type = arguments.items[i];
    Walk walk = walk_begin(store, inference_for(store, signature), 0);
    walk_inputs(&walk, signature_make(store, call), signature, (InferMode){0});
    TypeId solution = inference_solve(store, walk.inference, SOLVE_CUT);
    scratch_release(store, mark);
    return signature_instantiate(store, signature, solution);
}
