/* The rules that take types apart: unions, intersections, plain types and variables. */
#include "rules.h"

#include "aliases.h"
#include "cover.h"
#include "generics.h"
#include "objects.h"
#include "order.h"
#include "plain.h"
#include "sets.h"
#include "shapes.h"
#include "tags.h"
#include "unions.h"
#include "variance.h"

static Verdict verdict_of(bool holds) {
    return holds ? VERDICT_YES : VERDICT_NO;
}

typedef struct PlainTarget {
    TypeId type;
    unsigned relation;
} PlainTarget;

static bool plain_member_fits(Store *store, TypeId member, const void *context) {
    const PlainTarget *target = context;
    return plain_within(store, member, target->type) ||
           (target->relation != SUBTYPE && plain_loosely_within(store, member, target->type));
}

static bool plain_member_misfits(Store *store, TypeId member, const void *context) {
    return !plain_member_fits(store, member, context);
}

/* Compares the plain source with the plain members of the target. */
static bool plain_fits(Store *store, TypeId source, TypeId target, unsigned relation) {
    PlainTarget plain = {union_plain(store, target), relation & RELATION_MASK};
    if (!relation_is_loose(relation))
        return !union_some_without(store, source, plain.type, plain_member_misfits, &plain);
    return plain_overlap(store, source, target) || (plain.relation != OVERLAP && type_has(store, target, HAS_LOOSE) &&
                                                    union_some(store, source, plain_member_fits, &plain));
}

static bool is_top(TypeId id) {
    return id == TYPE_ANY || id == TYPE_UNKNOWN || id == TYPE_ERROR;
}

/* Whether the type may turn out to be something else, even `never`, on a closer look. */
static bool is_opaque(const Store *store, TypeId id) {
    return type_has(store, id, HAS_VARIABLE | HAS_INTERSECTION);
}

static Verdict glance_at_extremes(TypeId source, TypeId target, unsigned relation) {
    if (relation == OVERLAP) {
        if (source == TYPE_NEVER || target == TYPE_NEVER)
            return VERDICT_NO;
        return is_top(source) || is_top(target) ? VERDICT_YES : VERDICT_UNKNOWN;
    }
    if (source == TYPE_NEVER || source == TYPE_ERROR || is_top(target))
        return VERDICT_YES;
    if (source == TYPE_ANY)
        return verdict_of(target != TYPE_NEVER && relation != SUBTYPE);
    if (source == TYPE_UNKNOWN && relation_is_loose(relation))
        return verdict_of(target != TYPE_NEVER);
    return VERDICT_UNKNOWN;
}

/* The `relate` hook has a say about `any`, but not about the types that recovery from errors rests on. */
static bool is_open_to_hook(TypeId source, TypeId target) {
    return (source == TYPE_ANY || target == TYPE_ANY) && source != TYPE_NEVER && source != TYPE_ERROR &&
           target != TYPE_ERROR && target != TYPE_UNKNOWN;
}

Verdict rule_glance(Store *store, TypeId *source, TypeId *target, unsigned relation) {
    unsigned base = relation & RELATION_MASK;
    if (*source == *target && base != OVERLAP)
        return VERDICT_YES;
    TypeId from = *source = union_regular(store, type_force(store, *source));
    TypeId to = *target = union_regular(store, type_force(store, *target));
    Verdict verdict = glance_at_extremes(from, to, base);
    if (verdict && !(store->hooks.relate && base != OVERLAP && is_open_to_hook(from, to)))
        return verdict;
    if (type_has(store, from, HAS_LAZY) || type_has(store, to, HAS_LAZY))
        return VERDICT_YES; /* still being resolved, which has made the run unsettled */
    if (from == to && (base != OVERLAP || !is_opaque(store, from)))
        return VERDICT_YES;
    bool single = kind_of(store, from) != KIND_UNION;
    if (store->options.implied && base != OVERLAP && union_without(store, from, store->options.implied) == TYPE_NEVER)
        return verdict_of(to != TYPE_NEVER);
    if (!store->hooks.relate || base == OVERLAP) {
        if (single && is_plain(store, from) && is_plain(store, to))
            return verdict_of(plain_fits(store, from, to, base));
        if (single && is_plain(store, to) && (is_structure(store, from) || is_top(from)) && base != OVERLAP)
            return VERDICT_NO;
        if (single && base != OVERLAP && union_contains(store, to, from))
            return VERDICT_YES;
    }
    uint32_t known = map_get(&store->answers, relation, from, to);
    return known <= VERDICT_YES ? (Verdict)known : VERDICT_UNKNOWN;
}

