/* The methods that make types. They force nothing, so a type may be built around one that is not resolved yet. */
#include "aliases.h"
#include "binding.h"
#include "generics.h"
#include "plain.h"
#include "sets.h"
#include "signatures.h"
#include "unions.h"

const char *const VISIBILITY_NAMES[] = {"public", "protected", "private", NULL};

static int give(lua_State *L, Store *store, TypeId id) {
    push_raw_type(L, store, id);
    return 1;
}

/* Puts an empty table in the place of options that were left out. */
static void read_options(lua_State *L, int index) {
    lua_settop(L, index);
    if (lua_isnil(L, index)) {
        lua_newtable(L);
        lua_replace(L, index);
    }
    read_table(L, index, "the options");
}

static int method_atom(lua_State *L, Store *store) {
    Name name = read_name(L, store, 1, "the name");
    read_options(L, 2);
    TypeId parent = get_field(L, 2, "parent") == LUA_TNIL ? 0 : read_kind(L, store, -1, KIND_ATOM, "parent");
    return give(L, store, atom_make(store, name, parent, field_flag(L, 2, "bare")));
}

static int method_literal(lua_State *L, Store *store) {
    TypeId atom = read_kind(L, store, 1, KIND_ATOM, "the parent");
    switch (lua_type(L, 2)) {
    case LUA_TSTRING:
        return give(L, store, literal_string(store, atom, read_name(L, store, 2, "the value")));
    case LUA_TNUMBER:
        return give(L, store, literal_number(store, atom, VALUE_NUMBER, lua_tonumber(L, 2)));
    case LUA_TBOOLEAN:
        return give(L, store, literal_number(store, atom, VALUE_BOOLEAN, lua_toboolean(L, 2)));
    default:
        misuse(L, "the value must be a string, a number or a boolean, not %s", luaL_typename(L, 2));
    }
}

static int method_unique(lua_State *L, Store *store) {
    TypeId parent = read_type(L, store, 1, "the parent");
    if (kind_of(store, parent) != KIND_ATOM && kind_of(store, parent) != KIND_LITERAL)
        misuse(L, "the parent must be an atom or a literal, not a type of kind %s", kind_name(store, parent));
    read_options(L, 2);
    Name name = field_name(L, store, 2, "name");
    Ref data = field_ref(L, store, 2, "data");
    List fits = list_of(store, field_list(L, store, 2, KIND_UNIQUE, "fits"));
    List takes = list_of(store, field_list(L, store, 2, KIND_UNIQUE, "takes"));
    TypeId unique = unique_make(store, parent, name, data, field_flag(L, 2, "loose"));
    for (uint32_t i = 0; i < fits.count; i++)
        unique_admit(store, unique, union_regular(store, fits.items[i]));
    for (uint32_t i = 0; i < takes.count; i++)
        unique_admit(store, union_regular(store, takes.items[i]), unique);
    return give(L, store, unique);
}

static int method_fresh(lua_State *L, Store *store) {
    return give(L, store, plain_fresh(store, read_type(L, store, 1, "the argument")));
}

static int method_regular(lua_State *L, Store *store) {
    return give(L, store, union_regular(store, read_type(L, store, 1, "the argument")));
}

/* A list of types, or the types themselves. */
static Ids read_operands(lua_State *L, Store *store) {
    if (!to_type(L, 1))
        return read_types(L, store, 1, 0, "a member");
    Ids operands = {0};
    for (int i = 1; i <= lua_gettop(L); i++)
        ids_push(store, &operands, read_type(L, store, i, "a member"));
    return operands;
}

static int method_union(lua_State *L, Store *store) {
    Ids members = read_operands(L, store);
    return give(L, store, union_all(store, members.items, members.count));
}

static int method_intersection(lua_State *L, Store *store) {
    Ids parts = read_operands(L, store);
    return give(L, store, intersection_all(store, parts.items, parts.count));
}

static TypeId required_type(lua_State *L, Store *store, int index, const char *field) {
    lua_getfield(L, index, field);
    TypeId id = read_type(L, store, -1, field);
    lua_pop(L, 1);
    return id;
}

/* Pushes the list in a field, and gives its length. */
static uint32_t push_field_list(lua_State *L, int index, const char *field) {
    lua_getfield(L, index, field);
    return lua_toboolean(L, -1) ? read_table(L, -1, field) : 0;
}

