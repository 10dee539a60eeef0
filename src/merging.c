#include "merging.h"

#include "sets.h"

enum { FEW_INHERITED = 64 };

bool declaration_load(Store *store, Declaration *declaration) {
    uint32_t unsettled = store->unsettled;
    if (!declaration->own && store->hooks.shape)
        store->hooks.shape(store, declaration->type);
    else if (!declaration->own)
        declaration->own = &NO_MEMBERS;
    store->unsettled = unsettled + !declaration->own;
    return declaration->own != NULL;
}

/* A shape in scratch memory with room for the members of all the views. */
static Shape shape_draft(Store *store, const View *views, uint32_t count) {
    size_t properties = 0, indexes = 0, calls = 0, constructs = 0;
    for (uint32_t i = 0; i < count; i++) {
        properties += views[i].shape->property_count;
        indexes += views[i].shape->index_count;
        calls += views[i].shape->signature_count[0];
        constructs += views[i].shape->signature_count[1];
    }
    Shape draft = {.properties = SCRATCH(store, Property, properties)};
    draft.indexes = SCRATCH(store, IndexSignature, indexes);
    draft.signatures[0] = SCRATCH(store, TypeId, calls);
    draft.signatures[1] = SCRATCH(store, TypeId, constructs);
    return draft;
}

/* Adds the view's signatures and indexes. An index for a key that has one is dropped, or else intersected. */
static void add_unnamed(Store *store, Shape *draft, View view, TypeId self, bool intersect) {
    for (int list = 0; list < 2; list++) {
        for (uint32_t i = 0; i < view.shape->signature_count[list]; i++) {
            TypeId signature = view_type(store, view, view.shape->signatures[list][i], self);
            Ids known = {draft->signatures[list], draft->signature_count[list], 0};
            if (!ids_contain(&known, signature))
                draft->signatures[list][draft->signature_count[list]++] = signature;
        }
    }
    for (uint32_t i = 0; i < view.shape->index_count; i++) {
        IndexSignature index = view.shape->indexes[i];
        index.type = view_type(store, view, index.type, self);
        IndexSignature *place = draft->indexes;
        while (place < draft->indexes + draft->index_count && place->key != index.key)
            place++;
        if (place == draft->indexes + draft->index_count) {
            draft->indexes[draft->index_count++] = index;
        } else if (intersect) {
            place->type = intersection_of(store, place->type, index.type);
            place->readonly &= index.readonly;
        }
    }
}

typedef struct Views {
    View *items;
    uint32_t count, capacity;
} Views;

static void views_push(Store *store, Views *views, View view) {
    if (views->count == views->capacity) {
        views->capacity = 2 * views->capacity + 4;
        View *items = SCRATCH(store, View, views->capacity);
        for (uint32_t i = 0; i < views->count; i++)
            items[i] = views->items[i];
        views->items = items;
    }
    views->items[views->count++] = view;
}

/* The declaration's own members, and then its bases, depth first. A base that was left unflat gives only its own. */
static Views ancestry(Store *store, const Declaration *declaration) {
    Views views = {0};
    Ids pending = {0};
    Map seen = {.in_scratch = true};
    views_push(store, &views, (View){TYPE_OBJECT, declaration->own});
    for (List bases = list_of(store, declaration->bases); bases.count || pending.count;) {
        while (bases.count)
            ids_push(store, &pending, bases.items[--bases.count]);
        TypeId base = pending.items[--pending.count];
        const Declaration *next = kind_of(store, base) == KIND_INSTANCE ? declaration_of(store, base) : NULL;
        if (!next || next->flat || !next->own || next->flattening) {
            views_push(store, &views, view_of(store, base));
        } else if (!map_get(&seen, 0, next->type, 0)) {
            map_set(store, &seen, 0, next->type, 0, 1);
            views_push(store, &views, (View){base, next->own});
            bases =
                list_of(store, view_type(store, (View){base, next->own}, next->bases, declaration_self(declaration)));
        }
    }
    return views;
}

static const Shape *flatten(Store *store, const Declaration *declaration) {
    if (declaration->bases == EMPTY_LIST)
        return declaration->own;
    ScratchMark mark = scratch_mark(store);
    Views views = ancestry(store, declaration);
    Shape draft = shape_draft(store, views.items, views.count);
    Map taken = {.in_scratch = true};
    for (uint32_t v = 0; v < views.count; v++) {
        View view = views.items[v];
        for (uint32_t i = 0; i < view.shape->property_count; i++) {
            Property property = view.shape->properties[i];
            if (map_get(&taken, 0, property.name, 0))
                continue;
            if (v + 1 < views.count)
                map_set(store, &taken, 0, property.name, 0, 1);
            if (v > 0) {
                TypeId declarer = property.inherited_from;
                property.inherited_from =
                    declarer ? view_type(store, view, declarer, declaration_self(declaration)) : view.type;
                property.type = 0;
                property.flags &= ~(uint32_t)(PROPERTY_SHARED | PROPERTY_CONFLICT);
            }
            draft.properties[draft.property_count++] = property;
        }
        add_unnamed(store, &draft, view, declaration_self(declaration), false);
    }
    const Shape *flat = shape_keep(store, &draft);
    scratch_release(store, mark);
    return flat;
}

