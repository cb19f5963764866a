#include "state.h"

#include "term/rewrite.h"
#include "term/simplify.h"

/* Blocks cost nothing until written, so there may as well be enough for any stack. */
enum { NORMAL_BLOCKS = 1 << 30 };

GermMemory *state_blank_memory(const GermProgram *program) {
  return germ_memory_new(NORMAL_BLOCKS, program->special_count - 1); /* `throw` is built in. */
}

GermValue block_for(const GermContext *context, const GermVariable *variable) {
  static const GermValueKind kind_by_sort[] = {[GERM_SORT_BOOL] = GERM_VALUE_BOOL,
                                               [GERM_SORT_INT] = GERM_VALUE_INT,
                                               [GERM_SORT_MAP] = GERM_VALUE_ARRAY};
  bool local = variable->owner != NULL;
  uint32_t owner = local ? variable->owner->index : 0;
  GermValue block = {
      .kind = kind_by_sort[sort_of(context, variable->symbol)],
      .environment = {.scope = local, .domain = owner, .type = variable->type, .context = owner},
      .info = {.footprint = 1, .authority = local ? GERM_PRIVATE : GERM_PUBLIC, .occupied = true},
  };
  const GermBlock *described = variable_of(variable)->block;
  if (described != NULL)
    block.kind = described->kind;
  if (described != NULL && described->owner != 0) {
    block.environment.context = described->owner;
    block.info.authority = described->authority;
  }
  return block;
}

bool germ_state_address(const GermState *self, const GermVariable *variable, GermAddress *out) {
  if (variable->owner != NULL && variable->owner != self->procedure)
    return false;
  if (variable->flags & GERM_VARIABLE_SPECIAL)
    out->number = GERM_ADDRESS_THROW + variable_of(variable)->slot;
  else
    *out = germ_label_to_address(self->memory, state_label(self, location_of(variable)));
  return true;
}

void state_write(GermState *self, const GermVariable *variable, GermTerm value) {
  GermValue block = block_for(self->program->context, variable);
  block_set_term(&block, value);
  GermAddress address;
  if (germ_state_address(self, variable, &address))
    germ_memory_write_low(self->memory, address, &block);
}

static GermTerm value_in(const GermState *self, const GermMemory *memory,
                         const GermVariable *variable) {
  GermAddress address;
  if (variable == NULL || memory == NULL || !germ_state_address(self, variable, &address))
    return GERM_NO_TERM;
  const GermValue *block = germ_memory_read_low(memory, address);
  return block->info.occupied ? block_term(block) : GERM_NO_TERM;
}

GermTerm germ_state_value(const GermState *self, const GermVariable *variable) {
  return value_in(self, self->memory, variable);
}

static GermTerm look_up(void *user, GermTerm term) {
  const GermState *self = user;
  const GermProgram *program = self->program;
  GermOp op = op_of(program->context, term);
  if (op == GERM_OP_SYMBOL)
    return value_in(self, self->memory, germ_program_find(program, term));
  if (op != GERM_OP_OLD)
    return GERM_NO_TERM;
  return value_in(self, self->entry,
                  germ_program_find(program, operand_of(program->context, term, 0)));
}

GermTerm germ_state_evaluate(const GermState *self, GermTerm term) {
  GermContext *context = self->program->context;
  GermTerm value = is_term(context, term) ? look_up((void *)self, term) : GERM_NO_TERM;
  if (value != GERM_NO_TERM)
    return value;
  GermRewriteMode mode = self->concrete ? REWRITE_EXECUTE : GERM_REWRITE_SIMPLIFY;
  return rewrite_once(context, mode, look_up, (void *)self, term);
}

GermState *germ_state_copy(const GermState *self) {
  GermState *copy = g_memdup2(self, sizeof *self);
  copy->memory = germ_memory_fork(self->memory);
  copy->entry = self->entry != NULL ? germ_memory_fork(self->entry) : NULL;
  return copy;
}

void germ_state_free(GermState *self) {
  if (self == NULL)
    return;
  germ_memory_free(self->memory);
  germ_memory_free(self->entry);
  g_free(self);
}

const GermMemory *germ_state_memory(const GermState *self) {
  return self->memory;
}

const GermProcedure *germ_state_procedure(const GermState *self) {
  return self->procedure;
}

typedef struct Merge {
  GermContext *context;
  GermTerm condition;
  GermMemory *into;
} Merge;

static void merge_block(void *user, GermAddress address, const GermValue *left,
                        const GermValue *right) {
  const Merge *merge = user;
  GermValue block = *left;
  block_set_term(&block,
                 make_ite(merge->context, merge->condition, block_term(left), block_term(right)));
  germ_memory_write_low(merge->into, address, &block);
}

void memory_merge(GermContext *context, GermMemory *into, GermTerm condition,
                  const GermMemory *other) {
  GermMemory *before = germ_memory_fork(into);
  germ_memory_compare(before, other, merge_block, &(Merge){context, condition, into});
  germ_memory_free(before);
}
