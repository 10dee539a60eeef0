#include "cover.h"

#include "order.h"
#include "partition.h"
#include "relations.h"
#include "tags.h"
#include "unions.h"

enum { FEW_CLASSES = 64, MAX_REGIONS = 4096 };

typedef struct Search {
    Covering *covering;
    const Partition *positions;
    uint32_t width, words;
    const Bits *whole; /* for each position, the rows that take every class */
    BitsTable seen;    /* states: the rows alive, then the positions fixed */
    Bits *states;      /* one for each level */
    Bits *spare;
    uint32_t *chosen; /* for each position, the class on the way to a gap */
} Search;

static const Bits *class_rows(const Search *search, uint32_t position, uint32_t class) {
    return bits_table_at(&search->positions[position].rows, class);
}

/* Whether another class leaves fewer rows alive, or the same and comes first. If that one is covered, so is this. */
static bool is_dominated(const Search *search, uint32_t position, uint32_t class, const Bits *alive) {
    uint32_t count = search->positions[position].types.count;
    const Bits *own = class_rows(search, position, class);
    for (uint32_t other = 0; other < count && count <= FEW_CLASSES; other++) {
        const Bits *theirs = class_rows(search, position, other);
        Bits only_theirs = 0, only_own = 0;
        for (uint32_t i = 0; i < search->words && !only_theirs; i++) {
            only_theirs = alive[i] & theirs[i] & ~own[i];
            only_own |= alive[i] & own[i] & ~theirs[i];
        }
        if (!only_theirs && (only_own || other < class))
            return true;
    }
    return false;
}

/* The open position that promises the least work, or `width` if one row takes all that is left. */
static uint32_t choose_position(Search *search, const Bits *alive, const Bits *fixed) {
    uint32_t words = search->words, best = search->width;
    memcpy(search->spare, alive, words * sizeof(Bits));
    for (uint32_t position = 0; position < search->width; position++)
        if (!bits_has(fixed, position))
            bits_and(search->spare, search->spare, search->whole + (size_t)position * words, words);
    if (bits_count(search->spare, words))
        return best;
    uint64_t least = UINT64_MAX;
    for (uint32_t position = 0; position < search->width; position++) {
        if (bits_has(fixed, position) || bits_within(alive, search->whole + (size_t)position * words, words))
            continue;
        uint64_t work = 0;
        uint32_t count = search->positions[position].types.count;
        covering_spend(search->covering, count * (1 + words / 4));
        for (uint32_t class = 0; class < count && work < least; class ++) {
            bits_and(search->spare, alive, class_rows(search, position, class), words);
            uint64_t left = bits_count(search->spare, words);
            if (!left)
                return position;
            if (!is_dominated(search, position, class, alive))
                work += left * left;
        }
        if (work < least) {
            least = work;
            best = position;
        }
    }
    return best;
}

static bool has_gap(Search *search, uint32_t level) {
    Store *store = search->covering->store;
    uint32_t words = search->words, known = search->seen.count;
    Bits *state = search->states + (size_t)level * search->seen.words, *next = state + search->seen.words;
    if (!bits_count(state, words))
        return true;
    if (bits_table_add(store, &search->seen, state) < known)
        return false;
    uint32_t position = choose_position(search, state, state + words);
    if (position == search->width)
        return false;
    store_enter(store);
    bool found = false;
    for (uint32_t class = 0; class < search->positions[position].types.count && !found; class ++) {
        if (search->covering->exhausted || is_dominated(search, position, class, state))
            continue;
        memcpy(next, state, search->seen.words * sizeof(Bits));
        bits_and(next, state, class_rows(search, position, class), words);
        bits_add(next + words, position);
        found = has_gap(search, level + 1);
        search->chosen[position] = found ? class : 0;
    }
    store_leave(store);
    return found;
}

static Verdict search_product(Covering *covering, const Partition *positions, uint32_t width, uint32_t row_count,
                              TypeId *witness) {
    Store *store = covering->store;
    uint32_t words = bits_words(row_count);
    Search search = {covering, positions, width, words, .seen.words = words + bits_words(width)};
    Bits *whole = SCRATCH(store, Bits, (size_t)width * words), *all = bits_all(store, row_count);
    for (uint32_t position = 0; position < width && !covering->exhausted; position++) {
        if (!positions[position].types.count)
            return VERDICT_YES; /* the product is empty */
        Bits *common = memcpy(whole + (size_t)position * words, all, words * sizeof(Bits));
        for (uint32_t class = 0; class < positions[position].types.count; class ++)
            bits_and(common, common, class_rows(&search, position, class), words);
    }
    search.whole = whole;
    search.spare = SCRATCH(store, Bits, words);
    search.chosen = SCRATCH(store, uint32_t, width);
    search.states = memcpy(SCRATCH(store, Bits, (size_t)(width + 1) * search.seen.words), all, words * sizeof(Bits));
    if (covering->exhausted || !has_gap(&search, 0))
        return covering->exhausted ? VERDICT_UNKNOWN : VERDICT_YES;
    for (uint32_t position = 0; witness && position < width; position++)
        witness[position] = positions[position].types.items[search.chosen[position]];
    return VERDICT_NO;
}

