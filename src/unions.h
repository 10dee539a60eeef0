/* Unions, as hash-consed Patricia tries. Every subtree is itself a type, so equal sets are one id and removing one
 * member copies only a path. A type that is not a union is the set of itself, and `never` is the empty set.
 *
 * A member's key is its slice and then its id; twins share the key of the regular one. `cache` holds the roots. */
#ifndef SETTLE_UNIONS_H
#define SETTLE_UNIONS_H

#include "store.h"

typedef struct Branch {
    TypeId left, right;
    uint32_t prefix, bit; /* the keys agree above `bit`, where those on the left have 0 */
    uint32_t count;
} Branch;

typedef enum Slice { SLICE_ATOMS, SLICE_LITERALS, SLICE_OBJECTS } Slice;

typedef bool MemberTest(Store *, TypeId member, const void *context);
typedef TypeId MemberMap(Store *, TypeId member, const void *context);

static inline const Branch *branch_of(const Store *store, TypeId id) {
    return (const Branch *)type_at(store, id)->payload;
}

static inline uint32_t union_count(const Store *store, TypeId id) {
    return kind_of(store, id) == KIND_UNION ? branch_of(store, id)->count : id != TYPE_NEVER;
}

TypeId union_of(Store *store, TypeId a, TypeId b);
TypeId union_all(Store *store, const TypeId *types, uint32_t count);
/* `id` with the `absent` option added, when `optional`. */
TypeId union_optional(Store *store, TypeId id, bool optional);

/* Appends the members in the order of their keys. */
void union_collect(Store *store, TypeId id, Ids *members);
Ids union_members(Store *store, TypeId id);
TypeId union_first(const Store *store, TypeId id);
TypeId union_last(const Store *store, TypeId id);
bool union_contains(const Store *store, TypeId id, TypeId member);
TypeId union_slice(const Store *store, TypeId id, Slice slice);
TypeId union_plain(const Store *store, TypeId id);

/* The members of `a` that are not themselves members of `b`. */
TypeId union_without(Store *store, TypeId a, TypeId b);
/* Tests those members in turn, and builds nothing. Subtrees that `a` and `b` share cost nothing. */
bool union_some_without(Store *store, TypeId a, TypeId b, MemberTest *test, const void *context);
bool union_some(Store *store, TypeId id, MemberTest *test, const void *context);
TypeId union_filter(Store *store, TypeId id, MemberTest *keep, const void *context);
/* Replaces the members that have one of `flags`; all of them when `flags` is 0. */
TypeId union_map(Store *store, TypeId id, unsigned flags, MemberMap *map, const void *context);
/* The union `id` with its two halves replaced by subsets of them. */
TypeId union_rebuild(Store *store, TypeId id, TypeId left, TypeId right);

TypeId union_regular(Store *store, TypeId id);
TypeId union_roots(Store *store, TypeId id);

#endif
