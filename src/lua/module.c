/* `require "settle.core"`: making and closing stores, and the protected entry through which every method runs. */
#include <stdlib.h>
#include <string.h>

#include "binding.h"

enum {
    MAX_NESTING = 1000,
    NESTING_PER_THREAD = 32, /* each level takes two or more of the 200 C calls that Lua 5.4 allows a thread */
    STORE_WEIGHT = 128,      /* in kilobytes: what the collector is told that a new store costs */
    MAX_OPTION = 2000000000,
};

/* The upvalues of an entry, after the box. */
#define DISPATCH lua_upvalueindex(2)
#define STORE_TABLE lua_upvalueindex(3)
#define METHOD lua_upvalueindex(4)
#define CACHE lua_upvalueindex(5)

static void raise_failure(Store *store, Failure failure, const char *message) {
    lua_State *L = box_of(store)->L;
    if (failure == FAILURE_MEMORY) {
        luaL_checkstack(L, 1, NULL);
        lua_pushstring(L, message);
    } else {
        push_failure(L, failure == FAILURE_LIMIT ? "limit" : "inconsistent-policy", message);
    }
    if (failure == FAILURE_POLICY) {
        set_type(L, store, "source", store->culprit[0]);
        set_type(L, store, "target", store->culprit[1]);
    }
    lua_error(L);
}

static int dispatch(lua_State *L) {
    Box *box = lua_touserdata(L, BOX);
    return box->method->body(L, &box->store);
}

static int add_traceback(lua_State *L) {
    if (lua_type(L, 1) == LUA_TSTRING && !strstr(lua_tostring(L, 1), "stack traceback:"))
        luaL_traceback(L, L, lua_tostring(L, 1), 1);
    return 1;
}

/* Moves the values from `first` up to a new thread, which takes their place. It has a stack and a count of C calls of
 * its own. */
static lua_State *move_to_new_thread(lua_State *L, int first) {
    int count = lua_gettop(L) - first + 1;
    lua_State *thread = lua_newthread(L);
    lua_insert(L, first);
    if (!lua_checkstack(thread, count + LUA_MINSTACK))
        luaL_error(L, "stack overflow");
    lua_xmove(L, thread, count);
    return thread;
}

/* Puts all that the thread holds in its place. */
static void take_back(lua_State *L, lua_State *thread) {
    int place = lua_gettop(L), count = lua_gettop(thread);
    luaL_checkstack(L, count, NULL);
    lua_xmove(thread, L, count);
    lua_remove(L, place);
}

/* Runs a method on the values from `first` up, which its results replace. Tells whether they may be cached. */
static bool run(lua_State *L, Box *box, const Method *method, int first) {
    if (box->active && method->flags & EXCLUSIVE)
        luaL_error(L, "%s: the store is in the middle of a query", method->name);
    if (box->active >= MAX_NESTING) {
        push_failure(L, "limit", "types depend on each other too deeply");
        lua_error(L);
    }
    lua_pushvalue(L, DISPATCH);
    lua_insert(L, first);
    int handler = box->is_debugging ? first : 0;
    if (handler) {
        lua_pushcfunction(L, add_traceback);
        lua_insert(L, first);
    }
    int argument_count = lua_gettop(L) - first - (handler != 0);
    /* LuaJIT counts no C calls, and its compiled code crashes once an error has passed from one thread to another. */
    bool is_crowded = LUA_VERSION_NUM > 501 && box->active && box->active % NESTING_PER_THREAD == 0;
    lua_State *thread = is_crowded ? move_to_new_thread(L, first) : L;
    Store *store = &box->store;
    Checkpoint checkpoint = store_checkpoint(store);
    uint32_t unsettled = store->unsettled;
    lua_State *outer_thread = box->L;
    const Method *outer_method = box->method;
    box->L = thread;
    box->method = method;
    box->active++;
    int status = lua_pcall(thread, argument_count, LUA_MULTRET, thread == L ? handler : handler != 0);
    box->active--;
    box->L = outer_thread;
    box->method = outer_method;
    if (status && box->is_open)
        store_rewind(store, &checkpoint);
    if (thread != L)
        take_back(L, thread);
    if (status)
        lua_error(L);
    if (handler)
        lua_remove(L, handler);
    if (!box->is_open)
        return false;
    scratch_release(store, checkpoint.scratch);
    return store->unsettled == unsettled && !store->solver.assumed;
}

