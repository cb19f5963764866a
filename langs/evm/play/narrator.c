#include "narrator.h"

#include "../numbers.h"

enum { MAX_STEPS_EACH = 200 };

typedef struct Frame {
  GermSpan span;
  bool is_message, is_delivered, has_step;
  GermTerm to, value, balance;
} Frame;

typedef struct Telling {
  GermContext *context;
  const Chain *chain;
  const Model *model;
  const GermCheck *focus;
  Narrator *out;
  GArray *frames;
  guint first_step; /* Of the transaction under way. */
  GermTerm forced;  /* Ahead of the next. */
} Telling;

static Frame *top(const Telling *self) {
  return &g_array_index(self->frames, Frame, self->frames->len - 1);
}

/* Takes the text. */
static Step *add_step(Telling *self, GermSpan span, uint32_t depth, char *text) {
  GArray *steps = self->out->steps;
  Step step = {span, depth, .text = text};
  g_array_append_val(steps, step);
  return &g_array_index(steps, Step, steps->len - 1);
}

/* A long transaction is told only in part, but its failures always are. */
static bool has_room(Telling *self) {
  guint told = self->out->steps->len - self->first_step;
  if (told == MAX_STEPS_EACH)
    add_step(self, GERM_NO_SPAN, 1, g_strdup("..."));
  return told < MAX_STEPS_EACH;
}

static void add_change(Telling *self, const GermEvent *event, Change change) {
  Step *step = add_step(self, note_is(event, NOTE_STORE) ? event->span : GERM_NO_SPAN,
                        self->frames->len, g_strdup_printf("%s = %s", change.name, change.value));
  step->name = change.name;
  step->value = change.value;
  germ_state_address(event->state, change.variable, &step->block);
}

static void open_frame(Telling *self, GString *text) {
  Frame *frame = top(self);
  frame->is_delivered = true;
  frame->has_step = has_room(self);
  if (frame->has_step)
    add_step(self, frame->span, self->frames->len - 1, g_strdup(text->str))->starts_transaction =
        self->frames->len == 1;
}

static void append_value(const Telling *self, GString *out) {
  if (top(self)->value == NUMBER(0))
    return;
  append_word(self->context, out, " with ", top(self)->value);
  g_string_append(out, " wei");
}

static void push(Telling *self, const GermEvent *event) {
  Frame frame = {event->span, note_is(event, NOTE_MESSAGE), .to = note_argument(event, 0),
                 .value = note_argument(event, 1),
                 .balance = germ_state_value(event->state, self->model->globals.balance)};
  g_array_append_val(self->frames, frame);
}

static GString *starting_with_account(const Telling *self, const char *before) {
  g_autofree char *account = word_hex(self->context, top(self)->to, 0);
  return g_string_append(g_string_new(before), account);
}

static void tell_transaction(Telling *self, const GermEvent *event) {
  if (self->frames->len == 0) {
    self->first_step = self->out->steps->len;
    self->out->place = GERM_NO_SPAN;
  }
  push(self, event);
  g_autoptr(GString) text = starting_with_account(self, "");
  const Dialect *dialect = self->chain->dialect;
  (note_is(event, NOTE_DEPLOYMENT) ? dialect->tell_deployment : dialect->tell_call)(
      self->chain, text, note_calldata(event, 2));
  append_value(self, text);
  for (Setting setting = 0; self->frames->len == 1 && setting < SETTING_COUNT; setting++) {
    const GermVariable *variable = self->model->globals.settings[setting];
    GermTerm value = variable != NULL ? germ_state_value(event->state, variable) : GERM_NO_TERM;
    GermTerm usual = setting == SETTING_ORIGIN
                         ? top(self)->to
                         : NUMBER(self->chain->dialect->settings[setting].usual);
    if (value == GERM_NO_TERM || (value == usual && !setting_is_time(setting)))
      continue;
    g_string_append_printf(text, ", %s", self->chain->dialect->settings[setting].name);
    append_word(self->context, text, " ", value);
  }
  if (self->forced != NUMBER(0)) {
    append_word(self->context, text, ", after ", self->forced);
    g_string_append(text, " wei came without a call");
  }
  open_frame(self, text);
}

