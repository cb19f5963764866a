#include "recorder.h"

enum { MAX_FUEL = 10000000, MAX_REPLY_BYTES = 1 << 20, RECEIVER_AT = 5 };

/* A transaction or callback under way, or a message that one has sent. */
typedef struct Frame {
  json_t *transaction; /* The innermost. */
  json_t *reply;       /* Of a message to another account. */
  GermTerm to;
  GermSpan span;
  bool is_message;
} Frame;

typedef struct Recorder {
  GermContext *context;
  const Chain *chain;
  const GermCheck *check;
  bool exactly;
  json_t *head; /* What the language adds to the scenario. */
  json_t *transactions;
  GArray *frames;
  size_t needed; /* How many transactions it takes to fail in the best way so far. */
  GermFailure failure;
  GermTerm address;
  GermTerm forced;   /* Ahead of the next transaction. */
  GHashTable *coded; /* The accounts that have acted as only code can. */
  GermTerm awaited;  /* One that was found to have code, and has not been called since. */
  Doubt doubt;
  bool is_unsayable;
} Recorder;

static Frame *top(const Recorder *self) {
  return &g_array_index(self->frames, Frame, self->frames->len - 1);
}

static json_t *list_in(json_t *object, const char *field) {
  if (json_object_get(object, field) == NULL)
    json_object_set_new(object, field, json_array());
  return json_object_get(object, field);
}

/* Where the contract never looks at the time, each transaction has the next block. */
static void add_settings(Recorder *self, const GermEvent *event, json_t *transaction) {
  const SettingInfo *settings = self->chain->dialect->settings;
  for (Setting setting = 0; setting < SETTING_COUNT; setting++) {
    const GermVariable *variable = self->chain->loaded.globals.settings[setting];
    GermTerm usual =
        setting == SETTING_ORIGIN ? note_argument(event, 0) : NUMBER(settings[setting].usual);
    GermTerm value = setting_is_time(setting) ? NUMBER(json_array_size(self->transactions)) : usual;
    if (variable != NULL)
      value = germ_state_value(event->state, variable);
    if (setting_is_time(setting) || value != usual)
      json_object_set_new(transaction, settings[setting].field, word_to_json(self->chain, value));
  }
}

static void add_forced(const Recorder *self, json_t *object, GermTerm amount) {
  if (amount == GERM_NO_TERM || amount == NUMBER(0))
    return;
  GermTerm earlier = word_from_json(self->chain, json_object_get(object, "forced"));
  json_object_set_new(
      object, "forced",
      word_to_json(self->chain, earlier != GERM_NO_TERM ? TERM(ADD, earlier, amount) : amount));
}

static void refuse_coded_origin(Recorder *self, const GermEvent *event) {
  const GermVariable *origin = self->chain->loaded.globals.settings[SETTING_ORIGIN];
  if (origin == NULL || !self->chain->dialect->origin_is_a_person ||
      !g_hash_table_contains(self->coded, GSIZE_TO_POINTER(germ_state_value(event->state, origin))))
    return;
  self->is_unsayable = true;
  self->doubt =
      (Doubt){event->span, "an account that has run code cannot be a transaction's origin later"};
}

static void add_transaction(Recorder *self, const GermEvent *event) {
  const Dialect *dialect = self->chain->dialect;
  Calldata calldata = note_calldata(event, 2);
  json_t *transaction = note_is(event, NOTE_DEPLOYMENT)
                            ? dialect->write_deployment(self->chain, calldata, self->head)
                            : dialect->write_call(self->chain, calldata, self->exactly);
  self->is_unsayable = transaction == NULL;
  if (transaction == NULL)
    return;
  self->address = germ_state_value(event->state, self->chain->loaded.globals.address);
  json_object_set_new(transaction, "sender", address_to_json(self->chain, note_argument(event, 0)));
  json_object_set_new(transaction, "value", word_to_json(self->chain, note_argument(event, 1)));
  if (event->statement->argument_count > RECEIVER_AT &&
      note_argument(event, RECEIVER_AT) != self->address)
    json_object_set_new(transaction, "to",
                        address_to_json(self->chain, note_argument(event, RECEIVER_AT)));
  add_forced(self, transaction, self->forced);
  self->forced = GERM_NO_TERM;
  if (self->frames->len == 0) {
    json_array_append_new(self->transactions, transaction);
    add_settings(self, event, transaction);
    refuse_coded_origin(self, event);
  } else { /* A callback from a contract being created has no reply to stand in. */
    self->is_unsayable = top(self)->reply == NULL;
    json_array_append_new(list_in(top(self)->reply, "callbacks"), transaction);
  }
  Frame frame = {.transaction = transaction};
  g_array_append_val(self->frames, frame);
}

static void add_output(Recorder *self, const GermEvent *event) {
  int64_t size = note_number(self->chain, event, 1);
  self->is_unsayable = size > MAX_REPLY_BYTES;
  if (size > 0 && !self->is_unsayable)
    json_object_set_new(top(self)->reply, "output",
                        packet_to_json(self->chain, note_argument(event, 0), NUMBER(size)));
}

