#include "sets.h"

#include "generics.h"
#include "objects.h"
#include "order.h"
#include "plain.h"
#include "relations.h"
#include "shapes.h"
#include "tags.h"
#include "unions.h"

enum { MAX_PRODUCT = 100000 };

static void collect_parts(Store *store, TypeId id, Ids *parts) {
    List own = kind_of(store, id) == KIND_INTERSECTION ? list_of(store, id) : (List){&id, 1};
    for (uint32_t i = 0; i < own.count; i++)
        if (!ids_contain(parts, own.items[i]))
            ids_push(store, parts, own.items[i]);
}

static TypeId intern_parts(Store *store, const Ids *parts) {
    if (parts->count <= 1)
        return parts->count ? parts->items[0] : TYPE_UNKNOWN;
    Summary summary = {.flags = HAS_OBJECT | HAS_INTERSECTION};
    for (uint32_t i = 0; i < parts->count; i++)
        summary_add(store, &summary, parts->items[i], DEEP_FLAGS | HAS_LAZY | HAS_VARIABLE);
    return type_intern(store, KIND_INTERSECTION, parts->items, parts->count * sizeof(TypeId), summary);
}

/* Neither is a union, and `plain` is the meet of their plain parts, or 0. */
static TypeId combine_parts(Store *store, TypeId a, TypeId b, TypeId plain) {
    Ids parts = {0}, kept = {0};
    collect_parts(store, a, &parts);
    collect_parts(store, b, &parts);
    bool has_value = plain != 0; /* some part already says all that an empty record does */
    for (uint32_t i = 0; i < parts.count; i++) {
        TypeId part = parts.items[i];
        if (plain && (part == TYPE_OBJECT || (is_structure(store, part) && type_has(store, plain, HAS_BARE))))
            return TYPE_NEVER;
        has_value |= part == TYPE_OBJECT || (is_structure(store, part) && !is_empty_record(store, part));
    }
    for (uint32_t i = 0; i < parts.count; i++) {
        TypeId part = is_plain_member(store, parts.items[i]) ? plain : parts.items[i];
        if (is_empty_record(store, part)) {
            if (has_value)
                continue;
            has_value = true;
        }
        if (!ids_contain(&kept, part))
            ids_push(store, &kept, part);
    }
    return intern_parts(store, &kept);
}

/* The one of the two that lies within the other, `never` if they are disjoint, or else 0. */
static TypeId meet_pattern(Store *store, TypeId plain, TypeId pattern) {
    if (!is_plain_member(store, plain) || !is_pattern(store, pattern))
        return 0;
    if (kind_of(store, plain) != KIND_ATOM)
        return relation_holds(store, plain, pattern, SUBTYPE) ? plain : TYPE_NEVER;
    TypeId bound = type_base_bound(store, pattern), common = plain_meet(store, plain, bound);
    return common == bound ? pattern : common == TYPE_NEVER ? common : 0;
}

static TypeId intersect_others(Store *store, TypeId result, List parts, uint32_t left_out) {
    for (uint32_t i = 0; i < parts.count; i++)
        result = i == left_out ? result : intersection_of(store, result, parts.items[i]);
    return result;
}

/* The intersection, if the `meet` hook makes one type of a part of each; or else 0. */
static TypeId meet_by_hook(Store *store, TypeId a, TypeId b, bool *needs_both) {
    List left = kind_of(store, a) == KIND_INTERSECTION ? list_of(store, a) : (List){&a, 1};
    List right = kind_of(store, b) == KIND_INTERSECTION ? list_of(store, b) : (List){&b, 1};
    for (uint32_t i = 0; i < left.count; i++)
        for (uint32_t j = 0; j < right.count; j++) {
            TypeId p = left.items[i], q = right.items[j];
            bool asks = p != q && (kind_of(store, p) == KIND_DEFERRED || kind_of(store, q) == KIND_DEFERRED);
            TypeId met = asks ? store->hooks.meet(store, p, q, needs_both) : 0;
            if (!met)
                continue;
            store_enter(store);
            TypeId others = intersect_others(store, intersect_others(store, TYPE_UNKNOWN, left, i), right, j);
            met = intersection_of(store, others, met);
            store_leave(store);
            return met;
        }
    return 0;
}

