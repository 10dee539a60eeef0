/* The rules for signatures: one against one, several against one, and several that cover one together. */
#include "cover.h"
#include "generics.h"
#include "infer.h"
#include "rules.h"
#include "shapes.h"
#include "signatures.h"
#include "unions.h"

static TypeId signature_at(Store *store, View view, TypeId self, int list, uint32_t index) {
    return view_type(store, view, view.shape->signatures[list][index], self);
}

/* Whether the two lists are one list of declarations, seen with other arguments. */
static bool share_declarations(Store *store, View from, View to, int list) {
    if (from.shape->signature_count[list] != to.shape->signature_count[list])
        return false;
    for (uint32_t i = 0; i < to.shape->signature_count[list]; i++) {
        Ref data = signature_of(store, to.shape->signatures[list][i])->data;
        if (!data || data != signature_of(store, from.shape->signatures[list][i])->data)
            return false;
    }
    return true;
}

static void some_signature(Goals *goals, TypeId source, TypeId wanted, unsigned relation, int list) {
    Store *store = goals->store;
    View from = view_of(store, source);
    Goals any = goals_open(goals, true);
    for (uint32_t i = 0; i < from.shape->signature_count[list] && !any.decided; i++)
        goals_pair(&any, signature_erase(store, signature_at(store, from, source, list, i)), wanted, relation, NO_STEP);
    goals_close(goals, &any);
}

void rule_signature_lists(Goals *goals, TypeId source, TypeId target, unsigned relation, int list) {
    Store *store = goals->store;
    View from = view_of(store, source), to = view_of(store, target);
    uint32_t offered = from.shape->signature_count[list], count = to.shape->signature_count[list];
    if (!offered) {
        goals_refuse(goals, REASON_MISSING_SIGNATURE);
        return;
    }
    bool parallel = share_declarations(store, from, to, list);
    for (uint32_t i = 0; i < count && !goals->decided; i++) {
        TypeId wanted = signature_at(store, to, target, list, i);
        if (parallel || (offered == 1 && count == 1)) {
            TypeId own = signature_at(store, from, source, list, i);
            bool erased = own != wanted && (parallel || (relation & RELATION_MASK) == COMPARABLE);
            goals_pair(goals, erased ? signature_erase(store, own) : own,
                       erased ? signature_erase(store, wanted) : wanted, relation, NO_STEP);
        } else if (list == 0 && offered > 1) {
            goals_pair(goals, source, signature_erase(store, wanted), relation, NO_STEP);
        } else {
            some_signature(goals, source, signature_erase(store, wanted), relation, list);
        }
    }
}

static bool is_bare(Store *store, TypeId member, const void *unused) {
    (void)unused;
    return !type_has(store, member, HAS_OBJECT) && type_has(store, member, HAS_BARE);
}

/* The signature of a type that is one function and nothing else but bare atoms, which go to `bare`; or 0. */
static TypeId callback_of(Store *store, TypeId id, TypeId *bare) {
    id = type_force(store, id);
    TypeId function = union_slice(store, id, SLICE_OBJECTS);
    if (kind_of(store, function) != KIND_RECORD && kind_of(store, function) != KIND_INSTANCE)
        return 0;
    *bare = union_plain(store, id);
    View view = view_of(store, function);
    if (view.shape->signature_count[0] != 1 || view.shape->signature_count[1] || view.shape->property_count ||
        view.shape->index_count || union_filter(store, *bare, is_bare, NULL) != *bare)
        return 0;
    TypeId signature = signature_at(store, view, function, 0, 0);
    return signature_of(store, signature)->flags & SIGNATURE_PREDICATE ? 0 : signature;
}

static void either_way(Goals *goals, TypeId a, TypeId b, unsigned relation, Step step) {
    Goals any = goals_open(goals, true);
    goals_pair(&any, b, a, relation, step);
    goals_pair(&any, a, b, relation, step);
    goals_close(goals, &any);
}

/* A callback is an output of the method that takes it, so bivariance does not turn it round. */
static void compare_input(Goals *goals, TypeId own, TypeId wanted, unsigned relation, bool bivariant, Step step) {
    TypeId own_bare = 0, wanted_bare = 0;
    TypeId own_callback = own != wanted ? callback_of(goals->store, own, &own_bare) : 0;
    if (own_callback && !bivariant && !(signature_of(goals->store, own_callback)->flags & SIGNATURE_BIVARIANT))
        own_callback = 0; /* the plain comparison is already strict */
    TypeId wanted_callback = own_callback ? callback_of(goals->store, wanted, &wanted_bare) : 0;
    if (wanted_callback && own_bare == wanted_bare)
        goals_pair(goals, wanted_callback, own_callback, relation | AS_CALLBACK, step);
    else if (bivariant)
        either_way(goals, wanted, own, relation, step);
    else
        goals_pair(goals, wanted, own, relation, step);
}

