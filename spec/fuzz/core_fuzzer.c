/* A libFuzzer target. The input is a program of core operations over a pool of types; hooks read from it too, so they
 * answer arbitrarily, re-enter and fail. Any failure must rewind cleanly, and no operation may touch bad memory. */
#include <setjmp.h>
#include <stdlib.h>

#include "cover.h"
#include "generics.h"
#include "goals.h"
#include "infer.h"
#include "match.h"
#include "plain.h"
#include "sets.h"
#include "shapes.h"
#include "signatures.h"
#include "tags.h"
#include "unions.h"

enum { POOL = 32, PARAMETERS = 3, MAX_INPUT = 600, MAX_HOOK_DEPTH = 6, MAX_REQUESTS = 200000 };

typedef struct Session {
    Store store;
    jmp_buf failed;
    const uint8_t *next, *end;
    TypeId pool[POOL], parameters[PARAMETERS], atom, operation;
    unsigned count, hook_depth;
} Session;

static Session *session_of(Store *store) {
    return (Session *)store;
}

static unsigned take(Store *store, unsigned choices) {
    Session *session = session_of(store);
    return session->next < session->end ? *session->next++ % choices : 0;
}

static TypeId some_type(Store *store) {
    Session *session = session_of(store);
    return session->pool[take(store, session->count < POOL ? session->count : POOL)];
}

static TypeId forced_type(Store *store) {
    return type_force(store, some_type(store));
}

static void keep(Store *store, TypeId id) {
    Session *session = session_of(store);
    if (id)
        session->pool[session->count++ % POOL] = id;
}

static Name some_name(Store *store) {
    return name_intern(store, &"abcd"[take(store, 4)], 1);
}

static TypeId *some_types(Store *store, uint32_t count) {
    TypeId *types = SCRATCH(store, TypeId, count);
    for (uint32_t i = 0; i < count; i++)
        types[i] = some_type(store);
    return types;
}

static TypeId some_parameters(Store *store) {
    return list_make(store, session_of(store)->parameters, take(store, PARAMETERS + 1));
}

static TypeId arguments_for(Store *store, TypeId parameters) {
    uint32_t count = list_of(store, parameters).count;
    return list_make(store, some_types(store, count), count);
}

static TypeId some_signature(Store *store) {
    Signature *draft = signature_draft(store, take(store, 4));
    for (uint32_t i = 0; i < draft->count; i++) {
        draft->inputs[i].type = some_type(store);
        draft->inputs[i].form = (uint32_t[]){ELEMENT_REQUIRED, ELEMENT_OPTIONAL, ELEMENT_SPREAD}[take(store, 3)];
    }
    draft->type_parameters = some_parameters(store);
    draft->result = some_type(store);
    draft->flags = take(store, 16);
    draft->predicate = draft->flags & SIGNATURE_PREDICATE ? some_type(store) : 0;
    return signature_make(store, draft);
}

static Shape some_shape(Store *store, bool may_wait) {
    Shape shape = {.property_count = take(store, 4)};
    shape.properties = SCRATCH(store, Property, shape.property_count);
    for (uint32_t i = 0; i < shape.property_count; i++) {
        shape.properties[i].name = some_name(store);
        shape.properties[i].type = may_wait && take(store, 2) ? 0 : some_type(store);
        shape.properties[i].flags = take(store, 16);
    }
    shape.index_count = take(store, 4) == 3;
    shape.indexes = SCRATCH(store, IndexSignature, 1);
    *shape.indexes = (IndexSignature){session_of(store)->atom, shape.index_count ? some_type(store) : 0, 0};
    shape.signature_count[0] = take(store, 8) % 5 % 4;
    shape.signatures[0] = SCRATCH(store, TypeId, shape.signature_count[0]);
    for (uint32_t i = 0; i < shape.signature_count[0]; i++)
        shape.signatures[0][i] = some_signature(store);
    return shape;
}

