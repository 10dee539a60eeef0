#include "match.h"

#include "cover.h"
#include "generics.h"
#include "infer.h"
#include "partition.h"
#include "relations.h"
#include "sets.h"
#include "shapes.h"
#include "signatures.h"
#include "unions.h"

/* What is kept for one callee and one number of arguments. */
typedef struct Matcher {
    uint32_t number; /* of its block; 0 when it could not be kept */
    uint32_t count, words;
    const TypeId *signatures;
    const Bits *simple; /* the signatures that have the right arity and are not generic */
    Ids generic;        /* the generic ones, whose arity may depend on their arguments */
    Column *columns;    /* of the simple signatures */
    TypeId *taken;      /* for each position, the union of its column; 0 until it is needed */
} Matcher;

static TypeId input_at(Store *store, TypeId signature, uint32_t position, uint32_t argument_count) {
    return tuple_value_at(store, tuple_of(store, signature_inputs(store, signature)), position, argument_count);
}

static Ids ids_keep(Store *store, Ids list) {
    return (Ids){arena_copy(store, list.items, list.count * sizeof(uint32_t)), list.count, list.count};
}

static Matcher *matcher_make(Store *store, TypeId callee, bool construct, uint32_t width) {
    View view = view_of(store, callee);
    Matcher *matcher = arena_alloc(store, sizeof(Matcher));
    matcher->count = view.shape->signature_count[construct];
    matcher->words = bits_words(matcher->count);
    TypeId *signatures = arena_alloc(store, matcher->count * sizeof(TypeId));
    Bits *simple = arena_alloc(store, matcher->words * sizeof(Bits));
    Ids generic = {0};
    for (uint32_t i = 0; i < matcher->count; i++) {
        signatures[i] = view_type(store, view, view.shape->signatures[construct][i], callee);
        if (signature_is_generic(store, signatures[i]) && signature_admits(store, signatures[i], width))
            ids_push(store, &generic, i);
        else if (signature_admits(store, signatures[i], width))
            bits_add(simple, i);
    }
    matcher->signatures = signatures;
    matcher->simple = simple;
    matcher->generic = ids_keep(store, generic);
    matcher->taken = arena_alloc(store, width * sizeof(TypeId));
    matcher->columns = arena_alloc(store, width * sizeof(Column));
    TypeId *inputs = SCRATCH(store, TypeId, matcher->count);
    for (uint32_t position = 0; position < width; position++) {
        for (uint32_t i = 0; i < matcher->count; i++)
            inputs[i] = bits_has(simple, i) ? input_at(store, signatures[i], position, width) : 0;
        Column column = column_make(store, inputs, matcher->count, 1);
        column.rows = arena_copy(store, column.rows, (size_t)column.types.count * column.words * sizeof(Bits));
        column.types = ids_keep(store, column.types);
        matcher->columns[position] = column;
    }
    return matcher;
}

static Matcher *matcher_for(Store *store, TypeId callee, bool construct, uint32_t width) {
    uint32_t key = 2 * width + construct, number = map_get(&store->answers, ANSWER_MATCHER, callee, key);
    if (number)
        return store->blocks.items[number];
    uint32_t unsettled = store->unsettled;
    Matcher *matcher = matcher_make(store, callee, construct, width);
    if (store->unsettled == unsettled) {
        matcher->number = store_keep(store, matcher);
        map_set(store, &store->answers, ANSWER_MATCHER, callee, key, matcher->number);
    }
    return matcher;
}

/* The simple signatures that take all of the argument at this position, followed by those that take some of it. */
static const Bits *rows_for(Store *store, const Matcher *matcher, uint32_t position, TypeId argument) {
    uint32_t topic = ANSWER_MATCH_BITS + position;
    uint32_t number = matcher->number ? map_get(&store->answers, topic, argument, matcher->number) : 0;
    if (number)
        return store->blocks.items[number];
    uint32_t unsettled = store->unsettled, words = matcher->words;
    Bits *strong = SCRATCH(store, Bits, 2 * words), *weak = strong + words;
    column_match(store, &matcher->columns[position], argument, ASSIGNABLE, strong);
    bits_or(weak, strong, words);
    column_match(store, &matcher->columns[position], argument, WEAK, weak);
    if (matcher->number && store->unsettled == unsettled && !store->solver.assumed) {
        number = store_keep(store, arena_copy(store, strong, 2 * words * sizeof(Bits)));
        map_set(store, &store->answers, topic, argument, matcher->number, number);
    }
    return strong;
}

typedef struct Call {
    Store *store;
    Matcher *matcher;
    List arguments;
    Match match;
} Call;

static TypeId call_input(const Call *call, uint32_t index, uint32_t position) {
    TypeId signature = call->matcher->signatures[index];
    for (uint32_t i = 0; i < call->match.generic.count; i++)
        if (call->match.generic.items[i] == index)
            signature = call->match.instantiated.items[i];
    return input_at(call->store, signature, position, call->arguments.count);
}