/* From 0 for public; the flags for the other two are adjacent bits. */
static uint32_t field_visibility(lua_State *L, int index) {
    lua_getfield(L, index, "visibility");
    int visibility = read_choice(L, -1, VISIBILITY_NAMES, "visibility");
    lua_pop(L, 1);
    return (uint32_t)visibility;
}

static Property read_property(lua_State *L, Store *store, bool may_wait) {
    read_table(L, -1, "a property");
    Property property = {.name = field_name(L, store, -1, "name")};
    if (!property.name)
        misuse(L, "a property needs a name");
    property.type = may_wait ? field_type(L, store, -1, "type") : required_type(L, store, -1, "type");
    property.owner = field_type(L, store, -1, "owner");
    property.data = field_ref(L, store, -1, "data");
    property.flags = field_visibility(L, -1) * PROPERTY_PROTECTED;
    property.flags |= field_flag(L, -1, "optional") ? PROPERTY_OPTIONAL : 0;
    property.flags |= field_flag(L, -1, "readonly") ? PROPERTY_READONLY : 0;
    property.flags |= field_flag(L, -1, "method") ? PROPERTY_METHOD : 0;
    return property;
}

/* Four items for each property: readonly, name, optional, type. */
static Shape read_flat_shape(lua_State *L, Store *store, int index, uint32_t length) {
    Shape shape = {.property_count = (length + 3) / 4};
    shape.properties = SCRATCH(store, Property, shape.property_count);
    for (uint32_t i = 0; i < shape.property_count; i++, lua_pop(L, 4)) {
        for (uint32_t item = 1; item <= 4; item++)
            get_item(L, index, 4 * i + item);
        Property *property = &shape.properties[i];
        property->name = read_name(L, store, -3, "the name of a property");
        property->type = read_type(L, store, -1, "the type of a property");
        property->flags =
            (lua_toboolean(L, -4) ? PROPERTY_READONLY : 0) | (lua_toboolean(L, -2) ? PROPERTY_OPTIONAL : 0);
    }
    return shape;
}

static Shape read_shape(lua_State *L, Store *store, int index, bool is_declared) {
    uint32_t length = read_table(L, index, "the shape");
    if (length)
        return read_flat_shape(L, store, index, length);
    Shape shape = {.property_count = push_field_list(L, index, "properties")};
    shape.properties = SCRATCH(store, Property, shape.property_count);
    for (uint32_t i = 0; i < shape.property_count; i++, lua_pop(L, 1)) {
        get_item(L, -1, i + 1);
        shape.properties[i] = read_property(L, store, is_declared);
    }
    shape.index_count = push_field_list(L, index, "indexes");
    shape.indexes = SCRATCH(store, IndexSignature, shape.index_count);
    for (uint32_t i = 0; i < shape.index_count; i++, lua_pop(L, 1)) {
        get_item(L, -1, i + 1);
        read_table(L, -1, "an index signature");
        shape.indexes[i].key = required_type(L, store, -1, "key");
        shape.indexes[i].type = required_type(L, store, -1, "type");
        shape.indexes[i].readonly = field_flag(L, -1, "readonly");
    }
    for (int list = 0; list < 2; list++) {
        const char *field = list ? "constructs" : "calls";
        Ids signatures = push_field_list(L, index, field) ? read_types(L, store, -1, KIND_SIGNATURE, field) : (Ids){0};
        shape.signatures[list] = signatures.items;
        shape.signature_count[list] = signatures.count;
    }
    lua_pop(L, 4);
    return shape;
}

void read_declared_shape(lua_State *L, Store *store, int index, TypeId declaration) {
    index = lua_absindex(L, index);
    Shape shape = read_shape(L, store, index, true);
    declaration_define(store, declaration, &shape, field_list(L, store, index, 0, "bases"));
}

static int method_record(lua_State *L, Store *store) {
    Shape shape = read_shape(L, store, 1, false);
    uint32_t tag = get_field(L, 1, "tag") == LUA_TNIL ? 0 : read_count(L, -1, UINT8_MAX, "tag");
    if (get_field(L, 1, "alias") != LUA_TNIL && !shape_is_empty(&shape))
        shape.alias = read_kind(L, store, -1, KIND_LAZY, "alias");
    return give(L, store, record_make(store, &shape, tag));
}

