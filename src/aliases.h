/* The names that types go by. A type may be recorded as the value of an instance of a lazy declaration, and
 * substitution carries that along. Equal types are one type, so it may have several aliases, each of them true. */
#ifndef SETTLE_ALIASES_H
#define SETTLE_ALIASES_H

#include "store.h"

/* For each declaration the first instance stands. A type that is no record, tuple, set or deferred type has none. */
void alias_record(Store *store, TypeId id, TypeId lazy_instance);
/* The first alias of `id`, or 0. */
TypeId alias_of(const Store *store, TypeId id);
/* The alias of `id` from the declaration that `other` is an instance of, or 0. `other` may be 0. */
TypeId alias_like(const Store *store, TypeId id, TypeId other);

#endif
