#include "objects.h"

#include <string.h>

#include "generics.h"
#include "shapes.h"
#include "unions.h"

enum { FEW_PROPERTIES = 8, MAX_BOUND_ROUNDS = 8, MAX_ELEMENTS = 200000, MAX_SPREAD_MEMBERS = 100000 };

static uint32_t *slot_for(const Shape *shape, Name name) {
    for (uint32_t at = hash_mix(0, name);; at++) {
        uint32_t *slot = &shape->slots[at & shape->slot_mask];
        if (!*slot || shape->properties[*slot - 1].name == name)
            return slot;
    }
}

/* From 1; 0 for none. */
static uint32_t property_number(const Shape *shape, Name name) {
    if (shape->slots)
        return *slot_for(shape, name);
    for (uint32_t i = 0; i < shape->property_count; i++)
        if (shape->properties[i].name == name)
            return i + 1;
    return 0;
}

Property *shape_find(const Shape *shape, Name name) {
    uint32_t number = property_number(shape, name);
    return number ? &shape->properties[number - 1] : NULL;
}

Shape *shape_keep(Store *store, const Shape *shape) {
    Shape *kept = arena_copy(store, shape, sizeof *shape);
    kept->indexes = arena_copy(store, shape->indexes, shape->index_count * sizeof(IndexSignature));
    for (int list = 0; list < 2; list++)
        kept->signatures[list] =
            arena_copy(store, shape->signatures[list], shape->signature_count[list] * sizeof(TypeId));
    kept->properties = arena_alloc(store, shape->property_count * sizeof(Property));
    kept->property_count = 0;
    kept->slots = NULL;
    if (shape->property_count > FEW_PROPERTIES) {
        uint32_t capacity = 2 * FEW_PROPERTIES;
        while (capacity < 2 * shape->property_count)
            capacity *= 2;
        kept->slots = arena_alloc(store, capacity * sizeof(uint32_t));
        kept->slot_mask = capacity - 1;
    }
    for (uint32_t i = 0; i < shape->property_count; i++) {
        uint32_t number = property_number(kept, shape->properties[i].name);
        number = number ? number : ++kept->property_count;
        if (kept->slots)
            *slot_for(kept, shape->properties[i].name) = number;
        kept->properties[number - 1] = shape->properties[i];
    }
    return kept;
}

static void append_words(Store *store, Ids *words, const void *data, size_t size) {
    for (size_t i = 0; i < size / sizeof(uint32_t); i++)
        ids_push(store, words, ((const uint32_t *)data)[i]);
}

TypeId record_make(Store *store, const Shape *shape, uint32_t tag) {
    ScratchMark mark = scratch_mark(store);
    Ids words = {0};
    Summary summary = {.flags = HAS_OBJECT};
    uint32_t header[] = {tag, shape->alias, shape->property_count, shape->index_count, shape->signature_count[0]};
    append_words(store, &words, header, sizeof header);
    append_words(store, &words, shape->properties, shape->property_count * sizeof(Property));
    append_words(store, &words, shape->indexes, shape->index_count * sizeof(IndexSignature));
    for (uint32_t i = 0; i < shape->property_count; i++)
        summary_add(store, &summary, shape->properties[i].type, DEEP_FLAGS);
    for (uint32_t i = 0; i < shape->index_count; i++) {
        summary_add(store, &summary, shape->indexes[i].key, DEEP_FLAGS);
        summary_add(store, &summary, shape->indexes[i].type, DEEP_FLAGS);
    }
    for (int list = 0; list < 2; list++) {
        append_words(store, &words, shape->signatures[list], shape->signature_count[list] * sizeof(TypeId));
        for (uint32_t i = 0; i < shape->signature_count[list]; i++)
            summary_add(store, &summary, shape->signatures[list][i], DEEP_FLAGS);
    }
    if (shape->alias) { /* its arguments show in the members as well, so they add nothing to the size */
        summary.flags |= type_at(store, shape->alias)->flags & DEEP_FLAGS;
        summary.mentions |= type_at(store, shape->alias)->mentions;
    }
    /* The shape is made first, so that a failure cannot leave a record without one. */
    size_t size = words.count * sizeof(uint32_t);
    TypeId id = type_find(store, KIND_RECORD, words.items, size);
    if (!id) {
        Shape *kept = shape_keep(store, shape);
        id = type_intern(store, KIND_RECORD, words.items, size, summary);
        type_at(store, id)->detail = kept;
        type_at(store, id)->origin = shape->alias ? type_at(store, shape->alias)->origin : 0;
    }
    scratch_release(store, mark);
    return id;
}

uint32_t record_tag(const Store *store, TypeId record) {
    return type_at(store, record)->payload[0];
}

bool is_empty_record(const Store *store, TypeId id) {
    return kind_of(store, id) == KIND_RECORD && shape_is_empty(type_at(store, id)->detail);
}

TypeId element_value(Store *store, Element element) {
    if (element.form != ELEMENT_SPREAD)
        return union_optional(store, element.type, element.form == ELEMENT_OPTIONAL);
    return type_items(store, element.type);
}

