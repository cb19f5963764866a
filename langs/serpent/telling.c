#include "telling.h"

#include "calldata.h"
#include "evm/numbers.h"
#include "evm/play/notes.h"

#include <string.h>

enum { MAX_ITEMS_SHOWN = 8, MAX_DIGITS_SHOWN = 66 };

static void append_arguments(const Chain *self, GString *out, const json_t *list, size_t most) {
  for (size_t i = 0; i < MIN(json_array_size(list), most); i++) {
    const json_t *item = json_array_get(list, i);
    const char *bytes = json_string_value(json_object_get(item, "bytes"));
    g_string_append(out, i > 0 ? ", " : "");
    if (bytes != NULL) {
      g_string_append_printf(out, "bytes %.*s%s", MAX_DIGITS_SHOWN, bytes,
                             strlen(bytes) > MAX_DIGITS_SHOWN ? "..." : "");
    } else if (json_is_array(item)) {
      append_arguments(self, g_string_append_c(out, '['), item, MAX_ITEMS_SHOWN);
      g_string_append(out, json_array_size(item) > MAX_ITEMS_SHOWN ? ", ...]" : "]");
    } else {
      append_word(self->context, out, "", word_from_json(self, item));
    }
  }
}

static void append_malformed(const Chain *self, GString *out, const Function *function,
                             Calldata calldata) {
  int64_t size = 0;
  germ_int_get(self->context, calldata.size, &size);
  size -= SELECTOR_BYTES;
  g_string_append_printf(out, " calls %s with malformed arguments: ", function->signature.name);
  for (int64_t i = 0; i < MAX_ITEMS_SHOWN && i * WORD_BYTES < size; i++)
    append_word(self->context, out, i > 0 ? ", " : "the words ",
                TERM(SELECT, calldata.packet, NUMBER(i)));
  g_string_append(out, size <= 0                                      ? "none"
                       : size > (int64_t)MAX_ITEMS_SHOWN * WORD_BYTES ? ", ..."
                                                                      : "");
  if (size > 0 && size % WORD_BYTES != 0)
    g_string_append(out, " cut short");
}

void tell_call(const Chain *self, GString *out, Calldata calldata) {
  const GPtrArray *functions = self->contract->functions;
  size_t index = size_of(self->context, calldata.target);
  json_auto_t *call = write_call(self, calldata, true);
  const char *name = json_string_value(json_object_get(call, "function"));
  if (index == functions->len) {
    g_string_append(out, " calls no function");
    return;
  }
  if (name == NULL) {
    append_malformed(self, out, functions->pdata[index], calldata);
    return;
  }
  g_string_append_printf(out, " calls %s(", name);
  append_arguments(self, out, json_object_get(call, "args"), SIZE_MAX);
  g_string_append_c(out, ')');
}

const char *extern_name(const Chain *self, int64_t selector) {
  GHashTableIter externs;
  g_hash_table_iter_init(&externs, self->contract->externs);
  for (gpointer name, signature; g_hash_table_iter_next(&externs, &name, &signature);)
    if (signature_selector(signature) == selector)
      return name;
  return NULL;
}

void tell_deployment(const Chain *self G_GNUC_UNUSED, GString *out,
                     Calldata calldata G_GNUC_UNUSED) {
  g_string_append(out, " deploys the contract");
}

char *slot_name(const Chain *chain, GermTerm slot) {
  const Field *root = chain->contract->data;
  g_autoptr(GArray) indices = g_array_new(FALSE, FALSE, sizeof(GermTerm));
  g_autoptr(GArray) hashed = hash_preimage(chain->hashes, slot);
  const Field *leaf = hashed == NULL
                          ? layout_find_slot(chain->context, root, slot, indices)
                          : layout_find_hashed(chain->context, root, (const void *)hashed->data,
                                               hashed->len, indices);
  if (leaf == NULL)
    return NULL;
  g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < indices->len; i++)
    g_ptr_array_add(texts, word_text(chain->context, g_array_index(indices, GermTerm, i)));
  return field_path(leaf, (const char *const *)texts->pdata);
}

Change tell_store(const Chain *chain, const Model *model, const GermEvent *note) {
  GermTerm slot = note_argument(note, 0);
  g_autofree char *number = word_text(chain->context, slot);
  char *name = slot_name(chain, slot);
  return (Change){model->globals.storage,
                  name != NULL ? name : g_strdup_printf("self.storage[%s]", number),
                  word_text(chain->context, note_argument(note, 1))};
}
