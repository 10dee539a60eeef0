/* Substitution, and the free parameters that it needs. Declared in generics.h. */
#include "aliases.h"
#include "generics.h"
#include "order.h"
#include "sets.h"
#include "signatures.h"
#include "unions.h"

typedef struct Mapper {
    TypeId parameters, arguments;
} Mapper;

static const Mapper *mapper_of(const Store *store, TypeId id) {
    return (const Mapper *)type_at(store, id)->payload;
}

TypeId mapper_make(Store *store, TypeId parameters, TypeId arguments) {
    if (parameters == arguments)
        return 0;
    Summary summary = {.mentions = type_at(store, parameters)->mentions, .size = type_at(store, arguments)->size};
    return type_intern(store, KIND_MAPPER, &(Mapper){parameters, arguments}, sizeof(Mapper), summary);
}

static TypeId list_prepend(Store *store, TypeId item, TypeId list) {
    ScratchMark mark = scratch_mark(store);
    List rest = list_of(store, list);
    TypeId *items = SCRATCH(store, TypeId, rest.count + 1);
    items[0] = item;
    for (uint32_t i = 0; i < rest.count; i++)
        items[i + 1] = rest.items[i];
    TypeId result = list_make(store, items, rest.count + 1);
    scratch_release(store, mark);
    return result;
}

TypeId mapper_extend(Store *store, TypeId mapper, TypeId parameter, TypeId argument) {
    Mapper old = mapper ? *mapper_of(store, mapper) : (Mapper){EMPTY_LIST, EMPTY_LIST};
    TypeId parameters = list_prepend(store, parameter, old.parameters);
    return mapper_make(store, parameters, list_prepend(store, argument, old.arguments));
}

/* Appends the types directly inside `id`, some of them 0. */
static void collect_children(Store *store, TypeId id, Ids *children) {
    const Type *type = type_at(store, id);
    if (type->kind == KIND_UNION) {
        ids_push(store, children, branch_of(store, id)->left);
        ids_push(store, children, branch_of(store, id)->right);
    } else if (type->kind == KIND_LIST || type->kind == KIND_INTERSECTION) {
        for (uint32_t i = 0; i < type->length; i++)
            ids_push(store, children, type->payload[i]);
    } else if (type->kind == KIND_TUPLE) {
        for (uint32_t i = 0; i < tuple_of(store, id)->count; i++)
            ids_push(store, children, tuple_of(store, id)->elements[i].type);
    } else if (type->kind == KIND_RECORD) {
        const Shape *shape = type->detail;
        ids_push(store, children, shape->alias);
        for (uint32_t i = 0; i < shape->property_count; i++)
            ids_push(store, children, shape->properties[i].type);
        for (uint32_t i = 0; i < shape->index_count; i++) {
            ids_push(store, children, shape->indexes[i].key);
            ids_push(store, children, shape->indexes[i].type);
        }
        for (int list = 0; list < 2; list++)
            for (uint32_t i = 0; i < shape->signature_count[list]; i++)
                ids_push(store, children, shape->signatures[list][i]);
    } else if (type->kind == KIND_SIGNATURE) {
        const Signature *signature = signature_of(store, id);
        TypeId others[] = {signature->receiver, signature->result, signature->throws, signature->predicate,
                           signature->effect};
        for (size_t i = 0; i < sizeof others / sizeof others[0]; i++)
            ids_push(store, children, others[i]);
        for (uint32_t i = 0; i < signature->count; i++)
            ids_push(store, children, signature->inputs[i].type);
        List own = list_of(store, signature->type_parameters);
        for (uint32_t i = 0; i < own.count; i++) {
            if (!variable_of(store, own.items[i])->closed_bound)
                ids_push(store, children, type_bound(store, own.items[i]));
            ids_push(store, children, parameter_default(store, own.items[i]));
        }
    } else {
        ids_push(store, children, application_of(store, id)->arguments);
    }
}

TypeId free_parameters(Store *store, TypeId id) {
    if (!id || !type_at(store, id)->mentions)
        return TYPE_NEVER;
    if (kind_of(store, id) == KIND_PARAMETER)
        return id;
    TypeId found = map_get(&store->memo, MEMO_FREE, id, 0);
    bool is_signature = kind_of(store, id) == KIND_SIGNATURE;
    if (found || (is_signature && type_at(store, id)->busy)) /* a bound may lead back to its own signature */
        return found ? found : TYPE_NEVER;
    if (is_signature)
        store_hold(store, &type_at(store, id)->busy);
    store_enter(store);
    ScratchMark mark = scratch_mark(store);
    Ids children = {0};
    collect_children(store, id, &children);
    for (uint32_t i = 0; i < children.count; i++)
        children.items[i] = free_parameters(store, children.items[i]);
    found = union_all(store, children.items, children.count);
    if (is_signature) {
        found = union_without(store, found, free_parameters(store, signature_of(store, id)->type_parameters));
        store_unhold(store);
    }
    scratch_release(store, mark);
    store_leave(store);
    map_set(store, &store->memo, MEMO_FREE, id, 0, found);
    return found;
}

