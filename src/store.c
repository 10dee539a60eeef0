#include "store.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "plain.h"
#include "solver.h"

static TypeId add_node(Store *store, Type *type) {
    VECTOR_PUSH(store, store->types, type); // NOLINT(bugprone-sizeof-expression): the items are pointers
    return store->types.count - 1;
}

void store_open(Store *store, void (*fail)(Store *, Failure, const char *)) {
    store->fail = fail;
    store->epoch = 1;
    store->options = (Options){.optional_keys = true,
                               .missing_keys = true,
                               .bivariance = true,
                               .joint_overloads = true,
                               .pending = true,
                               .split = SPLIT_DEEP,
                               .split_limit = 25,
                               .cover_budget = 2000000,
                               .step_limit = 12000000,
                               .memory_limit = MAX_BYTES};
    add_node(store, NULL);
    VECTOR_PUSH(store, store->blocks, NULL);
    VECTOR_PUSH(store, store->names, (Text){"", 0});
    for (Kind kind = KIND_ANY; kind <= KIND_OBJECT; kind++)
        type_create(store, kind, NULL, 0, (Summary){.flags = kind == KIND_NEVER ? 0 : HAS_OBJECT});
    list_make(store, NULL, 0);
    atom_make(store, name_intern(store, "missing", strlen("missing")), 0, true);
}

void store_close(Store *store) {
    Solver *solver = &store->solver;
    void *blocks[] = {store->types.items,      store->names.items,      store->blocks.items, store->holds.items,
                      store->type_index.slots, store->name_index.slots, store->memo.entries, store->answers.entries,
                      solver->nodes.items,     solver->goals.items,     solver->edges.items, solver->open.items,
                      solver->ready.items,     solver->trail.items};
    for (size_t i = 0; i < sizeof blocks / sizeof blocks[0]; i++)
        free(blocks[i]);
    memory_free(&store->memory);
    memset(store, 0, sizeof *store);
}

void store_forget_answers(Store *store) {
    map_clear(&store->answers);
    store->epoch++;
}

void store_fail(Store *store, Failure failure, const char *message) {
    store->fail(store, failure, message);
    abort(); /* the host broke its promise not to return */
}

void store_exceed(Store *store, const char *what, uint32_t amount, const char *unit) {
    (void)snprintf(store->message, sizeof store->message, "%s more than %lu %s", what, (unsigned long)amount, unit);
    store_fail(store, FAILURE_LIMIT, store->message);
}

Checkpoint store_checkpoint(const Store *store) {
    const Solver *solver = &store->solver;
    return (Checkpoint){.scratch = scratch_mark(store),
                        .depth = store->depth,
                        .holds = store->holds.count,
                        .nodes = solver->nodes.count,
                        .goals = solver->goals.count,
                        .edges = solver->edges.count,
                        .open = solver->open.count,
                        .ready = solver->ready.count,
                        .trail = solver->trail.count,
                        .resorting = solver->resorting,
                        .measuring = store->measuring,
                        .inferring = store->inferring};
}

void store_rewind(Store *store, const Checkpoint *checkpoint) {
    while (store->holds.count > checkpoint->holds)
        store_unhold(store);
    solver_rewind(store, checkpoint);
    scratch_release(store, checkpoint->scratch);
    store->depth = checkpoint->depth;
    store->measuring = checkpoint->measuring;
    store->inferring = checkpoint->inferring;
}

void store_hold(Store *store, bool *flag) {
    VECTOR_PUSH(store, store->holds, flag);
    *flag = true;
}

void store_unhold(Store *store) {
    *store->holds.items[--store->holds.count] = false;
}

uint32_t store_keep(Store *store, void *block) {
    VECTOR_PUSH(store, store->blocks, block);
    return store->blocks.count - 1;
}

static uint32_t hash_bytes(uint32_t seed, const void *data, size_t size) {
    const unsigned char *bytes = data;
    uint32_t hash = hash_mix(seed, (uint32_t)size);
    for (size_t at = 0; at < size; at += sizeof(uint32_t)) {
        uint32_t word = 0;
        if (size - at >= sizeof word)
            memcpy(&word, bytes + at, sizeof word);
        else
            memcpy(&word, bytes + at, size - at);
        hash = hash_mix(hash, word);
    }
    return hash;
}

Name name_intern(Store *store, const char *bytes, size_t length) {
    Index *index = &store->name_index;
    index_reserve(store, index);
    uint32_t hash = hash_bytes(0, bytes, length);
    for (uint32_t at = hash;; at++) {
        IndexSlot *slot = &index->slots[at & (index->capacity - 1)];
        if (!slot->id) {
            Text text = {arena_copy(store, bytes, length), length};
            VECTOR_PUSH(store, store->names, text);
            *slot = (IndexSlot){hash, store->names.count - 1};
            index->count++;
            return slot->id;
        }
        Text known = store->names.items[slot->id];
        if (slot->hash == hash && known.length == length && memcmp(known.bytes, bytes, length) == 0)
            return slot->id;
    }
}

void summary_add(const Store *store, Summary *summary, TypeId child, unsigned flags) {
    if (!child)
        return;
    const Type *type = type_at(store, child);
    summary->flags |= type->flags & flags;
    summary->mentions |= type->mentions;
    summary->size = summary->size + type->size < MAX_TYPE_SIZE ? summary->size + type->size : MAX_TYPE_SIZE;
}

TypeId type_create(Store *store, Kind kind, const void *payload, size_t size, Summary summary) {
    Type *type = arena_alloc(store, sizeof(Type) + size);
    type->kind = (uint8_t)kind;
    type->flags = (uint16_t)summary.flags;
    type->mentions = summary.mentions;
    type->size = summary.size + 1;
    type->length = (uint32_t)(size / sizeof(uint32_t));
    if (size)
        memcpy(type->payload, payload, size);
    return add_node(store, type);
}

/* The slot that holds this type, or the empty one where it belongs. */
static IndexSlot *type_slot(Store *store, Kind kind, const void *payload, size_t size) {
    Index *index = &store->type_index;
    index_reserve(store, index);
    uint32_t hash = hash_bytes(kind, payload, size);
    for (uint32_t at = hash;; at++) {
        IndexSlot *slot = &index->slots[at & (index->capacity - 1)];
        if (!slot->id) {
            slot->hash = hash;
            return slot;
        }
        if (slot->hash != hash)
            continue;
        const Type *known = type_at(store, slot->id);
        if (known->kind == kind && known->length * sizeof(uint32_t) == size &&
            (!size || memcmp(known->payload, payload, size) == 0))
            return slot;
    }
}

TypeId type_find(Store *store, Kind kind, const void *payload, size_t size) {
    return type_slot(store, kind, payload, size)->id;
}

TypeId type_intern(Store *store, Kind kind, const void *payload, size_t size, Summary summary) {
    IndexSlot *slot = type_slot(store, kind, payload, size);
    if (!slot->id) {
        slot->id = type_create(store, kind, payload, size, summary);
        store->type_index.count++;
    }
    return slot->id;
}

TypeId list_make(Store *store, const TypeId *items, uint32_t count) {
    Summary summary = {0};
    for (uint32_t i = 0; i < count; i++)
        summary_add(store, &summary, items[i], DEEP_FLAGS);
    return type_intern(store, KIND_LIST, items, count * sizeof(TypeId), summary);
}
