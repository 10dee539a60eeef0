#include "partition.h"

#include "generics.h"
#include "order.h"
#include "plain.h"
#include "relations.h"
#include "sets.h"
#include "shapes.h"
#include "unions.h"

enum { MAX_SPLIT_DEPTH = 300 };

Covering covering_begin(Store *store, unsigned relation) {
    return (Covering){.store = store, .relation = relation, .inside = SCRATCH(store, TypeId, MAX_SPLIT_DEPTH)};
}

Column column_make(Store *store, const TypeId *candidates, uint32_t count, uint32_t stride) {
    Column column = {.words = bits_words(count)};
    Map numbers = {.in_scratch = true};
    for (uint32_t row = 0; row < count; row++) {
        TypeId candidate = candidates[(size_t)row * stride];
        if (candidate && !map_get(&numbers, 0, candidate, 0)) {
            ids_push(store, &column.types, candidate);
            map_set(store, &numbers, 0, candidate, 0, column.types.count);
        }
    }
    column.rows = SCRATCH(store, Bits, (size_t)column.types.count * column.words);
    for (uint32_t row = 0; row < count; row++) {
        TypeId candidate = candidates[(size_t)row * stride];
        if (candidate)
            bits_add(column.rows + (size_t)(map_get(&numbers, 0, candidate, 0) - 1) * column.words, row);
    }
    return column;
}

static const Bits *column_rows(const Column *column, uint32_t number) {
    return column->rows + (size_t)number * column->words;
}

void column_match(Store *store, const Column *column, TypeId source, unsigned relation, Bits *rows) {
    for (uint32_t i = 0; i < column->types.count; i++)
        if (!bits_within(column_rows(column, i), rows, column->words) &&
            relation_holds(store, source, column->types.items[i], relation))
            bits_or(rows, column_rows(column, i), column->words);
}

static void add_class(Covering *covering, Partition *partition, TypeId type, const Bits *rows) {
    uint32_t number = bits_table_add(covering->store, &partition->rows, rows);
    if (number == partition->types.count)
        ids_push(covering->store, &partition->types, type);
    else if (covering->exhaustive)
        partition->types.items[number] = union_of(covering->store, partition->types.items[number], type);
}

/* What a position of an object holds. A property that may be left out also holds TYPE_MISSING. */
static TypeId property_position(Store *store, TypeId object, Name name) {
    Member member = member_find(store, view_of(store, object), name);
    if (!member.property)
        return TYPE_UNKNOWN;
    TypeId value = member_value(store, member, object);
    return member.property->flags & PROPERTY_OPTIONAL ? union_of(store, value, TYPE_MISSING) : value;
}

static TypeId candidate_position(Store *store, const Product *product, TypeId candidate, uint32_t position) {
    if (!product->names.count)
        return tuple_value_at(store, tuple_of(store, candidate), position, product->width);
    Name name = product->names.items[position];
    const Property *wanted = shape_find(view_of(store, candidate).shape, name);
    if (!wanted || (wanted->flags & PROPERTY_OPTIONAL && !store->options.optional_keys))
        return TYPE_UNKNOWN;
    return property_position(store, candidate, name);
}

static bool is_splittable(Store *store, TypeId id) {
    if (kind_of(store, id) == KIND_TUPLE)
        return tuple_of(store, id)->count && tuple_of(store, id)->minimum == tuple_of(store, id)->count;
    return is_structure(store, id) || (kind_of(store, id) == KIND_INTERSECTION && !type_has(store, id, HAS_VARIABLE));
}

/* Whether the candidate takes every part of the source whose positions it takes, and has positions to say which. */
static bool fits_but_for_positions(Covering *covering, TypeId source, TypeId candidate) {
    Store *store = covering->store;
    if (type_has(store, candidate, HAS_VARIABLE) || intersection_plain_part(store, candidate) ||
        (kind_of(store, candidate) == KIND_TUPLE) != (kind_of(store, source) == KIND_TUPLE))
        return false;
    return relation_holds(store, source, candidate, covering->relation | AS_FRAME) &&
           relation_holds(store, source, candidate, WEAK);
}

