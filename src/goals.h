/* What a rule produces: a formula of "all" and "any" over pairs, in prefix form on the solver's stack of goals.
 *
 * A pair that can be decided at a glance never becomes a goal, and a group stops growing once it is decided. While a
 * failure is being explained, every false goal is kept. */
#ifndef SETTLE_GOALS_H
#define SETTLE_GOALS_H

#include "relations.h"

typedef enum GoalForm { GOAL_PAIR, GOAL_ALL, GOAL_ANY, GOAL_FAULT } GoalForm;

typedef struct Goal {
    uint8_t form, relation, reason;
    Step step;             /* of a fault: only the name that it concerns */
    TypeId source, target; /* of a fault: the source is its witness */
    uint32_t span;         /* how many of the following goals belong to this group */
} Goal;

typedef struct Goals {
    Store *store;
    uint32_t start;
    bool any, explaining;
    bool decided;     /* true for "any", false for "all" */
    bool last_resort; /* if the formula is false, `rule_last_resort` may still relate the pair */
} Goals;

#define NO_STEP ((Step){0})

Goals goals_begin(Store *store, bool explaining);
Goals goals_open(Goals *parent, bool any);
void goals_close(Goals *parent, Goals *group);
void goals_pair(Goals *goals, TypeId source, TypeId target, unsigned relation, Step step);
/* The constants true and false. */
void goals_grant(Goals *goals);
void goals_fault(Goals *goals, Reason reason, Name name, TypeId witness);

static inline void goals_refuse(Goals *goals, Reason reason) {
    goals_fault(goals, reason, 0, 0);
}

#endif
