/* The rules for object types: by arguments, by descent, member by member, and element by element. */
#include "generics.h"
#include "plain.h"
#include "rules.h"
#include "shapes.h"
#include "unions.h"
#include "variance.h"

enum { RESTRICTED = PROPERTY_PRIVATE | PROPERTY_PROTECTED };

static bool is_all_optional(const Shape *shape) {
    for (uint32_t i = 0; i < shape->property_count; i++)
        if (!(shape->properties[i].flags & PROPERTY_OPTIONAL))
            return false;
    return shape->property_count && !shape->index_count && !shape->signature_count[0] && !shape->signature_count[1];
}

/* Whether this is where every object gets its members from. */
static bool is_common_to_objects(Store *store, TypeId id) {
    TypeId common = type_apparent(store, TYPE_OBJECT);
    return common && (id == common || id == type_apparent(store, common));
}

bool rule_lacks_shared_key(Store *store, TypeId source, TypeId target, unsigned relation) {
    if (!store->options.shared_key || relation & AS_PART || type_has(store, target, HAS_VARIABLE) ||
        type_has(store, source, HAS_VARIABLE) ||
        ((relation & RELATION_MASK) == COMPARABLE && !type_has(store, source, HAS_LITERAL)))
        return false;
    const Shape *wanted = view_of(store, target).shape;
    if (!is_all_optional(wanted) || is_common_to_objects(store, source))
        return false;
    const Shape *offered = view_of(store, source).shape;
    for (uint32_t i = 0; i < wanted->property_count; i++)
        if (shape_find(offered, wanted->properties[i].name))
            return false;
    return offered->property_count || offered->signature_count[0] || offered->signature_count[1];
}

static bool visibility_fits(Store *store, const Property *source, const Property *target) {
    if ((source->flags | target->flags) & PROPERTY_PRIVATE)
        return source->owner == target->owner && source->flags & target->flags & PROPERTY_PRIVATE;
    if (!(target->flags & PROPERTY_PROTECTED))
        return !(source->flags & PROPERTY_PROTECTED);
    if (!source->owner || !target->owner || source->owner == target->owner)
        return source->owner == target->owner;
    return kind_of(store, target->owner) == KIND_INSTANCE &&
           type_derives(store, source->owner, application_of(store, target->owner)->head);
}

typedef struct Sides {
    TypeId source, target;
    View from, to;
    unsigned relation;
    bool frame_only, as_part;
} Sides;

/* Checks that the source has the properties, which resolves none of them. */
static void require_properties(Goals *goals, const Sides *sides) {
    Store *store = goals->store;
    /* A declared type or a function may have any further properties, so it is no subset where the target names one. */
    bool needs_optional = sides->relation == SUBTYPE && (kind_of(store, sides->source) == KIND_INSTANCE ||
                                                         (sides->from.shape && sides->from.shape->signature_count[0]));
    for (uint32_t i = 0; i < sides->to.shape->property_count && !goals->decided; i++) {
        const Property *wanted = &sides->to.shape->properties[i];
        bool optional = wanted->flags & PROPERTY_OPTIONAL;
        const Property *offered =
            (optional ? view_member(sides->from, wanted->name) : member_find(store, sides->from, wanted->name))
                .property;
        if (!offered) {
            if (optional ? needs_optional : store->options.missing_keys)
                goals_fault(goals, REASON_MISSING, wanted->name, 0);
        } else if ((offered->flags | wanted->flags) & RESTRICTED && !visibility_fits(store, offered, wanted)) {
            goals_fault(goals, REASON_VISIBILITY, wanted->name, 0);
        } else if (offered->flags & PROPERTY_OPTIONAL && !optional && !relation_is_loose(sides->relation) &&
                   !sides->frame_only) {
            goals_fault(goals, REASON_OPTIONAL, wanted->name, 0);
        }
    }
}

static void compare_properties(Goals *goals, const Sides *sides) {
    Store *store = goals->store;
    for (uint32_t i = 0; i < sides->to.shape->property_count && !goals->decided; i++) {
        Member wanted = {sides->to.type, &sides->to.shape->properties[i]};
        bool optional = wanted.property->flags & PROPERTY_OPTIONAL;
        if (optional && !store->options.optional_keys)
            continue;
        Name name = wanted.property->name;
        Member offered = optional ? view_member(sides->from, name) : member_find(store, sides->from, name);
        if (!offered.property)
            continue;
        TypeId target = union_optional(store, member_type(store, wanted, sides->target), optional);
        TypeId source = member_type(store, offered, sides->source);
        if (offered.property->flags & PROPERTY_OPTIONAL && (optional || relation_is_loose(sides->relation))) {
            if (optional && sides->relation == WEAK)
                continue; /* both may lack it */
            source = union_optional(store, source, true);
        }
        Step step = {STEP_PROPERTY, wanted.property->flags & PROPERTY_READONLY, name};
        /* Another part of the intersection may name the keys that this property shares with its source. */
        bool as_part = sides->as_part && type_has(store, target, HAS_OBJECT);
        goals_pair(goals, source, target, sides->relation | (as_part ? AS_PART : 0), step);
    }
}

