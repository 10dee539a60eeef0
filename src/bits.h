/* Bit sets of a width that the caller knows. */
#ifndef SETTLE_BITS_H
#define SETTLE_BITS_H

#include <string.h>

#include "memory.h"

typedef uint64_t Bits;

static inline uint32_t bits_words(uint32_t count) {
    return count / 64 + 1;
}

static inline void bits_add(Bits *set, uint32_t index) {
    set[index / 64] |= (Bits)1 << index % 64;
}

static inline bool bits_has(const Bits *set, uint32_t index) {
    return set[index / 64] >> index % 64 & 1;
}

static inline Bits *bits_copy(Store *store, const Bits *set, uint32_t words) {
    return scratch_copy(store, set, words * sizeof(Bits));
}

/* The numbers below `count`, in scratch memory. */
static inline Bits *bits_all(Store *store, uint32_t count) {
    Bits *set = SCRATCH(store, Bits, bits_words(count));
    memset(set, 0xFF, count / 64 * sizeof(Bits));
    set[count / 64] = ((Bits)1 << count % 64) - 1;
    return set;
}

static inline void bits_and(Bits *result, const Bits *a, const Bits *b, uint32_t words) {
    for (uint32_t i = 0; i < words; i++)
        result[i] = a[i] & b[i];
}

static inline void bits_or(Bits *result, const Bits *other, uint32_t words) {
    for (uint32_t i = 0; i < words; i++)
        result[i] |= other[i];
}

static inline bool bits_within(const Bits *a, const Bits *b, uint32_t words) {
    for (uint32_t i = 0; i < words; i++)
        if (a[i] & ~b[i])
            return false;
    return true;
}

static inline uint32_t bits_count(const Bits *set, uint32_t words) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < words; i++) {
        Bits word = set[i] - (set[i] >> 1 & 0x5555555555555555u);
        word = (word & 0x3333333333333333u) + (word >> 2 & 0x3333333333333333u);
        count += (uint32_t)(((word + (word >> 4)) & 0x0F0F0F0F0F0F0F0Fu) * 0x0101010101010101u >> 56);
    }
    return count;
}

/* The least member at or after `from`, or `limit` for none. */
static inline uint32_t bits_next(const Bits *set, uint32_t from, uint32_t limit) {
    while (from < limit && !bits_has(set, from))
        from = set[from / 64] >> from % 64 ? from + 1 : (from / 64 + 1) * 64;
    return from < limit ? from : limit;
}

Ids bits_list(Store *store, const Bits *set, uint32_t limit);

/* Numbers the distinct bit sets that it is given, from 0. It lives in scratch memory. */
typedef struct BitsTable {
    Bits *sets;
    uint32_t *slots;
    uint32_t words, count, capacity;
} BitsTable;

static inline const Bits *bits_table_at(const BitsTable *table, uint32_t number) {
    return table->sets + (size_t)number * table->words;
}

/* A set is new when its number is the count from before. */
uint32_t bits_table_add(Store *store, BitsTable *table, const Bits *set);

#endif
