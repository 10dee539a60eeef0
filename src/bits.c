#include "bits.h"

Ids bits_list(Store *store, const Bits *set, uint32_t limit) {
    Ids members = {0};
    for (uint32_t i = 0; (i = bits_next(set, i, limit)) < limit; i++)
        ids_push(store, &members, i);
    return members;
}

static uint32_t *slot_for(const BitsTable *table, const Bits *set) {
    uint32_t hash = 0;
    for (uint32_t i = 0; i < table->words; i++)
        hash = hash_mix(hash ^ (uint32_t)(set[i] >> 32), (uint32_t)set[i]);
    for (;; hash++) {
        uint32_t *slot = &table->slots[hash & (2 * table->capacity - 1)];
        if (!*slot || memcmp(bits_table_at(table, *slot - 1), set, table->words * sizeof(Bits)) == 0)
            return slot;
    }
}

static void grow(Store *store, BitsTable *table) {
    table->capacity = table->capacity ? table->capacity * 2 : 8;
    Bits *sets = SCRATCH(store, Bits, (size_t)table->capacity * table->words);
    if (table->count)
        memcpy(sets, table->sets, (size_t)table->count * table->words * sizeof(Bits));
    table->sets = sets;
    table->slots = SCRATCH(store, uint32_t, 2 * (size_t)table->capacity);
    for (uint32_t i = 0; i < table->count; i++)
        *slot_for(table, bits_table_at(table, i)) = i + 1;
}

uint32_t bits_table_add(Store *store, BitsTable *table, const Bits *set) {
    if (table->count == table->capacity)
        grow(store, table);
    uint32_t *slot = slot_for(table, set);
    if (!*slot) {
        memcpy(table->sets + (size_t)table->count * table->words, set, table->words * sizeof(Bits));
        *slot = ++table->count;
    }
    return *slot - 1;
}