static bool covers_every_name(Store *store, TypeId index_key) {
    return index_covers_name(store, index_key, name_intern(store, "", 0));
}

/* An index for every name already stands for names that are not there, so a property that may be absent fits it. */
static TypeId indexed_value(Store *store, Member member, TypeId self, TypeId index_key) {
    TypeId value = member_value(store, member, self), absent = store->options.absent;
    bool may_be_absent = member.property->flags & PROPERTY_OPTIONAL && absent && value != absent;
    return may_be_absent && covers_every_name(store, index_key) ? union_without(store, value, absent) : value;
}

static void compare_implicit_index(Goals *goals, const Sides *sides, IndexSignature wanted) {
    Store *store = goals->store;
    const Shape *offered = sides->from.shape;
    for (uint32_t i = 0; i < offered->property_count && !goals->decided; i++) {
        Member member = {sides->from.type, &offered->properties[i]};
        if (index_covers_name(store, wanted.key, member.property->name))
            goals_pair(goals, indexed_value(store, member, sides->source, wanted.key), wanted.type, sides->relation,
                       (Step){STEP_PROPERTY, wanted.readonly, member.property->name});
    }
    for (uint32_t i = 0; i < offered->index_count; i++)
        if (index_covers_key(store, wanted.key, offered->indexes[i].key))
            goals_pair(goals, view_type(store, sides->from, offered->indexes[i].type, sides->source), wanted.type,
                       sides->relation, (Step){STEP_INDEX, wanted.readonly, 0});
}

static void compare_indexes(Goals *goals, const Sides *sides) {
    Store *store = goals->store;
    const Shape *shape = sides->to.shape;
    bool takes_every_name = false;
    for (uint32_t i = 0; i < shape->index_count; i++)
        takes_every_name |= covers_every_name(store, shape->indexes[i].key);
    for (uint32_t i = 0; i < shape->index_count && !goals->decided; i++) {
        IndexSignature wanted = shape->indexes[i];
        wanted.type = type_force(store, view_type(store, sides->to, wanted.type, sides->target));
        if (takes_every_name && wanted.type == TYPE_ANY && !is_plain(store, sides->source))
            continue;
        TypeId offered = view_index(store, sides->from, wanted.key, sides->source);
        if (offered)
            goals_pair(goals, offered, wanted.type, sides->relation, (Step){STEP_INDEX, wanted.readonly, 0});
        else if (view_has_implicit_index(store, sides->from))
            compare_implicit_index(goals, sides, wanted);
        else
            goals_refuse(goals, REASON_MISSING_INDEX);
    }
}

static void compare_members(Goals *goals, TypeId source, TypeId target, unsigned relation) {
    Store *store = goals->store;
    Sides sides = {source,
                   target,
                   .to = view_of(store, target),
                   relation & RELATION_MASK,
                   relation & AS_FRAME,
                   relation & AS_PART};
    if (shape_is_empty(sides.to.shape))
        return;
    if (rule_lacks_shared_key(store, source, target, relation)) {
        goals_refuse(goals, REASON_NO_SHARED_KEY);
        return;
    }
    sides.from = view_of(store, source);
    require_properties(goals, &sides);
    if (!sides.frame_only)
        compare_properties(goals, &sides);
    for (int list = 0; list < 2 && !goals->decided; list++)
        if (sides.to.shape->signature_count[list])
            rule_signature_lists(goals, source, target, sides.relation | (relation & AS_PART), list);
    compare_indexes(goals, &sides);
}

static void compare_arguments(Goals *goals, TypeId source, TypeId target, unsigned relation, const uint8_t *variances) {
    List from = arguments_of(goals->store, source), to = arguments_of(goals->store, target);
    for (uint32_t i = 0; i < from.count; i++) {
        if (from.items[i] == to.items[i] || variance_passes_over(goals->store, target, to.items[i]))
            continue;
        Step step = {STEP_ARGUMENT, false, i + 1};
        if (variances[i] & VARIANCE_OUT)
            goals_pair(goals, from.items[i], to.items[i], relation, step);
        if (variances[i] & VARIANCE_IN)
            goals_pair(goals, to.items[i], from.items[i], relation, step);
        if ((variances[i] & (VARIANCE_OUT | VARIANCE_IN | VARIANCE_BOTH_WAYS)) == VARIANCE_BOTH_WAYS) {
            Goals any = goals_open(goals, true);
            goals_pair(&any, to.items[i], from.items[i], relation, step);
            goals_pair(&any, from.items[i], to.items[i], relation, step);
            goals_close(goals, &any);
        }
    }
}

