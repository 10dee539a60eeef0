#include "unions.h"

#include <stdlib.h>

#include "plain.h"

/* MAX_BYTES keeps ids far below 2^28. */
enum { SLICE_SHIFT = 28 };

/* The keys under a node. A member has `bit` 0. */
typedef struct Span {
    uint32_t prefix, bit;
} Span;

static uint32_t key_of(const Store *store, TypeId member) {
    const Type *type = type_at(store, member);
    if (type->kind == KIND_ATOM)
        return member;
    if (type->kind != KIND_LITERAL && type->kind != KIND_UNIQUE)
        return (uint32_t)SLICE_OBJECTS << SLICE_SHIFT | member;
    return (uint32_t)SLICE_LITERALS << SLICE_SHIFT |
           (type->flags & HAS_FRESH ? plain_of(store, member)->regular : member);
}

static Span span_of(const Store *store, TypeId id) {
    if (kind_of(store, id) != KIND_UNION)
        return (Span){key_of(store, id), 0};
    return (Span){branch_of(store, id)->prefix, branch_of(store, id)->bit};
}

static uint32_t above(uint32_t key, uint32_t bit) {
    return key & ~(bit | (bit - 1));
}

static bool encloses(Span outer, Span inner) {
    return outer.bit > inner.bit && above(inner.prefix, outer.bit) == outer.prefix;
}

static bool same_span(Span a, Span b) {
    return a.bit == b.bit && a.prefix == b.prefix;
}

static uint32_t highest_bit(uint32_t word) {
    for (unsigned shift = 1; shift < 32; shift *= 2)
        word |= word >> shift;
    return word ^ word >> 1;
}

/* Every key of `left` is below every key of `right`, and neither span encloses the other. */
static TypeId join(Store *store, TypeId left, TypeId right) {
    if (left == TYPE_NEVER || right == TYPE_NEVER)
        return left == TYPE_NEVER ? right : left;
    uint32_t key = span_of(store, left).prefix, bit = highest_bit(key ^ span_of(store, right).prefix);
    Branch branch = {left, right, above(key, bit), bit, union_count(store, left) + union_count(store, right)};
    Summary summary = {0};
    summary_add(store, &summary, left, ~0u);
    summary_add(store, &summary, right, ~0u);
    return type_intern(store, KIND_UNION, &branch, sizeof branch, summary);
}

TypeId union_rebuild(Store *store, TypeId id, TypeId left, TypeId right) {
    const Branch *branch = branch_of(store, id);
    return left == branch->left && right == branch->right ? id : join(store, left, right);
}

static TypeId merge(Store *store, TypeId a, TypeId b) {
    if (a == b || b == TYPE_NEVER)
        return a;
    if (a == TYPE_NEVER)
        return b;
    Span of_a = span_of(store, a), of_b = span_of(store, b);
    if (encloses(of_b, of_a))
        return merge(store, b, a);
    const Branch *branch = branch_of(store, a);
    if (encloses(of_a, of_b)) {
        if (of_b.prefix & of_a.bit)
            return union_rebuild(store, a, branch->left, merge(store, branch->right, b));
        return union_rebuild(store, a, merge(store, branch->left, b), branch->right);
    }
    if (!same_span(of_a, of_b))
        return of_a.prefix < of_b.prefix ? join(store, a, b) : join(store, b, a);
    if (!of_a.bit)
        return type_has(store, a, HAS_FRESH) ? b : a;
    TypeId left = merge(store, branch->left, branch_of(store, b)->left);
    return union_rebuild(store, a, left, merge(store, branch->right, branch_of(store, b)->right));
}

static bool is_outside_atoms(Store *store, TypeId member, const void *atoms) {
    return !is_plain_member(store, member) ||
           !plain_within(store, plain_of(store, member)->parent, *(const TypeId *)atoms);
}

static bool is_within_atoms(Store *store, TypeId atom, const void *atoms) {
    return plain_within(store, atom, *(const TypeId *)atoms);
}

static bool is_below_atoms(Store *store, TypeId atom, const void *atoms) {
    return !is_outside_atoms(store, atom, atoms);
}

