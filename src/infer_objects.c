/* The walk of inference through instances, tuples, members and signatures. Declared in infer.h. */
#include "generics.h"
#include "infer.h"
#include "shapes.h"
#include "signatures.h"
#include "unions.h"
#include "variance.h"

static InferMode reversed(InferMode mode) {
    mode.contravariant = !mode.contravariant;
    return mode;
}

void walk_arguments(Walk *walk, TypeId source, TypeId target, InferMode mode) {
    List from = arguments_of(walk->store, source), to = arguments_of(walk->store, target);
    const uint8_t *variances = variances_of(walk->store, target);
    for (uint32_t i = 0; i < to.count; i++) {
        bool is_input = variances && (variances[i] & (VARIANCE_IN | VARIANCE_OUT)) == VARIANCE_IN;
        walk_types(walk, from.items[i], to.items[i], is_input ? reversed(mode) : mode);
    }
}

static bool same_forms(const Tuple *a, const Tuple *b) {
    for (uint32_t i = 0; i < a->count && a->count == b->count; i++)
        if ((a->elements[i].form >= ELEMENT_REST || b->elements[i].form >= ELEMENT_REST) &&
            a->elements[i].form != b->elements[i].form)
            return false;
    return a->count == b->count;
}

/* The length that the caller or its bound fixes for a spread, or UINT32_MAX. */
static uint32_t known_length(const Walk *walk, Element spread) {
    Store *store = walk->store;
    const Candidates *candidates = spread.form == ELEMENT_SPREAD ? candidates_for(walk, spread.type) : NULL;
    if (candidates && candidates->length)
        return candidates->length - 1;
    TypeId bound = spread.form == ELEMENT_SPREAD ? type_base_bound(store, spread.type) : TYPE_UNKNOWN;
    return kind_of(store, bound) == KIND_TUPLE && tuple_is_bounded(tuple_of(store, bound))
               ? tuple_of(store, bound)->count
               : UINT32_MAX;
}

/* Infers from the source without its first `start` and last `end` elements to one rest or spread. */
static void walk_run(Walk *walk, const Tuple *from, uint32_t start, uint32_t end, Element to, InferMode mode) {
    Store *store = walk->store;
    TypeId run = tuple_slice(store, from, start, end);
    const Tuple *tuple = kind_of(store, run) == KIND_TUPLE ? tuple_of(store, run) : NULL;
    if (to.form == ELEMENT_SPREAD)
        walk_types(walk,
                   tuple && tuple->count == 1 && tuple->elements[0].form == ELEMENT_SPREAD ? tuple->elements[0].type
                                                                                           : run,
                   to.type, mode);
    else if (tuple && tuple->count)
        walk_types(walk, tuple_values(store, tuple, 0, tuple->count), to.type, mode);
}

static void walk_middle(Walk *walk, const Tuple *from, const Tuple *to, uint32_t start, uint32_t end, InferMode mode) {
    Store *store = walk->store;
    uint32_t wanted = to->count - start - end, offered = from->count - start - end;
    const Element *middle = to->elements + start;
    if (offered == 1 && from->elements[start].form == ELEMENT_REST) {
        TypeId item = from->elements[start].type;
        for (uint32_t i = 0; i < wanted; i++)
            walk_types(walk, middle[i].form == ELEMENT_SPREAD ? array_make(store, item, false) : item, middle[i].type,
                       mode);
    } else if (wanted == 1 && middle[0].form >= ELEMENT_REST) {
        walk_run(walk, from, start, end, middle[0], mode);
    } else if (wanted == 2 && middle[0].form >= ELEMENT_REST && middle[1].form >= ELEMENT_REST) {
        uint32_t first = known_length(walk, middle[0]), second = known_length(walk, middle[1]);
        if (first > offered && second > offered)
            return;
        first = first <= offered ? first : offered - second;
        walk_run(walk, from, start, end + offered - first, middle[0], mode);
        walk_run(walk, from, start + first, end, middle[1], mode);
    }
}

