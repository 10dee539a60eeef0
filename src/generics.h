/* Type parameters, operators, substitution, and the types that wait: lazy ones for a hook, deferred ones for their
 * arguments. Inside the core a type may be lazy anywhere; whoever looks at its kind forces it first. */
#ifndef SETTLE_GENERICS_H
#define SETTLE_GENERICS_H

#include "store.h"

/* The `detail` of a type parameter or an operator. */
typedef struct Variable {
    Name name;
    Ref data;
    TypeId bound, fallback;
    bool bound_known, fallback_known;
    bool closed_bound;       /* its bound mentions no parameters, so substitution need not ask for it */
    TypeId original, mapper; /* of a clone: its bound is that of `original` under `mapper` */
} Variable;

static inline Variable *variable_of(const Store *store, TypeId id) {
    return type_at(store, id)->detail;
}

TypeId parameter_make(Store *store, Variable variable, Summary summary);
TypeId operator_make(Store *store, Name name, Ref data);

/* The direct bound of a parameter or deferred type, and the default of a parameter; 0 for none. */
TypeId type_bound(Store *store, TypeId id);
TypeId parameter_default(Store *store, TypeId id);
/* With no parameter or deferred type left at the top. */
TypeId type_base_bound(Store *store, TypeId id);

/* A deferred type that waits for nothing, and stands for a set of plain values that only its front end can list. */
bool is_pattern(Store *store, TypeId id);

/* With no lazy type left at the top, unless one is still being resolved. */
TypeId type_force_slowly(Store *store, TypeId id);

static inline TypeId type_force(Store *store, TypeId id) {
    return type_has(store, id, HAS_LAZY) ? type_force_slowly(store, id) : id;
}

/* Takes two lists of one length. */
TypeId mapper_make(Store *store, TypeId parameters, TypeId arguments);
/* The same with one more pair, which takes precedence. */
TypeId mapper_extend(Store *store, TypeId mapper, TypeId parameter, TypeId argument);
/* `id` may be 0 or a list; `mapper` may be 0. */
TypeId substitute(Store *store, TypeId id, TypeId mapper);
/* The parameters that occur in `id` and are not bound inside it, as a union. */
TypeId free_parameters(Store *store, TypeId id);

#endif
