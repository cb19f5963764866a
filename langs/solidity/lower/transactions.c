#include "transactions.h"

#include "accounts.h"
#include "arguments.h"
#include "bytes.h"
#include "creation.h"
#include "entries.h"
#include "evm/lower/ether.h"
#include "evm/lower/world.h"
#include "frame.h"
#include "reverts.h"
#include "slots.h"
#include "state.h"
#include "storage.h"

/* What a transaction of the open program can run. */
typedef struct Target {
  const Instance *instance;
  const Node *declaration; /* NULL for one that no code accepts. */
} Target;

static void pay_in(Lowering *self, const Call *call) {
  if (self->routine->licence != MAY_WRITE)
    revert_if(self, TERM(NE, call->value, NUMBER(0)));
  if (call->value == NUMBER(0))
    return;
  if (call->account == self->globals->address->symbol) {
    accept_value(self, call->sender, call->value);
  } else {
    credit_account(self, call->sender, TERM(NEG, call->value));
    credit(self, call->account, call->value);
  }
}

static void write_exact_transaction(Lowering *self, Call call) {
  const GPtrArray *instances = self->survey->instances;
  call.value = choose_value(self);
  call.account = call.code = choose(self, CHOICE_RECEIVER, "receiver", self->words->address_type);
  call.calldata.words = choose(self, CHOICE_CALLDATA, "calldata", self->words->map_type);
  call.calldata.size =
      choose(self, CHOICE_CALLDATA_SIZE, "calldata_size", self->globals->output_size->type);
  GermTerm *runs = scratch_allocate(self, instances->len * sizeof(GermTerm));
  GermTerm number = NUMBER(contract_number(PROJECT, INSTANCE->contract));
  for (guint i = 0; i < instances->len; i++) {
    const Instance *instance = instances->pdata[i];
    runs[i] = pin(self, runs_instance(self, call.account, instance));
    number = TERM(ITE, runs[i], NUMBER(contract_number(PROJECT, instance->contract)), number);
  }
  doubt_if(self, is_known_account(self, call.sender),
           "a contract whose code is known cannot be a scenario's sender");
  doubt_if(self, TERM(NOT, is_known_account(self, call.account)),
           "a transaction's \"to\" must be the contract or one that it has created");
  NOTE(NOTE_TRANSACTION, call.sender, call.value, number, call.calldata.words, call.calldata.size,
       call.account);
  germ_emit_try(builder(self), self->span);
  frame_enter(self, &call);
  pay_in(self, &call);
  for (guint i = 0; i < instances->len; i++) {
    begin_when(self, runs[i]);
    dispatch(self, instances->pdata[i], self->routine->licence, GERM_NO_TERM, call.calldata.size);
    end_when(self);
  }
  end_block(self);
}

static Packet choose_fallback_calldata(Lowering *self, const Node *contract) {
  const GArray *entries = entries_of(PROJECT, contract);
  Packet calldata = choose_any_calldata(self);
  GermTerm is_taken = special_function(PROJECT, contract, "receive") != NULL
                          ? TERM(EQ, calldata.size, NUMBER(0))
                          : GERM_FALSE;
  for (guint i = 0; i < entries->len; i++)
    is_taken = TERM(OR, is_taken,
                    TERM(AND, TERM(GE, calldata.size, NUMBER(SELECTOR_BYTES)),
                         TERM(EQ, TERM(SELECT, calldata.words, NUMBER(SELECTOR_KEY)),
                              NUMBER(g_array_index(entries, Entry, i).selector))));
  assume(self, TERM(NOT, is_taken));
  return calldata;
}

static Packet choose_calldata(Lowering *self, const Target *target) {
  if (target->declaration == NULL || text_is(target->declaration, "kind", "receive"))
    return (Packet){self->words->zeros, NUMBER(0)};
  if (text_is(target->declaration, "kind", "fallback"))
    return choose_fallback_calldata(self, target->instance->contract);
  Entry entry = entry_of(PROJECT, target->declaration);
  bool is_seen = self->survey->sees_calldata;
  Packet calldata = is_seen ? choose_any_calldata(self)
                            : choose_arguments(self, entry.declaration, entry.parameters);
  if (is_seen) {
    assume(self, TERM(GE, calldata.size, NUMBER(SELECTOR_BYTES)));
    prefer(self, TERM(EQ, TERM(MOD, calldata.size, NUMBER(WORD_BYTES)), NUMBER(SELECTOR_BYTES)));
  }
  return (Packet){TERM(STORE, calldata.words, NUMBER(SELECTOR_KEY), NUMBER(entry.selector)),
                  TERM(ADD, calldata.size, NUMBER(is_seen ? 0 : SELECTOR_BYTES))};
}

