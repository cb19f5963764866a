/* Reads the parts of solc's standard JSON output into a build. */
#ifndef SOLIDITY_ANSWER_H
#define SOLIDITY_ANSWER_H

#include "skim.h"
#include "units.h"

/* A member of an object as text; "" if it is none. */
const char *answer_text(const json_t *object, const char *name);
/* Whether an entry of "errors" is one, and not a warning. */
bool answer_is_error(const json_t *entry);
/* The version in a complaint about a pragma, for g_free(); NULL for any other entry. */
char *answer_version_refusing(const json_t *entry);

/* Turns the errors into diagnostics. True if there is none. */
bool answer_accepts(Build *build, const json_t *errors);

typedef enum Planting { PLANTED, TREE_MISSING, TREE_MALFORMED, TREE_TOO_DEEP } Planting;
/* Gives a unit the tree and the id in its `entry` of the output's "sources". */
Planting answer_plant(Build *build, Unit *unit, Slice entry);
/* Says what went wrong with the output of `author`, and returns false. */
bool answer_fail(const Build *build, const char *author, const Unit *unit, Planting planting);

#endif
