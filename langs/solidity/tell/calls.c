#include "calls.h"

#include "../lower/lower.h"
#include "../lower/reverts.h"
#include "../read/members.h"
#include "arguments.h"
#include "evm/numbers.h"
#include "evm/play/fields.h"

#include <string.h>

enum { MAX_RAW_BYTES = 1 << 20 };

static const Node *contract_at(const Chain *chain, size_t number) {
  const GPtrArray *contracts = chain->contract->contracts;
  return number < contracts->len ? contracts->pdata[number] : NULL;
}

static const Type *construction_types(const Chain *chain, const Node *contract) {
  return types_of(chain->contract,
                  parameters_of(special_function(chain->contract, contract, "constructor")));
}

/* Of several with one name, that of a named file comes first. */
void read_head(Reader *reader, const json_t *json, Scenario *scenario) {
  const Project *project = reader->chain->contract;
  const char *name = json_string_value(json_object_get(json, "contract"));
  g_autoptr(GString) names = g_string_new(NULL);
  guint found = 0;
  for (guint i = project->contracts->len; i-- > 0;) {
    const Node *contract = project->contracts->pdata[i];
    bool is_offered =
        can_deploy(reader->chain, i) && (i < project->named_count || project->chosen != NULL);
    if (is_offered)
      g_string_prepend(g_string_prepend(names, names->len > 0 ? ", " : ""), name_of(contract));
    if (name != NULL ? can_deploy(reader->chain, i) && text_is(contract, "name", name)
                     : is_offered) {
      scenario->contract = i;
      found++;
    }
  }
  if (found == 0 || (name == NULL && found > 1))
    reader_fail(reader, "scenario", "\"contract\" must name one that can be deployed: %s",
                names->len > 0 ? names->str : "there is none");
  if (json_array_size(json_object_get(json, "transactions")) == 0)
    reader_fail(reader, "scenario", "\"transactions\" must start with the deployment");
}

static void read_arguments(Reader *reader, const char *where, const json_t *json, const Type *types,
                           GByteArray *out) {
  const Type *misfit =
      arguments_from_json(reader->chain, types, read_list(reader, where, json, "args"), out);
  if (misfit == types)
    reader_fail(reader, where, "\"args\" must be a list of %u, for %s", types->count, types->name);
  else if (misfit != NULL)
    reader_fail(reader, where, "\"args\" has something that is no `%s`", misfit->name);
}

/* A name or a signature. Where a created contract is called, it may be that of any contract. */
static const Entry *find_function(Reader *reader, const char *where, const json_t *json,
                                  bool is_anywhere) {
  const Project *project = reader->chain->contract;
  const char *name = json_string_value(json_object_get(json, "function"));
  const Entry *found = NULL;
  for (guint i = 0; i < project->contracts->len; i++) {
    const GArray *entries = is_anywhere || i == reader->scenario->contract
                                ? entries_of(project, project->contracts->pdata[i])
                                : NULL;
    for (guint j = 0; entries != NULL && j < entries->len; j++) {
      const Entry *entry = &g_array_index(entries, Entry, j);
      bool is_meant = strchr(name, '(') != NULL
                          ? strcmp(signature_of(project, entry->declaration), name) == 0
                          : text_is(entry->declaration, "name", name);
      bool fits = entry->parameters->count == json_array_size(json_object_get(json, "args"));
      if (is_meant && found != NULL && fits &&
          found->parameters->count == entry->parameters->count &&
          found->selector != entry->selector)
        reader_fail(reader, where, "`%s` is overloaded: give a signature, such as `%s`", name,
                    signature_of(project, entry->declaration));
      found = is_meant && (found == NULL || fits) ? entry : found;
    }
  }
  if (found == NULL)
    reader_fail(reader, where, "the contract has no function `%s`", name);
  return found;
}

void read_call(Reader *reader, const char *where, const json_t *json, Transaction *transaction) {
  const json_t *function = json_object_get(json, "function");
  GByteArray *out = transaction->calldata;
  transaction->target = reader->scenario->contract;
  if (json_object_get(json, "calldata") != NULL) {
    read_bytes(reader, where, json, "calldata", out);
  } else if (transaction->is_deployment) {
    if (function != NULL && g_strcmp0(json_string_value(function), "constructor") != 0)
      reader_fail(reader, where,
                  "the deployment comes first, and its \"function\" can only be \"constructor\"");
    read_arguments(
        reader, where, json,
        construction_types(reader->chain, contract_at(reader->chain, transaction->target)), out);
  } else if (json_is_string(function)) {
    const Entry *entry = find_function(reader, where, json, transaction->receiver != GERM_NO_TERM);
    if (entry == NULL)
      return;
    guint32 selector = GUINT32_TO_BE(entry->selector);
    read_arguments(reader, where, json, entry->parameters,
                   g_byte_array_append(out, (const guint8 *)&selector, sizeof selector));
  } else if ((function != NULL && !json_is_null(function)) ||
             json_array_size(json_object_get(json, "args")) > 0) {
    reader_fail(reader, where,
                "\"function\" must be a name or a signature, or give way to \"calldata\"");
  }
}

/* `bytes` holds any selector. */
static json_t *write_fields(const Chain *chain, const char *name, const Type *types,
                            json_t *arguments, GByteArray *bytes) {
  if (arguments == NULL)
    return NULL;
  arguments_from_json(chain, types, arguments, bytes);
  return json_pack("{sssoso}", "function", name, "args", arguments, "calldata",
                   bytes_to_json(bytes->data, bytes->len));
}