static bool takes_ether(const Target *target) {
  return target->declaration == NULL || is_library(target->instance->contract) ||
         text_is(target->declaration, "stateMutability", "payable");
}

/* A transaction that is sure to revert at once might as well not come. */
static void run_target(Lowering *self, const Target *target, Call call) {
  const Instance *instance = target->instance;
  Licence licence = self->routine->licence;
  GermSpan outer = enter_node(self, target->declaration);
  call.account = call.code =
      instance->ordinal == 0 ? self->globals->address->symbol
                             : choose(self, CHOICE_NONE, "receiver", self->globals->address->type);
  GermTerm runs = runs_instance(self, call.account, instance);
  if (target->declaration != NULL)
    assume(self, runs);
  call.value = licence == MAY_WRITE && takes_ether(target) ? choose_value(self) : NUMBER(0);
  call.calldata = choose_calldata(self, target);
  NOTE(NOTE_TRANSACTION, call.sender, call.value,
       NUMBER(contract_number(PROJECT, instance->contract)), call.calldata.words,
       call.calldata.size, call.account);
  pay_in(self, &call);
  frame_enter(self, &call);
  if (target->declaration != NULL)
    call_routine(self, entry_routine(self, instance, licence, target->declaration, ENTRY_UNHEARD),
                 NULL);
  else
    throw_if(self, runs);
  leave_node(self, outer);
}

/* Halving keeps the nesting shallow. */
static void run_among(Lowering *self, const Target *targets, GermTerm chosen, guint from,
                      guint until, const Call *call) {
  if (until - from == 1) {
    run_target(self, &targets[from], *call);
    return;
  }
  guint middle = from + (until - from) / 2;
  begin_if(self, TERM(LT, chosen, NUMBER(middle)));
  run_among(self, targets, chosen, from, middle, call);
  begin_else(self);
  run_among(self, targets, chosen, middle, until, call);
  end_block(self);
}

static void add_target(GArray *targets, const Instance *instance, const Node *declaration) {
  if (node_is(declaration, "FunctionDefinition")) /* A getter can do nothing that matters. */
    g_array_append_vals(targets, &(Target){instance, declaration}, 1);
}

/* The last lets time pass and ether arrive, and pays a contract that has no code yet. */
static GArray *targets_of(Lowering *self) {
  GArray *targets = g_array_new(FALSE, FALSE, sizeof(Target));
  for (guint i = 0; i < self->survey->instances->len; i++) {
    const Instance *instance = self->survey->instances->pdata[i];
    const GArray *entries = entries_of(PROJECT, instance->contract);
    for (guint j = 0; j < entries->len; j++)
      add_target(targets, instance, g_array_index(entries, Entry, j).declaration);
    add_target(targets, instance, special_function(PROJECT, instance->contract, "receive"));
    add_target(targets, instance, special_function(PROJECT, instance->contract, "fallback"));
  }
  g_array_append_vals(targets, &(Target){INSTANCE, NULL}, 1);
  return targets;
}

static void write_open_transaction(Lowering *self, Call call) {
  g_autoptr(GArray) targets = targets_of(self);
  assume(self, TERM(NOT, is_known_account(self, call.sender)));
  GermTerm chosen =
      choose(self, CHOICE_NONE, "function", type_up_to(self, NUMBER(targets->len - 1)));
  germ_emit_try(builder(self), self->span);
  run_among(self, (const void *)targets->data, chosen, 0, targets->len, &call);
  end_block(self);
}

static void write_transaction(Lowering *self) {
  (self->is_exact ? write_exact_transaction
                  : write_open_transaction)(self, (Call){.sender = begin_dispatch(self)});
  NOTE(NOTE_END, has_succeeded(self));
}

