/* Signatures. Their parameters are also seen as one tuple, the inputs, which `cache` holds. */
#ifndef SETTLE_SIGNATURES_H
#define SETTLE_SIGNATURES_H

#include "objects.h"

enum {
    SIGNATURE_BIVARIANT = 1 << 0,
    SIGNATURE_ABSTRACT = 1 << 1,
    SIGNATURE_PREDICATE = 1 << 2,
    SIGNATURE_ASSERTS = 1 << 3,
    SIGNATURE_PROTECTED = 1 << 4,
    SIGNATURE_PRIVATE = 1 << 5,
    SIGNATURE_VISIBILITY = SIGNATURE_PROTECTED | SIGNATURE_PRIVATE, /* the larger, the more hidden */
};

typedef struct Input {
    Name name;
    TypeId type;
    uint32_t form; /* an ElementForm; a rest parameter is a spread */
} Input;

typedef struct Signature {
    TypeId type_parameters; /* a list */
    TypeId receiver, result, throws;
    TypeId predicate;
    TypeId effect;    /* what a call may do besides giving its result, or 0 for nothing */
    uint32_t subject; /* of the predicate: a parameter's number, or 0 for the receiver */
    uint32_t flags;
    Ref data;
    uint32_t count;
    Input inputs[];
} Signature;

static inline const Signature *signature_of(const Store *store, TypeId id) {
    return (const Signature *)type_at(store, id)->payload;
}

static inline bool signature_is_generic(const Store *store, TypeId id) {
    return signature_of(store, id)->type_parameters != EMPTY_LIST;
}

/* An empty signature in scratch memory, with room for its inputs. */
Signature *signature_draft(Store *store, uint32_t count);
TypeId signature_make(Store *store, const Signature *draft);

/* Always one tuple: a rest parameter that is a union of tuples counts as an array here, but not in `signature_rest`. */
TypeId signature_inputs(Store *store, TypeId id);
/* The fewest arguments; trailing parameters that take the `discard` type may be left out. */
uint32_t signature_minimum(Store *store, TypeId id);
bool signature_admits(Store *store, TypeId id, uint32_t argument_count);
/* The parameters from `first` on, as one type. */
TypeId signature_rest(Store *store, TypeId id, uint32_t first);

TypeId signature_instantiate(Store *store, TypeId id, TypeId arguments);
/* With `any` for each type parameter. */
TypeId signature_erase(Store *store, TypeId id);
/* With its bound for each type parameter. */
TypeId signature_at_bounds(Store *store, TypeId id);

#endif
