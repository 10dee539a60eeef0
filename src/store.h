/* The store: interned types and names, options, hooks, and the state of the queries in progress.
 *
 * A type is an id. Its node never moves and its payload never changes, so a pointer to either stays valid while a hook
 * adds types. A failure does not return: the host unwinds to a checkpoint and calls `store_rewind`. */
#ifndef SETTLE_STORE_H
#define SETTLE_STORE_H

#include "memory.h"

enum { MAX_BYTES = 640 << 20 }; /* the `memory_limit` option may only lower it */
enum { MAX_DEPTH = 2500 };      /* of recursion in C, over all nested queries */
enum { MAX_TYPE_SIZE = 1 << 30 };

typedef uint32_t TypeId; /* 0 is no type */
typedef uint32_t Name;   /* an interned string; 0 is none */
typedef uint32_t Ref;    /* a value of the host, which the core only hands back; 0 is none */

enum { TYPE_ANY = 1, TYPE_UNKNOWN, TYPE_NEVER, TYPE_ERROR, TYPE_OBJECT };
/* Two more built-ins are internal: the list of nothing, and the value of a property that is not there. */
enum { EMPTY_LIST = TYPE_OBJECT + 1, TYPE_MISSING };

typedef enum Kind {
    KIND_ANY = TYPE_ANY,
    KIND_UNKNOWN,
    KIND_NEVER,
    KIND_ERROR,
    KIND_OBJECT,
    KIND_ATOM,
    KIND_LITERAL,
    KIND_UNIQUE,
    KIND_UNION,
    KIND_INTERSECTION,
    KIND_RECORD,
    KIND_INSTANCE,
    KIND_TUPLE, /* arrays too */
    KIND_SIGNATURE,
    KIND_PARAMETER,
    KIND_OPERATOR,
    KIND_DEFERRED,
    KIND_LAZY,
    KIND_LIST,   /* of types */
    KIND_PATH,   /* of names */
    KIND_MAPPER, /* two lists: parameters, and what replaces them */
} Kind;

enum {
    /* True of the type itself, or of a member when it is a union or an intersection. */
    HAS_FRESH = 1 << 0,
    HAS_LAZY = 1 << 1,
    HAS_INTERSECTION = 1 << 2,
    HAS_UNIQUE = 1 << 3,
    HAS_LOOSE = 1 << 4,
    HAS_BARE = 1 << 5,
    HAS_LITERAL = 1 << 6,  /* unique types too */
    HAS_OBJECT = 1 << 7,   /* anything that is not plain */
    HAS_VARIABLE = 1 << 8, /* a parameter or a deferred type */
    /* True of anything inside the type. */
    HAS_MARKER = 1 << 9, /* a parameter that stands in for an argument while a variance is measured */
    HAS_DEFERRED = 1 << 10,
    DEEP_FLAGS = HAS_MARKER | HAS_DEFERRED,
    MAY_HAVE_ALIAS = 1 << 11, /* set late, and only to save a look-up */
};

/* What a node knows of its contents, gathered before it is made. */
typedef struct Summary {
    uint32_t flags;
    uint32_t mentions; /* a Bloom filter of the parameters inside; 0 for none */
    uint32_t size;     /* as a tree; it saturates */
} Summary;

typedef struct Type {
    uint8_t kind;
    bool busy; /* see `store_hold` */
    uint16_t flags;
    uint32_t mentions, size;
    uint32_t length; /* of the payload, in words */
    TypeId origin;   /* the generic declaration or operator that it came from, to tell endless expansion */
    TypeId cache;    /* one derived type; each kind's module says which */
    void *detail;    /* in the arena */
    uint32_t payload[];
} Type;

typedef enum Failure { FAILURE_MEMORY, FAILURE_LIMIT, FAILURE_POLICY } Failure;
typedef enum Verdict { VERDICT_UNKNOWN, VERDICT_NO, VERDICT_YES } Verdict;
typedef enum Split { SPLIT_NONE, SPLIT_TAGS, SPLIT_DEEP } Split;

