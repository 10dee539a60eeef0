/* The core's hooks, as calls of Lua functions. Each leaves the stack as it found it. */
#include "binding.h"
#include "goals.h"

lua_State *hook_begin(Store *store, const char *name) {
    lua_State *L = box_of(store)->L;
    luaL_checkstack(L, LUA_MINSTACK, NULL);
    lua_getfield(L, HOOKS, name);
    return L;
}

/* Calls the hook under the arguments, which answers with a type or nil. */
static TypeId call_for_type(lua_State *L, Store *store, int argument_count, const char *what) {
    lua_call(L, argument_count, 1);
    TypeId id = lua_toboolean(L, -1) ? read_type(L, store, -1, what) : 0;
    lua_pop(L, 1);
    return id;
}

static TypeId ask_about(Store *store, const char *name, TypeId id, const char *what) {
    lua_State *L = hook_begin(store, name);
    push_raw_type(L, store, id);
    return call_for_type(L, store, 1, what);
}

static void hook_shape(Store *store, TypeId declaration) {
    lua_State *L = hook_begin(store, "shape");
    push_raw_type(L, store, declaration);
    lua_call(L, 1, 1);
    if (lua_toboolean(L, -1)) {
        ScratchMark mark = scratch_mark(store);
        read_declared_shape(L, store, -1, declaration);
        scratch_release(store, mark);
    }
    lua_pop(L, 1);
}

static TypeId hook_property(Store *store, Ref data, TypeId declaration, Name name) {
    lua_State *L = hook_begin(store, "property");
    push_ref(L, data);
    push_raw_type(L, store, declaration);
    push_name(L, store, name);
    return call_for_type(L, store, 3, "the answer of the property hook");
}

static TypeId hook_force(Store *store, TypeId declaration) {
    return ask_about(store, "force", declaration, "the answer of the force hook");
}

static TypeId hook_bound(Store *store, TypeId id) {
    return ask_about(store, "bound", id, "the answer of the bound hook");
}

static TypeId hook_default(Store *store, TypeId id) {
    return ask_about(store, "default", id, "the answer of the default hook");
}

static TypeId hook_apparent(Store *store, TypeId id) {
    return ask_about(store, "apparent", id, "the answer of the apparent hook");
}

static bool hook_key_applies(Store *store, TypeId index_key, TypeId key, Name name) {
    lua_State *L = hook_begin(store, "key_applies");
    push_type(L, store, index_key);
    if (key)
        push_type(L, store, key);
    else
        push_name(L, store, name);
    lua_call(L, 2, 1);
    bool applies = lua_toboolean(L, -1);
    lua_pop(L, 1);
    return applies;
}

static TypeId hook_evaluate(Store *store, TypeId deferred) {
    lua_State *L = hook_begin(store, "evaluate");
    push_raw_type(L, store, application_of(store, deferred)->head);
    push_types(L, store, arguments_of(store, deferred).items, arguments_of(store, deferred).count);
    TypeId value = call_for_type(L, store, 2, "the answer of the evaluate hook");
    return value ? value : deferred;
}

static void call_on_pair(Store *store, const char *name, TypeId source, TypeId target, unsigned relation, int results) {
    lua_State *L = hook_begin(store, name);
    push_type(L, store, source);
    push_type(L, store, target);
    lua_pushstring(L, RELATION_NAMES[relation]);
    lua_call(L, 3, results);
}

/* Adds the formula on top of the stack to the goals, and pops it. */
static void add_formula(lua_State *L, Goals *goals, unsigned relation) {
    Store *store = goals->store;
    int formula = lua_gettop(L);
    luaL_checkstack(L, LUA_MINSTACK, NULL);
    store_enter(store);
    if (!lua_toboolean(L, formula)) {
        goals_refuse(goals, REASON_TYPE);
    } else if (lua_isboolean(L, formula)) {
        goals_grant(goals);
    } else if (read_table(L, formula, "the answer of the unfold hook") > 0) {
        get_item(L, formula, 1);
        get_item(L, formula, 2);
        TypeId source = read_type(L, store, -2, "the source of a pair");
        goals_pair(goals, source, read_type(L, store, -1, "the target of a pair"), relation, NO_STEP);
    } else {
        bool any = get_field(L, formula, "all") == LUA_TNIL;
        if (any)
            lua_getfield(L, formula, "any");
        uint32_t count = read_table(L, -1, "`all` or `any` in the answer of the unfold hook");
        Goals group = goals_open(goals, any);
        for (uint32_t i = 0; i < count && !group.decided; i++) {
            get_item(L, -1, i + 1);
            add_formula(L, &group, relation);
        }
        goals_close(goals, &group);
    }
    store_leave(store);
    lua_settop(L, formula - 1);
}

