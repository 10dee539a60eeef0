/* The order in which the members of a union are listed.
 *
 * Ids tell which type was made first, and so what was asked before. With the `canonical_order` option, whatever picks
 * one member among several, or shows them, goes by structure instead: kinds, names, values, then the types inside. */
#ifndef SETTLE_ORDER_H
#define SETTLE_ORDER_H

#include "store.h"

/* The members, in scratch memory: atoms, then literals, then the rest. It resolves nothing. */
Ids union_ordered(Store *store, TypeId id);

#endif
