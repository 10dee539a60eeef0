/* The methods that ask questions: relations, selections from unions, explanations, covering and matching. */
#include "binding.h"
#include "cover.h"
#include "generics.h"
#include "match.h"
#include "sets.h"
#include "tags.h"

const char *const RELATION_NAMES[] = {"assignable", "subtype", "weakly_assignable", "comparable", NULL};

static int relate(lua_State *L, Store *store, unsigned relation) {
    TypeId source = read_value(L, 1, "the source"), target = read_value(L, 2, "the target");
    if (relation == OVERLAP || kind_of(store, source) != KIND_SIGNATURE || kind_of(store, target) != KIND_SIGNATURE) {
        read_type(L, store, 1, "the source");
        read_type(L, store, 2, "the target");
    }
    uint32_t undecided = store->undecided;
    bool holds =
        relation == WEAK ? weakly_assignable(store, source, target) : relation_holds(store, source, target, relation);
    lua_pushboolean(L, holds != (relation == OVERLAP));
    if (store->undecided == undecided)
        return 1;
    lua_pushliteral(L, "undecided");
    return 2;
}

static int method_assignable(lua_State *L, Store *store) {
    return relate(L, store, ASSIGNABLE);
}

static int method_subtype(lua_State *L, Store *store) {
    return relate(L, store, SUBTYPE);
}

static int method_weakly_assignable(lua_State *L, Store *store) {
    return relate(L, store, WEAK);
}

static int method_comparable(lua_State *L, Store *store) {
    return relate(L, store, COMPARABLE);
}

static int method_disjoint(lua_State *L, Store *store) {
    return relate(L, store, OVERLAP);
}

static int select_by(lua_State *L, Store *store, TypeId (*select)(Store *, TypeId, TypeId)) {
    TypeId id = read_forced(L, store, 1, "the subject");
    return push_type(L, store, select(store, id, read_forced(L, store, 2, "the other type")));
}

static int method_difference(lua_State *L, Store *store) {
    return select_by(L, store, set_difference);
}

static int method_overlapping(lua_State *L, Store *store) {
    return select_by(L, store, set_overlapping);
}

static int method_simplify(lua_State *L, Store *store) {
    return push_type(L, store, set_simplify(store, read_forced(L, store, 1, "the subject")));
}

static int method_reduce(lua_State *L, Store *store) {
    return push_type(L, store, set_reduce(store, read_forced(L, store, 1, "the subject")));
}

static int method_discriminate(lua_State *L, Store *store) {
    TypeId id = read_forced(L, store, 1, "the subject"), value = read_forced(L, store, 3, "the value");
    uint32_t length = read_table(L, 2, "the path");
    Name *names = SCRATCH(store, Name, length);
    for (uint32_t i = 0; i < length; i++, lua_pop(L, 1)) {
        get_item(L, 2, i + 1);
        names[i] = read_name(L, store, -1, "a step of the path");
    }
    return push_type(L, store,
                     tags_discriminate(store, id, path_make(store, names, length), value, lua_toboolean(L, 4)));
}

void push_step(lua_State *L, const Store *store, Step step) {
    static const char *const KINDS[] = {NULL,       "property", "index",     "element", "argument", "parameter",
                                        "receiver", "result",   "predicate", "effect",  "member"};
    lua_createtable(L, 0, 3);
    set_string(L, "kind", KINDS[step.kind]);
    set_flag(L, "readonly", step.readonly);
    if (step.kind == STEP_PROPERTY)
        set_name(L, store, "name", step.place);
    else if (step.place)
        set_integer(L, "index", step.place);
}

static void push_mismatch(lua_State *L, Store *store, const Mismatch *mismatch) {
    static const char *const REASONS[] = {
        "type",          "missing",           "optional",  "visibility", "no-shared-key",
        "missing-index", "missing-signature", "length",    "readonly",   "arity",
        "abstract",      "predicate",         "uncovered", "pending",    "hook"};
    lua_createtable(L, 0, 5);
    set_string(L, "reason", REASONS[mismatch->reason]);
    set_type(L, store, "source", mismatch->source);
    set_type(L, store, "target", mismatch->target);
    set_type(L, store, "witness", mismatch->witness);
    set_name(L, store, "name", mismatch->name);
    lua_createtable(L, (int)mismatch->path_length, 0);
    for (uint32_t i = 0; i < mismatch->path_length; i++) {
        push_step(L, store, mismatch->path[i]);
        lua_rawseti(L, -2, (int)i + 1);
    }
    lua_setfield(L, -2, "path");
}

static int method_explain(lua_State *L, Store *store) {
    TypeId source = read_type(L, store, 1, "the source"), target = read_type(L, store, 2, "the target");
    const Mismatch *mismatches = NULL;
    uint32_t count =
        explain(store, source, target, (unsigned)read_choice(L, 3, RELATION_NAMES, "the relation"), &mismatches);
    lua_createtable(L, (int)count, 0);
    for (uint32_t i = 0; i < count; i++) {
        push_mismatch(L, store, &mismatches[i]);
        lua_rawseti(L, -2, (int)i + 1);
    }
    return 1;
}

