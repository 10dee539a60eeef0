/* Plain types: atoms, literals and unique values. They form a forest by `parent`, and two of them overlap only when one
 * is an ancestor of the other. `cache` links a literal or unique type to its fresh twin. */
#ifndef SETTLE_PLAIN_H
#define SETTLE_PLAIN_H

#include "store.h"

typedef enum ValueKind { VALUE_STRING, VALUE_NUMBER, VALUE_BOOLEAN } ValueKind;

typedef struct Plain {
    TypeId parent;
    TypeId regular; /* of a fresh twin; else 0 */
    Name name;      /* of an atom or unique type; the text of a string literal */
    Ref data;
    TypeId fits; /* the other unique types that accept this one, as a union; or 0 */
    uint32_t value_kind;
    uint32_t number[2]; /* the bits of a double; 0 or 1 for a boolean */
} Plain;

static inline const Plain *plain_of(const Store *store, TypeId id) {
    return (const Plain *)type_at(store, id)->payload;
}

static inline bool is_plain_member(const Store *store, TypeId id) {
    Kind kind = kind_of(store, id);
    return kind >= KIND_ATOM && kind <= KIND_UNIQUE;
}

/* Whether a type is `never`, plain, or a union of plain types. */
static inline bool is_plain(const Store *store, TypeId id) {
    return !type_has(store, id, HAS_OBJECT);
}

TypeId atom_make(Store *store, Name name, TypeId parent, bool bare);
TypeId literal_string(Store *store, TypeId atom, Name text);
TypeId literal_number(Store *store, TypeId atom, ValueKind kind, double value);
double literal_value(const Store *store, TypeId literal);
TypeId unique_make(Store *store, TypeId parent, Name name, Ref data, bool loose);
/* Lets `target` accept `source`, outside the subtype relation. One of the two must be new: answers are kept. */
void unique_admit(Store *store, TypeId source, TypeId target);
TypeId plain_fresh(Store *store, TypeId id);

/* The nearest atom at or above a plain member. */
TypeId plain_atom(const Store *store, TypeId member);
/* Whether a plain member, or an ancestor of it, is a member of `set`. */
bool plain_within(const Store *store, TypeId member, TypeId set);
/* Whether a loose member of `set` accepts the plain member, or one that has admitted it. */
bool plain_loosely_within(Store *store, TypeId member, TypeId set);
/* These read only the plain members of their arguments. */
bool plain_overlap(Store *store, TypeId a, TypeId b);
TypeId plain_meet(Store *store, TypeId a, TypeId b);

#endif
