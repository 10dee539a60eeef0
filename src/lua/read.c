/* The methods that look inside a type. What they hand out is forced. */
#include "binding.h"
#include "generics.h"
#include "order.h"
#include "sets.h"
#include "shapes.h"
#include "signatures.h"
#include "unions.h"

static TypeId subject(lua_State *L, Store *store) {
    return read_forced(L, store, 1, "the subject");
}

static TypeId subject_signature(lua_State *L, Store *store) {
    return read_kind(L, store, 1, KIND_SIGNATURE, "the subject");
}

static int push_list(lua_State *L, Store *store, TypeId list) {
    return push_types(L, store, list_of(store, list).items, list_of(store, list).count);
}

static int push_members(lua_State *L, Store *store, TypeId id) {
    Ids members = union_ordered(store, id);
    return push_types(L, store, members.items, members.count);
}

static int method_force(lua_State *L, Store *store) {
    return push_type(L, store, read_value(L, 1, "the subject"));
}

static int method_members(lua_State *L, Store *store) {
    return push_members(L, store, subject(L, store));
}

static int method_parts(lua_State *L, Store *store) {
    TypeId id = subject(L, store);
    return kind_of(store, id) == KIND_INTERSECTION ? push_list(L, store, id) : push_types(L, store, &id, 1);
}

static int method_halves(lua_State *L, Store *store) {
    TypeId id = subject(L, store);
    if (kind_of(store, id) != KIND_UNION)
        misuse(L, "the subject must be a union, not a type of kind %s", kind_name(store, id));
    push_type(L, store, branch_of(store, id)->left);
    return 1 + push_type(L, store, branch_of(store, id)->right);
}

static int method_contains(lua_State *L, Store *store) {
    TypeId id = subject(L, store);
    lua_pushboolean(L, union_contains(store, id, read_forced(L, store, 2, "the member")));
    return 1;
}

static int method_atoms(lua_State *L, Store *store) {
    return push_type(L, store, union_slice(store, subject(L, store), SLICE_ATOMS));
}

static int method_literals(lua_State *L, Store *store) {
    return push_type(L, store, union_slice(store, subject(L, store), SLICE_LITERALS));
}

static int method_objects(lua_State *L, Store *store) {
    return push_type(L, store, union_slice(store, subject(L, store), SLICE_OBJECTS));
}

static int method_roots(lua_State *L, Store *store) {
    return push_type(L, store, union_roots(store, subject(L, store)));
}

/* Without its type. */
static void push_property(lua_State *L, Store *store, const Property *property) {
    lua_createtable(L, 0, 4);
    set_name(L, store, "name", property->name);
    set_flag(L, "optional", property->flags & PROPERTY_OPTIONAL);
    set_flag(L, "readonly", property->flags & PROPERTY_READONLY);
    set_flag(L, "method", property->flags & PROPERTY_METHOD);
    if (property->flags & (PROPERTY_PRIVATE | PROPERTY_PROTECTED))
        set_string(L, "visibility", property->flags & PROPERTY_PRIVATE ? "private" : "protected");
    set_type(L, store, "owner", property->owner);
    set_ref(L, "data", property->data);
}

/* The member that the arguments name, and its type. */
static Member read_member(lua_State *L, Store *store, TypeId *type) {
    TypeId id = subject(L, store), self = lua_isnoneornil(L, 3) ? id : read_forced(L, store, 3, "self");
    Name name = read_name(L, store, 2, "the name");
    Member member = member_find(store, view_of(store, id), name);
    *type = member.property ? member_type(store, member, self) : 0;
    return member;
}

static int method_property(lua_State *L, Store *store) {
    TypeId type;
    Member member = read_member(L, store, &type);
    if (!member.property)
        return push_type(L, store, 0);
    push_property(L, store, member.property);
    set_type(L, store, "type", type);
    return 1;
}

static int method_property_type(lua_State *L, Store *store) {
    TypeId type;
    Member member = read_member(L, store, &type);
    push_type(L, store, type);
    lua_pushboolean(L, member.property && member.property->flags & PROPERTY_OPTIONAL);
    return 2;
}

static int push_properties(lua_State *L, Store *store, bool with_types, bool unforced) {
    TypeId id = subject(L, store);
    View view = view_of(store, id);
    lua_createtable(L, (int)view.shape->property_count, 0);
    for (uint32_t i = 0; i < view.shape->property_count; i++) {
        Member member = {view.type, &view.shape->properties[i]};
        push_property(L, store, member.property);
        if (with_types) {
            TypeId type = member_type(store, member, id);
            push_raw_type(L, store, unforced ? type : type_force(store, type));
            lua_setfield(L, -2, "type");
        }
        lua_rawseti(L, -2, (int)i + 1);
    }
    return 1;
}

