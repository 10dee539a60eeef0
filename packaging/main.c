/* The single executable: Lua 5.4 with every library and module in `package.preload`, so that none is looked for on
 * disk. Lua reaches the other files through settle/helpers/embedded.lua. */
#define _GNU_SOURCE /* NOLINT: the system's headers ask for this name */
#include <lualib.h>
#include <malloc.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "archive.h"
#include "lua/binding.h"

int luaopen_lpeg(lua_State *L);
int luaopen_lfs(lua_State *L);
int luaopen_luv(lua_State *L);
int luaopen_settle_core(lua_State *L);
int luaopen_settle_interrupt(lua_State *L);
int luaopen_settle_workers(lua_State *L);

enum { CANNOT_START = 2, HEAP_GROWTH = 32 << 20, HUGE_PAGE = 2 << 20 };

static int compare_path(const void *path, const void *file) {
    return strcmp(path, ((const ArchivedFile *)file)->path);
}

/* archive.read(path) gives a file's bytes, or nothing. */
static int archive_read(lua_State *L) {
    const ArchivedFile *file = bsearch(luaL_checkstring(L, 1), ARCHIVE, ARCHIVE_COUNT, sizeof *file, compare_path);
    if (!file)
        return 0;
    lua_pushlstring(L, file->text.start, file->text.size);
    return 1;
}

/* archive.paths() lists all files. */
static int archive_paths(lua_State *L) {
    lua_createtable(L, (int)ARCHIVE_COUNT, 0);
    for (size_t i = 0; i < ARCHIVE_COUNT; i++) {
        lua_pushstring(L, ARCHIVE[i].path);
        lua_rawseti(L, -2, (lua_Integer)i + 1);
    }
    return 1;
}

static int open_archive(lua_State *L) {
    static const luaL_Reg FUNCTIONS[] = {{"read", archive_read}, {"paths", archive_paths}, {NULL, NULL}};
    luaL_newlib(L, FUNCTIONS);
    return 1;
}

/* Runs the module whose file is the upvalue. SETTLE_DEBUG takes its text, so that errors have lines. */
static int open_module(lua_State *L) {
    const ArchivedFile *file = &ARCHIVE[lua_tointeger(L, lua_upvalueindex(1))];
    Bytes chunk = getenv("SETTLE_DEBUG") ? file->text : file->bytecode;
    if (luaL_loadbuffer(L, chunk.start, chunk.size, lua_pushfstring(L, "@%s", file->path)) != LUA_OK)
        return lua_error(L);
    lua_pushstring(L, file->module);
    lua_call(L, 1, 1);
    return 1;
}

static void preload(lua_State *L) {
    static const luaL_Reg LIBRARIES[] = {
        {"lpeg", luaopen_lpeg},
        {"lfs", luaopen_lfs},
        {"luv", luaopen_luv},
        {"settle.archive", open_archive},
        {"settle.core", luaopen_settle_core},
        {"settle.heap", use_small_block_heap},
        {"settle.interrupt", luaopen_settle_interrupt},
        {"settle.workers", luaopen_settle_workers},
        {NULL, NULL},
    };
    luaL_getsubtable(L, LUA_REGISTRYINDEX, LUA_PRELOAD_TABLE);
    luaL_setfuncs(L, LIBRARIES, 0);
    for (size_t i = 0; i < ARCHIVE_COUNT; i++) {
        if (!ARCHIVE[i].module)
            continue;
        lua_pushinteger(L, (lua_Integer)i);
        lua_pushcclosure(L, open_module, 1);
        lua_setfield(L, -2, ARCHIVE[i].module);
    }
    lua_pop(L, 1);
}

/* Takes `argv`, and runs packaging/start.lua, which ends the process. */
static int start(lua_State *L) {
    char **words = lua_touserdata(L, 1);
    luaL_openlibs(L);
    preload(L);
    lua_newtable(L);
    for (int i = 0; words[i]; i++) {
        lua_pushstring(L, words[i]);
        lua_rawseti(L, -2, i);
    }
    lua_setglobal(L, "arg");
    lua_getglobal(L, "require");
    lua_pushliteral(L, "settle.start");
    lua_call(L, 1, 0);
    return 0;
}

static int with_traceback(lua_State *L) {
    luaL_traceback(L, L, luaL_tolstring(L, 1, NULL), 1);
    return 1;
}

/* What bin/settle asks of glibc through the environment: a heap that grows in few steps, and in huge pages. A program
 * can only ask for those itself, so it does for the first step, which is all that most runs need. */
static void tune_malloc(void) {
    mallopt(M_TOP_PAD, HEAP_GROWTH);
    char *before = sbrk(0);
    void *volatile block = malloc(1);
    char *after = sbrk(0), *aligned = before + (HUGE_PAGE - (uintptr_t)before % HUGE_PAGE) % HUGE_PAGE;
    if (aligned < after)
        madvise(aligned, (size_t)(after - aligned), MADV_HUGEPAGE);
    free(block);
}

/* The npm package's launcher gives its process id. It cannot pass SIGKILL on, which would leave `--watch` running. */
static void end_with_launcher(void) {
    const char *named = getenv("SETTLE_LAUNCHER");
    if (!named)
        return;
    long launcher = strtol(named, NULL, 10);
    unsetenv("SETTLE_LAUNCHER");
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && getppid() != launcher)
        exit(CANNOT_START);
}

int main(int count, char **words) {
    (void)count;
    end_with_launcher();
    tune_malloc();
    lua_State *L = luaL_newstate();
    if (!L) {
        (void)fputs("settle: out of memory\n", stderr);
        return CANNOT_START;
    }
    lua_pushcfunction(L, with_traceback);
    lua_pushcfunction(L, start);
    lua_pushlightuserdata(L, words);
    if (lua_pcall(L, 1, 0, 1) != LUA_OK)
        (void)fprintf(stderr, "settle: %s\n", lua_tostring(L, -1));
    return CANNOT_START;
}