/* Drops the plain members that lie within an atom of the union. */
static TypeId absorb(Store *store, TypeId id) {
    TypeId atoms = union_slice(store, id, SLICE_ATOMS);
    if (atoms == TYPE_NEVER || kind_of(store, id) != KIND_UNION)
        return id;
    TypeId roots = union_roots(store, union_slice(store, id, SLICE_LITERALS));
    if (!union_some(store, roots, is_within_atoms, &atoms) && !union_some(store, atoms, is_below_atoms, &atoms))
        return id;
    return union_filter(store, id, is_outside_atoms, &atoms);
}

/* Drops the members that every type holds anyway. Of several that stand alone, the first stays. */
static TypeId without_implied(Store *store, TypeId id) {
    if (!store->options.implied || kind_of(store, id) != KIND_UNION)
        return id;
    TypeId others = union_without(store, id, store->options.implied);
    return others == TYPE_NEVER ? union_first(store, id) : others;
}

/* The type among these that swallows the other, or 0. */
static TypeId top_of(TypeId a, TypeId b) {
    if (a == TYPE_ERROR || b == TYPE_ERROR)
        return TYPE_ERROR;
    if (a == TYPE_ANY || b == TYPE_ANY)
        return TYPE_ANY;
    return a == TYPE_UNKNOWN || b == TYPE_UNKNOWN ? TYPE_UNKNOWN : 0;
}

TypeId union_of(Store *store, TypeId a, TypeId b) {
    TypeId top = top_of(a, b);
    if (top)
        return top;
    TypeId merged = merge(store, a, b);
    return merged == a || merged == b ? merged : without_implied(store, absorb(store, merged));
}

static int compare_entries(const void *a, const void *b) {
    uint64_t x = *(const uint64_t *)a, y = *(const uint64_t *)b;
    return (x > y) - (x < y);
}

/* An entry is a key above an id. They are sorted, so of two twins the regular one comes first. */
static TypeId build(Store *store, const uint64_t *entries, uint32_t count) {
    uint32_t bit = highest_bit((uint32_t)((entries[0] ^ entries[count - 1]) >> 32));
    if (!bit)
        return (TypeId)entries[0];
    uint32_t middle = 1;
    while (!(entries[middle] >> 32 & bit))
        middle++;
    TypeId left = build(store, entries, middle);
    return join(store, left, build(store, entries + middle, count - middle));
}

TypeId union_all(Store *store, const TypeId *types, uint32_t count) {
    if (count <= 2)
        return count == 0 ? TYPE_NEVER : union_of(store, types[0], types[count - 1]);
    TypeId top = 0, result = TYPE_NEVER;
    for (uint32_t i = 0; i < count; i++)
        top = top_of(top, types[i]);
    if (top)
        return top;
    ScratchMark mark = scratch_mark(store);
    uint64_t *entries = SCRATCH(store, uint64_t, count);
    uint32_t members = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (kind_of(store, types[i]) == KIND_UNION)
            result = merge(store, result, types[i]);
        else if (types[i] != TYPE_NEVER)
            entries[members++] = (uint64_t)key_of(store, types[i]) << 32 | types[i];
    }
    if (members) {
        qsort(entries, members, sizeof entries[0], compare_entries);
        result = merge(store, result, build(store, entries, members));
    }
    scratch_release(store, mark);
    return without_implied(store, absorb(store, result));
}

TypeId union_optional(Store *store, TypeId id, bool optional) {
    return optional && store->options.absent ? union_of(store, id, store->options.absent) : id;
}

void union_collect(Store *store, TypeId id, Ids *members) {
    for (; kind_of(store, id) == KIND_UNION; id = branch_of(store, id)->right)
        union_collect(store, branch_of(store, id)->left, members);
    if (id != TYPE_NEVER)
        ids_push(store, members, id);
}

Ids union_members(Store *store, TypeId id) {
    Ids members = {.capacity = union_count(store, id)};
    members.items = SCRATCH(store, TypeId, members.capacity);
    union_collect(store, id, &members);
    return members;
}

TypeId union_first(const Store *store, TypeId id) {
    while (kind_of(store, id) == KIND_UNION)
        id = branch_of(store, id)->left;
    return id;
}

TypeId union_last(const Store *store, TypeId id) {
    while (kind_of(store, id) == KIND_UNION)
        id = branch_of(store, id)->right;
    return id;
}

/* The subtree of `id` that holds its keys within `span`. */
static TypeId descend(const Store *store, TypeId id, Span span) {
    for (;;) {
        Span own = span_of(store, id);
        if (!encloses(own, span))
            return same_span(own, span) || encloses(span, own) ? id : TYPE_NEVER;
        id = span.prefix & own.bit ? branch_of(store, id)->right : branch_of(store, id)->left;
    }
}