bool rule_asks_hook(const Store *store, TypeId source, TypeId target, unsigned relation) {
    return store->hooks.relate && (relation & RELATION_MASK) != OVERLAP && !(relation & (AS_FRAME | BY_MEMBERS)) &&
           kind_of(store, source) != KIND_SIGNATURE && kind_of(store, target) != KIND_SIGNATURE;
}

typedef struct Against {
    Goals *goals;
    TypeId other;
    unsigned relation;
} Against;

static bool add_source_member(Store *store, TypeId member, const void *context) {
    (void)store;
    const Against *against = context;
    goals_pair(against->goals, member, against->other, against->relation, (Step){.kind = STEP_MEMBER});
    return against->goals->decided;
}

static bool add_target_member(Store *store, TypeId member, const void *context) {
    (void)store;
    const Against *against = context;
    goals_pair(against->goals, against->other, member, against->relation, NO_STEP);
    return against->goals->decided;
}

/* Measuring a variance compares two instantiations of one union. In a large one each member is held only against its
 * counterpart, not against all; the variance is then unreliable, so a pair that it refuses is compared in full. */
static bool pair_counterparts(Goals *goals, TypeId source, TypeId target, unsigned relation) {
    enum { MOST_CROSSED = 16 };
    Store *store = goals->store;
    if (!store->measuring || !type_has(store, source, HAS_MARKER) || !type_has(store, target, HAS_MARKER))
        return false;
    TypeId own = union_without(store, source, target), other = union_without(store, target, source);
    if (union_count(store, own) <= MOST_CROSSED || union_count(store, own) != union_count(store, other))
        return false;
    variance_note_deferred(store, source, target);
    Ids from = union_ordered(store, own), to = union_ordered(store, other);
    for (uint32_t i = 0; i < from.count && !goals->decided; i++)
        goals_pair(goals, from.items[i], to.items[i], relation, NO_STEP);
    return true;
}

static void from_union(Goals *goals, TypeId source, TypeId target, unsigned relation) {
    Store *store = goals->store;
    if (!relation_is_loose(relation) && pair_counterparts(goals, source, target, relation))
        return;
    if (!relation_is_loose(relation) && goals->explaining) {
        Ids members = union_ordered(store, union_without(store, source, target));
        for (uint32_t i = 0; i < members.count; i++)
            add_source_member(store, members.items[i], &(Against){goals, target, relation});
        return;
    }
    if (!relation_is_loose(relation)) {
        union_some_without(store, source, target, add_source_member, &(Against){goals, target, relation});
        return;
    }
    if (!store->hooks.relate) {
        if (plain_fits(store, union_plain(store, source), target, relation))
            return;
        source = is_plain(store, target) ? union_slice(store, source, SLICE_OBJECTS) : source;
    }
    Goals any = goals_open(goals, true);
    union_some(store, source, add_source_member, &(Against){&any, target, relation});
    goals_close(goals, &any);
}

static void to_intersection(Goals *goals, TypeId source, TypeId target, unsigned relation) {
    if ((relation & RELATION_MASK) == COMPARABLE && kind_of(goals->store, source) == KIND_PARAMETER &&
        !type_bound(goals->store, source))
        return; /* it may be anything */
    if (rule_lacks_shared_key(goals->store, source, target, relation)) {
        goals_refuse(goals, REASON_NO_SHARED_KEY);
        return;
    }
    List parts = list_of(goals->store, target);
    for (uint32_t i = 0; i < parts.count; i++)
        goals_pair(goals, source, parts.items[i], relation | AS_PART, NO_STEP);
}