/* A cache maps the second argument, `true` without one, to a table from the first argument to the result. It holds
 * `false` for nil. */
static int run_cached(lua_State *L, Box *box, const Method *method, int first) {
    if (lua_gettop(L) == first)
        lua_pushnil(L);
    int second = first + 1, results = first + 2;
    lua_pushlightuserdata(L, box); /* stands for no second argument, and for none that a caller can give */
    lua_pushvalue(L, lua_isnil(L, second) ? results : second);
    lua_replace(L, results);
    lua_pushvalue(L, results);
    if (get_raw(L, CACHE) == LUA_TTABLE) {
        lua_pushvalue(L, first);
        int type = get_raw(L, -2);
        if (type == LUA_TBOOLEAN)
            lua_pushnil(L);
        if (type != LUA_TNIL)
            return 1;
        lua_pop(L, 1);
    }
    lua_pushvalue(L, first);
    lua_pushvalue(L, second);
    if (!run(L, box, method, results + 2))
        return 1;
    if (lua_isnil(L, results + 1)) {
        lua_pushvalue(L, results);
        lua_newtable(L);
        lua_pushvalue(L, -1);
        lua_replace(L, results + 1);
        lua_rawset(L, CACHE);
    }
    lua_pushvalue(L, first);
    if (lua_isnil(L, -2))
        lua_pushboolean(L, false);
    else
        lua_pushvalue(L, -2);
    lua_rawset(L, results + 1);
    return 1;
}

static int enter(lua_State *L) {
    Box *box = lua_touserdata(L, BOX);
    const Method *method = lua_touserdata(L, METHOD);
    bool on_store = lua_rawequal(L, 1, STORE_TABLE);
    if (!box->is_open)
        return strcmp(method->name, "close") == 0 ? 0 : luaL_error(L, "%s: the store is closed", method->name);
    if (!on_store && !(method->flags & ON_TYPES))
        return luaL_error(L, "%s: call it as a method of its store, with a colon", method->name);
    int first = 1 + on_store, count = lua_gettop(L) - on_store;
    if (method->flags & CACHED && (count == 1 || count == 2))
        return run_cached(L, box, method, first);
    run(L, box, method, first);
    return lua_gettop(L) - on_store;
}

static void close_box(Box *box) {
    if (box->is_open)
        store_close(&box->store);
    box->is_open = false;
}

static void clear_table(lua_State *L, int table) {
    for (lua_pushnil(L); lua_next(L, table);) {
        lua_pop(L, 1);
        lua_pushvalue(L, -1);
        lua_pushnil(L);
        lua_rawset(L, table);
    }
}

static void forget(lua_State *L, Store *store) {
    store_forget_answers(store);
    for (lua_pushnil(L); lua_next(L, CACHES);) {
        lua_pop(L, 1);
        clear_table(L, lua_gettop(L));
    }
}

static int method_close(lua_State *L, Store *store) {
    (void)L;
    close_box(box_of(store));
    return 0;
}