static Problem read_problem(lua_State *L, Store *store) {
    Ids sources = read_types(L, store, 1, 0, "a source");
    uint32_t row_count = read_table(L, 2, "the rows");
    TypeId *rows = SCRATCH(store, TypeId, (size_t)row_count * sources.count);
    for (uint32_t row = 0; row < row_count; row++, lua_pop(L, 1)) {
        get_item(L, 2, row + 1);
        Ids types = read_types(L, store, -1, 0, "a row");
        if (types.count != sources.count)
            misuse(L, "row %d has %d types, but there are %d sources", (int)row + 1, (int)types.count,
                   (int)sources.count);
        memcpy(rows + (size_t)row * sources.count, types.items, types.count * sizeof(TypeId));
    }
    return (Problem){sources.items, rows, sources.count, row_count, ASSIGNABLE};
}

static int method_cover(lua_State *L, Store *store) {
    Problem problem = read_problem(L, store);
    TypeId *witness = SCRATCH(store, TypeId, problem.width);
    Verdict verdict = cover(store, &problem, witness);
    if (!verdict)
        return push_type(L, store, 0);
    lua_pushboolean(L, verdict == VERDICT_YES);
    return verdict == VERDICT_YES ? 1 : 1 + push_types(L, store, witness, problem.width);
}

static int method_regions(lua_State *L, Store *store) {
    Problem problem = read_problem(L, store);
    Region *region;
    if (!cover_regions(store, &problem, &region))
        return push_type(L, store, 0);
    lua_newtable(L);
    for (int count = 1; region; region = region->next, count++) {
        lua_createtable(L, 0, 2);
        push_types(L, store, region->types, problem.width);
        lua_setfield(L, -2, "types");
        push_indexes(L, bits_list(store, region->rows, problem.row_count));
        lua_setfield(L, -2, "rows");
        lua_rawseti(L, -2, count);
    }
    return 1;
}

static void set_indexes(lua_State *L, const char *field, Ids indexes) {
    push_indexes(L, indexes);
    lua_setfield(L, -2, field);
}

static void set_verdicts(lua_State *L, Store *store, const Match *match, uint32_t width) {
    if (match->excess) {
        lua_createtable(L, 0, 2);
        set_integer(L, "position", match->excess_position + 1);
        set_type(L, store, "type", match->excess);
        lua_setfield(L, -2, "excess");
    }
    if (match->covered) {
        lua_pushboolean(L, match->covered == VERDICT_YES);
        lua_setfield(L, -2, "covered");
    }
    if (match->covered == VERDICT_NO) {
        push_types(L, store, match->witness, width);
        lua_setfield(L, -2, "witness");
    }
}

static int method_match(lua_State *L, Store *store) {
    TypeId callee = read_forced(L, store, 1, "the callee");
    Ids arguments = read_types(L, store, 2, 0, "an argument");
    MatchOptions options = {0};
    if (!lua_isnoneornil(L, 3)) {
        read_table(L, 3, "the options");
        options = (MatchOptions){field_flag(L, 3, "construct"), field_flag(L, 3, "must"), field_flag(L, 3, "excess"),
                                 field_flag(L, 3, "cover"), field_flag(L, 3, "first")};
    }
    Match match = match_call(store, callee, (List){arguments.items, arguments.count}, options);
    lua_createtable(L, 0, 4);
    set_indexes(L, "strong", match.strong);
    set_indexes(L, "weak", match.weak);
    if (options.must)
        set_indexes(L, "must", match.must);
    if (options.first)
        set_indexes(L, "first", match.first);
    lua_newtable(L);
    for (uint32_t i = 0; i < match.generic.count; i++) {
        push_type(L, store, match.instantiated.items[i]);
        lua_rawseti(L, -2, (int)match.generic.items[i] + 1);
    }
    lua_setfield(L, -2, "instantiated");
    set_verdicts(L, store, &match, arguments.count);
    return 1;
}

const Method QUERY_METHODS[] = {
    {"assignable", method_assignable, ON_TYPES},
    {"subtype", method_subtype, ON_TYPES},
    {"weakly_assignable", method_weakly_assignable, ON_TYPES},
    {"comparable", method_comparable, ON_TYPES},
    {"disjoint", method_disjoint, ON_TYPES},
    {"difference", method_difference, ON_TYPES},
    {"overlapping", method_overlapping, ON_TYPES},
    {"simplify", method_simplify, ON_TYPES | CACHED},
    {"reduce", method_reduce, ON_TYPES | CACHED},
    {"discriminate", method_discriminate, ON_TYPES},
    {"explain", method_explain, ON_TYPES},
    {"cover", method_cover, 0},
    {"regions", method_regions, 0},
    {"match", method_match, ON_TYPES},
    {NULL, NULL, 0},
};
