#include "shapes.h"

#include "generics.h"
#include "merging.h"
#include "plain.h"
#include "relations.h"
#include "sets.h"
#include "unions.h"

enum { MAX_APPARENT_CHAIN = 8 };

const Shape NO_MEMBERS = {0};

TypeId type_apparent(Store *store, TypeId id) {
    if (!store->hooks.apparent)
        return 0;
    if (is_plain_member(store, id))
        id = plain_atom(store, id);
    TypeId next = map_get(&store->answers, ANSWER_APPARENT, id, 0);
    if (!next) {
        uint32_t unsettled = store->unsettled;
        next = store->hooks.apparent(store, id);
        next = next ? type_force(store, next) : id;
        if (store->unsettled == unsettled)
            map_set(store, &store->answers, ANSWER_APPARENT, id, 0, next);
    }
    return next == id ? 0 : next;
}

static TypeId instance_mapper(Store *store, TypeId instance, TypeId self) {
    Type *type = type_at(store, instance);
    if (self == instance && type->cache)
        return type->cache;
    const Declaration *declaration = type->detail;
    TypeId mapper = mapper_make(store, declaration->parameters, application_of(store, instance)->arguments);
    if (declaration->self && declaration->self != self)
        mapper = mapper_extend(store, mapper, declaration->self, self);
    if (self == instance)
        type->cache = mapper;
    return mapper;
}

static TypeId read_through(Store *store, TypeId holder, TypeId written, TypeId self) {
    if (kind_of(store, holder) != KIND_INSTANCE || !type_at(store, written)->mentions)
        return written;
    return substitute(store, written, instance_mapper(store, holder, self));
}

TypeId view_type(Store *store, View view, TypeId written, TypeId self) {
    return read_through(store, view.type, written, self);
}

View view_of(Store *store, TypeId id) {
    for (int step = 0; step < MAX_APPARENT_CHAIN; step++) {
        const Type *type = type_at(store, id);
        if (type->kind == KIND_RECORD)
            return (View){id, type->detail};
        TypeId next = type->flags & (HAS_LAZY | HAS_VARIABLE) ? type_base_bound(store, id) : id;
        if (next == TYPE_UNKNOWN && type->kind == KIND_DEFERRED) {
            next = type_apparent(store, id);
        } else if (next == id && (type->kind == KIND_INSTANCE || type->kind == KIND_INTERSECTION)) {
            store_enter(store);
            View view = {id,
                         type->kind == KIND_INSTANCE ? declared_shape(store, type->detail) : merged_shape(store, id)};
            store_leave(store);
            return view;
        } else if (next == id) {
            next = type->kind == KIND_TUPLE || is_plain_member(store, id) ? type_apparent(store, id) : 0;
        }
        if (!next)
            break;
        id = next;
    }
    return (View){id, &NO_MEMBERS};
}

Member member_find(Store *store, View view, Name name) {
    Member member = view_member(view, name);
    for (int step = 0; step < MAX_APPARENT_CHAIN && !member.property; step++) {
        Kind kind = kind_of(store, view.type);
        bool has_more =
            kind == KIND_RECORD || kind == KIND_INSTANCE || kind == KIND_INTERSECTION || kind == KIND_OBJECT;
        TypeId next = has_more ? type_apparent(store, view.type) : 0;
        if (!next)
            break;
        view = view_of(store, next);
        member = view_member(view, name);
    }
    return member;
}

/* A type that several parts share is taken once, since meeting a union again would multiply its members. */
static TypeId merged_type(Store *store, Member member, TypeId self) {
    ScratchMark mark = scratch_mark(store);
    Ids taken = {0};
    List parts = list_of(store, member.holder);
    TypeId common = TYPE_UNKNOWN;
    for (uint32_t i = 0; i < parts.count; i++) {
        Member own = view_member(view_of(store, parts.items[i]), member.property->name);
        if (!own.property)
            continue;
        bool may_be_absent = own.property->flags & ~member.property->flags & PROPERTY_OPTIONAL;
        TypeId type = union_optional(store, member_type(store, own, self), may_be_absent);
        if (ids_contain(&taken, type))
            continue;
        ids_push(store, &taken, type);
        common = intersection_of(store, common, type);
    }
    scratch_release(store, mark);
    return common;
}

/* The type of a declared property over its declaration's parameters, or 0 while it is being resolved. */
static TypeId declared_type(Store *store, Member member) {
    const Declaration *declaration = declaration_of(store, member.holder);
    const Property *property = member.property;
    if (property->inherited_from) {
        TypeId declarer = property->inherited_from;
        const Declaration *base = kind_of(store, declarer) == KIND_INSTANCE ? declaration_of(store, declarer) : NULL;
        View view = base && base->own && !base->flat ? (View){declarer, base->own} : view_of(store, declarer);
        Member source = view_member(view, property->name);
        return source.property ? member_type(store, source, declaration_self(declaration)) : 0;
    }
    uint32_t unsettled = store->unsettled;
    TypeId type =
        store->hooks.property ? store->hooks.property(store, property->data, declaration->type, property->name) : 0;
    store->unsettled = unsettled;
    return type;
}

