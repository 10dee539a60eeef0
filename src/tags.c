#include "tags.h"

#include "generics.h"
#include "order.h"
#include "plain.h"
#include "relations.h"
#include "shapes.h"
#include "unions.h"

enum { FEW_MEMBERS = 8, MAX_TAG_DEPTH = 6, MAX_TAG_PROBES = 64 };

TypeId path_make(Store *store, const Name *names, uint32_t count) {
    return type_intern(store, KIND_PATH, names, count * sizeof(Name), (Summary){0});
}

/* What reading the path gives, or 0 when a step is missing. With `required`, an optional step counts as missing. */
static TypeId value_at(Store *store, TypeId id, List path, bool required) {
    if (!path.count || id == TYPE_NEVER)
        return id;
    List rest = {path.items + 1, path.count - 1};
    TypeId bound = type_base_bound(store, id), value;
    store_enter(store);
    if (kind_of(store, bound) == KIND_UNION) {
        TypeId left = value_at(store, branch_of(store, bound)->left, path, required);
        TypeId right = left ? value_at(store, branch_of(store, bound)->right, path, required) : 0;
        value = right ? union_of(store, left, right) : 0;
    } else {
        Member member = view_member(view_of(store, id), path.items[0]);
        bool missing = !member.property || (required && member.property->flags & PROPERTY_OPTIONAL);
        value = missing ? 0 : value_at(store, member_value(store, member, id), rest, required);
    }
    store_leave(store);
    return value;
}

static bool is_only_literals(const Store *store, TypeId tags) {
    return union_slice(store, tags, SLICE_LITERALS) == tags && !type_has(store, tags, HAS_UNIQUE | HAS_LOOSE);
}

/* Keeps, for a path and a literal, the few types that were seen with that tag: `unknown` when there are more. Under
 * `never` it notes that the lists for a path lack a type: one with several tags, or one that a union may absorb. */
static void note_holder(Store *store, TypeId id, TypeId path, TypeId tags) {
    if (!is_only_literals(store, tags))
        return;
    TypeId key = kind_of(store, tags) == KIND_LITERAL && !is_plain_member(store, id) ? tags : TYPE_NEVER;
    TypeId known = map_get(&store->answers, ANSWER_TAG_HOLDERS, path, key), holders = id;
    if (known)
        holders = union_count(store, known) < FEW_MEMBERS ? union_of(store, known, id) : TYPE_UNKNOWN;
    map_set(store, &store->answers, ANSWER_TAG_HOLDERS, path, key, holders);
}

/* The tags of all members, or `unknown` if one of them has none. */
static TypeId tags_of(Store *store, TypeId id, TypeId path) {
    TypeId tags = map_get(&store->answers, ANSWER_TAGS, id, path);
    if (tags)
        return tags;
    uint32_t unsettled = store->unsettled;
    if (kind_of(store, id) == KIND_UNION) {
        tags = tags_of(store, branch_of(store, id)->left, path);
        if (tags != TYPE_UNKNOWN)
            tags = union_of(store, tags, tags_of(store, branch_of(store, id)->right, path));
    } else {
        tags = value_at(store, id, list_of(store, path), true);
        tags = tags && tags != TYPE_NEVER && is_plain(store, tags) ? union_regular(store, tags) : TYPE_UNKNOWN;
        note_holder(store, id, path, tags);
    }
    if (store->unsettled == unsettled)
        map_set(store, &store->answers, ANSWER_TAGS, id, path, tags);
    return tags;
}

typedef struct Search {
    TypeId path, value;
    bool keep_unrelated; /* the members whose tags have nothing in common with the value */
    MemberTest *keep;    /* decides for the others, given the search */
} Search;

static bool may_share(Store *store, TypeId tags, TypeId value) {
    if (tags == TYPE_UNKNOWN || !is_plain(store, value) || plain_overlap(store, tags, value))
        return true;
    /* A loose member accepts literals that it does not overlap. */
    return type_has(store, tags, HAS_LOOSE) != type_has(store, value, HAS_LOOSE);
}

static TypeId search(Store *store, TypeId id, const Search *wanted) {
    if (id == TYPE_NEVER)
        return id;
    if (!may_share(store, tags_of(store, id, wanted->path), wanted->value))
        return wanted->keep_unrelated ? id : TYPE_NEVER;
    if (kind_of(store, id) != KIND_UNION)
        return !wanted->keep || wanted->keep(store, id, wanted) ? id : TYPE_NEVER;
    TypeId left = search(store, branch_of(store, id)->left, wanted);
    return union_rebuild(store, id, left, search(store, branch_of(store, id)->right, wanted));
}

static bool is_member_of(Store *store, TypeId member, const void *set) {
    return union_contains(store, *(const TypeId *)set, member);
}

/* The members that may have a tag. Where all tags are single literals, that takes no search. */
static TypeId holders_in(Store *store, TypeId id, const Search *wanted) {
    TypeId literal = union_regular(store, wanted->value), holders = 0;
    if (kind_of(store, literal) == KIND_LITERAL && is_only_literals(store, tags_of(store, id, wanted->path)) &&
        !map_get(&store->answers, ANSWER_TAG_HOLDERS, wanted->path, TYPE_NEVER))
        holders = map_get(&store->answers, ANSWER_TAG_HOLDERS, wanted->path, literal);
    return holders && holders != TYPE_UNKNOWN ? union_filter(store, holders, is_member_of, &id)
                                              : search(store, id, wanted);
}

