/* Inferences as Lua values: a table with `parameters`, whose state is a userdata under its own metatable as the key. */
#include <string.h>

#include "binding.h"

enum { MAX_PRIORITY = 1 << 24 };

/* Pushes a new value, with a copy of `state` unless that is NULL. */
static Inference *push_inference(lua_State *L, Store *store, TypeId parameters, const Inference *state) {
    List list = list_of(store, parameters);
    size_t size = inference_size(list.count);
    lua_createtable(L, 0, 2);
    push_types(L, store, list.items, list.count);
    lua_setfield(L, -2, "parameters");
    lua_pushvalue(L, INFERENCE_META);
    Inference *inference = memset(lua_newuserdata(L, size), 0, size);
    inference->parameters = parameters;
    inference->count = list.count;
    if (state)
        memcpy(inference, state, size);
    lua_pushvalue(L, INFERENCE_META);
    lua_setmetatable(L, -2);
    lua_rawset(L, -3);
    lua_pushvalue(L, INFERENCE_META);
    lua_setmetatable(L, -2);
    return inference;
}

/* The state of the value at `index`, or NULL. It is left on the stack, so that no hook can have it collected. */
static Inference *to_inference(lua_State *L, int index) {
    if (!lua_istable(L, index))
        return NULL;
    index = lua_absindex(L, index);
    lua_pushvalue(L, INFERENCE_META);
    if (get_raw(L, index) != LUA_TUSERDATA || !lua_getmetatable(L, -1))
        return NULL;
    bool is_ours = lua_rawequal(L, -1, INFERENCE_META);
    lua_pop(L, 1);
    return is_ours ? lua_touserdata(L, -1) : NULL;
}

static Inference *read_inference(lua_State *L, int argument_count) {
    lua_settop(L, 1 + argument_count);
    Inference *inference = to_inference(L, 1);
    if (!inference)
        misuse(L, "call it as a method of an inference of this store");
    return inference;
}

static uint32_t read_position(lua_State *L, const Inference *inference) {
    uint32_t position = read_count(L, 2, inference->count, "the parameter's number");
    if (!position)
        misuse(L, "parameters are numbered from 1");
    return position - 1;
}

int method_inference(lua_State *L, Store *store) {
    push_inference(L, store, read_list(L, store, 1, KIND_PARAMETER, "a parameter"), NULL);
    return 1;
}

static int method_infer(lua_State *L, Store *store) {
    Inference *inference = read_inference(L, 3);
    TypeId source = read_value(L, 2, "the source"), target = read_value(L, 3, "the target");
    if (kind_of(store, source) != KIND_SIGNATURE || kind_of(store, target) != KIND_SIGNATURE) {
        read_type(L, store, 2, "the source");
        read_type(L, store, 3, "the target");
    }
    InferMode mode = {0};
    if (!lua_isnil(L, 4)) {
        read_table(L, 4, "the options");
        mode.priority = get_field(L, 4, "priority") == LUA_TNIL ? 0 : (int)read_count(L, -1, MAX_PRIORITY, "priority");
        mode.contravariant = field_flag(L, 4, "contravariant");
        mode.bivariant = field_flag(L, 4, "bivariant");
        mode.strict = field_flag(L, 4, "strict");
        mode.nested = field_flag(L, 4, "nested");
    }
    infer(store, inference, source, target, mode);
    return 0;
}

static int method_candidates(lua_State *L, Store *store) {
    const Inference *inference = read_inference(L, 1);
    uint32_t position = read_position(L, inference);
    lua_createtable(L, 0, 4);
    for (int contravariant = 0; contravariant <= 1; contravariant++) {
        Ids found = inference_candidates(store, inference, position, contravariant);
        push_types(L, store, found.items, found.count);
        lua_setfield(L, -2, contravariant ? "contravariant" : "covariant");
    }
    set_integer(L, "priority", inference->candidates[position].priority);
    lua_pushboolean(L, !inference->candidates[position].nested);
    lua_setfield(L, -2, "top_level");
    return 1;
}

static int method_fix(lua_State *L, Store *store) {
    (void)store;
    Inference *inference = read_inference(L, 1);
    inference->candidates[read_position(L, inference)].fixed = true;
    return 0;
}

static int method_arity(lua_State *L, Store *store) {
    (void)store;
    Inference *inference = read_inference(L, 2);
    inference->candidates[read_position(L, inference)].length = 1 + read_count(L, 3, INT32_MAX, "the count");
    return 0;
}

static int method_clone(lua_State *L, Store *store) {
    const Inference *inference = read_inference(L, 0);
    push_inference(L, store, inference->parameters, inference);
    return 1;
}

static int method_solve(lua_State *L, Store *store) {
    List arguments = list_of(store, inference_solve(store, read_inference(L, 0), SOLVE_UNITE));
    return push_types(L, store, arguments.items, arguments.count);
}

/* The flag says that these are not called on the store. */
const Method INFERENCE_METHODS[] = {
    {"infer", method_infer, ON_TYPES},
    {"candidates", method_candidates, ON_TYPES},
    {"fix", method_fix, ON_TYPES},
    {"arity", method_arity, ON_TYPES},
    {"clone", method_clone, ON_TYPES},
    {"solve", method_solve, ON_TYPES},
    {NULL, NULL, 0},
};

/* An inference that the core began itself has no Lua value, so the hook works on a copy. */
bool hook_infer(Store *store, Inference *inference, TypeId source, TypeId target, const InferMode *mode) {
    lua_State *L = box_of(store)->L;
    int top = lua_gettop(L);
    luaL_checkstack(L, LUA_MINSTACK, NULL);
    size_t size = inference_size(inference->count);
    if (to_inference(L, 1) == inference)
        lua_pushvalue(L, 1);
    else
        push_inference(L, store, inference->parameters, inference);
    int value = lua_gettop(L);
    const Inference *state = to_inference(L, value);
    hook_begin(store, "infer");
    lua_pushvalue(L, value);
    push_type(L, store, source);
    push_type(L, store, target);
    lua_createtable(L, 0, 2);
    set_integer(L, "priority", mode->priority);
    set_flag(L, "contravariant", mode->contravariant);
    set_flag(L, "bivariant", mode->bivariant);
    set_flag(L, "strict", mode->strict);
    set_flag(L, "nested", mode->nested);
    lua_call(L, 4, 1);
    bool is_done = lua_toboolean(L, -1);
    if (state && state != inference)
        memcpy(inference, state, size);
    lua_settop(L, top);
    return is_done;
}
