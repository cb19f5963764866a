#include "scenario.h"

#include "fields.h"

enum { MAX_CALLBACK_DEPTH = 100 };

void reader_fail(Reader *self, const char *where, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  if (self->fault == NULL)
    self->fault = g_strdup_printf("%s: %s", where, message);
}

static void transaction_free(gpointer data) {
  Transaction *transaction = data;
  g_byte_array_unref(transaction->calldata);
  g_ptr_array_unref(transaction->replies);
  g_free(transaction);
}

static void reply_free(gpointer data) {
  Reply *reply = data;
  g_byte_array_unref(reply->output);
  g_ptr_array_unref(reply->callbacks);
  g_free(reply);
}

/* With GERM_NO_TERM for `usual`, the field must be there. */
static GermTerm read_number(Reader *self, const char *where, const json_t *object,
                            const char *field, GermTerm usual) {
  const json_t *json = json_object_get(object, field);
  GermTerm number = json == NULL ? usual : word_from_json(self->chain, json);
  if (number != GERM_NO_TERM)
    return number;
  reader_fail(self, where, "\"%s\" must be a number in a string, in decimal or 0x hexadecimal",
              field);
  return NUMBER(0);
}

/* A field that only modern scenarios have, and need not. */
static GermTerm read_account(Reader *self, const char *where, const json_t *object,
                             const char *field) {
  if (!self->chain->dialect->is_modern || json_object_get(object, field) == NULL)
    return GERM_NO_TERM;
  return word_address(&self->chain->words, read_number(self, where, object, field, GERM_NO_TERM));
}

static GermTerm read_wei(Reader *self, const char *where, const json_t *object, const char *field) {
  GermTerm wei = read_number(self, where, object, field, NUMBER(0));
  if (word_between(&self->chain->words, NUMBER(0), wei, TERM(ADD, TWO_TO(FUNDS_BITS), NUMBER(1))) !=
      GERM_TRUE)
    reader_fail(self, where, "\"%s\" must lie between 0 and the 2^%d wei that a sender starts with",
                field, FUNDS_BITS);
  return wei;
}

const json_t *read_list(Reader *self, const char *where, const json_t *object, const char *field) {
  const json_t *list = json_object_get(object, field);
  if (list != NULL && !json_is_array(list))
    reader_fail(self, where, "\"%s\" must be a list", field);
  return list;
}

void read_bytes(Reader *self, const char *where, const json_t *object, const char *field,
                GByteArray *out) {
  const json_t *json = json_object_get(object, field);
  if (json != NULL && !bytes_from_json(json, out))
    reader_fail(self, where, "\"%s\" must be \"0x\" and pairs of hexadecimal digits", field);
}

static Transaction *read_transaction(Reader *self, const char *where, const json_t *json,
                                     const Transaction *previous);

static Reply *read_reply(Reader *self, const char *where, const json_t *json) {
  Reply *reply = g_new(Reply, 1);
  const json_t *outcome = json_object_get(json, "outcome");
  const json_t *callbacks = read_list(self, where, json, "callbacks");
  bool shows_code = outcome != NULL || callbacks != NULL || json_object_get(json, "output") != NULL;
  *reply = (Reply){shows_code || json_object_get(json, "forced") != NULL,
                   shows_code,
                   g_strcmp0(json_string_value(outcome), "throw") == 0,
                   read_account(self, where, json, "to"),
                   read_wei(self, where, json, "forced"),
                   g_byte_array_new(),
                   g_ptr_array_new_with_free_func(transaction_free)};
  if (!json_is_object(json))
    reader_fail(self, where, "expected an object");
  if (outcome != NULL && !reply->refuses && g_strcmp0(json_string_value(outcome), "ok") != 0)
    reader_fail(self, where, "\"outcome\" must be \"ok\" or \"throw\"");
  read_bytes(self, where, json, "output", reply->output);
  if (++self->depth > MAX_CALLBACK_DEPTH)
    reader_fail(self, "callbacks", "they are nested more than %d deep", MAX_CALLBACK_DEPTH);
  for (size_t i = 0; i < json_array_size(callbacks) && self->fault == NULL; i++) {
    g_autofree char *inner = g_strdup_printf("%s.callbacks[%zu]", where, i);
    g_ptr_array_add(reply->callbacks,
                    read_transaction(self, inner, json_array_get(callbacks, i), NULL));
  }
  self->depth--;
  return reply;
}