/* Adds to an "any" the ways in which a variable, or an intersection, is more than its members show. */
static void add_source_alternatives(Goals *any, TypeId source, TypeId target, unsigned relation) {
    Store *store = any->store;
    Kind kind = kind_of(store, source);
    bool may_unfold = store->hooks.unfold && (kind == KIND_DEFERRED || kind_of(store, target) == KIND_DEFERRED);
    Unfolding unfolding = may_unfold && !any->decided
                              ? store->hooks.unfold(store, any, source, target, relation & RELATION_MASK)
                              : UNFOLDING_OPEN;
    if (any->decided || unfolding == UNFOLDING_FINAL || (unfolding == UNFOLDING_REFUSED && is_pattern(store, source)))
        return;
    if (kind == KIND_INTERSECTION) {
        /* One part may be comparable with what another, whose meaning only the hook knows, rules out. */
        if (store->hooks.disjoint && relation_is_loose(relation) && type_has(store, source, HAS_DEFERRED) &&
            is_plain(store, target) && !relation_holds(store, source, target, OVERLAP))
            return;
        List parts = list_of(store, source);
        /* Against members, the parts count together: one that is silent about a property must not hide another. */
        bool together = is_structure(store, target) && kind_of(store, target) != KIND_TUPLE;
        for (uint32_t i = 0; i < parts.count; i++) {
            TypeId part = parts.items[i];
            /* A variable may be bare, but its intersection with an object is not. */
            if (relation_is_loose(relation) && type_has(store, part, HAS_VARIABLE) && is_plain(store, target) &&
                type_has(store, target, HAS_BARE))
                continue;
            if (!together || part == target || type_has(store, part, HAS_VARIABLE) ||
                types_share_declaration(store, part, target))
                goals_pair(any, part, target, relation, NO_STEP);
        }
        TypeId bound = type_base_bound(store, source);
        if (bound != source)
            goals_pair(any, bound, target, relation, NO_STEP);
    } else if (type_has(store, source, HAS_VARIABLE)) {
        TypeId bound = type_bound(store, source);
        if (bound && type_base_bound(store, source) == TYPE_UNKNOWN && !type_has(store, target, HAS_VARIABLE))
            bound = 0; /* it may be a cycle, which would prove anything */
        if (!bound && kind_of(store, target) == KIND_PARAMETER)
            return;
        goals_pair(any, bound ? bound : TYPE_UNKNOWN, target, relation, NO_STEP);
    }
}

static bool may_split(const Store *store, TypeId source, TypeId candidates, unsigned relation) {
    return store->options.split != SPLIT_NONE && !relation_is_loose(relation) && !(relation & AS_FRAME) &&
           union_count(store, candidates) > 1 &&
           (is_structure(store, source) || kind_of(store, source) == KIND_INTERSECTION);
}

/* Explains against the one member that the source was meant for, if there is one. */
static void explain_union(Goals *goals, TypeId source, TypeId target, unsigned relation) {
    Store *store = goals->store;
    TypeId objects = union_slice(store, target, SLICE_OBJECTS), witness = 0;
    TypeId candidates = is_plain(store, source) ? TYPE_NEVER : tags_select(store, source, objects);
    if (union_count(store, candidates) == 1 && !type_has(store, source, HAS_VARIABLE)) {
        goals_pair(goals, source, candidates, relation, NO_STEP);
        return;
    }
    if (may_split(store, source, candidates, relation))
        rule_last_resort(store, source, target, relation, &witness);
    goals_fault(goals, witness && witness != source ? REASON_UNCOVERED : REASON_TYPE, 0,
                witness == source ? 0 : witness);
}

