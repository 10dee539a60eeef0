/* The rules of the relations: each says what one pair depends on. They never ask about a pair inside it themselves. */
#ifndef SETTLE_RULES_H
#define SETTLE_RULES_H

#include "goals.h"

/* Puts the pair in its normal form, and answers if that needs no search. */
Verdict rule_glance(Store *store, TypeId *source, TypeId *target, unsigned relation);
bool rule_asks_hook(const Store *store, TypeId source, TypeId target, unsigned relation);
/* `goals` is an "all", here and below. */
void rule_expand(Goals *goals, TypeId source, TypeId target, unsigned relation);
/* What is tried only once a pair's goals have failed: covering, or members in place of variances.
 * `witness` may be NULL. */
bool rule_last_resort(Store *store, TypeId source, TypeId target, unsigned relation, TypeId *witness);

/* The target is a record, an instance or a tuple. */
void rule_structure(Goals *goals, TypeId source, TypeId target, unsigned relation);
/* Whether the target has only optional properties, and the source has members but none of those. */
bool rule_lacks_shared_key(Store *store, TypeId source, TypeId target, unsigned relation);
/* Whether the arguments of two instances of one declaration fit under any variance, so that none needs measuring. */
bool rule_arguments_agree(Store *store, TypeId source, TypeId target, unsigned relation);
void rule_tuples(Goals *goals, TypeId source, TypeId target, unsigned relation);
/* The call or construct signatures of two object types. */
void rule_signature_lists(Goals *goals, TypeId source, TypeId target, unsigned relation, int list);
/* The target is a signature; the source is one too, or an object whose call signatures may serve. */
void rule_signature(Goals *goals, TypeId source, TypeId target, unsigned relation);
bool rule_joint_overloads(Store *store, TypeId source, TypeId target, unsigned relation, TypeId *witness);
void rule_overlap(Goals *goals, TypeId a, TypeId b);

#endif