static void tell_known_call(Telling *self, const GermEvent *event) {
  g_autoptr(GString) text = g_string_new("the contract");
  const Dialect *dialect = self->chain->dialect;
  (note_is(event, NOTE_CREATION) ? dialect->tell_deployment
                                 : dialect->tell_call)(self->chain, text, note_calldata(event, 0));
  append_value(self, text);
  open_frame(self, text);
}

static void tell_call_out(Telling *self, int64_t selector) {
  const char *name = self->chain->dialect->name_selector(self->chain, selector);
  g_autoptr(GString) text = starting_with_account(self, "the contract calls ");
  if (name != NULL)
    g_string_append_printf(text, ".%s(...)", name);
  append_value(self, text);
  open_frame(self, text);
}

static void tell_reply(Telling *self, const GermEvent *event) {
  if (note_number(self->chain, event, 1) == 0 || !has_room(self))
    return;
  GString *text = g_string_new(NULL);
  append_word(self->context, text, "it returns ", TERM(SELECT, note_argument(event, 0), NUMBER(0)));
  g_string_append(text, note_number(self->chain, event, 1) > WORD_BYTES ? ", ..." : "");
  add_step(self, GERM_NO_SPAN, self->frames->len, g_string_free(text, FALSE));
}

static void tell_forced(Telling *self, const GermEvent *event) {
  GermTerm amount = note_argument(event, 0);
  if (note_argument(event, 1) == GERM_FALSE) {
    self->forced = amount;
  } else if (amount != NUMBER(0) && has_room(self)) {
    GString *text = g_string_new(NULL);
    append_word(self->context, text, "it forces ", amount);
    add_step(self, GERM_NO_SPAN, self->frames->len,
             g_string_free(g_string_append(text, " wei on the contract"), FALSE));
  }
}

static char *throw_text(const Telling *self, const GermState *state) {
  const Chain *chain = self->chain;
  g_autofree char *reason = NULL;
  if (chain->dialect->tell_revert != NULL) {
    g_autoptr(GByteArray) data = g_byte_array_new();
    packet_append_to(
        &chain->words, germ_state_value(state, self->model->globals.output),
        size_of(self->context, germ_state_value(state, self->model->globals.output_size)), data);
    reason = chain->dialect->tell_revert(chain, data);
    if (reason == NULL && data->len > 0)
      reason = bytes_hex(data->data, MIN(data->len, SELECTOR_BYTES + WORD_BYTES));
  }
  return g_strdup_printf("the call throws%s%s, and its effects are undone",
                         reason != NULL ? " " : "", reason != NULL ? reason : "");
}

static void tell_end(Telling *self, const GermEvent *event) {
  const Globals *globals = &self->model->globals;
  if (!top(self)->is_delivered)
    tell_call_out(self, -1);
  bool could_pay = word_between(&self->chain->words, NUMBER(0), top(self)->value,
                                TERM(ADD, top(self)->balance, NUMBER(1))) == GERM_TRUE;
  GermTerm balance = germ_state_value(event->state, globals->balance);
  if (note_argument(event, 0) == GERM_FALSE && (top(self)->has_step || self->frames->len == 1))
    add_step(self, GERM_NO_SPAN, self->frames->len,
             top(self)->is_message && !could_pay
                 ? g_strdup("the call fails: the balance does not cover it")
                 : throw_text(self, event->state));
  else if (self->frames->len == 1 && balance != top(self)->balance)
    add_change(self, event,
               (Change){globals->balance, g_strdup(globals->balance->name),
                        word_text(self->context, balance)});
  g_array_set_size(self->frames, self->frames->len - 1);
}

static void tell_store(Telling *self, const GermEvent *event) {
  if (has_room(self))
    add_change(self, event, self->chain->dialect->tell_store(self->chain, self->model, event));
}

static bool has_failed(const Telling *self, const GermCheck *check) {
  return g_ptr_array_find(self->out->failed, check, NULL);
}

