/* The nodes of solc's syntax trees, Yul's among them. A build-info file may be damaged, so every
 * call takes NULL, and gives NULL, "" or 0 for a field that is missing or of another shape. */
#ifndef SOLIDITY_NODE_H
#define SOLIDITY_NODE_H

#include <glib.h>
#include <jansson.h>
#include <stdbool.h>
#include <stdint.h>

typedef json_t Node;

bool node_is(const Node *node, const char *kind);
const Node *child_of(const Node *node, const char *field);
const char *text_of(const Node *node, const char *field);
bool text_is(const Node *node, const char *field, const char *text);
bool flag_of(const Node *node, const char *field);
const char *name_of(const Node *node);

/* Lists. An item is NULL where the source leaves one out, as in `(a, , b)`. */
size_t count_of(const Node *node, const char *field);
const Node *item_of(const Node *node, const char *field, size_t index);
#define EACH(item, node, field)                                                                    \
  for (size_t item##_at = 0, item##_count = count_of(node, field); item##_at < item##_count;       \
       item##_at++)                                                                                \
    for (const Node *(item) = item_of(node, field, item##_at); (item) != NULL; (item) = NULL)
/* The two lists of a function, or the first of a modifier, event, error or catch clause. Each holds
 * its declarations in the field "parameters". */
const Node *parameters_of(const Node *node);
const Node *results_of(const Node *node);

const Node *without_brackets(const Node *expression);
/* What a call calls, without its options. */
const Node *callee_of(const Node *call);
/* A call's argument for the parameter at `index` of a list in `field`, by position or by name. */
const Node *argument_for(const Node *call, const Node *list, const char *field, size_t index);
/* The bytes of a string literal. */
GByteArray *literal_bytes(const Node *literal);
/* Whether the node calls this Yul function or opcode. */
bool is_yul_call(const Node *node, const char *name);

/* Visits the node and then, if the visitor returns true, all nodes within it. */
typedef bool (*NodeVisitor)(void *user, const Node *node);
void node_walk(const Node *node, NodeVisitor visit, void *user);

#define IS_AMONG(text, ...) g_strv_contains((const char *const[]){__VA_ARGS__, NULL}, text)

#endif
