#include "order.h"

#include <math.h>
#include <string.h>

#include "generics.h"
#include "plain.h"
#include "signatures.h"
#include "unions.h"

/* Places in the source count only between types that nothing else tells apart, so moving a declaration reorders as
 * little as it can. */
typedef struct Ordering {
    Store *store;
    bool by_place;
} Ordering;

/* Returns from the function unless the two things that were compared tie. */
#define DECIDE_BY(comparison)                                                                                          \
    do {                                                                                                               \
        int difference = (comparison);                                                                                 \
        if (difference)                                                                                                \
            return difference;                                                                                         \
    } while (0)

static int compare_types(Ordering ordering, TypeId a, TypeId b);

static int compare_words(uint32_t a, uint32_t b) {
    return (a > b) - (a < b);
}

static int compare_names(const Store *store, Name a, Name b) {
    if (a == b)
        return 0;
    Text x = store->names.items[a], y = store->names.items[b];
    DECIDE_BY(memcmp(x.bytes, y.bytes, x.length < y.length ? x.length : y.length));
    return (x.length > y.length) - (x.length < y.length);
}

static Name label_of(Ordering ordering, Ref data) {
    Store *store = ordering.store;
    if (!data || !store->hooks.label)
        return 0;
    Name label = map_get(&store->memo, MEMO_LABEL, data, ordering.by_place);
    if (!label) {
        label = store->hooks.label(store, data, ordering.by_place);
        map_set(store, &store->memo, MEMO_LABEL, data, ordering.by_place, label);
    }
    return label;
}

static int compare_labels(Ordering ordering, Ref a, Ref b) {
    if (a == b)
        return 0;
    Name first = label_of(ordering, a);
    return compare_names(ordering.store, first, label_of(ordering, b));
}

/* For data whose type already shows all that its text would. */
static int compare_places(Ordering ordering, Ref a, Ref b) {
    return ordering.by_place ? compare_labels(ordering, a, b) : 0;
}

static int compare_lists(Ordering ordering, List a, List b) {
    for (uint32_t i = 0; i < a.count && i < b.count; i++)
        DECIDE_BY(compare_types(ordering, a.items[i], b.items[i]));
    return compare_words(a.count, b.count);
}

static int compare_literals(const Store *store, TypeId a, TypeId b) {
    const Plain *x = plain_of(store, a), *y = plain_of(store, b);
    DECIDE_BY(compare_words(x->parent, y->parent));
    DECIDE_BY(compare_words(x->value_kind, y->value_kind));
    if (x->value_kind == VALUE_STRING)
        return compare_names(store, x->name, y->name);
    double first = literal_value(store, a), second = literal_value(store, b);
    DECIDE_BY(compare_words(isnan(first) != 0, isnan(second) != 0));
    return (first > second) - (first < second);
}

static int compare_uniques(Ordering ordering, const Plain *a, const Plain *b) {
    DECIDE_BY(compare_labels(ordering, a->data, b->data));
    DECIDE_BY(compare_types(ordering, a->parent, b->parent));
    return compare_names(ordering.store, a->name, b->name);
}

static int compare_records(Ordering ordering, const Shape *a, const Shape *b) {
    for (uint32_t i = 0; i < a->property_count && i < b->property_count; i++) {
        const Property *x = &a->properties[i], *y = &b->properties[i];
        DECIDE_BY(compare_names(ordering.store, x->name, y->name));
        DECIDE_BY(compare_types(ordering, x->type, y->type));
        DECIDE_BY(compare_words(x->flags, y->flags));
    }
    DECIDE_BY(compare_words(a->property_count, b->property_count));
    DECIDE_BY(compare_words(a->index_count, b->index_count));
    for (uint32_t i = 0; i < a->index_count; i++) {
        DECIDE_BY(compare_types(ordering, a->indexes[i].key, b->indexes[i].key));
        DECIDE_BY(compare_types(ordering, a->indexes[i].type, b->indexes[i].type));
        DECIDE_BY(compare_words(a->indexes[i].readonly, b->indexes[i].readonly));
    }
    for (int list = 1; list >= 0; list--)
        DECIDE_BY(compare_lists(ordering, (List){a->signatures[list], a->signature_count[list]},
                                (List){b->signatures[list], b->signature_count[list]}));
    return compare_types(ordering, a->alias, b->alias);
}

