#include "player.h"

#include "codeless.h"
#include "notes.h"

#include <germ/terms.h>

/* In gas. The first two are about the least that the compiler's code costs. */
enum { ITERATION_COST = 50, CALL_COST = 800, KEPT_BY_CALLER = 64 };

/* A transaction or callback under way, or a message that one has sent. */
typedef struct Frame {
  const Transaction *transaction; /* The innermost. */
  guint transaction_at;           /* The depth of its own frame, which counts its replies. */
  guint replies_used, callbacks_used;
  const Reply *reply; /* Of a message to another account. */
  GermTerm to;
  bool carries_value;
} Frame;

typedef struct Player {
  GermContext *context;
  const Chain *chain;
  const Model *model;
  const Scenario *scenario;
  guint started; /* Transactions, the deployment among them. */
  const Transaction *next;
  GArray *frames;
  uint32_t gas_left, gas_kept; /* The latter for when the former has run out. */
  Reply codeless; /* The answer of the last account of which the scenario says nothing. */
  const char *flipped, *guessed; /* The latter is the cause of the last guess. */
  GermTerms coded;               /* The accounts that have shown code. */
  GermTerm queried;              /* Whose code is asked for. */
  char *fault;
} Player;

static Frame *frame_at(const Player *self, guint depth) {
  return &g_array_index(self->frames, Frame, depth);
}

static Frame *top(const Player *self) {
  return frame_at(self, self->frames->len - 1);
}

static bool advance(Player *self) {
  const GPtrArray *list = self->scenario->transactions;
  guint *used = &self->started;
  if (self->frames->len > 0) {
    list = top(self)->reply != NULL ? top(self)->reply->callbacks : NULL;
    used = &top(self)->callbacks_used;
  }
  if (list == NULL || *used == list->len)
    return false;
  self->next = list->pdata[(*used)++];
  return true;
}

/* Gas is counted just well enough for endless work to throw, and for its caller to go on. */
static bool runs_out_of_gas(Player *self, uint32_t cost) {
  if (self->gas_left >= cost) {
    self->gas_left -= cost;
    return false;
  }
  self->gas_left = self->gas_kept;
  self->gas_kept /= KEPT_BY_CALLER;
  return true;
}

static GermTerm fund_senders(const Player *self, const GPtrArray *transactions, GermTerm accounts) {
  for (guint i = 0; i < transactions->len; i++) {
    const Transaction *transaction = transactions->pdata[i];
    if (transaction->sender != self->scenario->address && transaction->sender != GERM_NO_TERM)
      accounts = TERM(STORE, accounts, transaction->sender, TWO_TO(FUNDS_BITS));
    for (guint j = 0; j < transaction->replies->len; j++)
      accounts =
          fund_senders(self, ((const Reply *)transaction->replies->pdata[j])->callbacks, accounts);
  }
  return accounts;
}

static GermTerm answer_input(const Player *self, const GermVariable *input) {
  if (input == self->model->globals.address)
    return self->scenario->address;
  return fund_senders(self, self->scenario->transactions, self->chain->words.zeros);
}

static GermTerm next_sender(const Player *self) {
  return self->next->sender != GERM_NO_TERM ? self->next->sender : top(self)->to;
}

/* The constructor's arguments have no selector. */
static GermTerm next_calldata(const Player *self) {
  const GByteArray *bytes = self->next->calldata;
  return self->next->is_deployment ? packet_from_bytes(&self->chain->words, bytes->data, bytes->len)
                                   : calldata_packet(self->chain, bytes);
}

static const Reply *next_reply(const Player *self) {
  const GPtrArray *replies = top(self)->transaction->replies;
  guint index = frame_at(self, top(self)->transaction_at)->replies_used;
  return index < replies->len ? replies->pdata[index] : NULL;
}

/* An account has code once it has shown some, or if the next entry is about to. */
static bool has_code(Player *self, GermTerm account) {
  const Reply *next = self->frames->len > 0 ? next_reply(self) : NULL;
  return germ_terms_has(&self->coded, account) ||
         (next != NULL && next->shows_code && (next->to == GERM_NO_TERM || next->to == account));
}

static GermTerm answer(void *user, const GermVariable *variable, const GermStatement *statement) {
  Player *self = user;
  if (statement == NULL)
    return answer_input(self, variable);
  Choice choice = GPOINTER_TO_INT(g_hash_table_lookup(self->model->choices, variable));
  switch (choice) {
  case CHOICE_NONE:
    return GERM_NO_TERM;
  case CHOICE_GOES_ON:
    return germ_bool(advance(self));
  case CHOICE_FORCED:
    return self->next->forced;
  case CHOICE_SENDER:
    return next_sender(self);
  case CHOICE_RECEIVER:
    return self->next->receiver != GERM_NO_TERM ? self->next->receiver : self->scenario->address;
  case CHOICE_VALUE:
    return self->next->value;
  case CHOICE_TARGET:
    return NUMBER(self->next->target);
  case CHOICE_CALLDATA:
    return next_calldata(self);
  case CHOICE_CALLDATA_SIZE:
    return NUMBER(self->next->calldata->len);
  case CHOICE_HAS_CODE:
    return germ_bool(has_code(self, self->queried));
  case CHOICE_OTHER_GUESS:
    return germ_bool(self->flipped != NULL &&
                     (*self->flipped == '\0' || g_str_equal(self->flipped, self->guessed)));
  case CHOICE_ITERATION_FAILS:
    return germ_bool(runs_out_of_gas(self, ITERATION_COST));
  case CHOICE_SELF_CALL_FAILS:
    return germ_bool(runs_out_of_gas(self, CALL_COST));
  case CHOICE_REFUSES:
    return germ_bool(top(self)->reply->refuses);
  case CHOICE_FORCED_BY_CALLEE:
    return top(self)->reply->forced;
  case CHOICE_REPLY:
    return packet_from_bytes(&self->chain->words, top(self)->reply->output->data,
                             top(self)->reply->output->len);
  case CHOICE_REPLY_SIZE:
    return NUMBER(top(self)->reply->output->len);
  default:
    return self->next->settings[choice - CHOICE_SETTING];
  }
}

