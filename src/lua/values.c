/* Conversions between Lua values and the core's, with the checks that keep a wrong argument from reaching it. */
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "binding.h"
#include "generics.h"
#include "plain.h"
#include "signatures.h"
#include "unions.h"

void misuse(lua_State *L, const char *format, ...) {
    const Box *box = lua_touserdata(L, BOX);
    luaL_checkstack(L, 4, NULL);
    luaL_where(L, 2); /* past the entry */
    lua_pushfstring(L, "%s: ", box->method->name);
    va_list arguments;
    va_start(arguments, format);
    lua_pushvfstring(L, format, arguments);
    va_end(arguments);
    lua_concat(L, 3);
    lua_error(L);
    abort();
}

static int failure_to_string(lua_State *L) {
    luaL_checktype(L, 1, LUA_TTABLE);
    lua_getfield(L, 1, "message");
    return 1;
}

void push_failure(lua_State *L, const char *code, const char *message) {
    luaL_checkstack(L, 4, NULL);
    lua_createtable(L, 0, 2);
    set_string(L, "code", code);
    set_string(L, "message", message);
    lua_createtable(L, 0, 1);
    lua_pushcfunction(L, failure_to_string);
    lua_setfield(L, -2, "__tostring");
    lua_setmetatable(L, -2);
}

const char *kind_name(const Store *store, TypeId id) {
    static const char *const NAMES[] = {
        [KIND_ANY] = "any",           [KIND_UNKNOWN] = "unknown",     [KIND_NEVER] = "never",
        [KIND_ERROR] = "error",       [KIND_OBJECT] = "object",       [KIND_ATOM] = "atom",
        [KIND_LITERAL] = "literal",   [KIND_UNIQUE] = "unique",       [KIND_UNION] = "union",
        [KIND_RECORD] = "record",     [KIND_INSTANCE] = "instance",   [KIND_INTERSECTION] = "intersection",
        [KIND_TUPLE] = "tuple",       [KIND_SIGNATURE] = "signature", [KIND_PARAMETER] = "parameter",
        [KIND_OPERATOR] = "operator", [KIND_DEFERRED] = "deferred",   [KIND_LAZY] = "lazy",
        [KIND_MAPPER] = NULL};
    Kind kind = kind_of(store, id);
    return kind == KIND_TUPLE && tuple_is_array(tuple_of(store, id)) ? "array" : NAMES[kind];
}

void push_name(lua_State *L, const Store *store, Name name) {
    lua_pushlstring(L, store->names.items[name].bytes, store->names.items[name].length);
}

void push_ref(lua_State *L, Ref ref) {
    lua_rawgeti(L, VALUES, (int)ref);
}

void set_type(lua_State *L, Store *store, const char *field, TypeId id) {
    if (id) {
        push_type(L, store, id);
        lua_setfield(L, -2, field);
    }
}

static void set_raw_type(lua_State *L, Store *store, const char *field, TypeId id) {
    push_raw_type(L, store, id);
    lua_setfield(L, -2, field);
}

void set_flag(lua_State *L, const char *field, bool value) {
    if (value) {
        lua_pushboolean(L, true);
        lua_setfield(L, -2, field);
    }
}

void set_name(lua_State *L, const Store *store, const char *field, Name name) {
    if (name) {
        push_name(L, store, name);
        lua_setfield(L, -2, field);
    }
}

void set_ref(lua_State *L, const char *field, Ref ref) {
    if (ref) {
        push_ref(L, ref);
        lua_setfield(L, -2, field);
    }
}

void set_integer(lua_State *L, const char *field, lua_Integer value) {
    lua_pushinteger(L, value);
    lua_setfield(L, -2, field);
}

void set_string(lua_State *L, const char *field, const char *value) {
    lua_pushstring(L, value);
    lua_setfield(L, -2, field);
}

static void describe_plain(lua_State *L, Store *store, TypeId id) {
    const Plain *plain = plain_of(store, id);
    set_type(L, store, "parent", plain->parent);
    set_flag(L, "fresh", plain->regular);
    if (kind_of(store, id) != KIND_LITERAL) {
        set_name(L, store, "name", plain->name);
        set_ref(L, "data", plain->data);
        return;
    }
    if (plain->value_kind == VALUE_STRING)
        push_name(L, store, plain->name);
    else if (plain->value_kind == VALUE_NUMBER)
        push_number(L, literal_value(store, id));
    else
        lua_pushboolean(L, literal_value(store, id) != 0);
    lua_setfield(L, -2, "value");
}