/* Whether the rest parameter is more than an array: generic, a union of tuples, or with elements after its rest. */
static bool has_shaped_rest(Store *store, TypeId id) {
    const Signature *signature = signature_of(store, id);
    if (!signature->count || signature->inputs[signature->count - 1].form != ELEMENT_SPREAD)
        return false;
    const Tuple *inputs = tuple_of(store, signature_inputs(store, id));
    return kind_of(store, type_force(store, signature->inputs[signature->count - 1].type)) == KIND_UNION ||
           (!tuple_is_bounded(inputs) &&
            (inputs->leading + 1 < inputs->count || inputs->elements[inputs->leading].form == ELEMENT_SPREAD));
}

/* How many parameters there are, all from the first rest on counting as one. */
static uint32_t input_count(const Tuple *inputs) {
    return tuple_is_bounded(inputs) ? inputs->count : inputs->leading + 1;
}

static TypeId rest_or_any(Store *store, TypeId signature, uint32_t first) {
    TypeId rest = signature_rest(store, signature, first);
    return rest == array_make(store, TYPE_ANY, false) ? TYPE_ANY : rest;
}

static void compare_inputs(Goals *goals, TypeId source, TypeId target, unsigned relation, bool bivariant) {
    Store *store = goals->store;
    const Tuple *own = tuple_of(store, signature_inputs(store, source));
    const Tuple *wanted = tuple_of(store, signature_inputs(store, target));
    uint32_t own_count = input_count(own), wanted_count = input_count(wanted);
    bool shaped = has_shaped_rest(store, source) || has_shaped_rest(store, target);
    uint32_t count = (own_count < wanted_count) == shaped ? own_count : wanted_count;
    for (uint32_t i = 0; i < count && !goals->decided; i++) {
        Step step = {STEP_PARAMETER, false, i + 1};
        /* A source that stops here ignores the further arguments. */
        bool whole_rest = shaped && i + 1 == count && (!tuple_is_bounded(own) || i >= wanted->leading);
        TypeId own_type = whole_rest ? rest_or_any(store, source, i) : tuple_value_at(store, own, i, 0);
        TypeId wanted_type = whole_rest ? rest_or_any(store, target, i) : tuple_value_at(store, wanted, i, 0);
        if (own_type && wanted_type)
            compare_input(goals, own_type, wanted_type, relation, bivariant, step);
    }
}

static bool arity_fits(Store *store, TypeId source, TypeId target, unsigned relation) {
    const Tuple *own = tuple_of(store, signature_inputs(store, source));
    const Tuple *wanted = tuple_of(store, signature_inputs(store, target));
    if (store->options.equal_arity)
        return own->count == wanted->count;
    if (relation != SUBTYPE)
        return !tuple_is_bounded(wanted) || signature_minimum(store, source) <= wanted->count;
    /* Of two signatures that fit each other, the one that admits more calls is the supertype. */
    for (uint32_t i = own->minimum; i < wanted->minimum && i < own->leading; i++)
        if (tuple_value_at(store, own, i, 0) == tuple_value_at(store, wanted, i, 0))
            return false;
    return !tuple_is_bounded(wanted) || (tuple_is_bounded(own) && own->count <= wanted->count);
}

static void compare_outputs(Goals *goals, const Signature *own, const Signature *wanted, unsigned relation,
                            bool as_callback) {
    Store *store = goals->store;
    TypeId result = type_force(store, wanted->result);
    if (result == TYPE_ANY || result == store->options.discard)
        return;
    if (wanted->flags & SIGNATURE_PREDICATE && !(wanted->flags & SIGNATURE_ASSERTS)) {
        const uint32_t form = SIGNATURE_PREDICATE | SIGNATURE_ASSERTS;
        if ((own->flags & form) != SIGNATURE_PREDICATE || own->subject != wanted->subject)
            goals_refuse(goals, REASON_PREDICATE);
        else if (own->predicate && wanted->predicate)
            goals_pair(goals, own->predicate, wanted->predicate, relation, (Step){.kind = STEP_PREDICATE});
    } else if (as_callback) {
        either_way(goals, own->result, result, relation, (Step){.kind = STEP_RESULT});
    } else {
        goals_pair(goals, own->result, result, relation, (Step){.kind = STEP_RESULT});
    }
}

/* `(...any[])`, which stands for all parameters. */
static bool has_top_inputs(Store *store, TypeId id) {
    const Signature *signature = signature_of(store, id);
    if (signature->count != 1 || signature->inputs[0].form != ELEMENT_SPREAD || signature_is_generic(store, id) ||
        (signature->receiver && signature->receiver != TYPE_ANY))
        return false;
    const Tuple *inputs = tuple_of(store, signature_inputs(store, id));
    return tuple_is_array(inputs) && (inputs->elements[0].type == TYPE_ANY || inputs->elements[0].type == TYPE_NEVER);
}

/* `(...any[]) => any`, which stands for every function. */
static bool is_top(Store *store, TypeId id) {
    TypeId result = has_top_inputs(store, id) ? type_force(store, signature_of(store, id)->result) : 0;
    return result == TYPE_ANY || result == TYPE_UNKNOWN;
}