static bool is_any(TypeId id) {
    return id == TYPE_ANY || id == TYPE_ERROR;
}

bool rule_arguments_agree(Store *store, TypeId source, TypeId target, unsigned relation) {
    List from = arguments_of(store, source), to = arguments_of(store, target);
    for (uint32_t i = 0; i < from.count; i++) {
        bool has_any = (is_any(from.items[i]) && to.items[i] != TYPE_NEVER) || is_any(to.items[i]);
        if (from.items[i] != to.items[i] && !(has_any && relation != SUBTYPE && !store->hooks.relate))
            return false;
    }
    return true;
}

/* An unreliable variance may accept too much, which the members show only where its operators can be evaluated. Those
 * are left alone, too, around a pair that is being decided: methods that wrap `this` would nest it in every order.
 * Many such methods still multiply the pairs, so a long comparison trusts the variances within signatures. */
static bool needs_members(Store *store, TypeId from, TypeId to, unsigned relation) {
    return !relation_is_lost_in_calls(store) && !store->options.accept_expansion && !relation_is_loose(relation) &&
           !is_any(from) && !is_any(to) && !store->measuring && free_parameters(store, from) == TYPE_NEVER &&
           free_parameters(store, to) == TYPE_NEVER && !relation_is_open(store, from, to, relation) &&
           !relation_is_open(store, to, from, relation);
}

/* Two instances of one declaration. Their members are compared only where the variances may not tell the truth. */
static void compare_instances(Goals *goals, TypeId source, TypeId target, unsigned modified) {
    Store *store = goals->store;
    unsigned relation = modified & RELATION_MASK;
    List from = arguments_of(store, source), to = arguments_of(store, target);
    if (rule_arguments_agree(store, source, target, relation))
        return;
    const uint8_t *variances = variances_for_pair(store, source, target);
    bool may_refuse_wrongly = false, may_accept_wrongly = false;
    for (uint32_t i = 0; variances && i < from.count; i++) {
        if (from.items[i] != to.items[i] && variances[i] & VARIANCE_UNRELIABLE) {
            variance_note_deferred(store, from.items[i], to.items[i]);
            may_refuse_wrongly = true;
            may_accept_wrongly |= needs_members(store, from.items[i], to.items[i], relation);
        }
        may_refuse_wrongly |=
            to.items[i] == store->options.discard && (variances[i] & (VARIANCE_OUT | VARIANCE_IN)) == VARIANCE_OUT;
    }
    if (!variances || (may_accept_wrongly && !declaration_of(store, target)->library)) {
        compare_members(goals, source, target, modified);
        return;
    }
    goals->last_resort = may_refuse_wrongly && !declaration_of(store, target)->nominal && !store->measuring;
    compare_arguments(goals, source, target, relation, variances);
}

static void to_instance(Goals *goals, TypeId source, TypeId target, unsigned relation) {
    Store *store = goals->store;
    TypeId head = application_of(store, target)->head;
    bool nominal = declaration_of(store, target)->nominal;
    TypeId instance = kind_of(store, source) == KIND_INSTANCE || nominal ? source : view_of(store, source).type;
    bool same = kind_of(store, instance) == KIND_INSTANCE && application_of(store, instance)->head == head;
    if (same && instance != source) {
        goals_pair(goals, instance, target, relation, NO_STEP);
    } else if (same && !(relation & BY_MEMBERS) && (nominal || !(relation & AS_FRAME))) {
        compare_instances(goals, source, target, relation);
    } else if (nominal && !same) {
        TypeId base = type_derives(store, is_plain(store, source) ? view_of(store, source).type : source, head);
        if (base)
            goals_pair(goals, base, target, relation & RELATION_MASK, NO_STEP);
        else
            goals_refuse(goals, REASON_TYPE);
    } else {
        compare_members(goals, source, target, relation);
    }
}

