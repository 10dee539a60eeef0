#include "signatures.h"

#include "generics.h"
#include "shapes.h"
#include "unions.h"

Signature *signature_draft(Store *store, uint32_t count) {
    Signature *draft = scratch_alloc(store, sizeof(Signature) + count * sizeof(Input));
    draft->type_parameters = EMPTY_LIST;
    draft->count = count;
    return draft;
}

TypeId signature_make(Store *store, const Signature *draft) {
    Summary summary = {.flags = HAS_OBJECT};
    TypeId others[] = {draft->type_parameters, draft->receiver,  draft->result,
                       draft->throws,          draft->predicate, draft->effect};
    for (size_t i = 0; i < sizeof others / sizeof others[0]; i++)
        summary_add(store, &summary, others[i], DEEP_FLAGS);
    for (uint32_t i = 0; i < draft->count; i++)
        summary_add(store, &summary, draft->inputs[i].type, DEEP_FLAGS);
    if (draft->type_parameters != EMPTY_LIST)
        summary.mentions = UINT32_MAX; /* bounds are resolved late, and may mention anything */
    return type_intern(store, KIND_SIGNATURE, draft, sizeof(Signature) + draft->count * sizeof(Input), summary);
}

/* A tuple cannot hold a spread of a union or of `never`, so such a rest is widened to an array of its items. */
static Element input_element(Store *store, Input input) {
    if (input.form != ELEMENT_SPREAD)
        return (Element){input.type, input.form};
    TypeId type = type_force(store, input.type);
    if (union_count(store, type) == 1)
        return (Element){type, ELEMENT_SPREAD};
    return (Element){type_items(store, type), ELEMENT_REST};
}

TypeId signature_inputs(Store *store, TypeId id) {
    Type *type = type_at(store, id);
    if (type->cache)
        return type->cache;
    const Signature *signature = signature_of(store, id);
    uint32_t unsettled = store->unsettled;
    ScratchMark mark = scratch_mark(store);
    Element *elements = SCRATCH(store, Element, signature->count);
    for (uint32_t i = 0; i < signature->count; i++)
        elements[i] = input_element(store, signature->inputs[i]);
    TypeId inputs = tuple_make(store, elements, signature->count, false);
    scratch_release(store, mark);
    if (kind_of(store, inputs) != KIND_TUPLE) /* a lazy rest was resolved meanwhile */
        return signature_inputs(store, id);
    if (store->unsettled == unsettled)
        type->cache = inputs;
    return inputs;
}

uint32_t signature_minimum(Store *store, TypeId id) {
    const Tuple *inputs = tuple_of(store, signature_inputs(store, id));
    TypeId discard = store->options.discard;
    uint32_t minimum = inputs->minimum;
    while (discard && minimum > 0 && minimum <= inputs->leading &&
           union_contains(store, type_force(store, inputs->elements[minimum - 1].type), discard))
        minimum--;
    return minimum;
}

bool signature_admits(Store *store, TypeId id, uint32_t argument_count) {
    const Tuple *inputs = tuple_of(store, signature_inputs(store, id));
    return argument_count >= signature_minimum(store, id) &&
           (argument_count <= inputs->count || !tuple_is_bounded(inputs));
}

TypeId signature_rest(Store *store, TypeId id, uint32_t first) {
    const Signature *signature = signature_of(store, id);
    if (first + 1 == signature->count && signature->inputs[first].form == ELEMENT_SPREAD)
        return type_force(store, signature->inputs[first].type);
    const Tuple *inputs = tuple_of(store, signature_inputs(store, id));
    if (first + 1 == inputs->count && inputs->elements[first].form == ELEMENT_SPREAD)
        return inputs->elements[first].type;
    return tuple_slice(store, inputs, first, 0);
}

TypeId signature_instantiate(Store *store, TypeId id, TypeId arguments) {
    const Signature *signature = signature_of(store, id);
    if (signature->type_parameters == EMPTY_LIST)
        return id;
    ScratchMark mark = scratch_mark(store);
    Signature *draft = scratch_copy(store, signature, sizeof(Signature) + signature->count * sizeof(Input));
    draft->type_parameters = EMPTY_LIST;
    TypeId open = signature_make(store, draft);
    scratch_release(store, mark);
    return substitute(store, open, mapper_make(store, signature->type_parameters, arguments));
}

static TypeId list_of_any(Store *store, uint32_t count) {
    ScratchMark mark = scratch_mark(store);
    TypeId *items = SCRATCH(store, TypeId, count);
    for (uint32_t i = 0; i < count; i++)
        items[i] = TYPE_ANY;
    TypeId list = list_make(store, items, count);
    scratch_release(store, mark);
    return list;
}

TypeId signature_erase(Store *store, TypeId id) {
    uint32_t count = list_of(store, signature_of(store, id)->type_parameters).count;
    return count ? signature_instantiate(store, id, list_of_any(store, count)) : id;
}

TypeId signature_at_bounds(Store *store, TypeId id) {
    TypeId parameters = signature_of(store, id)->type_parameters;
    List own = list_of(store, parameters);
    if (!own.count)
        return id;
    ScratchMark mark = scratch_mark(store);
    TypeId *items = SCRATCH(store, TypeId, own.count);
    for (uint32_t i = 0; i < own.count; i++) {
        TypeId bound = type_bound(store, own.items[i]);
        items[i] = bound ? bound : TYPE_UNKNOWN;
    }
    TypeId bounds = list_make(store, items, own.count), arguments = bounds;
    scratch_release(store, mark);
    /* Bounds may mention each other; what is left after a round for each of them is a cycle. */
    for (uint32_t round = 1; round < own.count; round++)
        arguments = substitute(store, arguments, mapper_make(store, parameters, bounds));
    arguments = substitute(store, arguments, mapper_make(store, parameters, list_of_any(store, own.count)));
    return signature_instantiate(store, id, arguments);
}