/* The effect that a target allows. One that is silent about its inputs or its result is silent about this too. */
static TypeId allowed_effect(Store *store, TypeId target) {
    const Signature *wanted = signature_of(store, target);
    if (wanted->effect)
        return wanted->effect;
    return has_top_inputs(store, target) || type_force(store, wanted->result) == TYPE_ANY ? TYPE_UNKNOWN : TYPE_NEVER;
}

static void compare_signatures(Goals *goals, TypeId source, TypeId target, unsigned modified) {
    Store *store = goals->store;
    unsigned relation = modified & RELATION_MASK;
    const Signature *own = signature_of(store, source), *wanted = signature_of(store, target);
    if (own->flags & ~wanted->flags & SIGNATURE_ABSTRACT)
        goals_refuse(goals, REASON_ABSTRACT);
    if ((own->flags & SIGNATURE_VISIBILITY) > (wanted->flags & SIGNATURE_VISIBILITY))
        goals_refuse(goals, REASON_VISIBILITY);
    if (is_top(store, target) && !store->options.equal_arity)
        return;
    if (!arity_fits(store, source, target, relation)) {
        goals_refuse(goals, REASON_ARITY);
        return;
    }
    source = infer_in_context(store, source, target);
    own = signature_of(store, source);
    bool as_callback = modified & AS_CALLBACK;
    bool bivariant = store->options.bivariance && wanted->flags & SIGNATURE_BIVARIANT && !as_callback;
    if (own->receiver && wanted->receiver && own->receiver != store->options.discard)
        compare_input(goals, own->receiver, wanted->receiver, relation, bivariant, (Step){.kind = STEP_RECEIVER});
    compare_inputs(goals, source, target, relation | (modified & AS_PART), bivariant);
    if (own->effect && !relation_is_loose(relation))
        goals_pair(goals, own->effect, allowed_effect(store, target), relation, (Step){.kind = STEP_EFFECT});
    if (!goals->decided)
        compare_outputs(goals, own, wanted, relation, as_callback);
}

void rule_signature(Goals *goals, TypeId source, TypeId target, unsigned relation) {
    Store *store = goals->store;
    if (kind_of(store, source) == KIND_SIGNATURE) {
        compare_signatures(goals, source, target, relation);
        return;
    }
    goals->last_resort = store->options.joint_overloads && !relation_is_loose(relation);
    TypeId witness = 0;
    if (goals->explaining && goals->last_resort)
        rule_joint_overloads(store, source, target, relation, &witness);
    if (witness)
        goals_fault(goals, REASON_UNCOVERED, 0, witness);
    else
        some_signature(goals, source, target, relation, 0);
}

/* Whether a call through `wanted` may be answered by `own`, given arguments that `own` takes. */
static bool may_answer(Store *store, TypeId own, TypeId wanted, unsigned relation) {
    const Signature *ours = signature_of(store, own), *theirs = signature_of(store, wanted);
    TypeId result = type_force(store, theirs->result);
    if (theirs->flags & SIGNATURE_PREDICATE || !arity_fits(store, own, wanted, ASSIGNABLE) ||
        (ours->effect && !relation_holds(store, ours->effect, allowed_effect(store, wanted), relation)) ||
        (ours->receiver && theirs->receiver && !relation_holds(store, theirs->receiver, ours->receiver, relation)))
        return false;
    return result == store->options.discard || relation_holds(store, ours->result, result, relation);
}

bool rule_joint_overloads(Store *store, TypeId source, TypeId target, unsigned relation, TypeId *witness) {
    const Tuple *wanted = tuple_of(store, signature_inputs(store, target));
    if (!tuple_is_bounded(wanted))
        return false;
    ScratchMark mark = scratch_mark(store);
    View view = view_of(store, source);
    uint32_t width = wanted->count, offered = view.shape->signature_count[0];
    TypeId *sources = SCRATCH(store, TypeId, width), *rows = SCRATCH(store, TypeId, (size_t)width * offered);
    Problem problem = {sources, rows, width, 0, relation & RELATION_MASK};
    for (uint32_t i = 0; i < width; i++)
        sources[i] = element_value(store, wanted->elements[i]);
    for (uint32_t s = 0; s < offered; s++) {
        TypeId own = signature_erase(store, signature_at(store, view, source, 0, s));
        if (!may_answer(store, own, target, problem.relation))
            continue;
        for (uint32_t i = 0; i < width; i++) {
            TypeId input = tuple_value_at(store, tuple_of(store, signature_inputs(store, own)), i, 0);
            rows[problem.row_count * width + i] = input ? input : TYPE_UNKNOWN;
        }
        problem.row_count++;
    }
    TypeId *gap = SCRATCH(store, TypeId, width);
    Verdict verdict = problem.row_count ? cover_or_estimate(store, &problem, gap) : VERDICT_UNKNOWN;
    if (verdict == VERDICT_NO && witness) {
        Element *elements = SCRATCH(store, Element, width);
        for (uint32_t i = 0; i < width; i++)
            elements[i].type = gap[i];
        *witness = tuple_make(store, elements, width, false);
    }
    scratch_release(store, mark);
    return verdict == VERDICT_YES;
}