static TypeId free_list(Store *store, TypeId id) {
    TypeId parameters = free_parameters(store, id);
    ScratchMark mark = scratch_mark(store);
    Ids members = union_ordered(store, parameters);
    TypeId list = list_make(store, members.items, members.count);
    scratch_release(store, mark);
    return list;
}

/* Substitutes into a member of an object. If that would evaluate an operator, which may mention the object again, the
 * work is left in a lazy type until the member is read. */
static TypeId substitute_member(Store *store, TypeId id, TypeId mapper) {
    if (!type_has(store, id, HAS_DEFERRED) || !(type_at(store, id)->mentions & type_at(store, mapper)->mentions))
        return substitute(store, id, mapper);
    TypeId suspended = map_get(&store->memo, MEMO_SUSPEND, id, 0);
    if (!suspended) {
        Declaration *declaration = declaration_make(store, KIND_LAZY, free_list(store, id));
        declaration->body = id;
        declaration->suspended = true;
        suspended = declaration->type;
        map_set(store, &store->memo, MEMO_SUSPEND, id, 0, suspended);
    }
    TypeId result = substitute(store, suspended, mapper);
    return result == suspended ? id : result;
}

static TypeId *substitute_each(Store *store, const TypeId *items, uint32_t count, TypeId mapper) {
    TypeId *results = SCRATCH(store, TypeId, count);
    for (uint32_t i = 0; i < count; i++)
        results[i] = substitute(store, items[i], mapper);
    return results;
}

static TypeId substitute_union(Store *store, TypeId id, TypeId mapper) {
    Ids members = union_members(store, union_slice(store, id, SLICE_OBJECTS));
    TypeId *results = substitute_each(store, members.items, members.count, mapper);
    return union_of(store, union_plain(store, id), union_all(store, results, members.count));
}

static TypeId substitute_record(Store *store, TypeId id, TypeId mapper) {
    Shape shape = *(const Shape *)type_at(store, id)->detail;
    shape.properties = scratch_copy(store, shape.properties, shape.property_count * sizeof(Property));
    for (uint32_t i = 0; i < shape.property_count; i++)
        shape.properties[i].type = substitute_member(store, shape.properties[i].type, mapper);
    shape.indexes = scratch_copy(store, shape.indexes, shape.index_count * sizeof(IndexSignature));
    for (uint32_t i = 0; i < shape.index_count; i++) {
        shape.indexes[i].key = substitute(store, shape.indexes[i].key, mapper);
        shape.indexes[i].type = substitute_member(store, shape.indexes[i].type, mapper);
    }
    for (int list = 0; list < 2; list++)
        shape.signatures[list] = substitute_each(store, shape.signatures[list], shape.signature_count[list], mapper);
    shape.alias = substitute(store, shape.alias, mapper);
    return record_make(store, &shape, record_tag(store, id));
}

static TypeId substitute_tuple(Store *store, const Tuple *tuple, TypeId mapper) {
    Element *elements = scratch_copy(store, tuple->elements, tuple->count * sizeof(Element));
    for (uint32_t i = 0; i < tuple->count; i++)
        elements[i].type = substitute(store, elements[i].type, mapper);
    return tuple_make(store, elements, tuple->count, tuple->readonly);
}

/* Gives `draft` type parameters of its own, and returns the mapper that leads to them. A clone's size counts what is
 * substituted, so that a chain of clones is seen to grow. */
static TypeId clone_type_parameters(Store *store, Signature *draft, TypeId mapper) {
    List own = list_of(store, draft->type_parameters);
    TypeId *clones = SCRATCH(store, TypeId, own.count), extended = mapper;
    for (uint32_t i = 0; i < own.count; i++) {
        const Variable *original = variable_of(store, own.items[i]);
        Variable clone = {.name = original->name, .data = original->data, .original = own.items[i]};
        clone.closed_bound = original->closed_bound;
        clones[i] = parameter_make(store, clone, (Summary){.size = type_at(store, mapper)->size});
        extended = mapper_extend(store, extended, own.items[i], clones[i]);
    }
    for (uint32_t i = 0; i < own.count; i++)
        variable_of(store, clones[i])->mapper = extended;
    draft->type_parameters = list_make(store, clones, own.count);
    return extended;
}

