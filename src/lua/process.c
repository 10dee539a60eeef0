/* What only the owner of the whole process may do. Internal: the command loads these by name. */
#define _GNU_SOURCE /* NOLINT: the system's headers ask for this name */
#include <dlfcn.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>

#include "binding.h"

/* Lets Ctrl-C end the process. The interpreter's own handler only raises a Lua error, which any `pcall` swallows and
 * which waits for the core to return. */
EXPORTED int luaopen_settle_interrupt(lua_State *L) {
    (void)L;
    signal(SIGINT, SIG_DFL);
    return 0;
}

/* Syntax trees are millions of small blocks whose sizes Lua remembers, so they need no headers and no merging. They are
 * cut from one reserved range, and each size has a list of freed ones. Other blocks go to the interpreter's allocator.
 */
enum { GRAIN = 8, MAX_SMALL = 768, HUGE_PAGE = 2 << 20 };
#define RESERVED_BYTES ((size_t)1 << (sizeof(size_t) > 4 ? 32 : 29))

typedef struct Heap {
    char *next, *end;
    void *freed[MAX_SMALL / GRAIN + 1];
    lua_Alloc outer;
    void *outer_data;
} Heap;

static size_t grains(size_t size) {
    return (size + GRAIN - 1) / GRAIN;
}

static void *heap_take(Heap *heap, size_t size) {
    if (size > MAX_SMALL)
        return heap->outer(heap->outer_data, NULL, 0, size);
    void *block = heap->freed[grains(size)];
    if (block) {
        heap->freed[grains(size)] = *(void **)block;
        return block;
    }
    if (heap->end - heap->next < MAX_SMALL)
        return heap->outer(heap->outer_data, NULL, 0, size);
    block = heap->next;
    heap->next += grains(size) * GRAIN;
    return block;
}

static void *heap_resize(void *data, void *block, size_t old_size, size_t size) {
    Heap *heap = data;
    if (!block)
        return size ? heap_take(heap, size) : NULL;
    if ((uintptr_t)block - (uintptr_t)heap >= (uintptr_t)(heap->end - (char *)heap))
        return heap->outer(heap->outer_data, block, old_size, size);
    if (grains(size) == grains(old_size))
        return block;
    void *moved = size ? heap_take(heap, size) : NULL;
    if (size && !moved)
        return NULL;
    if (moved)
        memcpy(moved, block, size < old_size ? size : old_size);
    *(void **)block = heap->freed[grains(old_size)];
    heap->freed[grains(old_size)] = block;
    return moved;
}

/* Closing the state unloads C libraries before it frees the last block, so this one takes a reference of its own. */
static bool stay_loaded(void) {
    static const char ANCHOR = 0;
    Dl_info library;
    return dladdr(&ANCHOR, &library) && dlopen(library.dli_fname, RTLD_NOW);
}

int use_small_block_heap(lua_State *L) {
    char *range = mmap(NULL, RESERVED_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON | MAP_NORESERVE, -1, 0);
    if (range == MAP_FAILED)
        return 0;
#ifdef MADV_HUGEPAGE
    madvise(range, RESERVED_BYTES, MADV_HUGEPAGE);
#endif
    Heap *heap = (Heap *)(range + (HUGE_PAGE - (uintptr_t)range % HUGE_PAGE) % HUGE_PAGE);
    heap->next = (char *)(heap + 1);
    heap->end = range + RESERVED_BYTES;
    heap->outer = lua_getallocf(L, &heap->outer_data);
    lua_setallocf(L, heap_resize, heap);
    return 0;
}

EXPORTED int luaopen_settle_heap(lua_State *L) {
    return stay_loaded() ? use_small_block_heap(L) : 0;
}
