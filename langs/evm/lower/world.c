#include "world.h"

#include "ether.h"
#include "findings.h"
#include "steps.h"

enum { USUAL_SENDERS = 3, SIZE_BITS = 41 };

static const GermVariable *named_global(Lowering *self, const char *name, GermType type,
                                        uint32_t flags) {
  return germ_declare_global(self->program, name, type, flags, self->span);
}

/* Neither 0 nor a precompile sends anything, though a scenario may say so. */
static GermType account_type(Lowering *self) {
  if (self->is_exact)
    return self->words->address_type;
  return germ_type_range(self->context, NUMBER(self->dialect->last_precompile + 1),
                         TERM(SUB, TWO_TO(ADDRESS_BITS), NUMBER(1)));
}

static GermType setting_type(Lowering *self, Setting setting) {
  if (setting == SETTING_ORIGIN)
    return self->dialect->origin_is_a_person ? account_type(self) : self->words->address_type;
  return self->is_exact
             ? self->words->type
             : germ_type_word(self->context, self->dialect->settings[setting].bits, false);
}

static void declare_exact_globals(Lowering *self) {
  Globals *globals = self->globals;
  globals->logs = hidden_global(self, "logs", GERM_TYPE_NAT);
  globals->nonce = hidden_global(self, "nonce", GERM_TYPE_NAT);
  globals->depth = hidden_global(self, "depth", GERM_TYPE_NAT);
  globals->on_stipend = hidden_global(self, "on_stipend", GERM_TYPE_BOOL);
}

void world_declare(Lowering *self) {
  Globals *globals = self->globals;
  const Words *words = self->words;
  globals->address =
      named_global(self, self->dialect->address_name, account_type(self), GERM_VARIABLE_INPUT);
  globals->storage = named_global(self, self->dialect->storage_name, words->map_type, 0);
  globals->balance = named_global(self, self->dialect->balance_name,
                                  type_up_to(self, words->greatest), GERM_VARIABLE_SPECIAL);
  for (Setting setting = 0; setting < SETTING_COUNT; setting++)
    if (self->needs->settings[setting])
      globals->settings[setting] = named_global(self, self->dialect->settings[setting].name,
                                                setting_type(self, setting), GERM_VARIABLE_SPECIAL);
  uint32_t flags = GERM_VARIABLE_HIDDEN | (self->dialect->is_modern ? GERM_VARIABLE_LASTING : 0);
  globals->output = named_global(self, "output", words->map_type, flags);
  globals->output_size =
      named_global(self, "output_size", type_up_to(self, TWO_TO(SIZE_BITS)), flags);
  globals->has_code = hidden_global(self, "has_code", GERM_TYPE_BOOL);
  globals->destroyed = hidden_global(self, "destroyed", GERM_TYPE_BOOL);
  globals->payment = hidden_global(self, "payment", words->type);
  germ_declare_policy(self->program, globals->payment, can_pay(self, globals->payment->symbol));
  steps_declare(self);
  if (self->is_exact || self->needs->other_balances)
    globals->accounts =
        named_global(self, "accounts", germ_type_map(self->context, globals->balance->type, 0),
                     GERM_VARIABLE_INPUT | GERM_VARIABLE_HIDDEN);
  if (self->is_exact)
    declare_exact_globals(self);
  else if (globals->settings[SETTING_ORIGIN] != NULL && self->dialect->origin_is_a_person)
    globals->signers =
        hidden_global(self, "signers", germ_type_map(self->context, GERM_TYPE_BOOL, 0));
}

/* 0x1111...1111, 0x2222...2222 and so on. */
static GermTerm usual_sender(Lowering *self, int number) {
  return TERM(MUL, NUMBER(number), TERM(DIV, TWO_TO(ADDRESS_BITS), NUMBER(15)));
}

static GermTerm among_usual_senders(Lowering *self, GermTerm sender, int count) {
  GermTerm is_usual = GERM_FALSE;
  for (int number = 1; number <= count; number++)
    is_usual = TERM(OR, is_usual, TERM(EQ, sender, usual_sender(self, number)));
  return is_usual;
}

GermTerm choose_sender(Lowering *self, int usual, GermTerm likely) {
  GermTerm sender = choose(self, CHOICE_SENDER, "sender", account_type(self));
  prefer(self, usual > 0 ? among_usual_senders(self, sender, usual) : TERM(EQ, sender, likely));
  if (!self->is_exact)
    assume(self, TERM(NE, sender, self->globals->address->symbol));
  return sender;
}