static bool may_equal(Store *store, TypeId member, const void *context) {
    const Search *wanted = context;
    TypeId tag = value_at(store, member, list_of(store, wanted->path), false);
    return !tag || (tag != TYPE_NEVER && (relation_holds(store, tag, wanted->value, COMPARABLE) ||
                                          relation_holds(store, wanted->value, tag, COMPARABLE)));
}

static bool has_many_values(Store *store, TypeId member, const void *unused) {
    (void)unused;
    return !type_has(store, member, HAS_LITERAL | HAS_BARE);
}

static bool may_differ(Store *store, TypeId member, const void *context) {
    const Search *wanted = context;
    TypeId tag = value_at(store, member, list_of(store, wanted->path), false);
    return !tag || union_some(store, tag, has_many_values, NULL) || !relation_holds(store, tag, wanted->value, SUBTYPE);
}

TypeId tags_discriminate(Store *store, TypeId id, TypeId path, TypeId value, bool equal) {
    Search wanted = {path, union_regular(store, value), !equal, equal ? may_equal : may_differ};
    return search(store, id, &wanted);
}

typedef struct Probe {
    Name names[MAX_TAG_DEPTH];
    uint32_t left; /* how many more properties may be resolved */
} Probe;

/* Looks for a path at which the two types have disjoint tags, nearest first. Gives its length, or 0. */
static uint32_t find_path(Store *store, TypeId a, TypeId b, Probe *probe, uint32_t depth) {
    View first = view_of(store, a), second = view_of(store, b);
    for (int nested = 0; nested <= (depth + 1 < MAX_TAG_DEPTH); nested++) {
        for (uint32_t i = 0; i < first.shape->property_count && probe->left > 0; i++) {
            Member ours = {first.type, &first.shape->properties[i]}, theirs = view_member(second, ours.property->name);
            if (!theirs.property ||
                (ours.property->flags | theirs.property->flags) & (PROPERTY_OPTIONAL | PROPERTY_METHOD))
                continue;
            probe->left--;
            probe->names[depth] = ours.property->name;
            TypeId x = member_value(store, ours, a), y = member_value(store, theirs, b);
            if (!nested && is_plain(store, x) && is_plain(store, y) && !plain_overlap(store, x, y))
                return depth + 1;
            uint32_t length = nested && x != y && is_structure(store, x) && is_structure(store, y)
                                  ? find_path(store, x, y, probe, depth + 1)
                                  : 0;
            if (length)
                return length;
        }
    }
    return 0;
}

/* A path that tells some members apart, or 0. Any such path will do to speed up a search, but one that a message rests
 * on must not depend on ids, and is `ordered`. */
static TypeId path_for(Store *store, TypeId targets, bool ordered) {
    TypeId path = map_get(&store->answers, ANSWER_TAG_PATH, targets, ordered);
    if (!path) {
        const Branch *branch = branch_of(store, targets);
        TypeId samples[] = {union_first(store, targets), union_last(store, targets), union_first(store, branch->right),
                            union_last(store, branch->left), union_first(store, targets)};
        if (ordered) {
            Ids members = union_ordered(store, targets);
            samples[0] = samples[4] = members.items[0];
            samples[1] = members.items[members.count - 1];
            samples[2] = members.items[members.count / 2];
            samples[3] = members.items[members.count / 2 - 1];
        }
        Probe probe = {.left = MAX_TAG_PROBES};
        uint32_t length = 0;
        for (size_t i = 1; i < sizeof samples / sizeof samples[0] && !length; i++)
            if (samples[i - 1] != samples[i])
                length = find_path(store, samples[i - 1], samples[i], &probe, 0);
        path = length ? path_make(store, probe.names, length) : TYPE_NEVER;
        map_set(store, &store->answers, ANSWER_TAG_PATH, targets, ordered, path);
    }
    return path == TYPE_NEVER ? 0 : path;
}

static TypeId narrow_down(Store *store, TypeId source, TypeId targets, uint32_t enough) {
    if (store->hooks.relate || !(is_structure(store, source) || kind_of(store, source) == KIND_INTERSECTION))
        return targets;
    while (union_count(store, targets) > enough) {
        Search wanted = {.path = path_for(store, targets, enough == 1)};
        wanted.value = wanted.path ? value_at(store, source, list_of(store, wanted.path), true) : 0;
        if (!wanted.value || wanted.value == TYPE_NEVER || !is_plain(store, wanted.value))
            break;
        TypeId fewer = holders_in(store, targets, &wanted);
        if (fewer == targets)
            break;
        targets = fewer;
    }
    return targets;
}

TypeId tags_candidates(Store *store, TypeId source, TypeId targets) {
    return union_count(store, targets) > FEW_MEMBERS ? narrow_down(store, source, targets, 2) : targets;
}

TypeId tags_select(Store *store, TypeId source, TypeId targets) {
    return narrow_down(store, source, targets, 1);
}
