/* Reads the signatures in `def`, `event` and `extern` lines. */
#ifndef SERPENT_SIGNATURE_H
#define SERPENT_SIGNATURE_H

#include "contract.h"

/* `header` is `name(parameter, ...)`. A function's result follows from its body. */
Signature signature_of_function(Forest *forest, const Node *header, const Node *body);
Signature signature_of_event(Forest *forest, const Node *header);
/* `entry` is `name:[type, ...]:type`, or one of the older `name:letters` and `name`. */
Signature signature_of_extern(Forest *forest, const Node *entry);

#endif