static void to_union(Goals *goals, TypeId source, TypeId target, unsigned relation) {
    Store *store = goals->store;
    if (union_contains(store, target, source) ||
        (is_plain(store, source) && !store->hooks.relate && plain_fits(store, source, target, relation)))
        return;
    if (source == TYPE_UNKNOWN && store->options.everything && !goals->explaining) {
        goals_pair(goals, store->options.everything, target, relation, NO_STEP);
        return;
    }
    if (goals->explaining) {
        explain_union(goals, source, target, relation);
        return;
    }
    bool all_members = store->hooks.relate || kind_of(store, source) == KIND_DEFERRED;
    TypeId objects = tags_candidates(store, source, union_slice(store, target, SLICE_OBJECTS));
    goals->last_resort = may_split(store, source, objects, relation);
    Goals any = goals_open(goals, true);
    TypeId members = all_members ? target : objects;
    /* An operator that lies within one literal lies within them all, which is one question in place of hundreds. */
    if (all_members && !store->hooks.relate && !relation_is_loose(relation)) {
        TypeId literals = union_slice(store, target, SLICE_LITERALS);
        members = union_count(store, literals) > 1 ? union_without(store, target, literals) : target;
    }
    union_some(store, members, add_target_member, &(Against){&any, source, relation});
    if (kind_of(store, source) == KIND_INTERSECTION && !type_has(store, source, HAS_VARIABLE)) {
        TypeId plain = intersection_plain_part(store, source);
        if (plain)
            goals_pair(&any, plain, union_plain(store, target), relation, NO_STEP);
    } else {
        add_source_alternatives(&any, source, target, relation);
    }
    goals_close(goals, &any);
}

/* Neither is a union, the source is no variable, and the target is no intersection. */
static void between_members(Goals *goals, TypeId source, TypeId target, unsigned relation) {
    Store *store = goals->store;
    if (is_structure(store, target)) {
        if (source == TYPE_OBJECT && (relation & RELATION_MASK) == COMPARABLE)
            return; /* it may be any object */
        if (source == TYPE_UNKNOWN && store->options.everything && is_structure(store, store->options.everything))
            source = store->options.everything;
        rule_structure(goals, source, target, relation);
        return;
    }
    bool holds = target == TYPE_OBJECT ? is_structure(store, source)
                                       : is_plain(store, source) && plain_fits(store, source, target, relation);
    if (!holds)
        goals_refuse(goals, REASON_TYPE);
}

static bool is_readonly(Store *store, TypeId id) {
    TypeId bound = type_base_bound(store, id);
    return kind_of(store, bound) == KIND_TUPLE && tuple_of(store, bound)->readonly;
}

/* Whether this is an alias's record that takes any value under any name, and so says nothing of an object. */
static bool is_open_dictionary(Store *store, TypeId id) {
    if (kind_of(store, id) != KIND_RECORD || !alias_of(store, id))
        return false;
    View view = view_of(store, id);
    const Shape *shape = view.shape;
    return !shape->property_count && shape->index_count == 1 &&
           index_covers_name(store, shape->indexes[0].key, name_intern(store, "", 0)) &&
           is_top(type_force(store, view_type(store, view, shape->indexes[0].type, id)));
}

static void with_alternatives(Goals *goals, TypeId source, TypeId target, unsigned relation) {
    Store *store = goals->store;
    if ((relation & RELATION_MASK) == COMPARABLE && kind_of(store, target) == KIND_PARAMETER &&
        is_open_dictionary(store, source))
        return;
    if (kind_of(store, source) == KIND_DEFERRED || kind_of(store, target) == KIND_DEFERRED)
        variance_note_deferred(store, source, target);
    Goals any = goals_open(goals, true);
    /* `[...T]` is `T`. */
    const Tuple *from = kind_of(store, source) == KIND_TUPLE ? tuple_of(store, source) : NULL;
    const Tuple *to = kind_of(store, target) == KIND_TUPLE ? tuple_of(store, target) : NULL;
    if (from && from->count == 1 && from->elements[0].form == ELEMENT_SPREAD && !from->readonly)
        goals_pair(&any, from->elements[0].type, target, relation, NO_STEP);
    if (to && to->count == 1 && to->elements[0].form == ELEMENT_SPREAD && (to->readonly || !is_readonly(store, source)))
        goals_pair(&any, source, to->elements[0].type, relation, NO_STEP);
    add_source_alternatives(&any, source, target, relation);
    if (!any.decided && kind_of(store, source) == KIND_INTERSECTION && is_structure(store, target) && !to) {
        Goals all = goals_open(&any, false);
        rule_structure(&all, source, target, relation);
        goals_close(&any, &all);
    }
    goals_close(goals, &any);
}