static uint32_t least(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

static void walk_tuples(Walk *walk, const Tuple *from, const Tuple *to, InferMode mode) {
    if (tuple_is_array(to)) {
        walk_types(walk, tuple_values(walk->store, from, 0, from->count), to->elements[0].type, mode);
        return;
    }
    if (tuple_is_bounded(from) && from->count < to->minimum)
        return;
    if (tuple_is_bounded(to) && !tuple_is_array(from) && (!tuple_is_bounded(from) || from->count > to->count))
        return;
    uint32_t start = same_forms(from, to) ? to->count : least(from->leading, to->leading), end = 0;
    if (start < to->count)
        end = least(tuple_is_bounded(from) ? from->count - start : from->trailing, to->trailing);
    for (uint32_t i = 0; i < start; i++) {
        bool adds_absent = from->elements[i].form == ELEMENT_OPTIONAL && to->elements[i].form != ELEMENT_OPTIONAL;
        walk_types(walk, union_optional(walk->store, from->elements[i].type, adds_absent),
                   union_optional(walk->store, to->elements[i].type, to->elements[i].form == ELEMENT_OPTIONAL), mode);
    }
    walk_middle(walk, from, to, start, end, mode);
    for (uint32_t i = end; i > 0; i--)
        walk_types(walk, from->elements[from->count - i].type, to->elements[to->count - i].type, mode);
}

void walk_inputs(Walk *walk, TypeId source, TypeId target, InferMode mode) {
    Store *store = walk->store;
    const Signature *own = signature_of(store, source), *wanted = signature_of(store, target);
    if (own->receiver && wanted->receiver)
        walk_types(walk, own->receiver, wanted->receiver, mode);
    const Tuple *from = tuple_of(store, signature_inputs(store, source));
    const Tuple *to = tuple_of(store, signature_inputs(store, target));
    uint32_t count = tuple_is_bounded(from) ? least(from->count, to->leading) : to->leading;
    for (uint32_t i = 0; i < count; i++)
        walk_types(walk, tuple_value_at(store, from, i, 0), tuple_value_at(store, to, i, 0), mode);
    if (!tuple_is_bounded(to))
        walk_types(walk, signature_rest(store, source, count), signature_rest(store, target, to->leading), mode);
}

void walk_outputs(Walk *walk, TypeId source, TypeId target, InferMode mode) {
    const Signature *own = signature_of(walk->store, source), *wanted = signature_of(walk->store, target);
    if (wanted->effect)
        walk_types(walk, own->effect ? own->effect : TYPE_NEVER, wanted->effect, mode);
    if (own->predicate && wanted->predicate && own->subject == wanted->subject)
        walk_types(walk, own->predicate, wanted->predicate, mode);
    else
        walk_types(walk, own->result, wanted->result, mode);
}

static void walk_signature(Walk *walk, TypeId source, TypeId target, InferMode mode) {
    Store *store = walk->store;
    source = signature_at_bounds(store, source);
    target = signature_erase(store, target);
    InferMode of_inputs = reversed(mode);
    of_inputs.bivariant |=
        !mode.strict && store->options.bivariance && signature_of(store, target)->flags & SIGNATURE_BIVARIANT;
    walk_inputs(walk, source, target, of_inputs);
    walk_outputs(walk, source, target, mode);
}

/* Signatures are paired from the last, since that is the most general of a set of overloads. */
static void walk_signatures(Walk *walk, View from, TypeId source, View to, InferMode mode) {
    for (int list = 0; list < 2; list++) {
        uint32_t offered = from.shape->signature_count[list], wanted = to.shape->signature_count[list];
        for (uint32_t i = 0; i < wanted && offered; i++) {
            uint32_t own = offered + i > wanted ? offered + i - wanted : 0;
            TypeId target = view_type(walk->store, to, to.shape->signatures[list][i], to.type);
            walk_signature(walk, view_type(walk->store, from, from.shape->signatures[list][own], source), target, mode);
        }
    }
}

static void walk_indexes(Walk *walk, View from, TypeId source, View to, InferMode mode) {
    Store *store = walk->store;
    for (uint32_t i = 0; i < to.shape->index_count; i++) {
        TypeId key = to.shape->indexes[i].key, wanted = view_type(store, to, to.shape->indexes[i].type, to.type);
        TypeId offered = view_index(store, from, key, source);
        if (!offered && view_has_implicit_index(store, from)) {
            Ids values = {0};
            for (uint32_t p = 0; p < from.shape->property_count; p++)
                if (index_covers_name(store, key, from.shape->properties[p].name))
                    ids_push(store, &values,
                             member_type(store, (Member){from.type, &from.shape->properties[p]}, source));
            for (uint32_t k = 0; k < from.shape->index_count; k++)
                if (index_covers_key(store, key, from.shape->indexes[k].key))
                    ids_push(store, &values, view_type(store, from, from.shape->indexes[k].type, source));
            offered = values.count ? union_all(store, values.items, values.count) : 0;
        }
        if (offered)
            walk_types(walk, offered, wanted, mode);
    }
}

/* Whether `other` lacks a required property of `view`, or has another tag there. */
static bool has_unmatched_property(Store *store, View view, View other, bool by_tags) {
    for (uint32_t i = 0; i < view.shape->property_count; i++) {
        Member own = {view.type, &view.shape->properties[i]};
        if (own.property->flags & PROPERTY_OPTIONAL)
            continue;
        Member theirs = member_find(store, other, own.property->name);
        if (!theirs.property)
            return true;
        if (!by_tags || own.property->flags & PROPERTY_METHOD)
            continue;
        TypeId tag = union_regular(store, member_type(store, own, view.type));
        if (kind_of(store, tag) != KIND_LITERAL && kind_of(store, tag) != KIND_UNIQUE)
            continue;
        TypeId their_tag = member_value(store, theirs, other.type);
        if (!type_has(store, their_tag, HAS_OBJECT) && !union_contains(store, their_tag, tag))
            return true;
    }
    return false;
}

static void walk_members(Walk *walk, TypeId source, TypeId target, InferMode mode) {
    Store *store = walk->store;
    View from = view_of(store, source), to = view_of(store, target);
    if (has_unmatched_property(store, to, from, true) && has_unmatched_property(store, from, to, false))
        return;
    uint32_t sought = type_at(store, walk->inference->parameters)->mentions;
    for (uint32_t i = 0; i < to.shape->property_count; i++) {
        Member wanted = {to.type, &to.shape->properties[i]}, offered = member_find(store, from, wanted.property->name);
        TypeId type = offered.property ? member_type(store, wanted, target) : 0;
        if (!offered.property || !(type_at(store, type)->mentions & sought))
            continue;
        TypeId value = member_type(store, offered, source);
        walk_types(walk, union_optional(store, value, offered.property->flags & PROPERTY_OPTIONAL),
                   union_optional(store, type, wanted.property->flags & PROPERTY_OPTIONAL), mode);
    }
    walk_signatures(walk, from, source, to, mode);
    walk_indexes(walk, from, source, to, mode);
}

/* Whether a base was given `any` or `unknown` where the target seeks something. Its heir's members may say more. */
static bool leaves_open(const Walk *walk, TypeId base, TypeId target) {
    Store *store = walk->store;
    List from = arguments_of(store, base), to = arguments_of(store, target);
    for (uint32_t i = 0; i < to.count; i++)
        if ((from.items[i] == TYPE_ANY || from.items[i] == TYPE_UNKNOWN) &&
            type_at(store, to.items[i])->mentions & type_at(store, walk->inference->parameters)->mentions)
            return true;
    return false;
}

void walk_objects(Walk *walk, TypeId source, TypeId target, InferMode mode) {
    Store *store = walk->store;
    Kind kind = kind_of(store, target);
    if (kind == KIND_SIGNATURE || kind_of(store, source) == KIND_SIGNATURE) {
        if (kind == kind_of(store, source))
            walk_signature(walk, source, target, mode);
        return;
    }
    if (kind == KIND_TUPLE) {
        TypeId tuple = type_derives(store, source, 0);
        TypeId members = !tuple && tuple_is_array(tuple_of(store, target)) ? type_apparent(store, target) : 0;
        if (tuple)
            walk_tuples(walk, tuple_of(store, tuple), tuple_of(store, target), mode);
        else if (members && type_has(store, source, HAS_OBJECT))
            walk_types(walk, source, members, mode);
        return;
    }
    TypeId heir = kind == KIND_INSTANCE ? view_of(store, source).type : 0;
    TypeId base = heir ? type_derives(store, heir, application_of(store, target)->head) : 0;
    if (base && (base == heir || kind_of(store, heir) != KIND_INSTANCE || !leaves_open(walk, base, target)))
        walk_arguments(walk, base, target, mode);
    else
        walk_members(walk, source, target, mode);
}
