#include "goals.h"

#include "rules.h"

Goals goals_begin(Store *store, bool explaining) {
    return (Goals){.store = store, .start = store->solver.goals.count, .explaining = explaining};
}

Goals goals_open(Goals *parent, bool any) {
    Store *store = parent->store;
    VECTOR_PUSH(store, store->solver.goals, (Goal){.form = any ? GOAL_ANY : GOAL_ALL});
    Goals group = goals_begin(store, parent->explaining);
    group.any = any;
    return group;
}

void goals_close(Goals *parent, Goals *group) {
    Solver *solver = &parent->store->solver;
    uint32_t head = group->start - 1, span = solver->goals.count - group->start;
    if (group->decided || span == 0) {
        solver->goals.count = head;
        if (group->decided == group->any)
            goals_grant(parent);
        else
            goals_refuse(parent, REASON_TYPE);
    } else if (span == 1) {
        solver->goals.items[head] = solver->goals.items[--solver->goals.count];
    } else {
        solver->goals.items[head].span = span;
    }
}

void goals_grant(Goals *goals) {
    goals->decided |= goals->any;
}

void goals_fault(Goals *goals, Reason reason, Name name, TypeId witness) {
    Goal fault = {.form = GOAL_FAULT, .reason = (uint8_t)reason, .step.place = name, .source = witness};
    if (goals->explaining)
        VECTOR_PUSH(goals->store, goals->store->solver.goals, fault);
    else
        goals->decided |= !goals->any;
}

void goals_pair(Goals *goals, TypeId source, TypeId target, unsigned relation, Step step) {
    if (goals->decided)
        return;
    Verdict verdict = rule_glance(goals->store, &source, &target, relation);
    if (verdict == VERDICT_YES) {
        goals_grant(goals);
    } else if (verdict == VERDICT_NO && !goals->explaining) {
        goals_refuse(goals, REASON_TYPE);
    } else {
        Goal pair = {
            .form = GOAL_PAIR, .relation = (uint8_t)relation, .step = step, .source = source, .target = target};
        VECTOR_PUSH(goals->store, goals->store->solver.goals, pair);
    }
}