static bool argument_fits(Store *store, TypeId from, TypeId to, unsigned variance, unsigned relation) {
    if ((variance & (VARIANCE_OUT | VARIANCE_IN | VARIANCE_BOTH_WAYS)) == VARIANCE_BOTH_WAYS)
        return relation_holds(store, from, to, relation) || relation_holds(store, to, from, relation);
    return (!(variance & VARIANCE_OUT) || relation_holds(store, from, to, relation)) &&
           (!(variance & VARIANCE_IN) || relation_holds(store, to, from, relation));
}

/* Two values of one alias whose operators wait for type parameters have only their arguments to go by. The alias of a
 * record is trusted as far as a declaration is, even when its operators could be evaluated. */
static bool generic_arguments_fit(Store *store, TypeId source, TypeId target, unsigned relation, bool is_record) {
    if (store->measuring ||
        (!is_record && free_parameters(store, source) == TYPE_NEVER && free_parameters(store, target) == TYPE_NEVER))
        return false;
    const uint8_t *variances = variances_for_pair(store, source, target);
    List from = arguments_of(store, source), to = arguments_of(store, target);
    bool waits = false;
    for (uint32_t i = 0; variances && i < from.count; i++)
        waits |= from.items[i] != to.items[i] && variances[i] & VARIANCE_UNRELIABLE;
    for (uint32_t i = 0; waits && i < from.count; i++)
        if (from.items[i] != to.items[i] && !argument_fits(store, from.items[i], to.items[i], variances[i], relation))
            return false;
    return waits;
}

void rule_expand(Goals *goals, TypeId source, TypeId target, unsigned relation) {
    Store *store = goals->store;
    if (kind_of(store, target) == KIND_SIGNATURE) {
        rule_signature(goals, source, target, relation);
        return;
    }
    Verdict verdict = glance_at_extremes(source, target, relation & RELATION_MASK);
    if (verdict) {
        if (verdict == VERDICT_NO)
            goals_refuse(goals, REASON_TYPE);
        return;
    }
    TypeId wanted = relation == OVERLAP ? 0 : alias_of(store, target), offered = alias_like(store, source, wanted);
    if (offered && (rule_arguments_agree(store, offered, wanted, relation & RELATION_MASK) ||
                    generic_arguments_fit(store, offered, wanted, relation & RELATION_MASK,
                                          kind_of(store, target) == KIND_RECORD)))
        return;
    TypeId from = set_reduce(store, source);
    TypeId to = kind_of(store, target) == KIND_UNION ? target : set_reduce(store, target);
    if (from != source || to != target)
        goals_pair(goals, from, to, relation, NO_STEP);
    else if (relation == OVERLAP)
        rule_overlap(goals, source, target);
    else if (kind_of(store, source) == KIND_UNION)
        from_union(goals, source, target, relation);
    else if (kind_of(store, target) == KIND_INTERSECTION)
        to_intersection(goals, source, target, relation);
    else if (kind_of(store, target) == KIND_UNION)
        to_union(goals, source, target, relation);
    else if (is_opaque(store, source) || is_opaque(store, target))
        with_alternatives(goals, source, target, relation);
    else
        between_members(goals, source, target, relation);
}

bool rule_last_resort(Store *store, TypeId source, TypeId target, unsigned relation, TypeId *witness) {
    if (kind_of(store, target) == KIND_SIGNATURE)
        return rule_joint_overloads(store, source, target, relation, witness);
    if (kind_of(store, target) == KIND_INSTANCE)
        return relation_holds(store, source, target, relation | BY_MEMBERS);
    return cover_object(store, source, union_slice(store, target, SLICE_OBJECTS), relation & RELATION_MASK, witness);
}
