/* What only the owner of the whole process may do. Internal: the command loads these by name. */
#define _DEFAULT_SOURCE /* NOLINT: the system's headers ask for this name */
#include <pthread.h>
#include <semaphore.h>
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
enum { GRAIN = 8, MAX_SMALL = 768, HUGE_PAGE = 2 << 20, SHORT_RUN = 32 << 20 };
#define RESERVED_BYTES ((size_t)1 << (sizeof(size_t) > 4 ? 32 : 29))

typedef struct Heap {
    char *next, *end;
    char *mark; /* when `next` passes this, one more page is asked for */
    sem_t wanted;
    void *freed[MAX_SMALL / GRAIN + 1];
    lua_Alloc outer;
    void *outer_data;
} Heap;

static size_t grains(size_t size) {
    return (size + GRAIN - 1) / GRAIN;
}

#ifdef MADV_POPULATE_WRITE
/* The system clears each page before its first use, which takes a tenth of a long run. Another core can do that, a page
 * ahead of the heap. A short run has no thread, since the first one makes `malloc` take locks. */
static void *prepare_pages(void *data) {
    Heap *heap = data;
    for (char *page = (char *)heap + SHORT_RUN + HUGE_PAGE; page + HUGE_PAGE <= heap->end; page += HUGE_PAGE)
        if (sem_wait(&heap->wanted) || madvise(page, HUGE_PAGE, MADV_POPULATE_WRITE))
            break;
    return NULL;
}
#endif

static void ask_for_page(Heap *heap) {
#ifdef MADV_POPULATE_WRITE
    pthread_t thread;
    bool is_first = heap->mark == (char *)heap + SHORT_RUN;
    if (!is_first || (!sem_init(&heap->wanted, 0, 0) && !pthread_create(&thread, NULL, prepare_pages, heap))) {
        heap->mark += HUGE_PAGE;
        sem_post(&heap->wanted);
        return;
    }
#endif
    heap->mark = heap->end;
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
    if (heap->next > heap->mark)
        ask_for_page(heap);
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

/* Gives Lua 5.4 that heap, if the range can be reserved. Closing the state would unload this code before the last block
 * is freed, so C libraries lose their finaliser. */
EXPORTED int luaopen_settle_heap(lua_State *L) {
    if (get_field(L, LUA_REGISTRYINDEX, "_CLIBS") != LUA_TTABLE)
        return 0;
    lua_pushnil(L);
    lua_setmetatable(L, -2);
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
    heap->mark = (char *)heap + SHORT_RUN;
    lua_setallocf(L, heap_resize, heap);
    return 0;
}
