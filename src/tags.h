/* Selecting members of a union by a tag: a plain type at a path of properties.
 *
 * Each subtree of a union remembers the union of its members' tags, so a search skips whole subtrees, and the smaller
 * unions that narrowing makes reuse what their subtrees know. */
#ifndef SETTLE_TAGS_H
#define SETTLE_TAGS_H

#include "store.h"

TypeId path_make(Store *store, const Name *names, uint32_t count);
TypeId tags_discriminate(Store *store, TypeId id, TypeId path, TypeId value, bool equal);
/* The members of `targets` whose tags do not rule `source` out. Small unions are not worth the search. */
TypeId tags_candidates(Store *store, TypeId source, TypeId targets);
/* The same for a union of any size. */
TypeId tags_select(Store *store, TypeId source, TypeId targets);

#endif