static int compare_tuples(Ordering ordering, const Tuple *a, const Tuple *b) {
    for (uint32_t i = 0; i < a->count && i < b->count; i++) {
        DECIDE_BY(compare_types(ordering, a->elements[i].type, b->elements[i].type));
        DECIDE_BY(compare_words(a->elements[i].form, b->elements[i].form));
    }
    DECIDE_BY(compare_words(a->count, b->count));
    return compare_words(a->readonly, b->readonly);
}

static int compare_signatures(Ordering ordering, const Signature *a, const Signature *b) {
    DECIDE_BY(compare_words(a->count, b->count));
    for (uint32_t i = 0; i < a->count; i++) {
        DECIDE_BY(compare_types(ordering, a->inputs[i].type, b->inputs[i].type));
        DECIDE_BY(compare_words(a->inputs[i].form, b->inputs[i].form));
        DECIDE_BY(compare_names(ordering.store, a->inputs[i].name, b->inputs[i].name));
    }
    TypeId first[] = {a->result, a->predicate, a->receiver, a->throws, a->type_parameters};
    TypeId second[] = {b->result, b->predicate, b->receiver, b->throws, b->type_parameters};
    uint32_t count = sizeof first / sizeof first[0];
    DECIDE_BY(compare_lists(ordering, (List){first, count}, (List){second, count}));
    DECIDE_BY(compare_words(a->flags, b->flags));
    DECIDE_BY(compare_words(a->subject, b->subject));
    return compare_places(ordering, a->data, b->data);
}

static int compare_declarations(Ordering ordering, const Declaration *a, const Declaration *b) {
    DECIDE_BY(compare_names(ordering.store, a->name, b->name));
    DECIDE_BY(compare_types(ordering, a->suspended ? a->body : 0, b->suspended ? b->body : 0));
    return compare_labels(ordering, a->data, b->data);
}

static int compare_applications(Ordering ordering, TypeId a, TypeId b) {
    Store *store = ordering.store;
    if (kind_of(store, a) == KIND_DEFERRED) {
        DECIDE_BY(compare_names(store, variable_of(store, a)->name, variable_of(store, b)->name));
        DECIDE_BY(compare_labels(ordering, variable_of(store, a)->data, variable_of(store, b)->data));
    } else {
        DECIDE_BY(compare_declarations(ordering, declaration_of(store, a), declaration_of(store, b)));
    }
    return compare_lists(ordering, arguments_of(store, a), arguments_of(store, b));
}

static int compare_parameters(Ordering ordering, const Variable *a, const Variable *b) {
    DECIDE_BY(compare_names(ordering.store, a->name, b->name));
    DECIDE_BY(compare_places(ordering, a->data, b->data));
    return compare_types(ordering, a->original, b->original);
}

static List sorted_members(Store *store, TypeId id);

static int compare_alike(Ordering ordering, TypeId a, TypeId b) {
    Store *store = ordering.store;
    switch (kind_of(store, a)) {
    case KIND_UNIQUE:
        return compare_uniques(ordering, plain_of(store, a), plain_of(store, b));
    case KIND_UNION: {
        List first = sorted_members(store, a);
        return compare_lists(ordering, first, sorted_members(store, b));
    }
    case KIND_INTERSECTION:
    case KIND_LIST:
        return compare_lists(ordering, list_of(store, a), list_of(store, b));
    case KIND_RECORD:
        DECIDE_BY(compare_records(ordering, type_at(store, a)->detail, type_at(store, b)->detail));
        return compare_words(record_tag(store, a), record_tag(store, b));
    case KIND_TUPLE:
        return compare_tuples(ordering, tuple_of(store, a), tuple_of(store, b));
    case KIND_SIGNATURE:
        return compare_signatures(ordering, signature_of(store, a), signature_of(store, b));
    case KIND_PARAMETER:
        return compare_parameters(ordering, variable_of(store, a), variable_of(store, b));
    case KIND_INSTANCE:
    case KIND_DEFERRED:
    case KIND_LAZY:
        return compare_applications(ordering, a, b);
    default:
        return compare_words(a, b); /* atoms are declared once, before any work */
    }
}