static void collect_names(Store *store, Product *product) {
    const Shape *shape = view_of(store, product->source).shape;
    for (uint32_t i = 0; i < shape->property_count; i++) {
        bool wanted = false;
        for (uint32_t row = 0; row < product->rows.count && !wanted; row++)
            wanted = shape_find(view_of(store, product->rows.items[row]).shape, shape->properties[i].name) != NULL;
        if (wanted)
            ids_push(store, &product->names, shape->properties[i].name);
    }
}

/* Whether the candidates ask only for properties that the source has itself, which are the ones that are compared. */
static bool asks_only_own(Store *store, TypeId source, TypeId candidate) {
    if (kind_of(store, source) == KIND_TUPLE)
        return true;
    View view = view_of(store, source);
    const Shape *wanted = view_of(store, candidate).shape;
    for (uint32_t i = 0; i < wanted->property_count; i++) {
        Name name = wanted->properties[i].name;
        if (!shape_find(view.shape, name) && !(wanted->properties[i].flags & PROPERTY_OPTIONAL) &&
            member_find(store, view, name).property)
            return false;
    }
    return true;
}

static bool is_tag(Store *store, const Column *column) {
    bool has_unit = false;
    for (uint32_t i = 0; i < column->types.count; i++)
        has_unit |= type_has(store, column->types.items[i], HAS_LITERAL | HAS_BARE);
    return has_unit && column->types.count > 1;
}

static bool has_unit_at(Store *store, TypeId member, const void *name) {
    View view = view_of(store, member);
    Member found = view_member(view, *(const Name *)name);
    return found.property && type_has(store, member_value(store, found, member), HAS_LITERAL | HAS_BARE);
}

/* A property is still a tag when the members that hold its units were ruled out by another one. */
static bool was_tag(const Covering *covering, const Product *product, uint32_t position, TypeId source) {
    return covering->whole && product->names.count && kind_of(covering->store, source) == KIND_UNION &&
           union_some(covering->store, covering->whole, has_unit_at, &product->names.items[position]);
}

static Partition undivided(Covering *covering, TypeId source, const Column *column) {
    Partition partition = {.rows.words = column->words};
    Bits *rows = SCRATCH(covering->store, Bits, column->words);
    column_match(covering->store, column, source, covering->relation, rows);
    add_class(covering, &partition, source, rows);
    return partition;
}

static bool partition_positions(Covering *covering, Product *product) {
    Store *store = covering->store;
    TypeId *candidates = SCRATCH(store, TypeId, product->rows.count);
    product->positions = SCRATCH(store, Partition, product->width);
    uint64_t combinations = 1;
    for (uint32_t i = 0; i < product->width && !covering->exhausted; i++) {
        for (uint32_t row = 0; row < product->rows.count; row++)
            candidates[row] = type_force(store, candidate_position(store, product, product->rows.items[row], i));
        Column column = column_make(store, candidates, product->rows.count, 1);
        TypeId source = product->names.count ? property_position(store, product->source, product->names.items[i])
                                             : type_force(store, tuple_of(store, product->source)->elements[i].type);
        bool by_tags = store->options.split == SPLIT_TAGS;
        if (by_tags && !is_tag(store, &column) && !(column.types.count > 1 && was_tag(covering, product, i, source))) {
            product->positions[i] = undivided(covering, source, &column);
            continue;
        }
        combinations *= by_tags ? union_count(store, union_without(store, source, TYPE_MISSING)) : 1;
        if (by_tags && combinations > store->options.split_limit)
            return false;
        product->positions[i] = partition_of(covering, source, &column);
    }
    return !covering->exhausted;
}

