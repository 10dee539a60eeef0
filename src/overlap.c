/* The rule for overlap: whether some value may be in both types. It errs only towards yes. */
#include "generics.h"
#include "plain.h"
#include "rules.h"
#include "sets.h"
#include "shapes.h"
#include "tags.h"
#include "unions.h"

typedef struct Against {
    Goals *goals;
    TypeId other;
} Against;

static void need(Goals *goals, TypeId a, TypeId b) {
    goals_pair(goals, a, b, OVERLAP, NO_STEP);
}

static bool add_member(Store *store, TypeId member, const void *context) {
    (void)store;
    const Against *against = context;
    need(against->goals, member, against->other);
    return against->goals->decided;
}

static void some_member(Goals *goals, TypeId set, TypeId other) {
    Store *store = goals->store;
    if (plain_overlap(store, set, other))
        return;
    Goals any = goals_open(goals, true);
    Against against = {&any, other};
    union_some(store, tags_candidates(store, other, union_slice(store, set, SLICE_OBJECTS)), add_member, &against);
    TypeId objects = union_slice(store, other, SLICE_OBJECTS);
    if (objects != TYPE_NEVER)
        union_some(store, union_plain(store, set), add_member, &(Against){&any, objects});
    goals_close(goals, &any);
}

/* A plain type with object parts is a brand: the parts describe its values without being true of the plain type. */
static void every_part(Goals *goals, TypeId intersection, TypeId other) {
    Store *store = goals->store;
    TypeId plain = intersection_plain_part(store, intersection), other_plain = intersection_plain_part(store, other);
    List parts = list_of(store, intersection);
    if (!plain) {
        for (uint32_t i = 0; i < parts.count; i++)
            need(goals, parts.items[i], other);
        return;
    }
    for (uint32_t i = 0; i < parts.count && store->hooks.disjoint; i++)
        if (kind_of(store, parts.items[i]) == KIND_DEFERRED)
            need(goals, parts.items[i], other);
    if (other_plain || other == TYPE_OBJECT)
        need(goals, plain, other_plain ? other_plain : other);
    need(goals, intersection_object_part(store, intersection), intersection_object_part(store, other));
}

static void plain_and_object(Goals *goals, TypeId plain, TypeId object) {
    Store *store = goals->store;
    if (kind_of(store, object) == KIND_TUPLE || object == TYPE_OBJECT)
        goals_refuse(goals, REASON_TYPE);
    else
        goals_pair(goals, plain, object, WEAK | AS_PART, NO_STEP);
}

static void tuples(Goals *goals, const Tuple *a, const Tuple *b) {
    uint32_t length = a->minimum > b->minimum ? a->minimum : b->minimum;
    if (!tuple_admits(a, length) || !tuple_admits(b, length)) {
        goals_refuse(goals, REASON_LENGTH);
        return;
    }
    /* Only when a longer list could shift elements onto others is the shortest one not the best hope. */
    bool shifts = !tuple_is_bounded(a) && !tuple_is_bounded(b) && (a->trailing || b->trailing);
    if (shifts)
        length = a->leading < b->leading ? a->leading : b->leading;
    for (uint32_t i = 0; i < length; i++)
        need(goals, tuple_value_at(goals->store, a, i, shifts ? 0 : length),
             tuple_value_at(goals->store, b, i, shifts ? 0 : length));
}

static bool is_nominal(const Store *store, TypeId id) {
    return kind_of(store, id) == KIND_INSTANCE && declaration_of(store, id)->nominal;
}

static void objects(Goals *goals, TypeId a, TypeId b) {
    Store *store = goals->store;
    if (is_nominal(store, a) && is_nominal(store, b) && !type_derives(store, a, application_of(store, b)->head) &&
        !type_derives(store, b, application_of(store, a)->head)) {
        goals_refuse(goals, REASON_TYPE);
        return;
    }
    View first = view_of(store, a), second = view_of(store, b);
    for (uint32_t i = 0; i < first.shape->property_count && !goals->decided; i++) {
        Member ours = {first.type, &first.shape->properties[i]}, theirs = view_member(second, ours.property->name);
        if (!theirs.property || ours.property->flags & theirs.property->flags & (PROPERTY_OPTIONAL | PROPERTY_METHOD))
            continue;
        TypeId value = member_value(store, ours, a);
        need(goals, value, member_value(store, theirs, b));
    }
}

static void variable(Goals *goals, TypeId id, TypeId other) {
    Store *store = goals->store;
    bool asks =
        store->hooks.disjoint && (kind_of(store, id) == KIND_DEFERRED || kind_of(store, other) == KIND_DEFERRED);
    Verdict is_disjoint = asks ? store->hooks.disjoint(store, id, other) : VERDICT_UNKNOWN;
    if (is_disjoint == VERDICT_YES)
        goals_refuse(goals, REASON_TYPE);
    else if (is_disjoint == VERDICT_NO)
        return;
    else if (kind_of(store, other) == KIND_LITERAL && is_pattern(store, id))
        goals_pair(goals, other, id, ASSIGNABLE, NO_STEP);
    else
        need(goals, type_base_bound(store, id), other);
}

void rule_overlap(Goals *goals, TypeId a, TypeId b) {
    Store *store = goals->store;
    static const Kind FIRST[] = {KIND_UNION, KIND_PARAMETER, KIND_DEFERRED, KIND_INTERSECTION};
    for (size_t i = 0; i < sizeof FIRST / sizeof FIRST[0]; i++) {
        if (kind_of(store, a) != FIRST[i] && kind_of(store, b) != FIRST[i])
            continue;
        TypeId first = kind_of(store, a) == FIRST[i] ? a : b, other = first == a ? b : a;
        (FIRST[i] == KIND_UNION          ? some_member
         : FIRST[i] == KIND_INTERSECTION ? every_part
                                         : variable)(goals, first, other);
        return;
    }
    if (is_plain(store, a) || is_plain(store, b))
        plain_and_object(goals, is_plain(store, a) ? a : b, is_plain(store, a) ? b : a);
    else if (kind_of(store, a) == KIND_TUPLE && kind_of(store, b) == KIND_TUPLE)
        tuples(goals, tuple_of(store, a), tuple_of(store, b));
    else
        objects(goals, a, b);
}
