/* The memory of a run, block by block. */
#ifndef CLI_RUN_BLOCKS_H
#define CLI_RUN_BLOCKS_H

#include <germ/plugin.h>
#include <jansson.h>
#include <stdio.h>

/* As germ_value_print(). */
char *value_text_of(const GermProgram *program, GermTerm value, GermType type);

/* The special blocks, and those of the variables in `state` that the source can name or the
 * language has described: each with "block", "name", "kind", "value", "environment" and
 * "authority", and with "type" and "owner" if the language gave them. */
json_t *blocks_json(const GermProgram *program, const GermState *state);
void blocks_print(const json_t *blocks, FILE *out);

#endif