static void choose_setting(Lowering *self, Setting setting, GermTerm sender) {
  const GermVariable *variable = self->globals->settings[setting];
  GermTerm value = choose(self, CHOICE_SETTING + setting, self->dialect->settings[setting].field,
                          variable->type);
  if (setting_is_time(setting)) {
    uint32_t bits = self->dialect->settings[setting].bits;
    state_assumption(self,
                     FORMAT("Timestamps and block numbers never fall%s.",
                            bits < 8 * WORD_BYTES ? FORMAT(", and stay below 2^%u", bits) : ""));
    assume(self, self->is_exact ? GERM_TRUE : TERM(GE, value, variable->symbol));
    prefer(self, TERM(GT, value, variable->symbol));
  } else if (setting == SETTING_ORIGIN) {
    if (!self->is_exact && self->dialect->origin_is_a_person)
      assume(self, TERM(NE, value, self->globals->address->symbol));
    prefer(self, TERM(EQ, value, sender));
    findings_on_sender(self, value);
    const GermVariable *signers = self->globals->signers;
    if (signers != NULL)
      assign(self, signers, TERM(STORE, signers->symbol, value, NUMBER(1)));
  } else {
    prefer(self, TERM(EQ, value, NUMBER(self->dialect->settings[setting].usual)));
  }
  assign(self, variable, value);
}

static GermTerm begin_transaction(Lowering *self, int usual_senders) {
  force_ether(self, false);
  GermTerm sender = choose_sender(self, usual_senders, GERM_NO_TERM);
  for (Setting setting = 0; setting < SETTING_COUNT; setting++)
    if (self->globals->settings[setting] != NULL)
      choose_setting(self, setting, sender);
  if (self->is_exact)
    assign(self, self->globals->logs, NUMBER(0));
  return sender;
}

/* The open program ends with the contract, since nothing can fail after that. */
static void end_transaction(Lowering *self, bool is_deployment) {
  const Globals *globals = self->globals;
  findings_end_transaction(self, is_deployment);
  if (self->needs->destruction) {
    state_assumption(self, "No call comes after the one in which the contract is destroyed.");
    begin_if(self, globals->destroyed->symbol);
    if (self->is_exact) {
      assign(self, globals->storage, self->words->zeros);
      assign(self, globals->balance, NUMBER(0));
      assign(self, globals->has_code, GERM_FALSE);
    } else {
      germ_emit_jump(builder(self), self->span, GERM_RETURN);
    }
    end_block(self);
  }
  if (self->is_exact)
    note_plain(self, NOTE_RESULT);
}

GermTerm begin_deployment(Lowering *self) {
  state_assumption(self, "Gas is ample. No sender is 0, a precompile or the contract, and at most "
                         "2^200 wei arrive at a time.");
  GermTerm usual_address = germ_int_parse(self->context, self->dialect->usual_address);
  prefer(self, TERM(EQ, self->globals->address->symbol, usual_address));
  return begin_transaction(self, 1);
}

void open_deployment(Lowering *self, GermTerm sender, GermTerm value, Calldata arguments) {
  findings_on_deployment(self, sender);
  NOTE(NOTE_DEPLOYMENT, sender, value, arguments.target, arguments.packet, arguments.size);
  if (self->is_exact)
    germ_emit_try(builder(self), self->span);
  accept_value(self, sender, value);
}

void close_deployment(Lowering *self) {
  if (self->is_exact)
    end_block(self);
  NOTE(NOTE_END, has_succeeded(self));
  end_transaction(self, true);
}

const GermCut *begin_transactions(Lowering *self, uint32_t flags) {
  const GermCut *cut = germ_emit_loop(builder(self), self->span, GERM_LOOP_TRANSACTIONS | flags);
  GermTerm goes_on = choose(self, CHOICE_GOES_ON, "goes_on", GERM_TYPE_BOOL);
  germ_emit_while(builder(self), goes_on);
  return cut;
}

void transact(Lowering *self, const GermBuilder *dispatcher, GermTerm sender) {
  germ_emit_call(builder(self), self->span, NULL, germ_builder_procedure(dispatcher), &sender, 1);
}

GermTerm begin_dispatch(Lowering *self) {
  GermTerm sender = germ_declare_local(self->out.builder, "sender", self->globals->address->type,
                                       GERM_VARIABLE_PARAMETER | GERM_VARIABLE_HIDDEN, self->span)
                        ->symbol;
  findings_on_sender(self, sender);
  steps_count(self);
  return sender;
}

const GermCut *begin_life(Lowering *self, bool leaves_heirs) {
  if (!self->is_exact && !leaves_heirs)
    jump_if(self, TERM(NOT, self->globals->has_code->symbol), GERM_RETURN);
  return begin_transactions(self, 0);
}

void end_life(Lowering *self, const GermBuilder *dispatcher) {
  findings_begin_transaction(self);
  if (self->needs->destruction)
    assign(self, self->globals->destroyed, GERM_FALSE);
  transact(self, dispatcher, begin_transaction(self, USUAL_SENDERS));
  end_transaction(self, false);
  end_block(self);
}

GermTerm setting_value(Lowering *self, Setting setting) {
  self->needs->settings[setting] = true;
  const GermVariable *variable = self->globals->settings[setting];
  return variable != NULL ? variable->symbol : self->globals->address->symbol; /* In a draft. */
}