static void answer_as_codeless(Player *self, const GermEvent *call) {
  int64_t account = 0;
  int64_t gas = GAS_LIMIT;
  germ_int_get(self->context, note_argument(call, 0), &account);
  germ_int_get(self->context, word_unsigned(&self->chain->words, note_argument(call, 1)), &gas);
  g_autoptr(GByteArray) input = g_byte_array_new();
  if (note_number(self->chain, call, 2) >= 0) {
    g_byte_array_set_size(input, SELECTOR_BYTES);
    germ_int_to_bytes(self->context, note_argument(call, 2), input->data, SELECTOR_BYTES);
  }
  int64_t rest = note_number(self->chain, call, 4); /* Below 0 if the selector is cut short. */
  packet_append_to(&self->chain->words, note_argument(call, 3), (size_t)MAX(rest, 0), input);
  g_byte_array_set_size(input, input->len + (guint)MIN(rest, 0));
  g_byte_array_set_size(self->codeless.output, 0);
  self->codeless.refuses = !codeless_answer(
      &self->chain->words, self->chain->dialect->is_modern, account,
      (uint64_t)gas + (top(self)->carries_value ? STIPEND : 0), input, self->codeless.output);
  top(self)->reply = &self->codeless;
}

static void call_out(Player *self, const GermEvent *call) {
  if (!self->chain->dialect->is_modern || is_precompile(self->chain, top(self)->to) == GERM_FALSE) {
    top(self)->reply = next_reply(self);
    frame_at(self, top(self)->transaction_at)->replies_used++;
  }
  if (top(self)->reply != NULL && top(self)->reply->shows_code)
    germ_terms_add_new(&self->coded, top(self)->to);
  if (top(self)->reply == NULL || !top(self)->reply->is_given)
    answer_as_codeless(self, call);
}

static void start_transaction(Player *self, const GermEvent *event) {
  if (self->frames->len == 0) {
    self->gas_left = GAS_LIMIT;
    self->gas_kept = GAS_LIMIT / KEPT_BY_CALLER;
  }
  GermTerm sender = note_argument(event, 0);
  Frame frame = {self->next, .transaction_at = self->frames->len};
  g_array_append_val(self->frames, frame);
  GermTerm accounts = germ_state_value(event->state, self->model->globals.accounts);
  if (TERM(LT, TERM(SELECT, accounts, sender), self->next->value) == GERM_TRUE)
    self->fault = g_strdup_printf("transactions[%u]: a sender cannot pay", self->started - 1);
}

static bool follow(void *user, const GermEvent *event) {
  Player *self = user;
  if (note_starts_transaction(event)) {
    start_transaction(self, event);
  } else if (note_is(event, NOTE_MESSAGE)) {
    Frame frame = {top(self)->transaction, top(self)->transaction_at, .to = note_argument(event, 0),
                   .carries_value = note_argument(event, 1) != NUMBER(0)};
    g_array_append_val(self->frames, frame);
  } else if (note_is(event, NOTE_CALL_OUT)) {
    call_out(self, event);
  } else if (note_is(event, NOTE_CODE_QUERY)) {
    self->queried = note_argument(event, 0);
  } else if (note_is(event, NOTE_GUESS)) {
    self->guessed = note_doubt(self->chain, self->model, event).cause;
  } else if (note_is(event, NOTE_END)) {
    g_array_set_size(self->frames, self->frames->len - 1);
  }
  return self->fault == NULL;
}

char *player_execute(const Chain *chain, const Model *model, const Scenario *scenario, GermRun *run,
                     const char *flipped) {
  g_autoptr(GArray) frames = g_array_new(FALSE, FALSE, sizeof(Frame));
  g_autoptr(GByteArray) output = g_byte_array_new();
  Player self = {chain->context,
                 chain,
                 model,
                 scenario,
                 .frames = frames,
                 .flipped = flipped,
                 .codeless = {.forced = germ_int(chain->context, 0), .output = output}};
  advance(&self);
  germ_run_set_chooser(run, answer, &self);
  germ_run_listen(run, GERM_EVENT_NOTE, follow, &self);
  GermOutcome outcome = germ_run_execute(run);
  germ_terms_clear(&self.coded);
  if (self.fault != NULL || outcome == GERM_OUTCOME_OK || outcome == GERM_OUTCOME_THROW ||
      outcome == GERM_OUTCOME_STOPPED)
    return self.fault;
  const char *exhausted = germ_context_exhausted(chain->context);
  return g_strdup_printf("transactions[%u]: the run stopped, %s", self.started - 1,
                         exhausted != NULL ? exhausted : "out of fuel");
}