/* Flattening every base on the way makes a long line of descent linear if it adds little, and quadratic if not. */
static bool is_worth_flattening(const Store *store, const Declaration *declaration) {
    List bases = list_of(store, declaration->bases);
    for (uint32_t i = 0; i < bases.count; i++) {
        const Declaration *base =
            kind_of(store, bases.items[i]) == KIND_INSTANCE ? declaration_of(store, bases.items[i]) : NULL;
        if (base && (!base->flat || base->flat->property_count > FEW_INHERITED))
            return false;
    }
    return true;
}

/* The next base of a loaded declaration that should be flattened before it, or NULL. */
static Declaration *next_unflattened(Store *store, const Declaration *declaration, uint32_t *cursor, const Map *seen) {
    List bases = list_of(store, declaration->bases);
    while (*cursor < bases.count) {
        TypeId base = bases.items[(*cursor)++];
        Declaration *next = kind_of(store, base) == KIND_INSTANCE ? declaration_of(store, base) : NULL;
        if (next && !next->flat && declaration_load(store, next) && !next->flat && !next->flattening &&
            !map_get(seen, 0, next->type, 0))
            return next;
    }
    return NULL;
}

/* Flattens the farthest bases first, on a stack of its own, so that a long line of descent needs no recursion. */
const Shape *declared_shape(Store *store, Declaration *declaration) {
    if (!declaration->flat && !declaration_load(store, declaration))
        return &NO_MEMBERS;
    if (declaration->flat)
        return declaration->flat;
    if (declaration->flattening) {
        store->unsettled++;
        return declaration->own;
    }
    ScratchMark mark = scratch_mark(store);
    Ids stack = {0}; /* a declaration, then its cursor */
    Map seen = {.in_scratch = true};
    const Shape *shape = NULL;
    for (Declaration *next = declaration; next || stack.count;) {
        if (next) {
            store_hold(store, &next->flattening);
            map_set(store, &seen, 0, next->type, 0, 1);
            ids_push(store, &stack, next->type);
            ids_push(store, &stack, 0);
        }
        Declaration *top = declaration_of(store, stack.items[stack.count - 2]);
        next = next_unflattened(store, top, &stack.items[stack.count - 1], &seen);
        if (next)
            continue;
        uint32_t unsettled = store->unsettled;
        shape = top == declaration || is_worth_flattening(store, top) ? flatten(store, top) : NULL;
        top->flat = store->unsettled == unsettled ? shape : NULL;
        store_unhold(store);
        stack.count -= 2;
    }
    scratch_release(store, mark);
    return shape;
}

static void merge_property(Property *merged, const Property *other) {
    const uint32_t of_all = PROPERTY_OPTIONAL | PROPERTY_READONLY | PROPERTY_METHOD | PROPERTY_PROTECTED;
    uint32_t either = merged->flags | other->flags;
    bool conflict = either & PROPERTY_PRIVATE && merged->owner != other->owner;
    merged->flags = (merged->flags & other->flags & of_all) | (either & ~of_all) | PROPERTY_SHARED |
                    (conflict ? PROPERTY_CONFLICT : 0);
}

/* An intersection's `detail` is its shape. */
const Shape *merged_shape(Store *store, TypeId id) {
    Type *type = type_at(store, id);
    if (type->detail)
        return type->detail;
    uint32_t unsettled = store->unsettled;
    ScratchMark mark = scratch_mark(store);
    List parts = list_of(store, id);
    View *views = SCRATCH(store, View, parts.count);
    for (uint32_t i = 0; i < parts.count; i++)
        views[i] = view_of(store, parts.items[i]);
    Shape draft = shape_draft(store, views, parts.count);
    Map places = {.in_scratch = true};
    for (uint32_t v = 0; v < parts.count; v++) {
        for (uint32_t i = 0; i < views[v].shape->property_count; i++) {
            Property property = views[v].shape->properties[i];
            uint32_t place = map_get(&places, 0, property.name, 0);
            if (place) {
                merge_property(&draft.properties[place - 1], &property);
                continue;
            }
            property.type = property.inherited_from = 0;
            draft.properties[draft.property_count++] = property;
            map_set(store, &places, 0, property.name, 0, draft.property_count);
        }
        add_unnamed(store, &draft, views[v], id, true);
    }
    Shape *shape = shape_keep(store, &draft);
    scratch_release(store, mark);
    if (store->unsettled == unsettled)
        type->detail = shape;
    return shape;
}
