/* Reading the members of any type: through bounds, bases, intersections and apparent types, and as late as possible. */
#ifndef SETTLE_SHAPES_H
#define SETTLE_SHAPES_H

#include "objects.h"

/* The members of a type. For an instance the shape is its declaration's, so read types through `view_type`. */
typedef struct View {
    TypeId type; /* a record, an instance, an intersection of objects, or a type with no members */
    const Shape *shape;
} View;

typedef struct Member {
    TypeId holder;      /* the `type` of the view that has it */
    Property *property; /* NULL for none */
} Member;

View view_of(Store *store, TypeId id);
/* A type from the view's indexes or signatures, as it is when read through `self`. */
TypeId view_type(Store *store, View view, TypeId written, TypeId self);

static inline Member view_member(View view, Name name) {
    return (Member){view.type, shape_find(view.shape, name)};
}

/* Also looks in the apparent types behind the view. */
Member member_find(Store *store, View view, Name name);
/* As written: possibly lazy, and without `absent`. */
TypeId member_type(Store *store, Member member, TypeId self);
/* What reading it gives: forced, and with `absent` when it is optional. */
TypeId member_value(Store *store, Member member, TypeId self);

/* The next type in which to look for a member, or 0. */
TypeId type_apparent(Store *store, TypeId id);
/* The union of what an array or tuple holds, looking through bounds and bases; `any` for anything else. */
TypeId type_items(Store *store, TypeId id);
/* A list, empty unless `id` is an instance. */
TypeId type_bases(Store *store, TypeId id);
/* What `id` is or inherits: an instance of `declaration`, or with 0 an array or tuple. 0 for none. */
TypeId type_derives(Store *store, TypeId id, TypeId declaration);

bool index_covers_name(Store *store, TypeId index_key, Name name);
bool index_covers_key(Store *store, TypeId index_key, TypeId key);
/* The type that the view's index signatures give for `key`, or 0. */
TypeId view_index(Store *store, View view, TypeId key, TypeId self);
/* Whether the properties of the view may stand in for an index signature. */
bool view_has_implicit_index(Store *store, View view);

#endif