static Unfolding hook_unfold(Store *store, Goals *goals, TypeId source, TypeId target, unsigned relation) {
    call_on_pair(store, "unfold", source, target, relation, 2);
    lua_State *L = box_of(store)->L;
    bool is_final = lua_toboolean(L, -1);
    lua_pop(L, 1);
    bool is_refused = lua_isboolean(L, -1) && !lua_toboolean(L, -1);
    add_formula(L, goals, relation);
    return is_final ? UNFOLDING_FINAL : is_refused ? UNFOLDING_REFUSED : UNFOLDING_OPEN;
}

static Verdict read_verdict(lua_State *L, const char *rule) {
    if (!lua_isnil(L, -1) && !lua_isboolean(L, -1))
        misuse(L, "%s, not %s", rule, luaL_typename(L, -1));
    return lua_isnil(L, -1) ? VERDICT_UNKNOWN : lua_toboolean(L, -1) ? VERDICT_YES : VERDICT_NO;
}

static Verdict hook_relate(Store *store, TypeId source, TypeId target, unsigned relation) {
    call_on_pair(store, "relate", source, target, relation, 1);
    lua_State *L = box_of(store)->L;
    Verdict verdict = read_verdict(L, "the relate hook must answer true, false or nil");
    lua_pop(L, 1);
    return verdict;
}

static lua_State *call_on_types(Store *store, const char *name, TypeId a, TypeId b) {
    lua_State *L = hook_begin(store, name);
    push_raw_type(L, store, a);
    push_raw_type(L, store, b);
    lua_call(L, 2, 1);
    return L;
}

static Verdict hook_disjoint(Store *store, TypeId a, TypeId b) {
    lua_State *L = call_on_types(store, "disjoint", a, b);
    Verdict verdict = read_verdict(L, "the disjoint hook must answer true, false or nil");
    lua_pop(L, 1);
    return verdict;
}

static TypeId hook_meet(Store *store, TypeId a, TypeId b, bool *needs_both) {
    lua_State *L = call_on_types(store, "meet", a, b);
    TypeId met = lua_toboolean(L, -1) ? read_type(L, store, -1, "the answer of the meet hook") : 0;
    *needs_both |= !met && !lua_isnil(L, -1);
    lua_pop(L, 1);
    return met;
}

static void push_group(lua_State *L, Store *store, const StuckPair *pairs, uint32_t count, bool is_settled) {
    lua_createtable(L, (int)count, 0);
    for (uint32_t i = 0; i < count; i++) {
        lua_createtable(L, 0, 4);
        set_type(L, store, "source", pairs[i].source);
        set_type(L, store, "target", pairs[i].target);
        lua_createtable(L, (int)pairs[i].via_count, 0);
        for (uint32_t step = 0; step < pairs[i].via_count; step++) {
            push_step(L, store, pairs[i].via[step]);
            lua_rawseti(L, -2, (int)step + 1);
        }
        lua_setfield(L, -2, "via");
        if (is_settled) {
            lua_pushboolean(L, pairs[i].answer == VERDICT_YES);
            lua_setfield(L, -2, "answer");
        }
        lua_rawseti(L, -2, (int)i + 1);
    }
}

static void hook_pending(Store *store, StuckPair *pairs, uint32_t count) {
    lua_State *L = hook_begin(store, "pending");
    push_group(L, store, pairs, count, false);
    lua_call(L, 1, 1);
    for (uint32_t i = 0; i < count && !lua_isnil(L, -1); i++) {
        if (lua_istable(L, -1))
            get_item(L, -1, i + 1);
        else
            lua_pushvalue(L, -1);
        pairs[i].answer = read_verdict(L, "the pending hook must answer true, false, or a list of true, false or nil");
        lua_pop(L, 1);
    }
    lua_pop(L, 1);
}

