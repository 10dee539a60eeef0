#include "generics.h"

#include "aliases.h"
#include "objects.h"
#include "sets.h"
#include "unions.h"

enum { MAX_BOUND_CHAIN = 50 };

TypeId parameter_make(Store *store, Variable variable, Summary summary) {
    Variable *kept = arena_copy(store, &variable, sizeof variable);
    summary.flags |= HAS_OBJECT | HAS_VARIABLE;
    summary.mentions = 1u << hash_mix(0, store->types.count) % 32;
    TypeId id = type_create(store, KIND_PARAMETER, NULL, 0, summary);
    type_at(store, id)->detail = kept;
    return id;
}

TypeId operator_make(Store *store, Name name, Ref data) {
    Variable *kept = arena_copy(store, &(Variable){.name = name, .data = data}, sizeof(Variable));
    TypeId id = type_create(store, KIND_OPERATOR, NULL, 0, (Summary){.flags = HAS_OBJECT});
    type_at(store, id)->detail = kept;
    return id;
}

/* The answer of these hooks is final, whatever was unfinished while they worked it out. */
static TypeId ask(Store *store, TypeId (*hook)(Store *, TypeId), TypeId id) {
    uint32_t unsettled = store->unsettled;
    TypeId answer = hook ? hook(store, id) : 0;
    store->unsettled = unsettled;
    return answer;
}

static TypeId deferred_bound(Store *store, TypeId id) {
    TypeId bound = map_get(&store->memo, MEMO_BOUND, id, 0);
    if (!bound) {
        bound = ask(store, store->hooks.bound, id);
        map_set(store, &store->memo, MEMO_BOUND, id, 0, bound ? bound : id);
    }
    return bound == id ? 0 : bound;
}

TypeId type_bound(Store *store, TypeId id) {
    if (kind_of(store, id) != KIND_PARAMETER)
        return kind_of(store, id) == KIND_DEFERRED ? deferred_bound(store, id) : 0;
    Variable *parameter = variable_of(store, id);
    if (!parameter->bound_known) {
        store_enter(store);
        parameter->bound = parameter->original
                               ? substitute(store, type_bound(store, parameter->original), parameter->mapper)
                               : ask(store, store->hooks.bound, id);
        parameter->bound_known = true;
        store_leave(store);
    }
    return parameter->bound;
}

TypeId parameter_default(Store *store, TypeId id) {
    Variable *parameter = variable_of(store, id);
    if (!parameter->fallback_known) {
        store_enter(store);
        parameter->fallback = parameter->original
                                  ? substitute(store, parameter_default(store, parameter->original), parameter->mapper)
                                  : ask(store, store->hooks.fallback, id);
        parameter->fallback_known = true;
        store_leave(store);
    }
    return parameter->fallback;
}

/* Replaces each part of an intersection. */
static TypeId map_parts(Store *store, TypeId id, MemberMap *map, const void *context) {
    List parts = list_of(store, id);
    TypeId result = TYPE_UNKNOWN;
    for (uint32_t i = 0; i < parts.count; i++)
        result = intersection_of(store, result, map(store, parts.items[i], context));
    return result;
}

static TypeId raise_member(Store *store, TypeId member, const void *context) {
    unsigned steps = *(const unsigned *)context + 1;
    Type *type = type_at(store, member);
    if (type->kind == KIND_INTERSECTION)
        return map_parts(store, member, raise_member, context);
    if (!(type->flags & HAS_VARIABLE))
        return member;
    TypeId bound = type->busy || steps > MAX_BOUND_CHAIN ? 0 : type_bound(store, member);
    if (!bound)
        return TYPE_UNKNOWN;
    bound = type_force(store, bound);
    store_hold(store, &type->busy);
    bound = union_map(store, bound, HAS_VARIABLE, raise_member, &steps);
    store_unhold(store);
    return bound;
}

TypeId type_base_bound(Store *store, TypeId id) {
    unsigned steps = 0;
    id = type_force(store, id);
    return type_has(store, id, HAS_VARIABLE) ? union_map(store, id, HAS_VARIABLE, raise_member, &steps) : id;
}

bool is_pattern(Store *store, TypeId id) {
    return kind_of(store, id) == KIND_DEFERRED && !type_at(store, id)->mentions &&
           !type_has(store, type_base_bound(store, id), HAS_OBJECT);
}

static bool note_origin(Store *store, TypeId member, const void *origin) {
    Type *type = type_at(store, member);
    if (!type->origin && type->flags & HAS_OBJECT && type->kind > KIND_OBJECT)
        type->origin = *(const TypeId *)origin;
    return false;
}

static TypeId force_member(Store *store, TypeId member, const void *unused) {
    Type *type = type_at(store, member);
    if (type->kind != KIND_LAZY)
        return type->kind == KIND_INTERSECTION ? map_parts(store, member, force_member, unused) : member;
    Declaration *declaration = type->detail;
    if (!declaration->body) {
        TypeId body = ask(store, store->hooks.force, declaration->type);
        declaration->body = declaration->body ? declaration->body : body;
    }
    if (!declaration->body || type->busy) {
        store->unsettled++;
        return member;
    }
    store_hold(store, &type->busy);
    TypeId mapper = mapper_make(store, declaration->parameters, application_of(store, member)->arguments);
    TypeId body = type_force(store, substitute(store, declaration->body, mapper));
    store_unhold(store);
    if (type->origin) {
        note_origin(store, body, &type->origin);
        union_some(store, union_slice(store, body, SLICE_OBJECTS), note_origin, &type->origin);
        if (declaration->name)
            alias_record(store, body, member);
    }
    return body;
}

TypeId type_force_slowly(Store *store, TypeId id) {
    TypeId forced = map_get(&store->memo, MEMO_FORCE, id, 0);
    if (forced)
        return forced;
    uint32_t unsettled = store->unsettled;
    store_enter(store);
    if (kind_of(store, id) == KIND_UNION) {
        TypeId left = type_force(store, branch_of(store, id)->left);
        forced = union_of(store, left, type_force(store, branch_of(store, id)->right));
    } else {
        forced = force_member(store, id, NULL);
    }
    store_leave(store);
    if (store->unsettled == unsettled)
        map_set(store, &store->memo, MEMO_FORCE, id, 0, forced);
    return forced;
}