static void describe_variable(lua_State *L, Store *store, TypeId id) {
    const Variable *variable = variable_of(store, id);
    set_name(L, store, "name", variable->name);
    set_ref(L, "data", variable->data);
    TypeId origin = variable->original;
    while (origin && variable_of(store, origin)->original)
        origin = variable_of(store, origin)->original;
    set_type(L, store, "origin", origin);
    if (kind_of(store, id) == KIND_DEFERRED)
        set_type(L, store, "operator", application_of(store, id)->head);
}

static void describe_instance(lua_State *L, Store *store, TypeId id) {
    const Declaration *declaration = declaration_of(store, id);
    set_name(L, store, "name", declaration->name);
    set_ref(L, "data", declaration->data);
    if (declaration->type == id) {
        lua_pushvalue(L, -1);
        lua_setfield(L, -2, "declaration");
    } else {
        set_raw_type(L, store, "declaration", declaration->type);
    }
}

/* Fills in the fields of the new type value on top. */
static void describe(lua_State *L, Store *store, TypeId id) {
    Kind kind = kind_of(store, id);
    set_string(L, "kind", kind_name(store, id));
    set_integer(L, "id", id);
    set_flag(L, "generic", type_at(store, id)->mentions);
    if (is_plain_member(store, id))
        describe_plain(L, store, id);
    else if (kind == KIND_UNION || kind == KIND_INTERSECTION)
        set_integer(L, "count", kind == KIND_UNION ? union_count(store, id) : list_of(store, id).count);
    else if (kind == KIND_RECORD)
        set_integer(L, "tag", record_tag(store, id));
    else if (kind == KIND_TUPLE)
        set_flag(L, "readonly", tuple_of(store, id)->readonly);
    else if (kind == KIND_SIGNATURE)
        set_ref(L, "data", signature_of(store, id)->data);
    else if (kind == KIND_INSTANCE || kind == KIND_LAZY)
        describe_instance(L, store, id);
    else if (kind > KIND_OBJECT)
        describe_variable(L, store, id);
}

void push_raw_type(lua_State *L, Store *store, TypeId id) {
    if (get_item(L, HANDLES, id) != LUA_TNIL || !id)
        return;
    lua_pop(L, 1);
    luaL_checkstack(L, 8, NULL);
    store_enter(store);
    lua_createtable(L, 0, kind_of(store, id) >= KIND_UNIQUE && kind_of(store, id) != KIND_UNION ? 7 : 4);
    describe(L, store, id);
    store_leave(store);
    lua_pushvalue(L, TYPE_META);
    lua_setmetatable(L, -2);
    lua_pushvalue(L, -1);
    lua_rawseti(L, HANDLES, (int)id);
}

int push_type(lua_State *L, Store *store, TypeId id) {
    push_raw_type(L, store, id ? type_force(store, id) : 0);
    return 1;
}

int push_types(lua_State *L, Store *store, const TypeId *ids, uint32_t count) {
    lua_createtable(L, (int)count, 0);
    for (uint32_t i = 0; i < count; i++) {
        push_type(L, store, ids[i]);
        lua_rawseti(L, -2, (int)i + 1);
    }
    return 1;
}

void push_indexes(lua_State *L, Ids indexes) {
    lua_createtable(L, (int)indexes.count, 0);
    for (uint32_t i = 0; i < indexes.count; i++) {
        lua_pushinteger(L, indexes.items[i] + 1);
        lua_rawseti(L, -2, (int)i + 1);
    }
}

TypeId to_type(lua_State *L, int index) {
    if (lua_type(L, index) != LUA_TTABLE)
        return 0;
    /* Any table can have an `id`, so it counts only if it leads back to this one. */
    const void *table = lua_topointer(L, index);
    int place = index < 0 ? index - 1 : index;
    lua_pushvalue(L, ID_KEY);
    lua_rawget(L, place);
    TypeId id = (TypeId)lua_tointeger(L, -1);
    lua_rawgeti(L, HANDLES, (int)id);
    id = lua_topointer(L, -1) == table ? id : 0;
    lua_pop(L, 2);
    return id;
}

TypeId read_value(lua_State *L, int index, const char *what) {
    TypeId id = to_type(L, index);
    if (id)
        return id;
    const char *found = luaL_typename(L, index);
    if (luaL_getmetafield(L, index, "__settle_type"))
        misuse(L, "%s is a type of another store", what);
    misuse(L, "%s must be a type, not %s", what, found);
}

TypeId read_type(lua_State *L, Store *store, int index, const char *what) {
    TypeId id = read_value(L, index, what);
    if (kind_of(store, id) == KIND_SIGNATURE || kind_of(store, id) == KIND_OPERATOR)
        misuse(L, "%s must be a type that has values, not a bare %s", what, kind_name(store, id));
    return id;
}

TypeId read_forced(lua_State *L, Store *store, int index, const char *what) {
    return type_force(store, read_type(L, store, index, what));
}