static void match_generic(Call *call, uint32_t index, Bits *strong, Bits *weak) {
    Store *store = call->store;
    TypeId signature = infer_for_call(store, call->matcher->signatures[index], call->arguments);
    if (!signature_admits(store, signature, call->arguments.count))
        return;
    ids_push(store, &call->match.generic, index);
    ids_push(store, &call->match.instantiated, signature);
    bool takes_all = true;
    for (uint32_t i = 0; i < call->arguments.count; i++) {
        TypeId input = input_at(store, signature, i, call->arguments.count);
        if (relation_holds(store, call->arguments.items[i], input, ASSIGNABLE))
            continue;
        if (!relation_holds(store, call->arguments.items[i], input, WEAK))
            return;
        takes_all = false;
    }
    bits_add(weak, index);
    if (takes_all)
        bits_add(strong, index);
}

static void find_matches(Call *call) {
    Store *store = call->store;
    const Matcher *matcher = call->matcher;
    uint32_t words = matcher->words;
    Bits *strong = bits_copy(store, matcher->simple, words), *weak = bits_copy(store, matcher->simple, words);
    for (uint32_t i = 0; i < call->arguments.count; i++) {
        const Bits *rows = rows_for(store, matcher, i, union_regular(store, call->arguments.items[i]));
        bits_and(strong, strong, rows, words);
        bits_and(weak, weak, rows + words, words);
    }
    for (uint32_t i = 0; i < matcher->generic.count; i++)
        match_generic(call, matcher->generic.items[i], strong, weak);
    call->match.strong = bits_list(store, strong, matcher->count);
    call->match.weak = bits_list(store, weak, matcher->count);
}

static void find_must(Call *call) {
    for (uint32_t index = 0; index < call->matcher->count; index++) {
        bool within = bits_has(call->matcher->simple, index) || ids_contain(&call->match.generic, index);
        for (uint32_t i = 0; i < call->arguments.count && within; i++)
            within = relation_holds(call->store, call_input(call, index, i), call->arguments.items[i], ASSIGNABLE);
        if (within)
            ids_push(call->store, &call->match.must, index);
    }
}

static bool is_not_taken(Store *store, TypeId member, const void *taken) {
    return !relation_holds(store, member, *(const TypeId *)taken, ASSIGNABLE);
}

static void find_excess(Call *call) {
    Store *store = call->store;
    Matcher *matcher = call->matcher;
    for (uint32_t i = 0; i < call->arguments.count && !call->match.excess; i++) {
        if (!matcher->taken[i])
            matcher->taken[i] = union_all(store, matcher->columns[i].types.items, matcher->columns[i].types.count);
        TypeId taken = matcher->taken[i];
        for (uint32_t g = 0; g < call->match.generic.count; g++)
            taken = union_of(store, taken, call_input(call, call->match.generic.items[g], i));
        TypeId argument = union_regular(store, type_force(store, call->arguments.items[i]));
        TypeId excess = union_filter(store, argument, is_not_taken, &taken);
        call->match.excess = excess == TYPE_NEVER ? 0 : excess;
        call->match.excess_position = i;
    }
}

/* The arguments against the weak matches: no other signature takes any part of them. */
static Problem problem_of(const Call *call) {
    uint32_t width = call->arguments.count;
    Ids weak = call->match.weak;
    TypeId *rows = SCRATCH(call->store, TypeId, (size_t)width * weak.count);
    for (uint32_t row = 0; row < weak.count; row++)
        for (uint32_t i = 0; i < width; i++)
            rows[(size_t)row * width + i] = call_input(call, weak.items[row], i);
    return (Problem){call->arguments.items, rows, width, weak.count, ASSIGNABLE};
}

static void find_first(Call *call) {
    Store *store = call->store;
    Problem earlier = problem_of(call);
    TypeId *reaching = SCRATCH(store, TypeId, earlier.width);
    earlier.sources = reaching;
    for (uint32_t row = 0; row < call->match.weak.count; row++) {
        for (uint32_t i = 0; i < earlier.width; i++) {
            TypeId argument = call->arguments.items[i];
            TypeId part = set_taken_by(store, argument, earlier.rows[(size_t)row * earlier.width + i]);
            reaching[i] = part == TYPE_NEVER ? argument : part;
        }
        earlier.row_count = row;
        if (row == 0 || cover(store, &earlier, NULL) != VERDICT_YES)
            ids_push(store, &call->match.first, call->match.weak.items[row]);
        if (call->match.strong.count && call->match.strong.items[0] == call->match.weak.items[row])
            break;
    }
}

Match match_call(Store *store, TypeId callee, List arguments, MatchOptions options) {
    Call call = {.store = store, .arguments = arguments};
    call.matcher = matcher_for(store, callee, options.construct, arguments.count);
    find_matches(&call);
    bool is_taken_whole = call.match.strong.count > 0;
    if (options.must)
        find_must(&call);
    if ((options.excess || options.cover) && !is_taken_whole)
        find_excess(&call);
    if (options.cover && is_taken_whole) {
        call.match.covered = VERDICT_YES;
    } else if (options.cover) {
        Problem problem = problem_of(&call);
        call.match.witness = SCRATCH(store, TypeId, arguments.count);
        call.match.covered = cover(store, &problem, call.match.witness);
    }
    if (options.first)
        find_first(&call);
    return call.match;
}
