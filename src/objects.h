/* The object types and how to make them: records, tuples and arrays, and declarations with their instances. */
#ifndef SETTLE_OBJECTS_H
#define SETTLE_OBJECTS_H

#include "store.h"

enum {
    PROPERTY_OPTIONAL = 1 << 0,
    PROPERTY_READONLY = 1 << 1,
    PROPERTY_METHOD = 1 << 2,
    PROPERTY_PROTECTED = 1 << 3,
    PROPERTY_PRIVATE = 1 << 4,
    /* In the shape of an intersection: several parts have it; and one of them keeps it private from another. */
    PROPERTY_SHARED = 1 << 5,
    PROPERTY_CONFLICT = 1 << 6,
};

typedef struct Property {
    Name name;
    TypeId type; /* 0 until it is resolved; read it through `member_type` */
    uint32_t flags;
    TypeId owner;
    Ref data;
    TypeId inherited_from; /* the base, at any distance, that declares it */
} Property;

typedef struct IndexSignature {
    TypeId key, type;
    uint32_t readonly;
} IndexSignature;

typedef struct Shape {
    Property *properties;
    IndexSignature *indexes;
    TypeId *signatures[2]; /* calls, then constructs */
    uint32_t property_count, index_count, signature_count[2];
    uint32_t *slots; /* a hash table of property numbers from 1, when there are many */
    uint32_t slot_mask;
    TypeId alias; /* of a record: the instance of a lazy type whose value it is, as part of its identity; or 0 */
} Shape;

/* Copies a shape into the arena. Of two properties with one name, the later takes the place of the earlier. */
Shape *shape_keep(Store *store, const Shape *shape);
Property *shape_find(const Shape *shape, Name name);

static inline bool shape_is_empty(const Shape *shape) {
    return !shape->property_count && !shape->index_count && !shape->signature_count[0] && !shape->signature_count[1];
}

/* A record's `detail` is its shape. */
TypeId record_make(Store *store, const Shape *shape, uint32_t tag);
uint32_t record_tag(const Store *store, TypeId record);
bool is_empty_record(const Store *store, TypeId id);

static inline bool is_structure(const Store *store, TypeId id) {
    Kind kind = kind_of(store, id);
    return kind == KIND_RECORD || kind == KIND_INSTANCE || kind == KIND_TUPLE;
}

typedef enum ElementForm { ELEMENT_REQUIRED, ELEMENT_OPTIONAL, ELEMENT_REST, ELEMENT_SPREAD } ElementForm;

typedef struct Element {
    TypeId type;
    uint32_t form;
} Element;

/* It has at most one rest, and no optional element after a rest or before a required one. */
typedef struct Tuple {
    uint32_t readonly, count;
    uint32_t minimum; /* the required elements */
    uint32_t leading; /* the elements before the first rest or spread; `count` when the length is bounded */
    uint32_t trailing;
    Element elements[];
} Tuple;

static inline const Tuple *tuple_of(const Store *store, TypeId id) {
    return (const Tuple *)type_at(store, id)->payload;
}

static inline bool tuple_is_array(const Tuple *tuple) {
    return tuple->count == 1 && tuple->elements[0].form == ELEMENT_REST;
}

static inline bool tuple_is_bounded(const Tuple *tuple) {
    return tuple->leading == tuple->count;
}

static inline bool tuple_admits(const Tuple *tuple, uint32_t length) {
    return length >= tuple->minimum && (length <= tuple->count || !tuple_is_bounded(tuple));
}

/* Spreading a union gives a union of tuples. */
TypeId tuple_make(Store *store, const Element *elements, uint32_t count, bool readonly);
TypeId array_make(Store *store, TypeId element, bool readonly);
/* The elements from `first`, without the last `dropped`. Past the leading elements it is an array of what remains. */
TypeId tuple_slice(Store *store, const Tuple *tuple, uint32_t first, uint32_t dropped);
/* With the bound of each spread in its place, where that is an array or a tuple. */
TypeId tuple_at_bounds(Store *store, TypeId id);
/* What one position of an element holds: `absent` too when it is optional, and the items of a spread. */
TypeId element_value(Store *store, Element element);
/* The union of the values of the elements in [first, end). */
TypeId tuple_values(Store *store, const Tuple *tuple, uint32_t first, uint32_t end);
/* What position `index` holds, or 0 past the end. `length` is that of the whole list, or 0 when it is not known. */
TypeId tuple_value_at(Store *store, const Tuple *tuple, uint32_t index, uint32_t length);

enum { VARIANCE_OUT = 1, VARIANCE_IN = 2, VARIANCE_BOTH_WAYS = 4, VARIANCE_UNRELIABLE = 8, VARIANCE_GIVEN = 16 };

/* What the instances of a declared or lazy type share; it is their `detail`. */
typedef struct Declaration {
    Name name;
    Ref data;
    TypeId type;       /* its own instance */
    TypeId parameters; /* a list */
    TypeId self;
    bool nominal, implicit_index, library;

    const Shape *own, *flat; /* without and with inherited members */
    TypeId bases;            /* a list */
    TypeId body;             /* of a lazy declaration */
    bool suspended;          /* substitution made it, to put off its body */
    bool flattening;

    /* For each parameter, the demands on its arguments: OUT that they are related, IN that they are in reverse, and
     * BOTH_WAYS that they are one way or the other. */
    uint8_t *variances;
    uint32_t measured; /* the epoch in which they were measured */
} Declaration;

typedef struct Application {
    TypeId head;      /* the declaration's own instance, or the operator */
    TypeId arguments; /* a list */
} Application;

/* `kind` is KIND_INSTANCE or KIND_LAZY. */
Declaration *declaration_make(Store *store, Kind kind, TypeId parameters);
/* Gives a declaration its members. The first answer stands. */
void declaration_define(Store *store, TypeId declaration, const Shape *shape, TypeId bases);
/* `head` is an instance, a lazy type or an operator; the result is an instance, a lazy type or a deferred type. */
TypeId application_make(Store *store, TypeId head, TypeId arguments);

static inline const Application *application_of(const Store *store, TypeId id) {
    return (const Application *)type_at(store, id)->payload;
}

static inline Declaration *declaration_of(const Store *store, TypeId id) {
    return type_at(store, id)->detail;
}

static inline List arguments_of(const Store *store, TypeId id) {
    return list_of(store, application_of(store, id)->arguments);
}

#endif
