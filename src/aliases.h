/* The names that types go by: instances of lazy declarations, which substitution carries along.
 *
 * A record may have one as part of its identity. Any other alias is only noted when it is met, and equal types are one
 * type, so such a type may have several, and which it has depends on what was asked before. */
#ifndef SETTLE_ALIASES_H
#define SETTLE_ALIASES_H

#include "store.h"

/* For each declaration the first instance stands. A type that is no record, tuple, set or deferred type has none. */
void alias_record(Store *store, TypeId id, TypeId lazy_instance);
/* The first alias of `id`, or 0. */
TypeId alias_of(const Store *store, TypeId id);
/* The alias of `id` from the declaration that `other` is an instance of, or 0. `other` may be 0. */
TypeId alias_like(const Store *store, TypeId id, TypeId other);

/* Whether both are instances of one generic declaration, or values of one alias. */
bool types_share_declaration(const Store *store, TypeId a, TypeId b);

#endif