json_t *write_deployment(const Chain *chain, Calldata calldata, json_t *scenario) {
  const Node *contract = contract_at(chain, size_of(chain->context, calldata.target));
  const Type *types = construction_types(chain, contract);
  g_autoptr(GByteArray) bytes = g_byte_array_new();
  json_object_set_new(scenario, "contract", json_string(name_of(contract)));
  return write_fields(chain, "constructor", types,
                      arguments_to_json(chain, types, calldata.packet, calldata.size), bytes);
}

static const Entry *selected_entry(const Chain *self, Calldata calldata) {
  if (size_of(self->context, calldata.size) < SELECTOR_BYTES)
    return NULL;
  return find_entry(
      self->contract, contract_at(self, size_of(self->context, calldata.target)),
      (uint32_t)size_of(self->context, TERM(SELECT, calldata.packet, NUMBER(SELECTOR_KEY))));
}

static json_t *entry_arguments(const Chain *self, const Entry *entry, Calldata calldata) {
  return arguments_to_json(self, entry->parameters, calldata.packet,
                           TERM(SUB, calldata.size, NUMBER(SELECTOR_BYTES)));
}

json_t *write_call(const Chain *chain, Calldata calldata, bool exactly) {
  const Entry *entry = selected_entry(chain, calldata);
  bool is_short = size_of(chain->context, calldata.size) <= MAX_RAW_BYTES;
  json_t *fields = NULL;
  if (entry != NULL && !(exactly && is_short)) {
    guint32 selector = GUINT32_TO_BE(entry->selector);
    g_autoptr(GByteArray) bytes =
        g_byte_array_append(g_byte_array_new(), (const guint8 *)&selector, sizeof selector);
    fields = write_fields(chain, signature_of(chain->contract, entry->declaration),
                          entry->parameters, entry_arguments(chain, entry, calldata), bytes);
  }
  if (fields != NULL || !is_short)
    return fields;
  g_autoptr(GByteArray) bytes = calldata_bytes(chain, calldata);
  return json_pack("{so}", "calldata", bytes_to_json(bytes->data, bytes->len));
}

/* Takes the JSON. */
static void append_arguments(const Chain *chain, GString *out, const Type *types,
                             json_t *arguments) {
  if (arguments != NULL)
    append_literal(chain, out, types, arguments);
  else
    g_string_append(out, " with malformed arguments");
  json_decref(arguments);
}

void tell_deployment(const Chain *chain, GString *out, Calldata calldata) {
  const Node *contract = contract_at(chain, size_of(chain->context, calldata.target));
  const Type *types = construction_types(chain, contract);
  g_string_append_printf(out, " deploys %s", name_of(contract));
  append_arguments(chain, out, types,
                   arguments_to_json(chain, types, calldata.packet, calldata.size));
}

void tell_call(const Chain *chain, GString *out, Calldata calldata) {
  const Entry *entry = selected_entry(chain, calldata);
  size_t size = size_of(chain->context, calldata.size);
  g_string_append_printf(out, " calls %s",
                         name_of(contract_at(chain, size_of(chain->context, calldata.target))));
  if (entry != NULL) {
    g_string_append_printf(out, ".%s", name_of(entry->declaration));
    append_arguments(chain, out, entry->parameters, entry_arguments(chain, entry, calldata));
  } else if (size > 0) {
    g_string_append_printf(out, " with %zu byte%s that select%s no function", size,
                           size == 1 ? "" : "s", size == 1 ? "s" : "");
  }
}

const char *name_selector(const Chain *chain, int64_t selector) {
  const Project *project = chain->contract;
  for (guint i = 0; selector >= 0 && i < project->contracts->len; i++) {
    const Entry *entry = find_entry(project, project->contracts->pdata[i], (uint32_t)selector);
    if (entry != NULL)
      return name_of(entry->declaration);
  }
  return NULL;
}

static const Node *find_error(const Project *project, uint32_t selector) {
  g_autofree char *text = g_strdup_printf("%08x", selector);
  for (guint i = 0; i < project->errors->len; i++)
    if (text_is(project->errors->pdata[i], "errorSelector", text))
      return project->errors->pdata[i];
  return NULL;
}

static const char *panic_meaning(size_t code) {
  static const char *const meanings[] = {[PANIC_ASSERT] = "an assertion is false",
                                         [PANIC_OVERFLOW] = "arithmetic overflows",
                                         [PANIC_DIVISION] = "a divisor is 0",
                                         [PANIC_ENUM] = "an enum is out of range",
                                         [PANIC_STORED_BYTES] = "stored bytes are malformed",
                                         [PANIC_EMPTY] = "an empty array is popped",
                                         [PANIC_BOUNDS] = "an index is out of bounds",
                                         [PANIC_MEMORY] = "too much memory is asked for",
                                         [PANIC_FUNCTION] = "a function variable is unset"};
  return code < G_N_ELEMENTS(meanings) && meanings[code] != NULL ? meanings[code]
                                                                 : "its code is unknown";
}

char *tell_revert(const Chain *self, const GByteArray *data) {
  const Project *project = self->contract;
  uint32_t selector = calldata_selector(data);
  const Node *error = find_error(project, selector);
  const Type *message = type_named(project, "t_string_memory_ptr");
  GermTerm packet = calldata_packet(self, data);
  if (selector == PANIC_SELECTOR)
    return g_strdup_printf("a panic (%s)",
                           panic_meaning(size_of(self->context, TERM(SELECT, packet, NUMBER(0)))));
  if (error == NULL && selector != ERROR_SELECTOR)
    return NULL;
  const Type *types =
      error != NULL ? types_of(project, parameters_of(error)) : tuple_of(project, &message, 1);
  GString *text = g_string_new(error != NULL ? name_of(error) : "Error");
  append_arguments(
      self, text, types,
      arguments_to_json(self, types, packet, NUMBER((int64_t)data->len - SELECTOR_BYTES)));
  return g_string_free(text, FALSE);
}