static void tell_failure(Telling *self, GermSpan span, const GermCheck *check) {
  bool is_wanted = self->focus == NULL ? !has_failed(self, check) : check == self->focus;
  if (is_wanted && self->out->steps->len - self->first_step < 2 * MAX_STEPS_EACH)
    add_step(self, span, self->frames->len, g_strdup_printf("%s: %s", check->kind, check->message));
}

static void tell_finding(Telling *self, const GermEvent *event) {
  const GermCheck *check =
      germ_program_check(self->model->program, (uint32_t)note_number(self->chain, event, 0));
  tell_failure(self, event->span, check);
  if (check != self->focus)
    return;
  if (self->out->place == GERM_NO_SPAN)
    self->out->place = event->span;
  const Dialect *dialect = self->chain->dialect;
  char *name =
      dialect->name_slot != NULL ? dialect->name_slot(self->chain, note_argument(event, 1)) : NULL;
  if (name == NULL)
    return;
  g_free(self->out->landing);
  self->out->landing = name;
}

static void on_check(Telling *self, const GermEvent *event) {
  if (event->value != GERM_FALSE)
    return;
  if (event->cut != NULL)
    tell_failure(self, event->check->span, event->check);
  if (!has_failed(self, event->check))
    g_ptr_array_add(self->out->failed, (gpointer)event->check);
}

static void tell_suicide(Telling *self, const GermEvent *event) {
  g_autofree char *heir = word_hex(self->context, note_argument(event, 0), 0);
  add_step(self, event->span, self->frames->len,
           g_strdup_printf("the contract destroys itself, and pays its balance to %s", heir));
}

static bool follow(void *user, const GermEvent *event) {
  Telling *self = user;
  if (event->kind == GERM_EVENT_CHECK)
    on_check(self, event);
  else if (note_starts_transaction(event))
    tell_transaction(self, event);
  else if (note_is(event, NOTE_MESSAGE))
    push(self, event);
  else if (note_is(event, NOTE_KNOWN_CALL) || note_is(event, NOTE_CREATION))
    tell_known_call(self, event);
  else if (note_is(event, NOTE_CALL_OUT))
    tell_call_out(self, note_number(self->chain, event, 2));
  else if (note_is(event, NOTE_REPLY))
    tell_reply(self, event);
  else if (note_is(event, NOTE_FORCED))
    tell_forced(self, event);
  else if (note_is(event, NOTE_END))
    tell_end(self, event);
  else if (note_is(event, NOTE_STORE))
    tell_store(self, event);
  else if (note_is(event, NOTE_FINDING))
    tell_finding(self, event);
  else if (note_is(event, NOTE_SUICIDE))
    tell_suicide(self, event);
  else if (note_is_doubt(event) && self->out->doubt.cause == NULL && !has_failed(self, self->focus))
    self->out->doubt = note_doubt(self->chain, self->model, event);
  else if (note_is(event, NOTE_GUESS) && !has_failed(self, self->focus))
    self->out->guess = note_doubt(self->chain, self->model, event);
  return true;
}

static void step_clear(gpointer data) {
  Step *step = data;
  g_free(step->text);
  g_free(step->name);
  g_free(step->value);
}

void narrator_init(Narrator *self, const Chain *chain, const Model *model, GermRun *run,
                   const GermCheck *focus) {
  *self = (Narrator){g_array_new(FALSE, FALSE, sizeof(Step)), g_ptr_array_new(),
                     .telling = g_new(Telling, 1)};
  g_array_set_clear_func(self->steps, step_clear);
  *self->telling =
      (Telling){chain->context, chain, model,
                focus,          self,  .frames = g_array_new(FALSE, FALSE, sizeof(Frame))};
  germ_run_listen(run, GERM_EVENT_NOTE | GERM_EVENT_CHECK, follow, self->telling);
}

void narrator_clear(Narrator *self) {
  if (self->telling == NULL)
    return;
  g_array_unref(self->telling->frames);
  g_free(self->telling);
  g_array_unref(self->steps);
  g_ptr_array_unref(self->failed);
  g_free(self->landing);
}