static TypeId elements_values(Store *store, const Element *elements, uint32_t count) {
    ScratchMark mark = scratch_mark(store);
    TypeId *values = SCRATCH(store, TypeId, count);
    for (uint32_t i = 0; i < count; i++)
        values[i] = element_value(store, elements[i]);
    TypeId result = union_all(store, values, count);
    scratch_release(store, mark);
    return result;
}

TypeId tuple_values(Store *store, const Tuple *tuple, uint32_t first, uint32_t end) {
    return first < end ? elements_values(store, tuple->elements + first, end - first) : TYPE_NEVER;
}

TypeId tuple_value_at(Store *store, const Tuple *tuple, uint32_t index, uint32_t length) {
    if (index < tuple->leading)
        return element_value(store, tuple->elements[index]);
    if (tuple_is_bounded(tuple))
        return 0;
    if (index >= length)
        return tuple_values(store, tuple, tuple->leading, tuple->count);
    if (length - index <= tuple->trailing)
        return element_value(store, tuple->elements[tuple->count - (length - index)]);
    return tuple_values(store, tuple, tuple->leading, tuple->count - tuple->trailing);
}

/* Restores the order required, optional, rest, required. */
static void normalise(Store *store, Tuple *tuple) {
    Element *elements = tuple->elements;
    uint32_t first_rest = tuple->count, last_loose = 0;
    bool required_follows = false;
    for (uint32_t i = tuple->count; i-- > 0;) {
        if (elements[i].form == ELEMENT_OPTIONAL && required_follows)
            elements[i] = (Element){element_value(store, elements[i]), ELEMENT_REQUIRED};
        required_follows |= elements[i].form == ELEMENT_REQUIRED;
        if (elements[i].form == ELEMENT_REST)
            first_rest = i;
        if (!last_loose && (elements[i].form == ELEMENT_REST || elements[i].form == ELEMENT_OPTIONAL))
            last_loose = i;
    }
    if (first_rest < last_loose) {
        TypeId values = elements_values(store, elements + first_rest, last_loose - first_rest + 1);
        elements[first_rest].type = values;
        memmove(elements + first_rest + 1, elements + last_loose + 1,
                (tuple->count - last_loose - 1) * sizeof(Element));
        tuple->count -= last_loose - first_rest;
    }
}

static TypeId tuple_intern(Store *store, Tuple *tuple) {
    normalise(store, tuple);
    Summary summary = {.flags = HAS_OBJECT};
    tuple->leading = tuple->count;
    for (uint32_t i = 0; i < tuple->count; i++) {
        summary_add(store, &summary, tuple->elements[i].type, DEEP_FLAGS);
        tuple->minimum += tuple->elements[i].form == ELEMENT_REQUIRED;
        if (tuple->elements[i].form >= ELEMENT_REST) {
            tuple->leading = tuple->leading < i ? tuple->leading : i;
            tuple->trailing = tuple->count - i - 1;
        }
    }
    return type_intern(store, KIND_TUPLE, tuple, sizeof(Tuple) + tuple->count * sizeof(Element), summary);
}

/* Appends what spreading `type` adds. */
static void splice(Store *store, Tuple *tuple, TypeId type) {
    if (kind_of(store, type) == KIND_TUPLE) {
        const Tuple *inner = tuple_of(store, type);
        memcpy(tuple->elements + tuple->count, inner->elements, inner->count * sizeof(Element));
        tuple->count += inner->count;
    } else if (type_has(store, type, HAS_VARIABLE | HAS_LAZY)) {
        tuple->elements[tuple->count++] = (Element){type, ELEMENT_SPREAD};
    } else {
        Element rest = {type_items(store, type), ELEMENT_REST};
        tuple->elements[tuple->count++] = rest;
    }
}

static TypeId tuple_distribute(Store *store, Element *elements, uint32_t count, bool readonly, uint32_t at) {
    Ids members = union_members(store, elements[at].type);
    for (uint32_t i = 0; i < members.count; i++) {
        elements[at].type = members.items[i];
        members.items[i] = tuple_make(store, elements, count, readonly);
    }
    return union_all(store, members.items, members.count);
}

static TypeId tuple_assemble(Store *store, Element *elements, uint32_t count, bool readonly) {
    uint64_t room = 0, variants = 1;
    uint32_t divided = count;
    for (uint32_t i = 0; i < count; i++) {
        if (elements[i].form != ELEMENT_SPREAD) {
            room++;
            continue;
        }
        TypeId type = elements[i].type = type_force(store, elements[i].type);
        room += kind_of(store, type) == KIND_TUPLE ? tuple_of(store, type)->count : 1;
        if (union_count(store, type) != 1)
            divided = i;
        if ((variants *= union_count(store, type)) > MAX_SPREAD_MEMBERS)
            store_fail(store, FAILURE_LIMIT, "spreading unions gives more than 100,000 tuples");
    }
    if (room > MAX_ELEMENTS)
        store_fail(store, FAILURE_LIMIT, "a tuple has more than 200,000 elements");
    if (divided < count)
        return tuple_distribute(store, elements, count, readonly, divided);
    Tuple *tuple = scratch_alloc(store, sizeof(Tuple) + room * sizeof(Element));
    tuple->readonly = readonly;
    for (uint32_t i = 0; i < count; i++) {
        if (elements[i].form == ELEMENT_SPREAD)
            splice(store, tuple, elements[i].type);
        else
            tuple->elements[tuple->count++] = elements[i];
    }
    return tuple_intern(store, tuple);
}