bool product_of(Covering *covering, TypeId source, Ids candidates, Product *product) {
    Store *store = covering->store;
    *product = (Product){.source = source};
    Ids inside = {covering->inside, covering->depth, 0};
    if (store->options.split == SPLIT_NONE || (store->options.split == SPLIT_TAGS && covering->depth > 0) ||
        !is_splittable(store, source) || ids_contain(&inside, source))
        return false;
    for (uint32_t i = 0; i < candidates.count; i++)
        if (fits_but_for_positions(covering, source, candidates.items[i]) &&
            asks_only_own(store, source, candidates.items[i]))
            ids_push(store, &product->rows, candidates.items[i]);
    /* Against one candidate, splitting cannot close a gap; it only shows more exactly where the gap is. */
    bool needed = product->rows.count > 1;
    if (!product->rows.count || !(needed || covering->wants_witness || covering->exhaustive))
        return false;
    if (covering->depth == MAX_SPLIT_DEPTH) {
        covering->exhausted |= needed;
        return false;
    }
    if (kind_of(store, source) != KIND_TUPLE)
        collect_names(store, product);
    product->width = kind_of(store, source) == KIND_TUPLE ? tuple_of(store, source)->count : product->names.count;
    covering->inside[covering->depth++] = source;
    store_enter(store);
    bool divided = product->width && partition_positions(covering, product);
    store_leave(store);
    covering->depth--;
    return divided;
}

static void narrow_property(Store *store, Property *property, TypeId type) {
    if (union_contains(store, type, TYPE_MISSING))
        type = union_without(store, type, TYPE_MISSING);
    else
        property->flags &= ~(uint32_t)PROPERTY_OPTIONAL;
    property->type = type;
    property->inherited_from = 0;
}

TypeId product_part(Store *store, const Product *product, const TypeId *types) {
    if (!product->names.count) {
        Element *elements = SCRATCH(store, Element, product->width);
        for (uint32_t i = 0; i < product->width; i++)
            elements[i].type = types[i];
        return tuple_make(store, elements, product->width, tuple_of(store, product->source)->readonly);
    }
    /* A record is copied. Anything else keeps its name, and is intersected with the properties that were narrowed. */
    const Shape *whole = view_of(store, product->source).shape;
    bool is_record = kind_of(store, product->source) == KIND_RECORD;
    Shape part = is_record ? *whole : (Shape){0};
    part.alias = 0;
    part.properties = scratch_copy(store, whole->properties, whole->property_count * sizeof(Property));
    for (uint32_t i = 0; i < product->width; i++) {
        const Property *property = shape_find(whole, product->names.items[i]);
        if (types[i] == property_position(store, product->source, property->name))
            continue;
        Property *place = &part.properties[is_record ? property - whole->properties : part.property_count++];
        *place = *property;
        narrow_property(store, place, types[i]);
    }
    TypeId record = record_make(store, &part, is_record ? record_tag(store, product->source) : 0);
    return is_record ? record : intersection_of(store, product->source, record);
}

/* A way through the positions so far, as its last class and the way before that. */
typedef struct Way {
    const struct Way *before;
    TypeId type;
    const Bits *alive;
    struct Way *next;
} Way;

/* Extends each way by each class. Of the ways that leave the same rows alive one is kept, unless all are wanted. */
static Way *extend(Covering *covering, const Way *ways, const Partition *position) {
    Store *store = covering->store;
    BitsTable seen = {.words = position->rows.words};
    Bits *alive = SCRATCH(store, Bits, seen.words);
    Way *first = NULL, **last = &first;
    for (const Way *way = ways; way && covering_spend(covering, 4 * position->types.count); way = way->next) {
        for (uint32_t i = 0; i < position->types.count; i++) {
            bits_and(alive, way->alive, bits_table_at(&position->rows, i), seen.words);
            uint32_t known = seen.count;
            if (!covering->exhaustive && bits_table_add(store, &seen, alive) < known)
                continue;
            Way extended = {way, position->types.items[i], bits_copy(store, alive, seen.words), NULL};
            *last = scratch_copy(store, &extended, sizeof extended);
            last = &(*last)->next;
        }
    }
    return first;
}