static void read_option(lua_State *L, Store *store, Options *options, const char *name) {
    static const char *const SPLITS[] = {"none", "tags", "deep", NULL}, *const EXPANSIONS[] = {"limit", "accept", NULL};
    const struct {
        const char *name;
        bool *flag;
    } flags[] = {{"optional_keys", &options->optional_keys},
                 {"missing_keys", &options->missing_keys},
                 {"shared_key", &options->shared_key},
                 {"equal_arity", &options->equal_arity},
                 {"bivariance", &options->bivariance},
                 {"joint_overloads", &options->joint_overloads},
                 {"infer_by_fit", &options->infer_by_fit},
                 {"canonical_order", &options->canonical_order},
                 {"pending", &options->pending}};
    for (size_t i = 0; i < sizeof flags / sizeof flags[0]; i++) {
        if (strcmp(name, flags[i].name) != 0)
            continue;
        if (!lua_isboolean(L, -1))
            misuse(L, "%s must be true or false", name);
        *flags[i].flag = lua_toboolean(L, -1);
        return;
    }
    if (strcmp(name, "absent") == 0)
        options->absent = lua_toboolean(L, -1) ? read_type(L, store, -1, name) : 0;
    else if (strcmp(name, "discard") == 0)
        options->discard = lua_toboolean(L, -1) ? read_type(L, store, -1, name) : 0;
    else if (strcmp(name, "everything") == 0)
        options->everything = lua_toboolean(L, -1) ? read_type(L, store, -1, name) : 0;
    else if (strcmp(name, "implied") == 0)
        options->implied = lua_toboolean(L, -1) ? read_type(L, store, -1, name) : 0;
    else if (strcmp(name, "split") == 0)
        options->split = (Split)read_choice(L, -1, SPLITS, name);
    else if (strcmp(name, "expansion") == 0)
        options->accept_expansion = read_choice(L, -1, EXPANSIONS, name);
    else if (strcmp(name, "split_limit") == 0)
        options->split_limit = read_count(L, -1, MAX_OPTION, name);
    else if (strcmp(name, "cover_budget") == 0)
        options->cover_budget = read_count(L, -1, MAX_OPTION, name);
    else if (strcmp(name, "step_limit") == 0)
        options->step_limit = read_count(L, -1, MAX_OPTION, name);
    else if (strcmp(name, "memory_limit") == 0)
        options->memory_limit = read_count(L, -1, MAX_BYTES, name);
    else
        misuse(L, "there is no option \"%s\"", name);
}

static int method_configure(lua_State *L, Store *store) {
    Options options = store->options;
    read_table(L, 1, "the options");
    for (lua_pushnil(L); lua_next(L, 1); lua_pop(L, 1)) {
        if (lua_type(L, -2) != LUA_TSTRING)
            misuse(L, "an option's name must be a string");
        read_option(L, store, &options, lua_tostring(L, -2));
    }
    store->options = options;
    forget(L, store);
    return 0;
}

static int method_set_hooks(lua_State *L, Store *store) {
    forget(L, store);
    return method_hooks(L, store);
}

static int method_stats(lua_State *L, Store *store) {
    lua_createtable(L, 0, 3);
    set_integer(L, "types", store->types.count - 1);
    set_integer(L, "pairs", store->answers.count);
    set_integer(L, "bytes", (lua_Integer)store->memory.bytes);
    return 1;
}

/* Internal, for the specs: fails the n-th request for memory from now, and gives what was left of the last count. */
static int method_fail_allocation(lua_State *L, Store *store) {
    long count = read_count(L, 1, MAX_OPTION, "the count");
    lua_pushinteger(L, store->memory.countdown);
    store->memory.countdown = count;
    return 1;
}

const Method STORE_METHODS[] = {
    {"close", method_close, EXCLUSIVE},
    {"configure", method_configure, EXCLUSIVE},
    {"hooks", method_set_hooks, EXCLUSIVE},
    {"stats", method_stats, 0},
    {"inference", method_inference, 0},
    {"_fail_allocation", method_fail_allocation, 0},
    {NULL, NULL, 0},
};

static int method_open(lua_State *L, Store *store) {
    store_open(store, raise_failure);
    for (TypeId id = TYPE_ANY; id <= TYPE_OBJECT; id++)
        set_type(L, store, kind_name(store, id), id);
    return 1;
}

/* Lets a type stand in a concatenation for its text. */
static int concatenate(lua_State *L) {
    for (int i = 1; i <= 2; i++) {
        if (!lua_istable(L, i) || !luaL_callmeta(L, i, "__tostring"))
            lua_pushvalue(L, i);
        if (!lua_isstring(L, -1))
            return luaL_error(L, "attempt to concatenate a %s value", luaL_typename(L, i));
    }
    lua_concat(L, 2);
    return 1;
}

static int collect(lua_State *L) {
    close_box(lua_touserdata(L, 1));
    return 0;
}

