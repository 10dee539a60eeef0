/* The shapes that are put together from others: a declaration's with its bases', and an intersection's from its parts'.
 * The types of their properties are left to `member_type`. For shapes.c. */
#ifndef SETTLE_MERGING_H
#define SETTLE_MERGING_H

#include "shapes.h"

extern const Shape NO_MEMBERS;

/* Asks for the declaration's own members, and tells whether it has them now. */
bool declaration_load(Store *store, Declaration *declaration);
const Shape *declared_shape(Store *store, Declaration *declaration);
const Shape *merged_shape(Store *store, TypeId intersection);

/* What inherited members are read through. */
static inline TypeId declaration_self(const Declaration *declaration) {
    return declaration->self ? declaration->self : declaration->type;
}

#endif