static int method_array(lua_State *L, Store *store) {
    return give(L, store, array_make(store, read_type(L, store, 1, "the element"), lua_toboolean(L, 2)));
}

static int method_tuple(lua_State *L, Store *store) {
    uint32_t count = read_table(L, 1, "the elements");
    Element *elements = SCRATCH(store, Element, count);
    for (uint32_t i = 0; i < count; i++, lua_pop(L, 1)) {
        if (get_item(L, 1, i + 1) != LUA_TTABLE || to_type(L, -1)) {
            elements[i].type = read_type(L, store, -1, "an element");
            continue;
        }
        elements[i].type = required_type(L, store, -1, "type");
        elements[i].form = field_flag(L, -1, "spread")     ? ELEMENT_SPREAD
                           : field_flag(L, -1, "rest")     ? ELEMENT_REST
                           : field_flag(L, -1, "optional") ? ELEMENT_OPTIONAL
                                                           : ELEMENT_REQUIRED;
    }
    return give(L, store, tuple_make(store, elements, count, lua_toboolean(L, 2)));
}

static Declaration *read_declaration(lua_State *L, Store *store, Kind kind) {
    read_options(L, 1);
    Name name = field_name(L, store, 1, "name");
    Ref data = field_ref(L, store, 1, "data");
    Declaration *declaration = declaration_make(store, kind, field_list(L, store, 1, KIND_PARAMETER, "parameters"));
    declaration->name = name;
    declaration->data = data;
    return declaration;
}

static int method_declare(lua_State *L, Store *store) {
    static const char *const VARIANCES[] = {"independent", "out", "in", "invariant", NULL};
    Declaration *declaration = read_declaration(L, store, KIND_INSTANCE);
    declaration->nominal = field_flag(L, 1, "nominal");
    declaration->implicit_index = field_flag(L, 1, "implicit_index");
    declaration->library = field_flag(L, 1, "library");
    if (get_field(L, 1, "self") != LUA_TNIL)
        declaration->self = read_kind(L, store, -1, KIND_PARAMETER, "self");
    uint32_t given = push_field_list(L, 1, "variances");
    if (given > list_of(store, declaration->parameters).count)
        misuse(L, "there are more variances than parameters");
    for (uint32_t i = 0; i < given; i++, lua_pop(L, 1)) {
        get_item(L, -1, i + 1);
        if (lua_toboolean(L, -1))
            declaration->variances[i] = (uint8_t)(VARIANCE_GIVEN | read_choice(L, -1, VARIANCES, "a variance"));
    }
    if (get_field(L, 1, "shape") != LUA_TNIL)
        read_declared_shape(L, store, -1, declaration->type);
    return give(L, store, declaration->type);
}

static int method_lazy(lua_State *L, Store *store) {
    return give(L, store, read_declaration(L, store, KIND_LAZY)->type);
}

static TypeId read_arguments(lua_State *L, Store *store, int index, TypeId parameters) {
    TypeId arguments = read_list(L, store, index, 0, "an argument");
    if (list_of(store, arguments).count != list_of(store, parameters).count)
        misuse(L, "there are %d parameters, but %d arguments", (int)list_of(store, parameters).count,
               (int)list_of(store, arguments).count);
    return arguments;
}

static int method_instance(lua_State *L, Store *store) {
    TypeId head = read_value(L, 1, "the declaration");
    if (kind_of(store, head) != KIND_LAZY)
        read_kind(L, store, 1, KIND_INSTANCE, "the declaration");
    return give(L, store,
                application_make(store, head, read_arguments(L, store, 2, declaration_of(store, head)->parameters)));
}

static int method_alias(lua_State *L, Store *store) {
    TypeId id = read_type(L, store, 1, "the subject");
    if (!lua_isnoneornil(L, 2))
        alias_record(store, id, read_kind(L, store, 2, KIND_LAZY, "the alias"));
    return give(L, store, alias_of(store, id));
}

static void read_predicate(lua_State *L, Store *store, Signature *draft) {
    read_table(L, -1, "predicate");
    draft->flags |= SIGNATURE_PREDICATE | (field_flag(L, -1, "asserts") ? SIGNATURE_ASSERTS : 0);
    draft->predicate = field_type(L, store, -1, "type");
    lua_getfield(L, -1, "parameter");
    draft->subject = read_count(L, -1, draft->count, "the predicate's parameter");
}

