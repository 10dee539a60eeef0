/* Intersection, and the operations that select members of a union by asking a relation. */
#ifndef SETTLE_SETS_H
#define SETTLE_SETS_H

#include "store.h"

/* An intersection's parts are in written order, with no union among them and at most one plain type. */
TypeId intersection_of(Store *store, TypeId a, TypeId b);
TypeId intersection_all(Store *store, const TypeId *types, uint32_t count);
/* The plain type that `id` is or has as a part, or 0. */
TypeId intersection_plain_part(const Store *store, TypeId id);
/* The other parts; `unknown` for none. */
TypeId intersection_object_part(Store *store, TypeId id);

/* Drops the intersections that have no value because their tags clash. */
TypeId set_reduce(Store *store, TypeId id);
TypeId set_difference(Store *store, TypeId a, TypeId b);
TypeId set_overlapping(Store *store, TypeId a, TypeId b);
TypeId set_simplify(Store *store, TypeId id);
/* The part of `source` that `target` takes: whole members where they fit, intersections where they only may. */
TypeId set_taken_by(Store *store, TypeId source, TypeId target);

#endif