static TypeId some_tuple(Store *store) {
    uint32_t count = take(store, 5);
    Element *elements = SCRATCH(store, Element, count);
    for (uint32_t i = 0; i < count; i++) {
        elements[i].type = some_type(store);
        elements[i].form = take(store, 6) % 4;
    }
    return tuple_make(store, elements, count, take(store, 2));
}

static TypeId build(Store *store) {
    Session *session = session_of(store);
    TypeId a = some_type(store), parameters;
    Shape shape;
    switch (take(store, 11)) {
    case 0:
        a = literal_number(store, session->atom, VALUE_NUMBER, take(store, 8));
        return take(store, 2) ? a : plain_fresh(store, a);
    case 1:
        return unique_make(store, kind_of(store, a) == KIND_LITERAL ? a : session->atom, 0, 0, take(store, 2));
    case 2:
        return union_all(store, some_types(store, 3), 3);
    case 3:
        return intersection_of(store, a, some_type(store));
    case 4:
        shape = some_shape(store, false);
        return record_make(store, &shape, 0);
    case 5:
        return some_tuple(store);
    case 6:
        return declaration_make(store, take(store, 2) ? KIND_LAZY : KIND_INSTANCE, some_parameters(store))->type;
    case 7:
        if (kind_of(store, a) != KIND_INSTANCE && kind_of(store, a) != KIND_LAZY)
            return 0;
        return application_make(store, a, arguments_for(store, declaration_of(store, a)->parameters));
    case 8:
        return application_make(store, session->operation, list_make(store, &a, 1));
    case 9:
        parameters = some_parameters(store);
        return substitute(store, a, mapper_make(store, parameters, arguments_for(store, parameters)));
    default:
        return atom_make(store, 0, kind_of(store, a) == KIND_ATOM ? a : 0, take(store, 2));
    }
}

static void ask_covering(Store *store) {
    uint32_t width = take(store, 4), row_count = take(store, 5);
    const TypeId *sources = some_types(store, width);
    Problem problem = {sources, some_types(store, width * row_count), width, row_count, ASSIGNABLE};
    Region *regions;
    cover(store, &problem, SCRATCH(store, TypeId, width));
    cover_regions(store, &problem, &regions);
    match_call(store, forced_type(store), (List){sources, width}, (MatchOptions){false, true, true, true, true});
}

static TypeId ask(Store *store) {
    TypeId a = forced_type(store), b = forced_type(store);
    Name name = some_name(store);
    const Mismatch *mismatches;
    Inference *inference = scratch_alloc(store, inference_size(PARAMETERS));
    Member member;
    switch (take(store, 9)) {
    case 0:
        relation_holds(store, a, b, take(store, OVERLAP + 1));
        return 0;
    case 1:
        return explain(store, a, b, take(store, OVERLAP), &mismatches) ? mismatches[0].witness : 0;
    case 2:
        return set_difference(store, a, b);
    case 3:
        return set_overlapping(store, a, b);
    case 4:
        return set_simplify(store, set_reduce(store, a));
    case 5:
        return tags_discriminate(store, a, path_make(store, &name, 1), b, take(store, 2));
    case 6:
        member = member_find(store, view_of(store, a), name);
        return member.property ? member_value(store, member, a) : 0;
    case 7:
        *inference = (Inference){list_make(store, session_of(store)->parameters, PARAMETERS), PARAMETERS};
        infer(store, inference, a, b, (InferMode){0});
        return list_of(store, inference_solve(store, inference, (Solving)take(store, 3))).items[0];
    default:
        ask_covering(store);
        return 0;
    }
}

/* What any hook may do before it answers: nothing, fail, or ask a question of its own. */
static void misbehave(Store *store) {
    Session *session = session_of(store);
    unsigned choice = take(store, 16);
    if (choice == 15)
        store_fail(store, FAILURE_LIMIT, "a hook failed");
    if (choice < 13 || session->hook_depth == MAX_HOOK_DEPTH)
        return;
    ScratchMark mark = scratch_mark(store);
    session->hook_depth++;
    ask(store);
    session->hook_depth--;
    scratch_release(store, mark);
}