static void to_tuple(Goals *goals, TypeId source, TypeId target, unsigned relation) {
    Store *store = goals->store;
    if (kind_of(store, source) == KIND_TUPLE) {
        TypeId widest = tuple_at_bounds(store, source);
        if (widest == source) {
            rule_tuples(goals, source, target, relation);
            return;
        }
        Goals any = goals_open(goals, true);
        goals_pair(&any, widest, target, relation, NO_STEP);
        Goals all = goals_open(&any, false);
        rule_tuples(&all, source, target, relation);
        goals_close(&any, &all);
        goals_close(goals, &any);
        return;
    }
    TypeId base = type_derives(store, source, 0);
    const Tuple *to = tuple_of(store, target);
    /* What spells out its elements as properties may have all the members of a tuple of fixed length. */
    bool spelled = base && tuple_is_bounded(to) && tuple_is_array(tuple_of(store, base)) &&
                   view_member(view_of(store, source), name_intern(store, "0", 1)).property;
    TypeId members = is_plain(store, source) || !(spelled || tuple_is_array(to)) ? 0 : type_apparent(store, target);
    if (base && !spelled && (!members || tuple_is_array(tuple_of(store, base))))
        goals_pair(goals, base, target, relation & RELATION_MASK, NO_STEP);
    else if (members && !goals->explaining)
        goals_pair(goals, source, members, relation & RELATION_MASK, NO_STEP);
    else
        goals_refuse(goals, REASON_TYPE);
}

void rule_structure(Goals *goals, TypeId source, TypeId target, unsigned relation) {
    Store *store = goals->store;
    bool plain = is_plain(store, source);
    if (source == TYPE_UNKNOWN ||
        (plain && (goals->explaining || type_has(store, plain_atom(store, source), HAS_BARE))))
        goals_refuse(goals, REASON_TYPE);
    else if (kind_of(store, target) == KIND_TUPLE)
        to_tuple(goals, source, target, relation);
    else if (kind_of(store, target) == KIND_INSTANCE)
        to_instance(goals, source, target, relation);
    else
        compare_members(goals, source, target, relation);
}

static bool lengths_fit(const Tuple *from, const Tuple *to, unsigned relation) {
    if (relation == WEAK)
        return tuple_admits(from, to->minimum) || tuple_admits(to, from->minimum);
    if (relation == COMPARABLE && tuple_is_array(from))
        return true;
    return from->minimum >= to->minimum &&
           (!tuple_is_bounded(to) || (tuple_is_bounded(from) && from->count <= to->count));
}

/* The element of `to` that element `index` of `from` must fit, or NULL when it may fall on several. */
static const Element *counterpart(const Tuple *from, const Tuple *to, uint32_t index) {
    if (index < to->leading && index < from->leading)
        return &to->elements[index];
    uint32_t from_end = from->count - index;
    if (tuple_is_bounded(to))
        return NULL;
    if (from_end <= to->trailing && (tuple_is_bounded(from) || from_end <= from->trailing))
        return &to->elements[to->count - from_end];
    if (from->count == to->count && from->leading == to->leading)
        return &to->elements[index];
    bool one_rest = to->leading + 1 + to->trailing == to->count;
    return one_rest && index >= to->leading && from_end > to->trailing ? &to->elements[to->leading] : NULL;
}

static void compare_element(Goals *goals, Element from, Element to, unsigned relation, Step step) {
    Store *store = goals->store;
    if (to.form == ELEMENT_SPREAD && from.form != ELEMENT_SPREAD)
        goals_refuse(goals, REASON_LENGTH);
    else if (to.form == ELEMENT_SPREAD)
        goals_pair(goals, from.type, to.type, relation, step);
    else if (from.form == ELEMENT_SPREAD)
        goals_pair(goals, from.type, array_make(store, element_value(store, to), true), relation, step);
    else
        goals_pair(goals, element_value(store, from), element_value(store, to), relation, step);
}

void rule_tuples(Goals *goals, TypeId source, TypeId target, unsigned modified) {
    Store *store = goals->store;
    const Tuple *from = tuple_of(store, source), *to = tuple_of(store, target);
    unsigned relation = modified & RELATION_MASK;
    if (from->readonly && !to->readonly)
        goals_refuse(goals, REASON_READONLY);
    uint32_t spreads = 0;
    for (uint32_t i = 0; i < to->count; i++)
        spreads += to->elements[i].form == ELEMENT_SPREAD;
    if (!lengths_fit(from, to, relation) || (spreads && from->count < to->minimum + spreads)) {
        goals_refuse(goals, REASON_LENGTH);
        return;
    }
    for (uint32_t i = 0; i < from->count && !goals->decided && !(modified & AS_FRAME); i++) {
        Step step = {STEP_ELEMENT, to->readonly, tuple_is_array(from) ? 0 : i + 1};
        const Element *wanted = counterpart(from, to, i);
        if (relation == WEAK && from->elements[i].form != ELEMENT_REQUIRED && i >= to->minimum && !tuple_is_array(to))
            break; /* both may end here */
        if (wanted) {
            compare_element(goals, from->elements[i], *wanted, relation, step);
            continue;
        }
        /* It may land on any element from here on. */
        for (uint32_t j = i < to->leading ? i : to->leading; j < to->count; j++)
            compare_element(goals, from->elements[i], to->elements[j], relation, step);
    }
}