TypeId tuple_make(Store *store, const Element *elements, uint32_t count, bool readonly) {
    store_enter(store);
    ScratchMark mark = scratch_mark(store);
    TypeId id = tuple_assemble(store, scratch_copy(store, elements, count * sizeof(Element)), count, readonly);
    scratch_release(store, mark);
    store_leave(store);
    return id;
}

TypeId array_make(Store *store, TypeId element, bool readonly) {
    return tuple_make(store, &(Element){element, ELEMENT_REST}, 1, readonly);
}

TypeId tuple_slice(Store *store, const Tuple *tuple, uint32_t first, uint32_t dropped) {
    uint32_t end = dropped < tuple->count ? tuple->count - dropped : 0;
    if (!tuple_is_bounded(tuple) && (first > tuple->leading || dropped > tuple->trailing))
        return array_make(
            store, tuple_values(store, tuple, first < tuple->leading ? first : tuple->leading, tuple->count), false);
    return first < end ? tuple_make(store, tuple->elements + first, end - first, false)
                       : tuple_make(store, NULL, 0, false);
}

/* Whether replacing spreads by their bounds ends within `rounds`. With `T extends [1, ...T]` it never does. */
static bool bounds_end(Store *store, TypeId id, unsigned rounds) {
    const Tuple *tuple = tuple_of(store, id);
    for (uint32_t i = 0; i < tuple->count; i++) {
        if (tuple->elements[i].form != ELEMENT_SPREAD)
            continue;
        TypeId bound = type_base_bound(store, tuple->elements[i].type);
        if (kind_of(store, bound) == KIND_TUPLE && !(rounds && bounds_end(store, bound, rounds - 1)))
            return false;
    }
    return true;
}

TypeId tuple_at_bounds(Store *store, TypeId id) {
    const Tuple *tuple = tuple_of(store, id);
    if (tuple_is_bounded(tuple) || tuple_is_array(tuple) || !bounds_end(store, id, MAX_BOUND_ROUNDS))
        return id;
    ScratchMark mark = scratch_mark(store);
    Element *elements = scratch_copy(store, tuple->elements, tuple->count * sizeof(Element));
    for (uint32_t i = 0; i < tuple->count; i++) {
        TypeId bound = elements[i].form == ELEMENT_SPREAD ? type_base_bound(store, elements[i].type) : TYPE_UNKNOWN;
        if (kind_of(store, bound) == KIND_TUPLE)
            elements[i].type = bound;
    }
    id = tuple_make(store, elements, tuple->count, tuple->readonly);
    scratch_release(store, mark);
    return id;
}

static Summary application_summary(const Store *store, Kind kind, TypeId arguments) {
    unsigned own = kind == KIND_LAZY ? HAS_LAZY : kind == KIND_DEFERRED ? HAS_VARIABLE | HAS_DEFERRED : 0;
    Summary summary = {.flags = HAS_OBJECT | own};
    summary_add(store, &summary, arguments, DEEP_FLAGS);
    return summary;
}

Declaration *declaration_make(Store *store, Kind kind, TypeId parameters) {
    Declaration *declaration = arena_alloc(store, sizeof(Declaration));
    declaration->parameters = parameters;
    declaration->bases = EMPTY_LIST;
    declaration->variances = arena_alloc(store, list_of(store, parameters).count);
    Application own = {store->types.count, parameters}; /* its head is the id that it is about to get */
    declaration->type = type_intern(store, kind, &own, sizeof own, application_summary(store, kind, parameters));
    Type *type = type_at(store, declaration->type);
    type->detail = declaration;
    type->origin = parameters == EMPTY_LIST ? 0 : declaration->type;
    return declaration;
}

void declaration_define(Store *store, TypeId id, const Shape *shape, TypeId bases) {
    Declaration *declaration = declaration_of(store, id);
    if (declaration->own)
        return;
    declaration->own = shape_keep(store, shape);
    declaration->bases = bases;
}

TypeId application_make(Store *store, TypeId head, TypeId arguments) {
    Kind kind = kind_of(store, head) == KIND_OPERATOR ? KIND_DEFERRED : kind_of(store, head);
    Application application = {kind == KIND_DEFERRED ? head : application_of(store, head)->head, arguments};
    TypeId id = type_intern(store, kind, &application, sizeof application, application_summary(store, kind, arguments));
    type_at(store, id)->detail = type_at(store, head)->detail;
    type_at(store, id)->origin = arguments == EMPTY_LIST ? 0 : application.head;
    return id;
}