/* The last calls need no entry if the accounts act as if they had no code. */
static void drop_idle_replies(json_t *transaction) {
  json_t *calls = json_object_get(transaction, "calls");
  while (json_object_size(json_array_get(calls, json_array_size(calls) - 1)) == 1)
    json_array_remove(calls, json_array_size(calls) - 1);
  if (json_array_size(calls) == 0)
    json_object_del(transaction, "calls");
}

/* What a precompile does is not the world's to choose. */
static void end_message(Recorder *self, const Frame *frame) {
  if (json_object_size(frame->reply) <= 1)
    return;
  if (TERM(GT, frame->to, NUMBER(self->chain->dialect->last_precompile)) == GERM_TRUE) {
    g_hash_table_add(self->coded, GSIZE_TO_POINTER(frame->to));
    return;
  }
  json_object_clear(frame->reply);
  json_object_set_new(frame->reply, "to", address_to_json(self->chain, frame->to));
  if (self->doubt.cause == NULL)
    self->doubt = (Doubt){frame->span, "what a precompile answers to a call is not modelled"};
}

static void add_call_out(Recorder *self, GermTerm account) {
  if (self->chain->dialect->is_modern && is_precompile(self->chain, account) == GERM_TRUE)
    return;
  top(self)->reply = json_pack("{so}", "to", address_to_json(self->chain, account));
  json_array_append_new(list_in(top(self)->transaction, "calls"), top(self)->reply);
  if (account == self->awaited) {
    json_object_set_new(top(self)->reply, "outcome", json_string("ok"));
    self->awaited = GERM_NO_TERM;
  }
}

/* An entry that no call takes still says that its account has code. */
static void end_transaction(Recorder *self) {
  if (self->awaited != GERM_NO_TERM)
    add_call_out(self, self->awaited);
  drop_idle_replies(top(self)->transaction);
}

static void on_forced(Recorder *self, const GermEvent *event) {
  GermTerm amount = note_argument(event, 0);
  if (note_argument(event, 1) == GERM_FALSE)
    self->forced = amount;
  else if (top(self)->reply != NULL)
    add_forced(self, top(self)->reply, amount);
}

static void on_check(Recorder *self, const GermEvent *event) {
  GermFailure failure = event->telling == GERM_TRUE ? GERM_TELLING_FAILURE : GERM_PLAIN_FAILURE;
  if (event->check == self->check && event->value == GERM_FALSE && failure > self->failure) {
    self->failure = failure;
    self->needed = json_array_size(self->transactions);
  }
}

static bool follow(void *user, const GermEvent *event) {
  Recorder *self = user;
  if (event->kind == GERM_EVENT_CHECK) {
    on_check(self, event);
  } else if (note_starts_transaction(event)) {
    add_transaction(self, event);
  } else if (note_is(event, NOTE_MESSAGE)) {
    Frame frame = {top(self)->transaction, .to = note_argument(event, 0), event->span, true};
    g_array_append_val(self->frames, frame);
  } else if (note_is(event, NOTE_CALL_OUT)) {
    add_call_out(self, note_argument(event, 0));
  } else if (note_is(event, NOTE_CODE_QUERY)) {
    self->awaited = note_argument(event, 1) == GERM_TRUE ? note_argument(event, 0) : self->awaited;
  } else if (note_is(event, NOTE_REFUSAL)) {
    json_object_set_new(top(self)->reply, "outcome", json_string("throw"));
  } else if (note_is(event, NOTE_REPLY)) {
    add_output(self, event);
  } else if (note_is(event, NOTE_FORCED)) {
    on_forced(self, event);
  } else if (note_is_doubt(event) && self->doubt.cause == NULL) {
    self->doubt = note_doubt(self->chain, &self->chain->loaded, event);
  } else if (note_is(event, NOTE_END)) {
    if (top(self)->is_message)
      end_message(self, top(self));
    else
      end_transaction(self);
    g_array_set_size(self->frames, self->frames->len - 1);
  }
  return !self->is_unsayable;
}

json_t *record_witness(const Chain *chain, const GermCheck *check, const GermWitness *witness,
                       bool exactly, Doubt *doubt) {
  json_auto_t *transactions = json_array();
  g_autoptr(GArray) frames = g_array_new(FALSE, FALSE, sizeof(Frame));
  g_autoptr(GHashTable) coded = g_hash_table_new(NULL, NULL);
  json_auto_t *head = json_object();
  Recorder self = {chain->context,   chain,         check, exactly, head, transactions,
                   .frames = frames, .coded = coded};
  GermRun *run = germ_run_new(chain->loaded.program, GERM_RUN_CONCRETE);
  germ_run_set_fuel(run, MAX_FUEL);
  germ_run_listen(run, GERM_EVENT_NOTE | GERM_EVENT_CHECK, follow, &self);
  germ_witness_execute(witness, run);
  germ_run_free(run);
  if (frames->len > 0 && self.awaited != GERM_NO_TERM)
    end_transaction(&self);
  for (; frames->len > 0; g_array_set_size(frames, frames->len - 1))
    end_message(&self, top(&self));
  *doubt = self.doubt;
  if (self.failure == GERM_NO_FAILURE || self.needed == 0)
    return NULL;
  while (json_array_size(transactions) > self.needed)
    json_array_remove(transactions, self.needed);
  json_object_update_new(head,
                         json_pack("{sosssO}", "address", address_to_json(chain, self.address),
                                   "fails", check->kind, "transactions", transactions));
  return json_incref(head);
}