static int method_properties(lua_State *L, Store *store) {
    return push_properties(L, store, true, lua_toboolean(L, 2));
}

static int method_keys(lua_State *L, Store *store) {
    return push_properties(L, store, false, false);
}

static int method_indexes(lua_State *L, Store *store) {
    bool unforced = lua_toboolean(L, 2);
    TypeId id = subject(L, store);
    View view = view_of(store, id);
    lua_createtable(L, (int)view.shape->index_count, 0);
    for (uint32_t i = 0; i < view.shape->index_count; i++) {
        IndexSignature index = view.shape->indexes[i];
        lua_createtable(L, 0, 3);
        set_type(L, store, "key", view_type(store, view, index.key, id));
        TypeId type = view_type(store, view, index.type, id);
        push_raw_type(L, store, unforced ? type : type_force(store, type));
        lua_setfield(L, -2, "type");
        set_flag(L, "readonly", index.readonly);
        lua_rawseti(L, -2, (int)i + 1);
    }
    return 1;
}

static int method_signatures(lua_State *L, Store *store) {
    static const char *const LISTS[] = {"call", "construct", NULL};
    TypeId id = subject(L, store);
    int list = read_choice(L, 2, LISTS, "the kind");
    View view = view_of(store, id);
    uint32_t count = view.shape->signature_count[list];
    TypeId *signatures = SCRATCH(store, TypeId, count);
    for (uint32_t i = 0; i < count; i++)
        signatures[i] = view_type(store, view, view.shape->signatures[list][i], id);
    return push_types(L, store, signatures, count);
}

static int method_bases(lua_State *L, Store *store) {
    return push_list(L, store, type_bases(store, subject(L, store)));
}

static int method_derives(lua_State *L, Store *store) {
    TypeId declaration = application_of(store, read_kind(L, store, 2, KIND_INSTANCE, "the declaration"))->head;
    return push_type(L, store, type_derives(store, subject(L, store), declaration));
}

static int method_arguments(lua_State *L, Store *store) {
    TypeId id = read_type(L, store, 1, "the subject");
    Kind kind = kind_of(store, id);
    bool is_applied = kind == KIND_INSTANCE || kind == KIND_DEFERRED || kind == KIND_LAZY;
    return push_list(L, store, is_applied ? application_of(store, id)->arguments : EMPTY_LIST);
}

static const Tuple *subject_tuple(lua_State *L, Store *store) {
    TypeId id = subject(L, store);
    if (kind_of(store, id) != KIND_TUPLE)
        misuse(L, "the subject must be an array or a tuple, not a type of kind %s", kind_name(store, id));
    return tuple_of(store, id);
}

static int method_element(lua_State *L, Store *store) {
    const Tuple *tuple = subject_tuple(L, store);
    return push_type(L, store, tuple_values(store, tuple, 0, tuple->count));
}

static int method_elements(lua_State *L, Store *store) {
    const Tuple *tuple = subject_tuple(L, store);
    lua_createtable(L, (int)tuple->count, 0);
    for (uint32_t i = 0; i < tuple->count; i++) {
        lua_createtable(L, 0, 2);
        set_type(L, store, "type", tuple->elements[i].type);
        set_flag(L, "optional", tuple->elements[i].form == ELEMENT_OPTIONAL);
        set_flag(L, "rest", tuple->elements[i].form == ELEMENT_REST);
        set_flag(L, "spread", tuple->elements[i].form == ELEMENT_SPREAD);
        lua_rawseti(L, -2, (int)i + 1);
    }
    return 1;
}

static void set_parameters(lua_State *L, Store *store, const Signature *signature) {
    lua_createtable(L, (int)signature->count, 0);
    for (uint32_t i = 0; i < signature->count; i++) {
        lua_createtable(L, 0, 3);
        set_name(L, store, "name", signature->inputs[i].name);
        set_type(L, store, "type", signature->inputs[i].type);
        set_flag(L, "optional", signature->inputs[i].form == ELEMENT_OPTIONAL);
        set_flag(L, "rest", signature->inputs[i].form == ELEMENT_SPREAD);
        lua_rawseti(L, -2, (int)i + 1);
    }
    lua_setfield(L, -2, "parameters");
}