static void read_settings(Reader *self, const char *where, const json_t *json,
                          const Transaction *previous, Transaction *transaction) {
  const SettingInfo *settings = self->chain->dialect->settings;
  for (Setting setting = 0; setting < SETTING_COUNT; setting++) {
    if (settings[setting].field == NULL)
      continue;
    GermTerm usual =
        setting == SETTING_ORIGIN ? transaction->sender : NUMBER(settings[setting].usual);
    if (previous != NULL && setting_is_time(setting))
      usual = previous->settings[setting];
    GermTerm value = read_number(self, where, json, settings[setting].field, usual);
    bool is_account = settings[setting].bits == ADDRESS_BITS;
    transaction->settings[setting] = is_account ? word_address(&self->chain->words, value) : value;
  }
}

static Transaction *read_transaction(Reader *self, const char *where, const json_t *json,
                                     const Transaction *previous) {
  Transaction *transaction = g_new0(Transaction, 1);
  transaction->calldata = g_byte_array_new();
  transaction->replies = g_ptr_array_new_with_free_func(reply_free);
  if (!json_is_object(json))
    reader_fail(self, where, "expected an object");
  transaction->is_deployment = previous == NULL && self->depth == 0;
  transaction->sender = self->depth > 0 && self->chain->dialect->is_modern
                            ? read_account(self, where, json, "sender")
                            : word_address(&self->chain->words,
                                           read_number(self, where, json, "sender", GERM_NO_TERM));
  transaction->receiver = read_account(self, where, json, "to");
  transaction->value = read_wei(self, where, json, "value");
  transaction->forced = read_wei(self, where, json, "forced");
  if (transaction->sender != GERM_NO_TERM)
    read_settings(self, where, json, previous, transaction);
  self->chain->dialect->read_call(self, where, json, transaction);
  const json_t *calls = read_list(self, where, json, "calls");
  for (size_t i = 0; i < json_array_size(calls) && self->fault == NULL; i++) {
    g_autofree char *inner = g_strdup_printf("%s.calls[%zu]", where, i);
    g_ptr_array_add(transaction->replies, read_reply(self, inner, json_array_get(calls, i)));
  }
  return transaction;
}

bool scenario_read(Scenario *self, const Chain *chain, const json_t *json, char **fault) {
  Reader reader = {chain->context, chain, self, .warnings = g_ptr_array_new_with_free_func(g_free)};
  GermTerm usual_address = germ_int_parse(chain->context, chain->dialect->usual_address);
  *self = (Scenario){
      word_address(&chain->words, read_number(&reader, "scenario", json, "address", usual_address)),
      .transactions = g_ptr_array_new_with_free_func(transaction_free), reader.warnings,
      g_strdup(json_string_value(json_object_get(json, "fails")))};
  const json_t *list = read_list(&reader, "scenario", json, "transactions");
  chain->dialect->read_head(&reader, json, self);
  const Transaction *previous = NULL;
  for (size_t i = 0; i < json_array_size(list) && reader.fault == NULL; i++) {
    g_autofree char *where = g_strdup_printf("transactions[%zu]", i);
    previous = read_transaction(&reader, where, json_array_get(list, i), previous);
    g_ptr_array_add(self->transactions, (gpointer)previous);
  }
  *fault = reader.fault;
  return reader.fault == NULL;
}

void scenario_clear(Scenario *self) {
  g_clear_pointer(&self->transactions, g_ptr_array_unref);
  g_clear_pointer(&self->failing_kind, g_free);
  g_clear_pointer(&self->warnings, g_ptr_array_unref);
}
