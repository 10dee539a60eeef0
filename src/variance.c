#include "variance.h"

#include "generics.h"
#include "objects.h"
#include "relations.h"

enum { MAX_TOGETHER = 1024 };

typedef struct Measurement {
    Declaration **members;
    uint32_t count;
    const Declaration *current;
    bool guessed, unreliable;
    struct Measurement *outer;
} Measurement;

static TypeId marker_make(Store *store, TypeId bound) {
    Variable marker = {.name = name_intern(store, "?", 1), .bound = bound, .bound_known = true, .fallback_known = true};
    return parameter_make(store, marker, (Summary){.flags = HAS_MARKER});
}

static TypeId with_argument(Store *store, const Declaration *declaration, uint32_t index, TypeId argument) {
    TypeId parameter = list_of(store, declaration->parameters).items[index];
    return substitute(store, declaration->type, mapper_extend(store, 0, parameter, argument));
}

static bool members_fit(Store *store, TypeId source, TypeId target) {
    return relation_holds(store, source, target, ASSIGNABLE | BY_MEMBERS);
}

static uint8_t measure_parameter(Store *store, Measurement *group, const Declaration *declaration, uint32_t index) {
    TypeId wide_marker = marker_make(store, 0);
    TypeId wide = with_argument(store, declaration, index, wide_marker);
    TypeId narrow = with_argument(store, declaration, index, marker_make(store, wide_marker));
    group->current = declaration;
    group->unreliable = false;
    unsigned variance = members_fit(store, wide, narrow) ? 0 : VARIANCE_OUT;
    variance |= members_fit(store, narrow, wide) ? 0 : VARIANCE_IN;
    if (variance || !members_fit(store, with_argument(store, declaration, index, marker_make(store, 0)), wide))
        variance |= VARIANCE_BOTH_WAYS;
    return (uint8_t)(variance | (group->unreliable ? VARIANCE_UNRELIABLE : 0));
}

static bool is_being_measured(const Store *store, const Declaration *declaration) {
    for (const Measurement *group = store->measuring; group; group = group->outer)
        for (uint32_t i = 0; i < group->count; i++)
            if (group->members[i] == declaration)
                return true;
    return false;
}

static void join(Store *store, Measurement *group, Declaration *declaration) {
    group->members[group->count++] = declaration;
    for (uint32_t i = 0; i < list_of(store, declaration->parameters).count; i++)
        if (!(declaration->variances[i] & VARIANCE_GIVEN))
            declaration->variances[i] = 0;
}

/* One round over the group, which may grow meanwhile. Tells whether a variance changed. */
static bool measure_round(Store *store, Measurement *group) {
    bool changed = false;
    for (uint32_t member = 0; member < group->count; member++) {
        Declaration *declaration = group->members[member];
        for (uint32_t i = 0; i < list_of(store, declaration->parameters).count; i++) {
            uint8_t known = declaration->variances[i];
            if (known & VARIANCE_GIVEN || (known & VARIANCE_OUT && known & VARIANCE_IN))
                continue;
            declaration->variances[i] |= measure_parameter(store, group, declaration, i);
            changed |= declaration->variances[i] != known;
        }
    }
    return changed;
}

static bool is_known(const Store *store, const Declaration *declaration) {
    for (uint32_t i = 0; i < list_of(store, declaration->parameters).count; i++)
        if (!(declaration->variances[i] & VARIANCE_GIVEN))
            return declaration->measured == store->epoch;
    return true;
}

const uint8_t *variances_of(Store *store, TypeId instance) {
    Declaration *declaration = declaration_of(store, instance);
    if (is_known(store, declaration))
        return declaration->variances;
    if (is_being_measured(store, declaration))
        return NULL;
    ScratchMark mark = scratch_mark(store);
    Measurement group = {.members = SCRATCH(store, Declaration *, MAX_TOGETHER), .outer = store->measuring};
    uint32_t unsettled = store->unsettled;
    store->measuring = &group;
    join(store, &group, declaration);
    while (measure_round(store, &group) && group.guessed)
        ;
    store->measuring = group.outer;
    for (uint32_t i = 0; i < group.count; i++)
        group.members[i]->measured = store->unsettled == unsettled ? store->epoch : 0;
    scratch_release(store, mark);
    return declaration->variances;
}

const uint8_t *variances_for_pair(Store *store, TypeId source, TypeId target) {
    Declaration *declaration = declaration_of(store, target);
    Measurement *group = store->measuring;
    bool marked = type_has(store, source, HAS_MARKER) || type_has(store, target, HAS_MARKER);
    if (marked && group && !is_known(store, declaration)) {
        bool is_member = false;
        for (uint32_t i = 0; i < group->count; i++)
            is_member |= group->members[i] == declaration;
        if (!is_member && group->count == MAX_TOGETHER)
            return NULL;
        if (!is_member)
            join(store, group, declaration);
        group->guessed = true;
        return declaration->variances;
    }
    /* A measured variance has accepted the declaration's cycles, which a pending policy must be asked about. */
    bool has_policy = store->hooks.pending || !store->options.pending;
    if (has_policy && !marked && !declaration->library && !declaration->nominal) {
        for (uint32_t i = 0; i < arguments_of(store, target).count; i++)
            if (!(declaration->variances[i] & VARIANCE_GIVEN))
                return NULL;
    }
    return variances_of(store, target);
}

bool variance_passes_over(Store *store, TypeId instance, TypeId argument) {
    Measurement *group = store->measuring;
    if (!group || group->current != declaration_of(store, instance) || !type_has(store, argument, HAS_MARKER) ||
        !(type_has(store, argument, HAS_DEFERRED | HAS_INTERSECTION) || kind_of(store, argument) == KIND_RECORD))
        return false;
    group->unreliable = true;
    return true;
}

void variance_note_deferred(Store *store, TypeId source, TypeId target) {
    if (store->measuring && (type_has(store, source, HAS_MARKER) || type_has(store, target, HAS_MARKER)))
        store->measuring->unreliable = true;
}