static TypeId substitute_signature(Store *store, TypeId id, TypeId mapper) {
    const Signature *signature = signature_of(store, id);
    Signature *draft = scratch_copy(store, signature, sizeof(Signature) + signature->count * sizeof(Input));
    if (signature_is_generic(store, id)) {
        /* Mappers that agree on what the signature mentions must give the same clones. */
        TypeId mentioned = free_list(store, id);
        TypeId relevant = mapper_make(store, mentioned, substitute(store, mentioned, mapper));
        if (relevant != mapper)
            return substitute(store, id, relevant);
        mapper = clone_type_parameters(store, draft, mapper);
    }
    draft->receiver = substitute(store, draft->receiver, mapper);
    for (uint32_t i = 0; i < draft->count; i++)
        draft->inputs[i].type = substitute(store, draft->inputs[i].type, mapper);
    draft->result = substitute_member(store, draft->result, mapper);
    draft->throws = substitute(store, draft->throws, mapper);
    draft->effect = substitute(store, draft->effect, mapper);
    draft->predicate = substitute(store, draft->predicate, mapper);
    return signature_make(store, draft);
}

static TypeId evaluate(Store *store, TypeId deferred) {
    TypeId value = map_get(&store->memo, MEMO_EVALUATE, deferred, 0);
    if (value || !store->hooks.evaluate)
        return value ? value : deferred;
    uint32_t unsettled = store->unsettled;
    value = store->hooks.evaluate(store, deferred);
    if (store->unsettled == unsettled)
        map_set(store, &store->memo, MEMO_EVALUATE, deferred, 0, value);
    return value;
}

static TypeId substitute_application(Store *store, TypeId id, TypeId mapper) {
    const Application *application = application_of(store, id);
    TypeId arguments = substitute(store, application->arguments, mapper);
    if (arguments == application->arguments)
        return id;
    TypeId result = application_make(store, application->head, arguments);
    return kind_of(store, id) == KIND_DEFERRED ? evaluate(store, result) : result;
}

static TypeId substitute_inside(Store *store, TypeId id, TypeId mapper) {
    List items = list_of(store, id);
    switch (kind_of(store, id)) {
    case KIND_UNION:
        return substitute_union(store, id, mapper);
    case KIND_INTERSECTION:
        return intersection_all(store, substitute_each(store, items.items, items.count, mapper), items.count);
    case KIND_LIST:
        return list_make(store, substitute_each(store, items.items, items.count, mapper), items.count);
    case KIND_RECORD:
        return substitute_record(store, id, mapper);
    case KIND_TUPLE:
        return substitute_tuple(store, tuple_of(store, id), mapper);
    case KIND_SIGNATURE:
        return substitute_signature(store, id, mapper);
    default:
        return substitute_application(store, id, mapper);
    }
}

TypeId substitute(Store *store, TypeId id, TypeId mapper) {
    if (!id || !mapper || !(type_at(store, id)->mentions & type_at(store, mapper)->mentions))
        return id;
    if (kind_of(store, id) == KIND_PARAMETER) {
        List parameters = list_of(store, mapper_of(store, mapper)->parameters);
        for (uint32_t i = 0; i < parameters.count; i++)
            if (parameters.items[i] == id)
                return list_of(store, mapper_of(store, mapper)->arguments).items[i];
        return id;
    }
    /* A list belongs to an application, whose own result is remembered. */
    bool is_kept = kind_of(store, id) != KIND_LIST;
    TypeId result = is_kept ? map_get(&store->memo, MEMO_SUBSTITUTE, id, mapper) : 0;
    if (result)
        return result;
    uint32_t unsettled = store->unsettled;
    store_enter(store);
    ScratchMark mark = scratch_mark(store);
    result = substitute_inside(store, id, mapper);
    /* Operators in an alias's arguments may lead back here, and nobody has asked for their values. */
    TypeId alias = result != id && type_has(store, id, MAY_HAVE_ALIAS) ? alias_of(store, id) : 0;
    if (alias && !type_has(store, alias, HAS_DEFERRED) &&
        (kind_of(store, result) == kind_of(store, id) || kind_of(store, result) == KIND_RECORD))
        alias_record(store, result, substitute(store, alias, mapper));
    scratch_release(store, mark);
    store_leave(store);
    if (is_kept && store->unsettled == unsettled)
        map_set(store, &store->memo, MEMO_SUBSTITUTE, id, mapper, result);
    return result;
}