const Routine *transaction_routine(Lowering *self, Licence licence) {
  const Instance *deployed = self->survey->instances->pdata[0];
  return routine_for(self,
                     (Routine){"transaction", .node = deployed->contract, .instance = deployed,
                               .licence = licence, .write = write_transaction});
}

static Packet choose_construction_arguments(Lowering *self) {
  const Node *constructor = special_function(PROJECT, INSTANCE->contract, "constructor");
  if (!self->is_exact)
    return choose_arguments(self, constructor, types_of(PROJECT, parameters_of(constructor)));
  GermTerm words = choose(self, CHOICE_CALLDATA, "arguments", self->words->map_type);
  return (Packet){words, choose(self, CHOICE_CALLDATA_SIZE, "arguments_size",
                                self->globals->output_size->type)};
}

static void deploy(Lowering *self, const Routine *construction) {
  GermTerm address = self->globals->address->symbol;
  Call call = {begin_deployment(self), .account = address, .code = address};
  call.value = choose_value(self);
  call.calldata = choose_construction_arguments(self);
  open_deployment(self, call.sender, call.value,
                  (Calldata){NUMBER(contract_number(PROJECT, INSTANCE->contract)),
                             call.calldata.words, call.calldata.size});
  frame_enter(self, &call);
  call_routine(self, construction, NULL);
  assign(self, self->globals->has_code,
         FRAME(HALTED) != NULL ? TERM(NOT, FRAME(HALTED)->symbol) : GERM_TRUE);
  close_deployment(self);
}

/* A sender that is a contract can make several calls in one transaction of the EVM. */
static GermTerm ends_transaction(Lowering *self) {
  if (self->is_exact)
    return GERM_TRUE;
  GermTerm ends = choose(self, CHOICE_NONE, "new_transaction", GERM_TYPE_BOOL);
  prefer(self, ends);
  doubt_if(self, TERM(NOT, ends),
           "a contract can make several calls in one transaction, which a scenario cannot say");
  return ends;
}

static void forget_last_transaction(Lowering *self) {
  g_autoptr(GPtrArray) fleeting = g_ptr_array_new();
  for (guint i = 0; i < self->survey->instances->len; i++) {
    const GPtrArray *roots = ((const Instance *)self->survey->instances->pdata[i])->layout->roots;
    for (guint j = 0; j < roots->len; j++) {
      const Root *root = roots->pdata[j];
      if (root->space == SPACE_TRANSIENT && root->region != NULL)
        g_ptr_array_add(fleeting, (gpointer)root->region->variable);
    }
  }
  if (g_hash_table_contains(self->ghosts, "transient"))
    g_ptr_array_add(fleeting, (gpointer)slots_of(self, SPACE_TRANSIENT));
  if (newborn_accounts(self) != NULL)
    g_ptr_array_add(fleeting, (gpointer)newborn_accounts(self));
  if (fleeting->len == 0)
    return;
  begin_when(self, ends_transaction(self));
  for (guint i = 0; i < fleeting->len; i++) {
    const GermVariable *variable = fleeting->pdata[i];
    assign(self, variable, germ_type_zero(self->context, variable->type));
  }
  end_when(self);
}

void lower_life(Lowering *self) {
  const Instance *deployed = self->survey->instances->pdata[0];
  Routine main = {"main", .instance = deployed, .code = deployed->contract,
                  .builder = germ_program_main(self->program)};
  GermSpan span = self->span;
  enter_routine(self, &main);
  frame_declare(self);
  for (guint i = 0; i < self->survey->instances->len; i++)
    state_declare(self, self->survey->instances->pdata[i]);
  const Routine *construction = construction_routine(self, deployed);
  const Routine *transaction = transaction_routine(self, MAY_WRITE);
  write_routines(self);
  enter_routine(self, &main);
  self->span = span;
  deploy(self, construction);
  begin_life(self, survey_creates(self->survey) && self->survey->destroys);
  forget_last_transaction(self);
  let_balances_move(self);
  end_life(self, transaction->builder);
  self->routine = NULL;
}
