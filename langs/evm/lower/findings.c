#include "findings.h"

/* A throw puts variables back, so a flag that is still up at the end of a transaction was raised
 * by a call that completed. */
typedef struct Pending {
  const GermCheck *check;
  const GermVariable *failed, *telling;
  const GermVariable *decided, *effects_before; /* For check_on_effect(). */
  bool in_deployment, in_calls;
} Pending;

typedef struct Findings {
  GPtrArray *pending;
  GHashTable *pending_by_check;
  const GermVariable *deployer, *deployer_took_part;
} Findings;

void findings_open(Lowering *self) {
  Findings *findings = self->findings = g_new0(Findings, 1);
  findings->pending = g_ptr_array_new_with_free_func(g_free);
  findings->pending_by_check = g_hash_table_new(NULL, NULL);
  if (self->needs->destruction && wants(self, self->dialect->destruction_kind)) {
    findings->deployer =
        germ_declare_global(self->program, DEPLOYER_NAME, self->words->address_type, 0, self->span);
    findings->deployer_took_part = hidden_global(self, "deployer_took_part", GERM_TYPE_BOOL);
  }
}

void findings_close(Lowering *self) {
  Findings *findings = g_steal_pointer(&self->findings);
  g_ptr_array_unref(findings->pending);
  g_hash_table_unref(findings->pending_by_check);
  g_free(findings);
}

bool wants(const Lowering *self, const char *kind) {
  return self->mode == MODE_CODE && germ_program_wants(self->program, kind);
}

const GermCheck *check_at(Lowering *self, const char *kind, const char *cause, GermSpan span,
                          const char *message) {
  const char *key = cause != NULL ? FORMAT("%s %s", kind, cause) : FORMAT("%s %u", kind, span);
  const GermCheck *check = g_hash_table_lookup(self->model->checks, key);
  if (check == NULL) {
    check = germ_declare_check(self->program, kind, message, GERM_CHECK_CONTINUES, span);
    g_hash_table_insert(self->model->checks, (gpointer)key, (gpointer)check);
  }
  if (self->out.tested != NULL)
    g_hash_table_add(self->out.tested, (gpointer)check);
  return check;
}

static void note_finding(Lowering *self, const GermCheck *check, GermTerm holds, GermTerm slot) {
  if (!self->is_exact || holds == GERM_TRUE)
    return;
  begin_when(self, TERM(NOT, holds));
  NOTE(NOTE_FINDING, NUMBER(check->index), slot != GERM_NO_TERM ? slot : NUMBER(-1));
  end_when(self);
}

void test_check(Lowering *self, const GermCheck *check, GermTerm holds, GermTerm telling,
                GermTerm slot) {
  note_finding(self, check, holds, slot);
  germ_emit_check(builder(self), check, holds, telling);
}

static Pending *pending_for(Lowering *self, const GermCheck *check) {
  Pending *pending = g_hash_table_lookup(self->findings->pending_by_check, check);
  if (pending == NULL) {
    pending = g_new0(Pending, 1);
    pending->check = check;
    g_ptr_array_add(self->findings->pending, pending);
    g_hash_table_insert(self->findings->pending_by_check, (gpointer)check, pending);
  }
  pending->in_deployment |= self->out.is_deployment;
  pending->in_calls |= !self->out.is_deployment;
  return pending;
}

static const GermVariable *flag_in(Lowering *self, const GermVariable **place, const char *name,
                                   const Pending *pending) {
  if (*place == NULL)
    *place = hidden_global(self, FORMAT("%s%u", name, pending->check->index), GERM_TYPE_BOOL);
  return *place;
}

/* NULL if the check cannot fail here. */
static Pending *postpone(Lowering *self, const GermCheck *check, GermTerm holds, GermTerm slot) {
  if (holds == GERM_TRUE) {
    germ_emit_check(builder(self), check, holds, GERM_NO_TERM);
    return NULL;
  }
  prefer(self, holds); /* So that the witness of one fault does not lean on another. */
  note_finding(self, check, holds, slot);
  return pending_for(self, check);
}

