#include "memory.h"

#include <stdlib.h>
#include <string.h>

#include "store.h"

enum { CHUNK_SIZE = 32 * 1024, ALIGNMENT = 8, MEGABYTE = 1 << 20 };

struct Chunk {
    Chunk *next;
    size_t size, used;
    _Alignas(ALIGNMENT) unsigned char data[];
};

static void count_request(Store *store) {
    if (store->memory.countdown > 0 && --store->memory.countdown == 0)
        store_fail(store, FAILURE_MEMORY, "not enough memory");
}

static void *resize(Store *store, void *block, size_t old_size, size_t new_size) {
    count_request(store);
    uint32_t limit = store->options.memory_limit;
    if (new_size > limit || store->memory.bytes - old_size > limit - new_size)
        store_exceed(store, "the types take", limit % MEGABYTE ? limit : limit / MEGABYTE,
                     limit % MEGABYTE ? "bytes" : "MB");
    void *resized = realloc(block, new_size);
    if (!resized)
        store_fail(store, FAILURE_MEMORY, "not enough memory");
    store->memory.bytes += new_size - old_size;
    return resized;
}

static void discard(Memory *memory, void *block, size_t size) {
    memory->bytes -= size;
    free(block);
}

static void *take(Store *store, Chunk **chunks, size_t size) {
    Memory *memory = &store->memory;
    count_request(store);
    size = (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    Chunk *chunk = *chunks;
    if (!chunk || chunk->size - chunk->used < size) {
        if (memory->spare && size <= CHUNK_SIZE) {
            chunk = memory->spare;
            memory->spare = NULL;
        } else {
            size_t room = size > CHUNK_SIZE ? size : CHUNK_SIZE;
            chunk = resize(store, NULL, 0, sizeof(Chunk) + room);
            chunk->size = room;
        }
        chunk->used = 0;
        chunk->next = *chunks;
        *chunks = chunk;
    }
    chunk->used += size;
    return chunk->data + chunk->used - size;
}

static void *fill(void *block, const void *data, size_t size) {
    return size ? memcpy(block, data, size) : block;
}

void *arena_alloc(Store *store, size_t size) {
    return memset(take(store, &store->memory.arena, size), 0, size);
}

void *arena_copy(Store *store, const void *data, size_t size) {
    return fill(take(store, &store->memory.arena, size), data, size);
}

void *scratch_alloc(Store *store, size_t size) {
    return memset(take(store, &store->memory.scratch, size), 0, size);
}

void *scratch_copy(Store *store, const void *data, size_t size) {
    return fill(take(store, &store->memory.scratch, size), data, size);
}

ScratchMark scratch_mark(const Store *store) {
    Chunk *chunk = store->memory.scratch;
    return (ScratchMark){chunk, chunk ? chunk->used : 0};
}

void scratch_release(Store *store, ScratchMark mark) {
    Memory *memory = &store->memory;
    while (memory->scratch != mark.chunk) {
        Chunk *chunk = memory->scratch;
        memory->scratch = chunk->next;
        if (!memory->spare && chunk->size == CHUNK_SIZE)
            memory->spare = chunk;
        else
            discard(memory, chunk, sizeof(Chunk) + chunk->size);
    }
    if (!mark.chunk)
        return;
#ifdef __SANITIZE_ADDRESS__
    /* The sanitizer cannot see inside a chunk, so make a stale id or pointer one that it will catch. */
    memset(mark.chunk->data + mark.used, 0xDB, mark.chunk->used - mark.used);
#endif
    mark.chunk->used = mark.used;
}

static void free_chunks(Chunk *chunk) {
    while (chunk) {
        Chunk *next = chunk->next;
        free(chunk);
        chunk = next;
    }
}

void memory_free(Memory *memory) {
    free_chunks(memory->arena);
    free_chunks(memory->scratch);
    free(memory->spare);
}

void ids_push(Store *store, Ids *list, uint32_t id) {
    if (list->count == list->capacity) {
        uint32_t capacity = list->capacity ? list->capacity * 2 : 8;
        uint32_t *items = take(store, &store->memory.scratch, capacity * sizeof(uint32_t));
        list->items = fill(items, list->items, list->count * sizeof(uint32_t));
        list->capacity = capacity;
    }
    list->items[list->count++] = id;
}

bool ids_contain(const Ids *list, uint32_t id) {
    for (uint32_t i = 0; i < list->count; i++)
        if (list->items[i] == id)
            return true;
    return false;
}

void *vector_grow(Store *store, void *items, uint32_t *capacity, size_t item_size) {
    uint32_t grown = *capacity ? *capacity * 2 : 32;
    items = resize(store, items, *capacity * item_size, grown * item_size);
    *capacity = grown;
    return items;
}

static MapEntry *map_slot(const Map *map, uint32_t topic, uint32_t first, uint32_t second) {
    uint32_t mask = map->capacity - 1;
    for (uint32_t at = hash_mix(first + topic * 0x9E3779B1u, second);; at++) {
        MapEntry *entry = &map->entries[at & mask];
        if (!entry->first || (entry->first == first && entry->second == second && entry->topic == topic))
            return entry;
    }
}

uint32_t map_get(const Map *map, uint32_t topic, uint32_t first, uint32_t second) {
    return map->capacity ? map_slot(map, topic, first, second)->value : 0;
}

static void map_grow(Store *store, Map *map) {
    Map grown = {.count = map->count, .capacity = map->capacity ? map->capacity * 2 : 16, map->in_scratch};
    size_t size = grown.capacity * sizeof(MapEntry);
    grown.entries = map->in_scratch ? scratch_alloc(store, size) : memset(resize(store, NULL, 0, size), 0, size);
    for (uint32_t i = 0; i < map->capacity; i++) {
        MapEntry entry = map->entries[i];
        if (entry.first)
            *map_slot(&grown, entry.topic, entry.first, entry.second) = entry;
    }
    if (!map->in_scratch)
        discard(&store->memory, map->entries, map->capacity * sizeof(MapEntry));
    *map = grown;
}

void map_set(Store *store, Map *map, uint32_t topic, uint32_t first, uint32_t second, uint32_t value) {
    MapEntry *entry = map->capacity ? map_slot(map, topic, first, second) : NULL;
    if (!entry || !entry->first) {
        if (!entry || map->count >= map->capacity / 8 * 5) {
            map_grow(store, map);
            entry = map_slot(map, topic, first, second);
        }
        map->count++;
    }
    *entry = (MapEntry){topic, first, second, value};
}

void map_clear(Map *map) {
    if (map->count)
        memset(map->entries, 0, map->capacity * sizeof(MapEntry));
    map->count = 0;
}

void index_reserve(Store *store, Index *index) {
    if (index->count < index->capacity / 8 * 5)
        return;
    uint32_t capacity = index->capacity ? index->capacity * 2 : 256;
    size_t size = capacity * sizeof(IndexSlot);
    IndexSlot *slots = memset(resize(store, NULL, 0, size), 0, size);
    for (uint32_t i = 0; i < index->capacity; i++) {
        if (!index->slots[i].id)
            continue;
        uint32_t at = index->slots[i].hash;
        while (slots[at & (capacity - 1)].id)
            at++;
        slots[at & (capacity - 1)] = index->slots[i];
    }
    discard(&store->memory, index->slots, index->capacity * sizeof(IndexSlot));
    index->slots = slots;
    index->capacity = capacity;
}