static TypeId intersect_members(Store *store, TypeId a, TypeId b) {
    bool needs_both = false;
    TypeId narrower = store->hooks.meet ? meet_by_hook(store, a, b, &needs_both) : 0;
    if (!narrower && !needs_both)
        narrower = is_plain_member(store, a) ? meet_pattern(store, a, b) : meet_pattern(store, b, a);
    if (narrower)
        return narrower;
    TypeId of_a = intersection_plain_part(store, a), of_b = intersection_plain_part(store, b);
    TypeId plain = of_a && of_b ? plain_meet(store, of_a, of_b) : of_a ? of_a : of_b;
    if (plain == TYPE_NEVER)
        return plain;
    ScratchMark mark = scratch_mark(store);
    TypeId result = combine_parts(store, a, b, plain);
    scratch_release(store, mark);
    return result;
}

static void collect_products(Store *store, TypeId a, TypeId b, Ids *products) {
    if (a == TYPE_NEVER || b == TYPE_NEVER)
        return;
    if ((uint64_t)union_count(store, a) * union_count(store, b) > MAX_PRODUCT)
        store_fail(store, FAILURE_LIMIT, "an intersection of unions has more than 100,000 members");
    Ids left = union_members(store, a), right = union_members(store, b);
    for (uint32_t i = 0; i < left.count; i++)
        for (uint32_t j = 0; j < right.count; j++)
            ids_push(store, products, intersect_members(store, left.items[i], right.items[j]));
}

static TypeId distribute(Store *store, TypeId a, TypeId b) {
    /* A member of both is in the result whole, and contains its products with all others. */
    TypeId only_a = union_without(store, a, b), only_b = union_without(store, b, a);
    ScratchMark mark = scratch_mark(store);
    Ids products = {0};
    ids_push(store, &products, union_without(store, a, only_a));
    ids_push(store, &products, plain_meet(store, only_a, only_b));
    collect_products(store, union_plain(store, only_a), union_slice(store, only_b, SLICE_OBJECTS), &products);
    collect_products(store, union_slice(store, only_a, SLICE_OBJECTS), only_b, &products);
    TypeId result = union_all(store, products.items, products.count);
    scratch_release(store, mark);
    return result;
}

TypeId intersection_of(Store *store, TypeId a, TypeId b) {
    static const TypeId STRONGEST_FIRST[] = {TYPE_NEVER, TYPE_ERROR, TYPE_ANY};
    for (size_t i = 0; i < sizeof STRONGEST_FIRST / sizeof STRONGEST_FIRST[0]; i++)
        if (a == STRONGEST_FIRST[i] || b == STRONGEST_FIRST[i])
            return STRONGEST_FIRST[i];
    if (a == b || a == TYPE_UNKNOWN || b == TYPE_UNKNOWN)
        return a == TYPE_UNKNOWN ? b : a;
    TypeId result = map_get(&store->memo, MEMO_MEET, a, b);
    if (!result) {
        result = distribute(store, union_regular(store, a), union_regular(store, b));
        map_set(store, &store->memo, MEMO_MEET, a, b, result);
    }
    return result;
}

TypeId intersection_all(Store *store, const TypeId *types, uint32_t count) {
    TypeId result = TYPE_UNKNOWN;
    for (uint32_t i = 0; i < count; i++)
        result = intersection_of(store, result, types[i]);
    return result;
}

TypeId intersection_plain_part(const Store *store, TypeId id) {
    List parts = kind_of(store, id) == KIND_INTERSECTION ? list_of(store, id) : (List){&id, 1};
    for (uint32_t i = 0; i < parts.count; i++)
        if (is_plain_member(store, parts.items[i]))
            return parts.items[i];
    return 0;
}

TypeId intersection_object_part(Store *store, TypeId id) {
    List parts = kind_of(store, id) == KIND_INTERSECTION ? list_of(store, id) : (List){&id, 1};
    TypeId result = TYPE_UNKNOWN;
    for (uint32_t i = 0; i < parts.count; i++)
        if (!is_plain_member(store, parts.items[i]))
            result = intersection_of(store, result, parts.items[i]);
    return result;
}

/* Whether the parts that have this property give it tags with nothing in common, or each keep it private. */
static bool clashes(Store *store, TypeId intersection, const Property *merged) {
    if (merged->flags & PROPERTY_CONFLICT)
        return true;
    if (!(merged->flags & PROPERTY_SHARED) || merged->flags & PROPERTY_OPTIONAL)
        return false;
    List parts = list_of(store, intersection);
    TypeId common = TYPE_UNKNOWN;
    bool tagged = false;
    for (uint32_t i = 0; i < parts.count; i++) {
        Member member = view_member(view_of(store, parts.items[i]), merged->name);
        if (!member.property)
            continue;
        TypeId type = type_force(store, member_type(store, member, intersection));
        if (type == TYPE_NEVER)
            return false;
        type = union_optional(store, type, member.property->flags & PROPERTY_OPTIONAL);
        tagged |= is_plain(store, type) && type_has(store, type, HAS_LITERAL | HAS_BARE);
        common = intersection_of(store, common, type);
    }
    return tagged && common == TYPE_NEVER;
}