static int method_describe(lua_State *L, Store *store) {
    TypeId id = subject_signature(L, store);
    const Signature *signature = signature_of(store, id);
    lua_createtable(L, 0, 7);
    set_parameters(L, store, signature);
    if (signature_is_generic(store, id)) {
        push_list(L, store, signature->type_parameters);
        lua_setfield(L, -2, "type_parameters");
    }
    set_type(L, store, "receiver", signature->receiver);
    set_type(L, store, "throws", signature->throws);
    set_type(L, store, "effect", signature->effect);
    set_flag(L, "bivariant", signature->flags & SIGNATURE_BIVARIANT);
    set_flag(L, "abstract", signature->flags & SIGNATURE_ABSTRACT);
    set_ref(L, "data", signature->data);
    if (signature->flags & SIGNATURE_VISIBILITY)
        set_string(L, "visibility", VISIBILITY_NAMES[(signature->flags & SIGNATURE_VISIBILITY) / SIGNATURE_PROTECTED]);
    if (signature->flags & SIGNATURE_PREDICATE) {
        lua_createtable(L, 0, 3);
        set_integer(L, "parameter", signature->subject);
        set_type(L, store, "type", signature->predicate);
        set_flag(L, "asserts", signature->flags & SIGNATURE_ASSERTS);
        lua_setfield(L, -2, "predicate");
    }
    const Tuple *inputs = tuple_of(store, signature_inputs(store, id));
    set_integer(L, "minimum", signature_minimum(store, id));
    if (tuple_is_bounded(inputs))
        set_integer(L, "maximum", inputs->count);
    return 1;
}

static int method_result(lua_State *L, Store *store) {
    return push_type(L, store, signature_of(store, subject_signature(L, store))->result);
}

static int method_inputs(lua_State *L, Store *store) {
    return push_type(L, store, signature_inputs(store, subject_signature(L, store)));
}

static int method_input(lua_State *L, Store *store) {
    const Tuple *inputs = tuple_of(store, signature_inputs(store, subject_signature(L, store)));
    uint32_t position = read_count(L, 2, INT32_MAX, "the position");
    uint32_t length = lua_isnoneornil(L, 3) ? 0 : read_count(L, 3, INT32_MAX, "the number of arguments");
    return push_type(L, store, position ? tuple_value_at(store, inputs, position - 1, length) : 0);
}

static int method_bound(lua_State *L, Store *store) {
    return push_type(L, store, type_bound(store, subject(L, store)));
}

static int method_default(lua_State *L, Store *store) {
    return push_type(L, store, parameter_default(store, read_kind(L, store, 1, KIND_PARAMETER, "the subject")));
}

static int method_base_bound(lua_State *L, Store *store) {
    return push_type(L, store, type_base_bound(store, subject(L, store)));
}

static int method_mentions(lua_State *L, Store *store) {
    TypeId id = read_value(L, 1, "the subject"), parameter = read_kind(L, store, 2, KIND_PARAMETER, "the parameter");
    lua_pushboolean(L, type_at(store, id)->mentions & type_at(store, parameter)->mentions &&
                           union_contains(store, free_parameters(store, id), parameter));
    return 1;
}

static int method_free_parameters(lua_State *L, Store *store) {
    return push_members(L, store, free_parameters(store, read_value(L, 1, "the subject")));
}

const Method READ_METHODS[] = {
    {"force", method_force, ON_TYPES | CACHED},
    {"members", method_members, ON_TYPES | CACHED},
    {"parts", method_parts, ON_TYPES | CACHED},
    {"halves", method_halves, ON_TYPES},
    {"contains", method_contains, ON_TYPES},
    {"atoms", method_atoms, ON_TYPES | CACHED},
    {"literals", method_literals, ON_TYPES | CACHED},
    {"objects", method_objects, ON_TYPES | CACHED},
    {"roots", method_roots, ON_TYPES | CACHED},
    {"property", method_property, ON_TYPES | CACHED},
    {"property_type", method_property_type, ON_TYPES},
    {"properties", method_properties, ON_TYPES | CACHED},
    {"keys", method_keys, ON_TYPES | CACHED},
    {"indexes", method_indexes, ON_TYPES | CACHED},
    {"signatures", method_signatures, ON_TYPES | CACHED},
    {"bases", method_bases, ON_TYPES | CACHED},
    {"derives", method_derives, ON_TYPES | CACHED},
    {"arguments", method_arguments, ON_TYPES | CACHED},
    {"element", method_element, ON_TYPES | CACHED},
    {"elements", method_elements, ON_TYPES | CACHED},
    {"describe", method_describe, ON_TYPES | CACHED},
    {"result", method_result, ON_TYPES | CACHED},
    {"inputs", method_inputs, ON_TYPES | CACHED},
    {"input", method_input, ON_TYPES | CACHED},
    {"bound", method_bound, ON_TYPES | CACHED},
    {"default", method_default, ON_TYPES},
    {"base_bound", method_base_bound, ON_TYPES | CACHED},
    {"mentions", method_mentions, ON_TYPES},
    {"free_parameters", method_free_parameters, ON_TYPES | CACHED},
    {NULL, NULL, 0},
};