static void hook_observe(Store *store, const StuckPair *pairs, uint32_t count) {
    lua_State *L = hook_begin(store, "observe");
    push_group(L, store, pairs, count, true);
    lua_call(L, 1, 0);
}

static Name hook_label(Store *store, Ref data, bool place) {
    lua_State *L = hook_begin(store, "label");
    push_ref(L, data);
    lua_pushstring(L, place ? "place" : "text");
    lua_call(L, 2, 1);
    Name label =
        lua_toboolean(L, -1) ? read_name(L, store, -1, "the answer of the label hook") : name_intern(store, "", 0);
    lua_pop(L, 1);
    return label;
}

static bool has_hook(lua_State *L, const char *name) {
    return field_flag(L, HOOKS, name);
}

static void connect_hooks(lua_State *L, Store *store) {
    store->hooks = (Hooks){
        .shape = has_hook(L, "shape") ? hook_shape : NULL,
        .property = has_hook(L, "property") ? hook_property : NULL,
        .force = has_hook(L, "force") ? hook_force : NULL,
        .bound = has_hook(L, "bound") ? hook_bound : NULL,
        .fallback = has_hook(L, "default") ? hook_default : NULL,
        .apparent = has_hook(L, "apparent") ? hook_apparent : NULL,
        .key_applies = has_hook(L, "key_applies") ? hook_key_applies : NULL,
        .evaluate = has_hook(L, "evaluate") ? hook_evaluate : NULL,
        .unfold = has_hook(L, "unfold") ? hook_unfold : NULL,
        .disjoint = has_hook(L, "disjoint") ? hook_disjoint : NULL,
        .meet = has_hook(L, "meet") ? hook_meet : NULL,
        .infer = has_hook(L, "infer") ? hook_infer : NULL,
        .relate = has_hook(L, "relate") ? hook_relate : NULL,
        .pending = has_hook(L, "pending") ? hook_pending : NULL,
        .observe = has_hook(L, "observe") ? hook_observe : NULL,
        .label = has_hook(L, "label") ? hook_label : NULL,
    };
}

int method_hooks(lua_State *L, Store *store) {
    static const char *const NAMES[] = {"shape",       "property", "force",   "bound",    "default", "apparent",
                                        "key_applies", "evaluate", "unfold",  "disjoint", "meet",    "infer",
                                        "relate",      "pending",  "observe", "show",     "label",   NULL};
    read_table(L, 1, "the hooks");
    for (lua_pushnil(L); lua_next(L, 1); lua_pop(L, 1)) {
        const char *name = NAMES[read_choice(L, -2, NAMES, "a hook's name")];
        if (lua_toboolean(L, -1) && !lua_isfunction(L, -1))
            misuse(L, "the %s hook must be a function or false, not %s", name, luaL_typename(L, -1));
    }
    for (lua_pushnil(L); lua_next(L, 1);) {
        lua_pushvalue(L, -2);
        lua_insert(L, -2);
        lua_rawset(L, HOOKS);
    }
    connect_hooks(L, store);
    return 0;
}

int method_show(lua_State *L, Store *store) {
    TypeId id = read_value(L, 1, "the subject");
    if (has_hook(L, "show")) {
        hook_begin(store, "show");
        lua_pushvalue(L, 1);
        lua_call(L, 1, 1);
    } else if (id <= TYPE_OBJECT) {
        lua_pushstring(L, kind_name(store, id));
    } else if (get_field(L, 1, "name") != LUA_TSTRING) {
        int value = get_field(L, 1, "value");
        if (value == LUA_TBOOLEAN)
            lua_pushstring(L, lua_toboolean(L, -1) ? "true" : "false");
        else if (value == LUA_TNUMBER || value == LUA_TSTRING)
            lua_pushfstring(L, value == LUA_TSTRING ? "\"%s\"" : "%s", lua_tostring(L, -1));
        else
            lua_pushfstring(L, "%s#%d", kind_name(store, id), (int)id);
    }
    return 1;
}