static Partition *partition_problem(Covering *covering, const Problem *problem) {
    Partition *positions = SCRATCH(covering->store, Partition, problem->width);
    for (uint32_t i = 0; i < problem->width; i++) {
        Column column = column_make(covering->store, problem->rows + i, problem->row_count, problem->width);
        positions[i] = partition_of(covering, problem->sources[i], &column);
    }
    return positions;
}

Verdict cover(Store *store, const Problem *problem, TypeId *witness) {
    ScratchMark mark = scratch_mark(store);
    Covering covering = covering_begin(store, problem->relation);
    covering.wants_witness = witness != NULL;
    const Partition *positions = partition_problem(&covering, problem);
    Verdict verdict = search_product(&covering, positions, problem->width, problem->row_count, witness);
    scratch_release(store, mark);
    return verdict;
}

static void note_undecided(Store *store) {
    store->undecided++;
    store->unsettled++;
}

Verdict cover_or_estimate(Store *store, const Problem *problem, TypeId *witness) {
    Verdict verdict = cover(store, problem, witness);
    if (verdict)
        return verdict;
    note_undecided(store);
    for (uint32_t i = 0; i < problem->width; i++) {
        TypeId taken = TYPE_NEVER;
        for (uint32_t row = 0; row < problem->row_count; row++)
            taken = union_of(store, taken, problem->rows[(size_t)row * problem->width + i]);
        if (!relation_holds(store, problem->sources[i], taken, problem->relation))
            return VERDICT_UNKNOWN;
    }
    return VERDICT_YES;
}

/* The per-index test: no class is left without a row. Positions that the budget did not reach pass. */
static bool each_class_has_row(const Product *product) {
    for (uint32_t position = 0; product->positions && position < product->width; position++) {
        const BitsTable *classes = &product->positions[position].rows;
        for (uint32_t class = 0; class < classes->count; class ++)
            if (!bits_count(bits_table_at(classes, class), classes->words))
                return false;
    }
    return true;
}

bool cover_object(Store *store, TypeId source, TypeId objects, unsigned relation, TypeId *witness) {
    TypeId candidates = tags_candidates(store, source, objects);
    ScratchMark mark = scratch_mark(store);
    TypeId cases = partition_cases(store, source);
    if (cases != source) {
        scratch_release(store, mark);
        return relation_holds(store, cases, candidates, relation);
    }
    Covering covering = covering_begin(store, relation);
    covering.wants_witness = witness != NULL;
    covering.whole = objects;
    Product product;
    Verdict verdict = VERDICT_NO;
    if (product_of(&covering, source, union_ordered(store, candidates), &product)) {
        TypeId *gap = SCRATCH(store, TypeId, product.width);
        verdict = search_product(&covering, product.positions, product.width, product.rows.count, gap);
        if (verdict == VERDICT_NO && witness)
            *witness = product_part(store, &product, gap);
    }
    if (covering.exhausted) {
        note_undecided(store);
        verdict = each_class_has_row(&product) ? VERDICT_YES : VERDICT_NO;
    }
    scratch_release(store, mark);
    return verdict == VERDICT_YES;
}

/* Splits a region at one position, by the rows that it still has. The pieces take its place in the list. */
static Region **split_region(Store *store, Region **link, const Partition *partition, uint32_t position,
                             uint32_t width) {
    const Region *region = *link;
    BitsTable seen = {.words = partition->rows.words};
    Bits *rows = SCRATCH(store, Bits, seen.words);
    TypeId **pieces = SCRATCH(store, TypeId *, partition->types.count);
    *link = region->next;
    for (uint32_t class = 0; class < partition->types.count; class ++) {
        bits_and(rows, region->rows, bits_table_at(&partition->rows, class), seen.words);
        uint32_t known = seen.count, number = bits_table_add(store, &seen, rows);
        if (number == known) {
            pieces[number] = scratch_copy(store, region->types, width * sizeof(TypeId));
            pieces[number][position] = TYPE_NEVER;
            *link = scratch_copy(store, &(Region){pieces[number], bits_copy(store, rows, seen.words), *link},
                                 sizeof(Region));
            link = &(*link)->next;
        }
        pieces[number][position] = union_of(store, pieces[number][position], partition->types.items[class]);
    }
    return link;
}

bool cover_regions(Store *store, const Problem *problem, Region **regions) {
    Covering covering = covering_begin(store, problem->relation);
    covering.exhaustive = true;
    const Partition *positions = partition_problem(&covering, problem);
    *regions =
        scratch_copy(store, &(Region){problem->sources, bits_all(store, problem->row_count), NULL}, sizeof(Region));
    for (uint32_t position = 0; position < problem->width; position++) {
        uint32_t count = 0;
        for (Region **link = regions; *link; count++) {
            if (count == MAX_REGIONS || !covering_spend(&covering, positions[position].types.count * problem->width))
                return false;
            link = split_region(store, link, &positions[position], position, problem->width);
        }
    }
    return !covering.exhausted;
}
