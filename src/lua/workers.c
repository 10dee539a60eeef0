/* Worker processes for the command. Internal: it loads this by name, and the library never does.
 *
 * A worker is a fork with a pipe to its parent. It writes one message and ends. Workers divide a list among themselves
 * through a board of flags in shared memory. */
#define _GNU_SOURCE /* NOLINT: the system's headers ask for this name */
#include <errno.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "binding.h"

#define BOARD "settle.board"

typedef struct Board {
    atomic_uchar *flags;
    size_t count;
} Board;

static int fail(lua_State *L) {
    lua_pushnil(L);
    lua_pushstring(L, strerror(errno));
    return 2;
}

/* cores(): how many this process may run on. */
static int cores(lua_State *L) {
    long count = sysconf(_SC_NPROCESSORS_ONLN);
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        count = CPU_COUNT(&allowed);
#endif
    lua_pushinteger(L, count > 0 ? count : 1);
    return 1;
}

/* Elsewhere than on Linux, an orphan ends when it writes its message. */
static void end_with(pid_t parent) {
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    if (getppid() != parent)
        _exit(1);
}

/* spawn(): the worker's id and the pipe to read in the parent; 0 and the pipe to write in the worker. */
static int spawn(lua_State *L) {
    int ends[2];
    if (pipe(ends))
        return fail(L);
    (void)fflush(NULL);
    pid_t parent = getpid(), worker = fork();
    if (worker < 0) {
        int results = fail(L);
        close(ends[0]);
        close(ends[1]);
        return results;
    }
    if (worker == 0)
        end_with(parent);
    close(ends[worker != 0]);
    lua_pushinteger(L, worker);
    lua_pushinteger(L, ends[worker == 0]);
    return 2;
}

/* detach(): leaves the standard input and output to the parent. What this process prints goes to standard error. */
static int detach(lua_State *L) {
    if (dup2(STDERR_FILENO, STDOUT_FILENO) < 0 || !freopen("/dev/null", "r", stdin))
        return fail(L);
    return 0;
}

/* deliver(pipe, text): sends a worker's message and ends it. */
static int deliver(lua_State *L) {
    int channel = (int)luaL_checkinteger(L, 1);
    size_t left;
    const char *text = luaL_checklstring(L, 2, &left);
    (void)fflush(NULL);
    while (left) {
        ssize_t written = write(channel, text, left);
        if (written < 0 && errno != EINTR)
            _exit(1);
        text += written > 0 ? written : 0;
        left -= written > 0 ? (size_t)written : 0;
    }
    /* The parent need not wait while the system takes this process's memory back. */
    close(channel);
    _exit(0);
}

/* receive(pipe): all that a worker wrote. It closes the pipe. */
static int receive(lua_State *L) {
    int channel = (int)luaL_checkinteger(L, 1);
    luaL_Buffer message;
    luaL_buffinit(L, &message);
    char block[BUFSIZ];
    for (ssize_t got; (got = read(channel, block, sizeof block)) != 0 && (got > 0 || errno == EINTR);)
        luaL_addlstring(&message, block, got > 0 ? (size_t)got : 0);
    close(channel);
    luaL_pushresult(&message);
    return 1;
}

/* reap(worker, stop): waits for its end, which `stop` brings about, and says how it ended. */
static int reap(lua_State *L) {
    pid_t worker = (pid_t)luaL_checkinteger(L, 1);
    luaL_argcheck(L, worker > 0, 1, "not a worker");
    if (lua_toboolean(L, 2))
        kill(worker, SIGKILL);
    int status = 0;
    while (waitpid(worker, &status, 0) < 0)
        if (errno != EINTR)
            return fail(L);
    lua_pushstring(L, WIFSIGNALED(status) ? "signal" : "exit");
    lua_pushinteger(L, WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status));
    return 2;
}

static int drop_board(lua_State *L) {
    Board *board = luaL_checkudata(L, 1, BOARD);
    if (board->flags)
        munmap((void *)board->flags, board->count);
    *board = (Board){NULL, 0};
    return 0;
}

/* board(count): flags that the workers spawned from now on share with their parent. */
static int new_board(lua_State *L) {
    lua_Integer count = luaL_checkinteger(L, 1);
    luaL_argcheck(L, count > 0, 1, "must be positive");
    Board *board = lua_newuserdata(L, sizeof *board);
    *board = (Board){NULL, 0};
    if (luaL_newmetatable(L, BOARD)) {
        lua_pushcfunction(L, drop_board);
        lua_setfield(L, -2, "__gc");
    }
    lua_setmetatable(L, -2);
    void *flags = mmap(NULL, (size_t)count, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANON, -1, 0);
    if (flags == MAP_FAILED)
        return fail(L);
    *board = (Board){flags, (size_t)count};
    return 1;
}

/* claim(board, index): true for the one process that asks first. */
static int claim(lua_State *L) {
    Board *board = luaL_checkudata(L, 1, BOARD);
    lua_Integer index = luaL_checkinteger(L, 2);
    luaL_argcheck(L, index >= 1 && (size_t)index <= board->count, 2, "out of range");
    lua_pushboolean(L, !atomic_exchange(&board->flags[index - 1], 1));
    return 1;
}

EXPORTED int luaopen_settle_workers(lua_State *L) {
    static const luaL_Reg FUNCTIONS[] = {{"cores", cores},     {"spawn", spawn},     {"detach", detach},
                                         {"deliver", deliver}, {"receive", receive}, {"reap", reap},
                                         {"board", new_board}, {"claim", claim},     {NULL, NULL}};
    lua_newtable(L);
    luaL_setfuncs(L, FUNCTIONS, 0);
    return 1;
}