static bool add_object_classes(Covering *covering, Partition *partition, TypeId object, const Column *column,
                               const Bits *whole) {
    Store *store = covering->store;
    Ids candidates = {0};
    TypeId all = TYPE_NEVER;
    for (uint32_t i = 0; i < column->types.count; i++)
        if (!bits_within(column_rows(column, i), whole, column->words))
            all = union_of(store, all, union_slice(store, type_force(store, column->types.items[i]), SLICE_OBJECTS));
    union_collect(store, all, &candidates);
    Product product;
    if (!covering_spend(covering, candidates.count) || !product_of(covering, object, candidates, &product))
        return false;
    const Way *ways = &(Way){.alive = bits_all(store, product.rows.count)};
    for (uint32_t i = 0; i < product.width; i++)
        ways = extend(covering, ways, &product.positions[i]);
    TypeId *types = SCRATCH(store, TypeId, product.width);
    Bits *rows = SCRATCH(store, Bits, column->words);
    for (const Way *way = ways; way && covering_spend(covering, product.width + column->types.count); way = way->next) {
        memcpy(rows, whole, column->words * sizeof(Bits));
        for (uint32_t row = 0; (row = bits_next(way->alive, row, product.rows.count)) < product.rows.count; row++)
            for (uint32_t i = 0; i < column->types.count; i++)
                if (union_contains(store, type_force(store, column->types.items[i]), product.rows.items[row]))
                    bits_or(rows, column_rows(column, i), column->words);
        const Way *step = way;
        for (uint32_t i = product.width; i-- > 0; step = step->before)
            types[i] = step->type;
        add_class(covering, partition, product_part(store, &product, types), rows);
    }
    return true;
}

static void add_members(Covering *covering, Partition *partition, TypeId source, const Column *column,
                        const Bits *known);

TypeId partition_cases(Store *store, TypeId member) {
    if (type_has(store, member, HAS_VARIABLE))
        return kind_of(store, type_base_bound(store, member)) == KIND_UNION ? type_base_bound(store, member) : member;
    const Tuple *tuple = kind_of(store, member) == KIND_TUPLE ? tuple_of(store, member) : NULL;
    if (!tuple || !tuple_is_bounded(tuple) || tuple->minimum == tuple->count || store->options.split != SPLIT_DEEP)
        return member;
    Element *elements = SCRATCH(store, Element, tuple->count);
    TypeId lengths = TYPE_NEVER;
    for (uint32_t length = 0; length <= tuple->count; length++) {
        if (length > 0)
            elements[length - 1].type = element_value(store, tuple->elements[length - 1]);
        if (length >= tuple->minimum)
            lengths = union_of(store, lengths, tuple_make(store, elements, length, tuple->readonly));
    }
    return lengths;
}

static void add_member(Covering *covering, Partition *partition, TypeId member, const Column *column, Bits *rows) {
    Store *store = covering->store;
    column_match(store, column, member, covering->relation, rows);
    TypeId cases = partition_cases(store, member);
    if (cases != member) {
        add_members(covering, partition, cases, column, rows);
        return;
    }
    if (type_has(store, member, HAS_OBJECT) && add_object_classes(covering, partition, member, column, rows))
        return;
    add_class(covering, partition, member, rows);
    /* An atom is never used up by what lies within it, but those are regions of their own. */
    if (covering->exhaustive && (kind_of(store, member) == KIND_ATOM || member == TYPE_UNKNOWN)) {
        for (uint32_t i = 0; i < column->types.count; i++) {
            TypeId within = intersection_of(store, member, type_force(store, column->types.items[i]));
            if (within != member && within != TYPE_ANY && within != TYPE_ERROR)
                add_members(covering, partition, within, column, rows);
        }
    }
}

static void add_members(Covering *covering, Partition *partition, TypeId source, const Column *column,
                        const Bits *known) {
    Store *store = covering->store;
    store_enter(store);
    Ids members = union_ordered(store, set_reduce(store, union_regular(store, source)));
    Bits *rows = SCRATCH(store, Bits, column->words);
    for (uint32_t i = 0; i < members.count && covering_spend(covering, 1 + column->types.count / 16); i++) {
        memcpy(rows, known, column->words * sizeof(Bits));
        add_member(covering, partition, members.items[i], column, rows);
    }
    store_leave(store);
}

Partition partition_of(Covering *covering, TypeId source, const Column *column) {
    Partition partition = {.rows.words = column->words};
    Bits *none = SCRATCH(covering->store, Bits, column->words);
    add_members(covering, &partition, type_force(covering->store, source), column, none);
    return partition;
}
