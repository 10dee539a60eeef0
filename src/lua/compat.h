/* The differences between the C APIs of Lua 5.4 and LuaJIT. */
#ifndef SETTLE_COMPAT_H
#define SETTLE_COMPAT_H

#include <lauxlib.h>
#include <lua.h>

#if LUA_VERSION_NUM < 502
#define lua_rawlen lua_objlen
#define lua_absindex(L, index) ((index) > 0 || (index) <= LUA_REGISTRYINDEX ? (index) : lua_gettop(L) + (index) + 1)
#endif

/* These push a field and give its type, which LuaJIT's own do not. */
#if LUA_VERSION_NUM >= 503
#define get_field lua_getfield
#define get_raw lua_rawget
#define get_item lua_rawgeti
#else
static inline int get_field(lua_State *L, int table, const char *name) {
    lua_getfield(L, table, name);
    return lua_type(L, -1);
}

static inline int get_raw(lua_State *L, int table) {
    lua_rawget(L, table);
    return lua_type(L, -1);
}

static inline int get_item(lua_State *L, int table, unsigned index) {
    lua_rawgeti(L, table, (int)index);
    return lua_type(L, -1);
}
#endif

/* A whole number is an integer on 5.4, so that it prints as it does on LuaJIT. */
static inline void push_number(lua_State *L, double value) {
    if (value > -0x1p53 && value < 0x1p53 && (double)(lua_Integer)value == value)
        lua_pushinteger(L, (lua_Integer)value);
    else
        lua_pushnumber(L, value);
}

#endif