static uint32_t rank_of(Kind kind) {
    static const uint8_t RANKS[KIND_MAPPER + 1] = {
        [KIND_ANY] = 1,     [KIND_UNKNOWN] = 1,   [KIND_NEVER] = 1,     [KIND_ERROR] = 1,         [KIND_ATOM] = 2,
        [KIND_LITERAL] = 3, [KIND_UNIQUE] = 4,    [KIND_OBJECT] = 5,    [KIND_PARAMETER] = 6,     [KIND_INSTANCE] = 7,
        [KIND_TUPLE] = 8,   [KIND_RECORD] = 9,    [KIND_DEFERRED] = 10, [KIND_INTERSECTION] = 11, [KIND_UNION] = 12,
        [KIND_LAZY] = 13,   [KIND_SIGNATURE] = 14};
    return RANKS[kind];
}

/* Either may be 0. Equal parts are one id, so this goes down a single path unless parts tie; ties are remembered. */
static int compare_types(Ordering ordering, TypeId a, TypeId b) {
    Store *store = ordering.store;
    if (a == b || !a || !b)
        return compare_words(a, b);
    DECIDE_BY(compare_words(rank_of(kind_of(store, a)), rank_of(kind_of(store, b))));
    if (kind_of(store, a) == KIND_LITERAL)
        return compare_literals(store, a, b);
    uint32_t ties = map_get(&store->memo, MEMO_TIE, a, b);
    if (ties > ordering.by_place)
        return 0;
    store_enter(store);
    int order = compare_alike(ordering, a, b);
    store_leave(store);
    if (!order)
        map_set(store, &store->memo, MEMO_TIE, a, b, ordering.by_place + 1u);
    return order;
}

static bool comes_before(Store *store, TypeId a, TypeId b) {
    int order = compare_types((Ordering){store, false}, a, b);
    return (order ? order : compare_types((Ordering){store, true}, a, b)) < 0;
}

/* A stable merge sort. The library's `qsort` has no context, and must not be left by a failure. */
static void sort(Store *store, TypeId *items, TypeId *spare, uint32_t count) {
    if (count < 2)
        return;
    uint32_t middle = count / 2;
    sort(store, items, spare, middle);
    sort(store, items + middle, spare, count - middle);
    if (!comes_before(store, items[middle], items[middle - 1]))
        return;
    memcpy(spare, items, middle * sizeof(TypeId));
    for (uint32_t left = 0, right = middle, at = 0; left < middle; at++)
        items[at] = right < count && comes_before(store, items[right], spare[left]) ? items[right++] : spare[left++];
}

static List sorted_members(Store *store, TypeId id) {
    TypeId list = map_get(&store->memo, MEMO_ORDER, id, 0);
    if (!list) {
        ScratchMark mark = scratch_mark(store);
        Ids members = union_members(store, id);
        sort(store, members.items, SCRATCH(store, TypeId, members.count / 2), members.count);
        list = list_make(store, members.items, members.count);
        scratch_release(store, mark);
        map_set(store, &store->memo, MEMO_ORDER, id, 0, list);
    }
    return list_of(store, list);
}

Ids union_ordered(Store *store, TypeId id) {
    if (!store->options.canonical_order || kind_of(store, id) != KIND_UNION)
        return union_members(store, id);
    List sorted = sorted_members(store, id);
    return (Ids){scratch_copy(store, sorted.items, sorted.count * sizeof(TypeId)), sorted.count, sorted.count};
}