static int method_signature(lua_State *L, Store *store) {
    read_table(L, 1, "the description");
    Signature *draft = signature_draft(store, push_field_list(L, 1, "parameters"));
    for (uint32_t i = 0; i < draft->count; i++, lua_pop(L, 1)) {
        Input *input = &draft->inputs[i];
        get_item(L, -1, i + 1);
        read_table(L, -1, "a parameter");
        input->name = field_name(L, store, -1, "name");
        input->type = required_type(L, store, -1, "type");
        input->form = field_flag(L, -1, "rest") ? ELEMENT_SPREAD : field_flag(L, -1, "optional") ? ELEMENT_OPTIONAL : 0;
    }
    draft->type_parameters = field_list(L, store, 1, KIND_PARAMETER, "type_parameters");
    draft->receiver = field_type(L, store, 1, "receiver");
    draft->result = required_type(L, store, 1, "result");
    draft->throws = field_type(L, store, 1, "throws");
    draft->effect = field_type(L, store, 1, "effect");
    draft->data = field_ref(L, store, 1, "data");
    draft->flags |= field_flag(L, 1, "bivariant") ? SIGNATURE_BIVARIANT : 0;
    draft->flags |= field_flag(L, 1, "abstract") ? SIGNATURE_ABSTRACT : 0;
    draft->flags |= field_visibility(L, 1) * SIGNATURE_PROTECTED;
    lua_getfield(L, 1, "predicate");
    if (lua_toboolean(L, -1))
        read_predicate(L, store, draft);
    return give(L, store, signature_make(store, draft));
}

static int method_parameter(lua_State *L, Store *store) {
    read_options(L, 1);
    Variable parameter = {.name = field_name(L, store, 1, "name")};
    parameter.data = field_ref(L, store, 1, "data");
    parameter.bound = field_type(L, store, 1, "bound");
    parameter.fallback = field_type(L, store, 1, "default");
    parameter.closed_bound = field_flag(L, 1, "closed_bound");
    parameter.bound_known = parameter.bound;
    parameter.fallback_known = parameter.fallback;
    return give(L, store, parameter_make(store, parameter, (Summary){0}));
}

static int method_operator(lua_State *L, Store *store) {
    read_options(L, 1);
    Name name = field_name(L, store, 1, "name");
    return give(L, store, operator_make(store, name, field_ref(L, store, 1, "data")));
}

static int method_deferred(lua_State *L, Store *store) {
    TypeId head = read_kind(L, store, 1, KIND_OPERATOR, "the operator");
    return give(L, store, application_make(store, head, read_list(L, store, 2, 0, "an argument")));
}

static int method_substitute(lua_State *L, Store *store) {
    TypeId id = read_value(L, 1, "the subject"), parameters = read_list(L, store, 2, KIND_PARAMETER, "a parameter");
    return push_type(L, store,
                     substitute(store, id, mapper_make(store, parameters, read_arguments(L, store, 3, parameters))));
}

static int method_instantiate(lua_State *L, Store *store) {
    TypeId id = read_kind(L, store, 1, KIND_SIGNATURE, "the subject");
    TypeId arguments = read_arguments(L, store, 2, signature_of(store, id)->type_parameters);
    return give(L, store, signature_instantiate(store, id, arguments));
}

const Method BUILD_METHODS[] = {
    {"atom", method_atom, 0},
    {"literal", method_literal, 0},
    {"unique", method_unique, 0},
    {"fresh", method_fresh, CACHED},
    {"regular", method_regular, ON_TYPES | CACHED},
    {"union", method_union, ON_TYPES},
    {"intersection", method_intersection, ON_TYPES},
    {"record", method_record, 0},
    {"array", method_array, ON_TYPES},
    {"tuple", method_tuple, 0},
    {"declare", method_declare, 0},
    {"lazy", method_lazy, 0},
    {"instance", method_instance, ON_TYPES},
    {"alias", method_alias, ON_TYPES},
    {"signature", method_signature, 0},
    {"parameter", method_parameter, 0},
    {"operator", method_operator, 0},
    {"deferred", method_deferred, ON_TYPES},
    {"substitute", method_substitute, ON_TYPES},
    {"instantiate", method_instantiate, ON_TYPES},
    {NULL, NULL, 0},
};