static TypeId hook_type(Store *store, TypeId id) {
    (void)id;
    misbehave(store);
    return take(store, 4) ? some_type(store) : 0;
}

static TypeId hook_evaluate(Store *store, TypeId deferred) {
    TypeId value = hook_type(store, deferred);
    return value ? value : deferred;
}

static TypeId hook_property(Store *store, Ref data, TypeId declaration, Name name) {
    (void)data, (void)name;
    return hook_type(store, declaration);
}

static void hook_shape(Store *store, TypeId declaration) {
    misbehave(store);
    ScratchMark mark = scratch_mark(store);
    Shape shape = some_shape(store, true);
    uint32_t bases = take(store, 3);
    if (take(store, 8) < 7)
        declaration_define(store, declaration, &shape, list_make(store, some_types(store, bases), bases));
    scratch_release(store, mark);
}

static Unfolding hook_unfold(Store *store, Goals *goals, TypeId source, TypeId target, unsigned relation) {
    (void)source;
    misbehave(store);
    goals_pair(goals, some_type(store), target, relation, NO_STEP);
    return (Unfolding)take(store, 3);
}

static Verdict hook_relate(Store *store, TypeId source, TypeId target, unsigned relation) {
    misbehave(store);
    if (take(store, 8) == 7)
        relation_holds(store, source, target, relation);
    return (Verdict)(take(store, 12) % 10 % 3);
}

static void hook_pending(Store *store, StuckPair *pairs, uint32_t count) {
    misbehave(store);
    for (uint32_t i = 0; i < count; i++)
        pairs[i].answer = (Verdict)take(store, 3);
}

static void fail(Store *store, Failure failure, const char *message) {
    (void)failure, (void)message;
    longjmp(session_of(store)->failed, 1);
}

static void set_up(Session *session) {
    Store *store = &session->store;
    store_open(store, fail);
    unsigned flags = take(store, 256);
    store->hooks = (Hooks){.shape = hook_shape,
                           .property = hook_property,
                           .force = hook_type,
                           .bound = hook_type,
                           .apparent = flags & 1 ? hook_type : NULL,
                           .evaluate = hook_evaluate,
                           .unfold = hook_unfold,
                           .relate = flags & 2 ? hook_relate : NULL,
                           .pending = flags & 4 ? hook_pending : NULL};
    store->options.step_limit = 20000; /* its random hooks often make endless types */
    store->options.canonical_order = flags & 128;
    store->options.shared_key = flags & 8;
    store->options.accept_expansion = flags & 16;
    store->options.split = flags & 32 ? SPLIT_TAGS : SPLIT_DEEP;
    store->options.cover_budget = flags & 64 ? 40 : 20000;
    for (TypeId id = TYPE_ANY; id <= TYPE_OBJECT; id++)
        keep(store, id);
    keep(store, session->atom = atom_make(store, 0, 0, false));
    keep(store, store->options.absent = store->options.discard = atom_make(store, 0, 0, true));
    session->operation = operator_make(store, 0, 0);
    for (int i = 0; i < PARAMETERS; i++)
        keep(store, session->parameters[i] = parameter_make(store, (Variable){0}, (Summary){0}));
}

static void run_operation(Session *session) {
    Store *store = &session->store;
    const Checkpoint before = store_checkpoint(store);
    store->memory.countdown = take(store, 32) == 31 ? take(store, 256) : MAX_REQUESTS;
    session->hook_depth = 0;
    if (setjmp(session->failed)) {
        store_rewind(store, &before);
        return;
    }
    keep(store, take(store, 3) ? build(store) : ask(store));
    scratch_release(store, before.scratch);
    const Solver *solver = &store->solver;
    if (store->depth || store->holds.count || solver->nodes.count || solver->goals.count || solver->open.count ||
        solver->ready.count || solver->edges.count || solver->assumed)
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Session *session = calloc(1, sizeof(Session));
    session->next = data;
    session->end = data + (size < MAX_INPUT ? size : MAX_INPUT);
    set_up(session);
    while (session->next < session->end)
        run_operation(session);
    store_close(&session->store);
    free(session);
    return 0;
}