typedef struct Options {
    TypeId absent, discard, everything, implied;
    bool optional_keys, missing_keys, shared_key, equal_arity, bivariance, joint_overloads, infer_by_fit,
        accept_expansion, pending;
    bool canonical_order;
    Split split;
    uint32_t split_limit, cover_budget, step_limit, memory_limit;
} Options;

struct Goals;
struct Inference;
struct InferMode;
struct StuckPair;

/* Whether a source's bound may be tried after the `unfold` hook: always, unless the source is a pattern, or never. */
typedef enum Unfolding { UNFOLDING_OPEN, UNFOLDING_REFUSED, UNFOLDING_FINAL } Unfolding;

/* Each may be NULL, may call the store, and may fail. docs/core.md gives their meaning. */
typedef struct Hooks {
    void (*shape)(Store *, TypeId declaration); /* answers by calling `declaration_define` */
    TypeId (*property)(Store *, Ref data, TypeId declaration, Name name);
    TypeId (*force)(Store *, TypeId declaration);
    TypeId (*bound)(Store *, TypeId);
    TypeId (*fallback)(Store *, TypeId parameter);
    TypeId (*apparent)(Store *, TypeId);
    bool (*key_applies)(Store *, TypeId index_key, TypeId key, Name name); /* one of `key` and `name` is 0 */
    TypeId (*evaluate)(Store *, TypeId deferred);
    Unfolding (*unfold)(Store *, struct Goals *any, TypeId source, TypeId target, unsigned relation);
    Verdict (*disjoint)(Store *, TypeId a, TypeId b);
    TypeId (*meet)(Store *, TypeId a, TypeId b, bool *needs_both);
    bool (*infer)(Store *, struct Inference *, TypeId source, TypeId target, const struct InferMode *);
    Verdict (*relate)(Store *, TypeId source, TypeId target, unsigned relation);
    void (*pending)(Store *, struct StuckPair *, uint32_t count);
    void (*observe)(Store *, const struct StuckPair *, uint32_t count);
    Name (*label)(Store *, Ref data, bool place);
} Hooks;

/* The topics of `Store.memo`, which holds what stays true for ever. */
enum {
    MEMO_SUBSTITUTE,
    MEMO_FORCE,
    MEMO_ALIAS,
    MEMO_FREE,
    MEMO_SUSPEND,
    MEMO_EVALUATE,
    MEMO_BOUND,
    MEMO_REGULAR,
    MEMO_MEET,
    MEMO_ORDER,
    MEMO_TIE,
    MEMO_LABEL,
};
/* The topics of `Store.answers`, which is emptied when options or hooks change. Lower topics are relations. */
enum {
    ANSWER_APPARENT = 256,
    ANSWER_KEY_APPLIES,
    ANSWER_NAME_APPLIES,
    ANSWER_REDUCE,
    ANSWER_TAGS,
    ANSWER_TAG_HOLDERS,
    ANSWER_TAG_PATH,
    ANSWER_MATCHER,
    ANSWER_MATCH_BITS, /* and one more for each position, so it stays last */
};

typedef struct Text {
    const char *bytes;
    size_t length;
} Text;

typedef struct Solver {
    VECTOR(struct Node) nodes;
    VECTOR(struct Goal) goals;
    VECTOR(struct Edge) edges;
    VECTOR(uint32_t) open;  /* finished nodes that still wait for an ancestor */
    VECTOR(uint32_t) ready; /* decided nodes whose dependents have not been told */
    VECTOR(MapEntry) trail; /* answers that may have to be withdrawn, with the values that they replaced */
    uint32_t assumed;       /* how many assumptions in force have been used */
    uint32_t resorting;     /* one more than the node whose last resort is running; else 0 */
    uint32_t steps;         /* of the outermost run, with all those inside it */
} Solver;