/* The places on the stack of `new_store`. The first are the upvalues of the dispatcher, in order. */
enum {
    AT_BOX = 1,
    AT_ID_KEY = 3,
    AT_TYPE_META = 7,
    AT_INFERENCE_META,
    AT_CACHES,
    AT_DISPATCH,
    AT_STORE,
    AT_TYPE_METHODS
};

static void push_entry(lua_State *L, const Method *method) {
    lua_pushvalue(L, AT_BOX);
    lua_pushvalue(L, AT_DISPATCH);
    lua_pushvalue(L, AT_STORE);
    lua_pushlightuserdata(L, (void *)method);
    if (method->flags & CACHED) {
        lua_newtable(L);
        lua_pushvalue(L, -1);
        lua_pushboolean(L, true);
        lua_rawset(L, AT_CACHES);
    }
    lua_pushcclosure(L, enter, method->flags & CACHED ? 5 : 4);
}

static void add_methods(lua_State *L, const Method *methods, int table) {
    for (const Method *method = methods; method->name; method++) {
        push_entry(L, method);
        if (method->flags & ON_TYPES && table == AT_STORE) {
            lua_pushvalue(L, -1);
            lua_setfield(L, AT_TYPE_METHODS, method->name);
        }
        lua_setfield(L, table, method->name);
    }
}

static void push_box(lua_State *L) {
    Box *box = memset(lua_newuserdata(L, sizeof(Box)), 0, sizeof(Box));
    lua_createtable(L, 0, 2);
    lua_pushcfunction(L, collect);
    lua_setfield(L, -2, "__gc");
    set_string(L, "__metatable", "settle.core");
    lua_setmetatable(L, -2);
    box->is_open = true;
    box->is_debugging = getenv("SETTLE_DEBUG") != NULL;
}

static int new_store(lua_State *L) {
    static const Method OPEN = {"new", method_open, 0}, SHOW = {"tostring", method_show, ON_TYPES};
    lua_settop(L, 0);
    luaL_checkstack(L, 2 * UPVALUE_COUNT + 8, NULL);
    if (lua_gc(L, LUA_GCISRUNNING, 0)) /* the collector cannot see arenas, so dropped stores would pile up */
        lua_gc(L, LUA_GCSTEP, STORE_WEIGHT);
    push_box(L);
    for (int i = 1; i < UPVALUE_COUNT; i++)
        lua_newtable(L);
    lua_pushliteral(L, "id");
    lua_replace(L, AT_ID_KEY);
    for (int i = 1; i <= UPVALUE_COUNT; i++)
        lua_pushvalue(L, i);
    lua_pushcclosure(L, dispatch, UPVALUE_COUNT);
    lua_createtable(L, 0, 128);
    lua_createtable(L, 0, 64);
    const Method *const lists[] = {STORE_METHODS, BUILD_METHODS, READ_METHODS, QUERY_METHODS};
    for (size_t i = 0; i < sizeof lists / sizeof lists[0]; i++)
        add_methods(L, lists[i], AT_STORE);
    lua_setfield(L, AT_TYPE_META, "__index");
    push_entry(L, &SHOW);
    lua_setfield(L, AT_TYPE_META, "__tostring");
    lua_pushcfunction(L, concatenate);
    lua_setfield(L, AT_TYPE_META, "__concat");
    lua_pushboolean(L, true);
    lua_setfield(L, AT_TYPE_META, "__settle_type");
    lua_newtable(L);
    add_methods(L, INFERENCE_METHODS, lua_gettop(L));
    lua_setfield(L, AT_INFERENCE_META, "__index");
    push_entry(L, &OPEN);
    lua_pushvalue(L, AT_STORE);
    lua_pushvalue(L, AT_STORE);
    lua_call(L, 2, 1);
    return 1;
}

static int is_type(lua_State *L) {
    lua_pushboolean(L, lua_istable(L, 1) && luaL_getmetafield(L, 1, "__settle_type"));
    return 1;
}

EXPORTED int luaopen_settle_core(lua_State *L) {
    static const luaL_Reg FUNCTIONS[] = {{"new", new_store}, {"is_type", is_type}, {NULL, NULL}};
    lua_newtable(L);
    luaL_setfuncs(L, FUNCTIONS, 0);
    return 1;
}