void check_on_completion(Lowering *self, const GermCheck *check, GermTerm holds, GermTerm telling,
                         GermTerm slot) {
  Pending *pending = postpone(self, check, holds, slot);
  if (pending == NULL)
    return;
  raise_if(self, flag_in(self, &pending->failed, "failed", pending), TERM(NOT, holds));
  if (telling != GERM_NO_TERM && telling != GERM_FALSE)
    raise_if(self, flag_in(self, &pending->telling, "telling", pending),
             TERM(AND, TERM(NOT, holds), telling));
}

static const GermVariable *effects_counter(Lowering *self) {
  self->needs->effects = true;
  return ghost_global(self, "#effects", "effects", GERM_TYPE_NAT);
}

void effects_count(Lowering *self, GermTerm condition) {
  if (!self->needs->effects)
    return;
  const GermVariable *counter = effects_counter(self);
  assign(self, counter, TERM(ADD, counter->symbol, word_of_truth(self->words, condition)));
}

void check_on_effect(Lowering *self, const GermCheck *check, GermTerm holds, bool counts_earlier) {
  GermTerm effects = effects_counter(self)->symbol;
  Pending *pending = postpone(self, check, holds, GERM_NO_TERM);
  if (pending == NULL)
    return;
  const GermVariable *decided = flag_in(self, &pending->decided, "decided", pending);
  if (pending->effects_before == NULL)
    pending->effects_before = hidden_global(self, "effects_before", GERM_TYPE_NAT);
  GermTerm stays = counts_earlier ? holds : TERM(OR, holds, decided->symbol);
  assign(self, pending->effects_before,
         TERM(ITE, stays, pending->effects_before->symbol, counts_earlier ? NUMBER(0) : effects));
  raise_if(self, decided, TERM(NOT, holds));
}

void findings_on_suicide(Lowering *self, GermSpan span) {
  self->needs->destruction = true;
  if (self->findings->deployer == NULL || self->out.is_deployment)
    return;
  const GermCheck *check =
      check_at(self, self->dialect->destruction_kind, NULL, span,
               "the contract is destroyed without any transaction from its deployer");
  check_on_completion(self, check, self->findings->deployer_took_part->symbol, GERM_NO_TERM,
                      GERM_NO_TERM);
}

void findings_on_foreign_code(Lowering *self, GermSpan span) {
  if (wants(self, self->dialect->destruction_kind))
    check_at(self, self->dialect->destruction_kind, NULL, span,
             "code that runs in the contract's name destroys it without any transaction from its "
             "deployer");
}

void findings_on_deployment(Lowering *self, GermTerm sender) {
  if (self->findings->deployer != NULL)
    assign(self, self->findings->deployer, sender);
}

void findings_on_sender(Lowering *self, GermTerm sender) {
  const Findings *findings = self->findings;
  if (findings->deployer != NULL)
    raise_if(self, findings->deployer_took_part, TERM(EQ, sender, findings->deployer->symbol));
}

static void reset(Lowering *self, const GermVariable *variable) {
  if (variable != NULL)
    assign(self, variable, germ_type_zero(self->context, variable->type));
}

void findings_begin_transaction(Lowering *self) {
  if (self->needs->effects)
    reset(self, effects_counter(self));
  for (guint i = 0; i < self->findings->pending->len; i++) {
    const Pending *pending = self->findings->pending->pdata[i];
    reset(self, pending->failed);
    reset(self, pending->telling);
    reset(self, pending->decided);
    reset(self, pending->effects_before);
  }
}

static GermTerm has_failed(Lowering *self, const Pending *pending) {
  GermTerm failed = pending->failed != NULL ? pending->failed->symbol : GERM_FALSE;
  if (pending->decided == NULL)
    return failed;
  GermTerm had_effect = TERM(GT, effects_counter(self)->symbol, pending->effects_before->symbol);
  return TERM(OR, failed, TERM(AND, pending->decided->symbol, had_effect));
}

void findings_end_transaction(Lowering *self, bool is_deployment) {
  for (guint i = 0; i < self->findings->pending->len; i++) {
    const Pending *pending = self->findings->pending->pdata[i];
    if (is_deployment ? pending->in_deployment : pending->in_calls)
      germ_emit_check(builder(self), pending->check, TERM(NOT, has_failed(self, pending)),
                      pending->telling != NULL ? pending->telling->symbol : GERM_NO_TERM);
  }
}
