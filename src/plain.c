#include "plain.h"

#include <math.h>
#include <string.h>

#include "unions.h"

TypeId atom_make(Store *store, Name name, TypeId parent, bool bare) {
    Plain atom = {.parent = parent, .name = name};
    return type_create(store, KIND_ATOM, &atom, sizeof atom, (Summary){.flags = bare ? HAS_BARE : 0});
}

static TypeId literal_make(Store *store, const Plain *literal) {
    return type_intern(store, KIND_LITERAL, literal, sizeof *literal, (Summary){.flags = HAS_LITERAL});
}

TypeId literal_string(Store *store, TypeId atom, Name text) {
    return literal_make(store, &(Plain){.parent = atom, .name = text, .value_kind = VALUE_STRING});
}

TypeId literal_number(Store *store, TypeId atom, ValueKind kind, double value) {
    Plain literal = {.parent = atom, .value_kind = kind};
    double canonical = isnan(value) ? (double)NAN : value == 0 ? 0.0 : value;
    memcpy(literal.number, &canonical, sizeof canonical);
    return literal_make(store, &literal);
}

double literal_value(const Store *store, TypeId literal) {
    double value;
    memcpy(&value, plain_of(store, literal)->number, sizeof value);
    return value;
}

TypeId unique_make(Store *store, TypeId parent, Name name, Ref data, bool loose) {
    Plain unique = {.parent = union_regular(store, parent), .name = name, .data = data};
    Summary summary = {.flags = HAS_LITERAL | HAS_UNIQUE | (loose ? HAS_LOOSE : 0)};
    return type_create(store, KIND_UNIQUE, &unique, sizeof unique, summary);
}

void unique_admit(Store *store, TypeId source, TypeId target) {
    Plain *unique = (Plain *)type_at(store, source)->payload;
    unique->fits = unique->fits ? union_of(store, unique->fits, target) : target;
}

TypeId plain_fresh(Store *store, TypeId id) {
    Type *type = type_at(store, id);
    if ((type->kind != KIND_LITERAL && type->kind != KIND_UNIQUE) || type->flags & HAS_FRESH)
        return id;
    if (!type->cache) {
        Plain twin = *plain_of(store, id);
        twin.regular = id;
        type->cache = type_create(store, type->kind, &twin, sizeof twin, (Summary){.flags = type->flags | HAS_FRESH});
    }
    return type->cache;
}

TypeId plain_atom(const Store *store, TypeId member) {
    while (kind_of(store, member) != KIND_ATOM)
        member = plain_of(store, member)->parent;
    return member;
}

bool plain_within(const Store *store, TypeId member, TypeId set) {
    for (; member; member = plain_of(store, member)->parent)
        if (union_contains(store, set, member))
            return true;
    return false;
}

static bool fits_loose_member(const Store *store, TypeId member, TypeId set) {
    if (!type_has(store, set, HAS_LOOSE))
        return false;
    if (kind_of(store, set) == KIND_UNION) {
        const Branch *branch = branch_of(store, set);
        return fits_loose_member(store, member, branch->left) || fits_loose_member(store, member, branch->right);
    }
    if (kind_of(store, set) != KIND_UNIQUE)
        return false;
    TypeId parent = plain_of(store, set)->parent;
    return plain_within(store, parent, member) ||
           (kind_of(store, member) == KIND_LITERAL && plain_of(store, member)->parent == parent);
}

bool plain_loosely_within(Store *store, TypeId member, TypeId set) {
    TypeId fits = plain_of(store, member)->fits;
    return fits_loose_member(store, member, set) || (fits && union_without(store, fits, set) != fits);
}

static bool is_within(Store *store, TypeId member, const void *set) {
    return plain_within(store, member, *(const TypeId *)set);
}

/* Whether a member of `inner` may lie strictly within one of `outer`. False is certain, and cheap on huge unions. */
static bool may_descend(Store *store, TypeId inner, TypeId outer) {
    if (type_has(store, inner, HAS_UNIQUE) && type_has(store, outer, HAS_LITERAL))
        return true;
    TypeId atoms = union_slice(store, outer, SLICE_ATOMS);
    return atoms != TYPE_NEVER && union_some(store, union_roots(store, inner), is_within, &atoms);
}

bool plain_overlap(Store *store, TypeId a, TypeId b) {
    a = union_plain(store, a);
    b = union_plain(store, b);
    TypeId small = union_count(store, a) <= union_count(store, b) ? a : b, large = small == a ? b : a;
    if (union_some(store, small, is_within, &large))
        return true;
    /* Only a literal that is not unique can have a unique type within it. */
    if (kind_of(store, small) == KIND_UNIQUE)
        return false;
    return may_descend(store, large, small) && union_some(store, large, is_within, &small);
}

TypeId plain_meet(Store *store, TypeId a, TypeId b) {
    a = union_plain(store, a);
    b = union_plain(store, b);
    if (a == b)
        return a;
    if (union_count(store, a) > union_count(store, b))
        return plain_meet(store, b, a);
    TypeId from_small = union_filter(store, a, is_within, &b);
    return may_descend(store, b, a) ? union_of(store, from_small, union_filter(store, b, is_within, &a)) : from_small;
}
