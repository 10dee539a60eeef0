/* Memory and containers. Every block belongs to the store from the moment it exists, so a failure may unwind past any
 * caller without a leak. Nothing here returns NULL: running out raises through `store_fail`. */
#ifndef SETTLE_MEMORY_H
#define SETTLE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Store Store;
typedef struct Chunk Chunk;

typedef struct Memory {
    Chunk *arena, *scratch, *spare;
    size_t bytes;
    long countdown; /* When positive, the request that brings it to zero fails. For testing. */
} Memory;

/* Zeroed, and kept until the store closes. */
void *arena_alloc(Store *store, size_t size);
void *arena_copy(Store *store, const void *data, size_t size);
void memory_free(Memory *memory);

/* Scratch memory is a stack: a function takes a mark, allocates, and releases before it returns. Blocks never move.
 * A function that adds to its caller's list must not release. */
typedef struct ScratchMark {
    Chunk *chunk;
    size_t used;
} ScratchMark;

ScratchMark scratch_mark(const Store *store);
void scratch_release(Store *store, ScratchMark mark);
void *scratch_alloc(Store *store, size_t size); /* zeroed */
void *scratch_copy(Store *store, const void *data, size_t size);
#define SCRATCH(store, Item, count) ((Item *)scratch_alloc(store, sizeof(Item) * (size_t)(count)))

/* A growing list of ids in scratch memory. */
typedef struct Ids {
    uint32_t *items;
    uint32_t count, capacity;
} Ids;

void ids_push(Store *store, Ids *list, uint32_t id);
bool ids_contain(const Ids *list, uint32_t id);

/* A growing array on the heap. Pushing moves it: hold indexes, not pointers. */
#define VECTOR(Item)                                                                                                   \
    struct {                                                                                                           \
        Item *items;                                                                                                   \
        uint32_t count, capacity;                                                                                      \
    }

void *vector_grow(Store *store, void *items, uint32_t *capacity, size_t item_size);

#define VECTOR_PUSH(store, vector, ...)                                                                                \
    do {                                                                                                               \
        if ((vector).count == (vector).capacity)                                                                       \
            (vector).items = vector_grow(store, (vector).items, &(vector).capacity, sizeof((vector).items[0]));        \
        (vector).items[(vector).count] = (__VA_ARGS__);                                                                \
        (vector).count++;                                                                                              \
    } while (0)

static inline uint32_t hash_mix(uint32_t hash, uint32_t word) {
    uint64_t product = ((uint64_t)hash << 32 | word) * 0x9E3779B97F4A7C15u;
    return (uint32_t)((product ^ product >> 32) * 0xD6E8FEB86659FD93u >> 32);
}

/* A hash map from three words, the second never 0, to one. A missing key has the value 0. */
typedef struct MapEntry {
    uint32_t topic, first, second, value;
} MapEntry;

typedef struct Map {
    MapEntry *entries;
    uint32_t count, capacity;
    bool in_scratch;
} Map;

uint32_t map_get(const Map *map, uint32_t topic, uint32_t first, uint32_t second);
/* Replacing the value of a key that is present never allocates. */
void map_set(Store *store, Map *map, uint32_t topic, uint32_t first, uint32_t second, uint32_t value);
void map_clear(Map *map);

/* An index of interned things by hash. The caller compares the contents. */
typedef struct IndexSlot {
    uint32_t hash, id;
} IndexSlot;

typedef struct Index {
    IndexSlot *slots;
    uint32_t count, capacity;
} Index;

/* Makes room for one more entry. */
void index_reserve(Store *store, Index *index);

#endif