TypeId read_kind(lua_State *L, Store *store, int index, Kind kind, const char *what) {
    static const char *const WANTED[] = {[KIND_ATOM] = "an atom",          [KIND_INSTANCE] = "a declared type",
                                         [KIND_SIGNATURE] = "a signature", [KIND_PARAMETER] = "a type parameter",
                                         [KIND_OPERATOR] = "an operator",  [KIND_LAZY] = "a lazy type",
                                         [KIND_UNIQUE] = "a unique type"};
    TypeId id = read_value(L, index, what);
    if (kind_of(store, id) != kind)
        misuse(L, "%s must be %s, not a type of kind %s", what, WANTED[kind], kind_name(store, id));
    return id;
}

uint32_t read_table(lua_State *L, int index, const char *what) {
    if (lua_type(L, index) != LUA_TTABLE)
        misuse(L, "%s must be a table, not %s", what, luaL_typename(L, index));
    return (uint32_t)lua_rawlen(L, index);
}

Ids read_types(lua_State *L, Store *store, int index, Kind kind, const char *what) {
    uint32_t count = read_table(L, index, what);
    if (count == 0 && to_type(L, index))
        misuse(L, "%s must be a list of types, not one type", what);
    Ids list = {SCRATCH(store, TypeId, count), count, count};
    for (uint32_t i = 0; i < count; i++) {
        get_item(L, index, i + 1);
        list.items[i] = kind ? read_kind(L, store, -1, kind, what) : read_type(L, store, -1, what);
        lua_pop(L, 1);
    }
    return list;
}

TypeId read_list(lua_State *L, Store *store, int index, Kind kind, const char *what) {
    Ids list = read_types(L, store, index, kind, what);
    return list_make(store, list.items, list.count);
}

Name read_name(lua_State *L, Store *store, int index, const char *what) {
    if (lua_type(L, index) != LUA_TSTRING)
        misuse(L, "%s must be a string, not %s", what, luaL_typename(L, index));
    size_t length;
    const char *bytes = lua_tolstring(L, index, &length);
    return name_intern(store, bytes, length);
}

uint32_t read_count(lua_State *L, int index, uint32_t limit, const char *what) {
    lua_Number value = lua_type(L, index) == LUA_TNUMBER ? lua_tonumber(L, index) : -1;
    if (!(value >= 0 && value <= limit) || (lua_Number)(uint32_t)value != value)
        misuse(L, "%s must be a whole number from 0 to %d", what, (int)limit);
    return (uint32_t)value;
}

int read_choice(lua_State *L, int index, const char *const *choices, const char *what) {
    if (lua_isnoneornil(L, index))
        return 0;
    int count = 0;
    for (; choices[count]; count++)
        if (lua_type(L, index) == LUA_TSTRING && strcmp(lua_tostring(L, index), choices[count]) == 0)
            return count;
    luaL_checkstack(L, count, NULL);
    for (int i = 0; i < count; i++)
        lua_pushfstring(L, i ? ", \"%s\"" : "\"%s\"", choices[i]);
    lua_concat(L, count);
    misuse(L, "%s must be one of %s", what, lua_tostring(L, -1));
}

TypeId field_type(lua_State *L, Store *store, int index, const char *field) {
    lua_getfield(L, index, field);
    TypeId id = lua_toboolean(L, -1) ? read_type(L, store, -1, field) : 0;
    lua_pop(L, 1);
    return id;
}

TypeId field_list(lua_State *L, Store *store, int index, Kind kind, const char *field) {
    lua_getfield(L, index, field);
    TypeId list = lua_toboolean(L, -1) ? read_list(L, store, -1, kind, field) : EMPTY_LIST;
    lua_pop(L, 1);
    return list;
}

Name field_name(lua_State *L, Store *store, int index, const char *field) {
    lua_getfield(L, index, field);
    Name name = lua_toboolean(L, -1) ? read_name(L, store, -1, field) : 0;
    lua_pop(L, 1);
    return name;
}

Ref field_ref(lua_State *L, Store *store, int index, const char *field) {
    if (get_field(L, index, field) == LUA_TNIL) {
        lua_pop(L, 1);
        return 0;
    }
    lua_pushvalue(L, -1);
    lua_rawget(L, REFS);
    Ref ref = (Ref)lua_tointeger(L, -1);
    lua_pop(L, 1);
    if (ref) {
        lua_pop(L, 1);
        return ref;
    }
    ref = ++box_of(store)->ref_count;
    lua_pushvalue(L, -1);
    lua_rawseti(L, VALUES, (int)ref);
    lua_pushinteger(L, ref);
    lua_rawset(L, REFS);
    return ref;
}

bool field_flag(lua_State *L, int index, const char *field) {
    lua_getfield(L, index, field);
    bool value = lua_toboolean(L, -1);
    lua_pop(L, 1);
    return value;
}