bool union_contains(const Store *store, TypeId id, TypeId member) {
    return kind_of(store, member) != KIND_UNION && descend(store, id, span_of(store, member)) != TYPE_NEVER;
}

TypeId union_slice(const Store *store, TypeId id, Slice slice) {
    return descend(store, id, (Span){(uint32_t)slice << SLICE_SHIFT, 1u << (SLICE_SHIFT - 1)});
}

TypeId union_plain(const Store *store, TypeId id) {
    return descend(store, id, (Span){0, 1u << SLICE_SHIFT});
}

TypeId union_without(Store *store, TypeId a, TypeId b) {
    b = descend(store, b, span_of(store, a));
    if (b == TYPE_NEVER)
        return a;
    if (a == b || kind_of(store, a) != KIND_UNION)
        return TYPE_NEVER;
    const Branch *branch = branch_of(store, a);
    TypeId left = union_without(store, branch->left, b);
    return union_rebuild(store, a, left, union_without(store, branch->right, b));
}

bool union_some_without(Store *store, TypeId a, TypeId b, MemberTest *test, const void *context) {
    b = descend(store, b, span_of(store, a));
    if (a == b || a == TYPE_NEVER)
        return false;
    if (kind_of(store, a) != KIND_UNION)
        return b == TYPE_NEVER && test(store, a, context);
    const Branch *branch = branch_of(store, a);
    return union_some_without(store, branch->left, b, test, context) ||
           union_some_without(store, branch->right, b, test, context);
}

bool union_some(Store *store, TypeId id, MemberTest *test, const void *context) {
    for (; kind_of(store, id) == KIND_UNION; id = branch_of(store, id)->right)
        if (union_some(store, branch_of(store, id)->left, test, context))
            return true;
    return id != TYPE_NEVER && test(store, id, context);
}

TypeId union_filter(Store *store, TypeId id, MemberTest *keep, const void *context) {
    if (kind_of(store, id) != KIND_UNION)
        return id != TYPE_NEVER && keep(store, id, context) ? id : TYPE_NEVER;
    const Branch *branch = branch_of(store, id);
    TypeId left = union_filter(store, branch->left, keep, context);
    return union_rebuild(store, id, left, union_filter(store, branch->right, keep, context));
}

/* Appends the results for the flagged members, and the other subtrees whole. Tells whether anything changed. */
static bool map_into(Store *store, TypeId id, unsigned flags, MemberMap *map, const void *context, Ids *results) {
    TypeId result = id;
    if (!flags || type_has(store, id, flags)) {
        if (kind_of(store, id) == KIND_UNION) {
            bool changed = map_into(store, branch_of(store, id)->left, flags, map, context, results);
            return map_into(store, branch_of(store, id)->right, flags, map, context, results) || changed;
        }
        result = map(store, id, context);
    }
    ids_push(store, results, result);
    return result != id;
}

TypeId union_map(Store *store, TypeId id, unsigned flags, MemberMap *map, const void *context) {
    if (id == TYPE_NEVER)
        return id;
    ScratchMark mark = scratch_mark(store);
    Ids results = {0};
    if (map_into(store, id, flags, map, context, &results))
        id = union_all(store, results.items, results.count);
    scratch_release(store, mark);
    return id;
}

TypeId union_regular(Store *store, TypeId id) {
    if (!type_has(store, id, HAS_FRESH))
        return id;
    if (kind_of(store, id) != KIND_UNION)
        return plain_of(store, id)->regular;
    TypeId regular = map_get(&store->memo, MEMO_REGULAR, id, 0);
    if (!regular) {
        TypeId left = union_regular(store, branch_of(store, id)->left);
        regular = join(store, left, union_regular(store, branch_of(store, id)->right));
        map_set(store, &store->memo, MEMO_REGULAR, id, 0, regular);
    }
    return regular;
}

TypeId union_roots(Store *store, TypeId id) {
    Type *type = type_at(store, id);
    if (type->kind != KIND_UNION)
        return is_plain_member(store, id) ? plain_atom(store, id) : TYPE_NEVER;
    if (!type->cache) {
        TypeId left = union_roots(store, branch_of(store, id)->left);
        type->cache = merge(store, left, union_roots(store, branch_of(store, id)->right));
    }
    return type->cache;
}