static TypeId reduce_member(Store *store, TypeId member, const void *unused) {
    (void)unused;
    Type *type = type_at(store, member);
    if (type->flags & (HAS_VARIABLE | HAS_LAZY) || type->busy)
        return member;
    const Shape *shape = view_of(store, member).shape;
    store_hold(store, &type->busy);
    bool empty = false;
    for (uint32_t i = 0; i < shape->property_count && !empty; i++)
        empty = clashes(store, member, &shape->properties[i]);
    store_unhold(store);
    return empty ? TYPE_NEVER : member;
}

TypeId set_reduce(Store *store, TypeId id) {
    if (!type_has(store, id, HAS_INTERSECTION))
        return id;
    TypeId reduced = map_get(&store->answers, ANSWER_REDUCE, id, 0);
    if (!reduced) {
        uint32_t unsettled = store->unsettled;
        reduced = union_map(store, id, HAS_INTERSECTION, reduce_member, NULL);
        if (store->unsettled == unsettled)
            map_set(store, &store->answers, ANSWER_REDUCE, id, 0, reduced);
    }
    return reduced;
}

static bool is_outside(Store *store, TypeId member, const void *other) {
    return !relation_holds(store, member, *(const TypeId *)other, SUBTYPE);
}

TypeId set_difference(Store *store, TypeId a, TypeId b) {
    a = union_without(store, a, b);
    if (!is_plain(store, b) || store->hooks.relate)
        return union_filter(store, a, is_outside, &b);
    /* The plain members that remain can only lie strictly within one of `b`, which their meet finds quickly. */
    TypeId objects = union_slice(store, a, SLICE_OBJECTS);
    if (type_has(store, objects, HAS_VARIABLE | HAS_INTERSECTION))
        a = union_without(store, a, union_without(store, objects, union_filter(store, objects, is_outside, &b)));
    return union_without(store, a, plain_meet(store, a, b));
}

static bool overlaps(Store *store, TypeId member, const void *other) {
    return relation_holds(store, member, *(const TypeId *)other, OVERLAP);
}

TypeId set_overlapping(Store *store, TypeId a, TypeId b) {
    TypeId literals = union_slice(store, a, SLICE_LITERALS);
    if (!is_plain(store, b) || type_has(store, b, HAS_UNIQUE) || type_has(store, a, HAS_FRESH))
        return union_filter(store, a, overlaps, &b);
    /* Nothing of `b` lies strictly within a literal, so the literals that overlap it are in their meet. */
    TypeId others = union_filter(store, union_without(store, a, literals), overlaps, &b);
    return union_of(store, others, union_regular(store, plain_meet(store, literals, b)));
}

TypeId set_simplify(Store *store, TypeId id) {
    if (kind_of(store, id) != KIND_UNION || (is_plain(store, id) && !type_has(store, id, HAS_UNIQUE)))
        return id;
    ScratchMark mark = scratch_mark(store);
    Ids members = union_ordered(store, id);
    /* Last first, so that of two equivalent members the earlier one stays. */
    for (uint32_t i = members.count; i-- > 0;) {
        TypeId member = members.items[i];
        bool redundant = is_plain_member(store, member) && plain_within(store, plain_of(store, member)->parent, id);
        TypeId rivals =
            union_without(store, tags_candidates(store, member, union_slice(store, id, SLICE_OBJECTS)), member);
        if (type_has(store, member, HAS_VARIABLE | HAS_INTERSECTION))
            redundant = relation_holds(store, member, union_without(store, id, member), SUBTYPE);
        ScratchMark inner = scratch_mark(store);
        Ids others = union_members(store, rivals);
        for (uint32_t j = 0; j < others.count && !redundant; j++)
            redundant = relation_holds(store, member, others.items[j], SUBTYPE);
        scratch_release(store, inner);
        if (redundant)
            id = union_without(store, id, member);
    }
    scratch_release(store, mark);
    return id;
}

static bool is_weakly_filled(Store *store, TypeId target, const void *source) {
    return relation_holds(store, *(const TypeId *)source, target, WEAK);
}

static TypeId take_member(Store *store, TypeId member, const void *context) {
    TypeId target = *(const TypeId *)context;
    if (relation_holds(store, member, target, ASSIGNABLE))
        return member;
    return intersection_of(store, member, union_filter(store, target, is_weakly_filled, &member));
}

TypeId set_taken_by(Store *store, TypeId source, TypeId target) {
    target = type_force(store, target);
    return union_map(store, type_force(store, source), 0, take_member, &target);
}