TypeId member_type(Store *store, Member member, TypeId self) {
    Property *property = member.property;
    bool merged = kind_of(store, member.holder) == KIND_INTERSECTION, reusable = !merged || self == member.holder;
    TypeId type = reusable ? property->type : 0;
    if (!type) {
        uint32_t unsettled = store->unsettled;
        store_enter(store);
        type = merged ? merged_type(store, member, self) : declared_type(store, member);
        store_leave(store);
        if (!type) {
            store->unsettled++;
            return TYPE_ERROR;
        }
        if (reusable && store->unsettled == unsettled)
            property->type = type;
    }
    return read_through(store, member.holder, type, self);
}

TypeId member_value(Store *store, Member member, TypeId self) {
    TypeId type = type_force(store, member_type(store, member, self));
    return union_optional(store, type, member.property->flags & PROPERTY_OPTIONAL);
}

TypeId type_bases(Store *store, TypeId id) {
    if (kind_of(store, id) != KIND_INSTANCE || !declaration_load(store, declaration_of(store, id)))
        return EMPTY_LIST;
    return read_through(store, id, declaration_of(store, id)->bases, id);
}

TypeId type_derives(Store *store, TypeId id, TypeId declaration) {
    ScratchMark mark = scratch_mark(store);
    Ids queue = {0};
    Map seen = {.in_scratch = true};
    TypeId found = 0;
    ids_push(store, &queue, id);
    for (uint32_t at = 0; at < queue.count && !found; at++) {
        TypeId next = type_base_bound(store, queue.items[at]);
        Kind kind = kind_of(store, next);
        TypeId head = kind == KIND_INSTANCE ? application_of(store, next)->head : next;
        if (declaration ? head == declaration : kind == KIND_TUPLE) {
            found = next;
        } else if ((kind == KIND_INSTANCE || kind == KIND_INTERSECTION) && !map_get(&seen, 0, head, 0)) {
            map_set(store, &seen, 0, head, 0, 1);
            List more = list_of(store, kind == KIND_INSTANCE ? type_bases(store, next) : next);
            for (uint32_t i = 0; i < more.count; i++)
                ids_push(store, &queue, more.items[i]);
        }
    }
    scratch_release(store, mark);
    return found;
}

static TypeId member_items(Store *store, TypeId member, const void *unused) {
    (void)unused;
    TypeId tuple = type_derives(store, member, 0);
    return tuple ? tuple_values(store, tuple_of(store, tuple), 0, tuple_of(store, tuple)->count) : TYPE_ANY;
}

TypeId type_items(Store *store, TypeId id) {
    store_enter(store);
    TypeId items = union_map(store, type_base_bound(store, id), 0, member_items, NULL);
    store_leave(store);
    return items;
}

static bool ask_key_applies(Store *store, TypeId index_key, TypeId key, Name name) {
    uint32_t topic = key ? ANSWER_KEY_APPLIES : ANSWER_NAME_APPLIES;
    uint32_t known = map_get(&store->answers, topic, index_key, key + name);
    if (!known) {
        known = store->hooks.key_applies(store, index_key, key, name) ? VERDICT_YES : VERDICT_NO;
        map_set(store, &store->answers, topic, index_key, key + name, known);
    }
    return known == VERDICT_YES;
}

bool index_covers_name(Store *store, TypeId index_key, Name name) {
    return !store->hooks.key_applies || ask_key_applies(store, index_key, 0, name);
}

bool index_covers_key(Store *store, TypeId index_key, TypeId key) {
    if (index_key == key)
        return true;
    return store->hooks.key_applies ? ask_key_applies(store, index_key, key, 0)
                                    : relation_holds(store, key, index_key, ASSIGNABLE);
}

TypeId view_index(Store *store, View view, TypeId key, TypeId self) {
    TypeId found = 0;
    for (uint32_t i = 0; i < view.shape->index_count; i++) {
        IndexSignature index = view.shape->indexes[i];
        if (index.key == key)
            return view_type(store, view, index.type, self);
        if (index_covers_key(store, index.key, key))
            found = intersection_of(store, found ? found : TYPE_UNKNOWN, view_type(store, view, index.type, self));
    }
    return found;
}

bool view_has_implicit_index(Store *store, View view) {
    if (view.shape->signature_count[0] || view.shape->signature_count[1])
        return false;
    List parts = kind_of(store, view.type) == KIND_INTERSECTION ? list_of(store, view.type) : (List){&view.type, 1};
    for (uint32_t i = 0; i < parts.count; i++) {
        Kind kind = kind_of(store, parts.items[i]);
        if (parts.items[i] == TYPE_OBJECT && parts.count > 1)
            continue;
        if (kind != KIND_RECORD && !(kind == KIND_INSTANCE && declaration_of(store, parts.items[i])->implicit_index))
            return false;
    }
    return true;
}
