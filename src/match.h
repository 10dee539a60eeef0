/* Matching the arguments of a call against a set of signatures.
 *
 * For each callee and number of arguments, the parameters are grouped into columns once. Each argument type then costs
 * one bit set for each position, however many calls use it. */
#ifndef SETTLE_MATCH_H
#define SETTLE_MATCH_H

#include "store.h"

typedef struct MatchOptions {
    bool construct, must, excess, cover, first;
} MatchOptions;

/* In scratch memory. The lists hold the indexes of signatures, from 0. */
typedef struct Match {
    Ids strong, weak, must, first;
    Ids generic, instantiated; /* in parallel */
    uint32_t excess_position;
    TypeId excess; /* 0 for none */
    Verdict covered;
    TypeId *witness; /* with VERDICT_NO, for each argument */
} Match;

Match match_call(Store *store, TypeId callee, List arguments, MatchOptions options);

#endif
