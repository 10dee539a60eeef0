/* Variances, measured by comparing a declaration's members under two markers, one a subtype of the other.
 *
 * Declarations that mention each other are measured together: all start as independent, and are measured again until
 * none changes. Only pairs with a marker in them see such a guess, and each round has new markers, so no guess ever
 * reaches a lasting answer. */
#ifndef SETTLE_VARIANCE_H
#define SETTLE_VARIANCE_H

#include "store.h"

/* The variances by which two instances of one declaration may be compared, or NULL if their members must be. */
const uint8_t *variances_for_pair(Store *store, TypeId source, TypeId target);
/* The variances of an instance's declaration, or NULL while they are being measured. */
const uint8_t *variances_of(Store *store, TypeId instance);
/* Whether the declaration being measured mentions itself here with an argument computed from its own, as in
 * `partial(): Schema<Partial<T>>`. Markers cannot show how that varies, so the variance is unreliable instead. */
bool variance_passes_over(Store *store, TypeId instance, TypeId argument);
/* Says that these types are compared through an operator. A variance that rests on that is unreliable. */
void variance_note_deferred(Store *store, TypeId source, TypeId target);

#endif