struct Store {
    Memory memory;
    VECTOR(Type *) types;
    VECTOR(Text) names;
    VECTOR(void *) blocks; /* arena blocks that a map refers to by number */
    Index type_index, name_index;
    Map memo, answers;
    Options options;
    Hooks hooks;
    uint32_t epoch; /* counts the times that `answers` was emptied */
    void (*fail)(Store *, Failure, const char *message);
    char message[80];  /* of a failure that names an option's value */
    TypeId culprit[2]; /* the pair behind FAILURE_POLICY */

    /* Rises whenever an answer rests on something unfinished. Work during which it rose is not remembered. */
    uint32_t unsettled;
    uint32_t undecided; /* rises whenever covering runs out of budget */
    uint32_t depth;
    VECTOR(bool *) holds;
    Solver solver;
    struct Measurement *measuring;
    const struct InferFrame *inferring;
};

/* `store` must be zeroed. If this fails, `store_close` is still due. */
void store_open(Store *store, void (*fail)(Store *, Failure, const char *));
void store_close(Store *store);
void store_forget_answers(Store *store);
_Noreturn void store_fail(Store *store, Failure failure, const char *message);
/* A limit whose message is `what`, "more than", and the amount. */
_Noreturn void store_exceed(Store *store, const char *what, uint32_t amount, const char *unit);

typedef struct Checkpoint {
    ScratchMark scratch;
    uint32_t depth, holds, nodes, goals, edges, open, ready, trail, resorting;
    struct Measurement *measuring;
    const struct InferFrame *inferring;
} Checkpoint;

Checkpoint store_checkpoint(const Store *store);
/* Abandons all work begun since the checkpoint. */
void store_rewind(Store *store, const Checkpoint *checkpoint);

/* Brackets a function that may recurse. */
static inline void store_enter(Store *store) {
    if (++store->depth > MAX_DEPTH)
        store_fail(store, FAILURE_LIMIT, "a type is nested too deeply");
}

static inline void store_leave(Store *store) {
    store->depth--;
}

/* Raises a flag until the matching `store_unhold`, or a rewind. */
void store_hold(Store *store, bool *flag);
void store_unhold(Store *store);

/* Keeps an arena block under a number, never 0, that fits in a map. */
uint32_t store_keep(Store *store, void *block);

Name name_intern(Store *store, const char *bytes, size_t length);

static inline Type *type_at(const Store *store, TypeId id) {
    return store->types.items[id];
}

static inline Kind kind_of(const Store *store, TypeId id) {
    return (Kind)type_at(store, id)->kind;
}

static inline bool type_has(const Store *store, TypeId id, unsigned flags) {
    return (type_at(store, id)->flags & flags) != 0;
}

/* What the steps of one expansion have in common. */
static inline TypeId type_lineage(const Store *store, TypeId id) {
    return type_at(store, id)->origin ? type_at(store, id)->origin : id;
}

/* Adds a type that lies inside the one being made; `flags` says which of its flags carry over. `child` may be 0. */
void summary_add(const Store *store, Summary *summary, TypeId child, unsigned flags);

/* The one type with this kind and payload. The payload is whole words with no padding. */
TypeId type_intern(Store *store, Kind kind, const void *payload, size_t size, Summary summary);
/* The same if it exists already, else 0. */
TypeId type_find(Store *store, Kind kind, const void *payload, size_t size);
/* A type that equals no other. */
TypeId type_create(Store *store, Kind kind, const void *payload, size_t size, Summary summary);

typedef struct List {
    const TypeId *items;
    uint32_t count;
} List;

TypeId list_make(Store *store, const TypeId *items, uint32_t count);

/* The items of a list, a path or an intersection. */
static inline List list_of(const Store *store, TypeId id) {
    const Type *type = type_at(store, id);
    return (List){type->payload, type->length};
}

#endif
