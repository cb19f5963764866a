/* A build-info file may be damaged anywhere. The plugin then refuses it or builds some program, but
 * never crashes. An input is a list of edits to the trees of a contract that uses most of the
 * language; those to texts reach the reader of type identifiers. */
#include "build.h"
#include "plugin.h"

#include <germ/build.h>
#include <string.h>

enum { EDIT_BYTES = 6, MAX_EDITS = 40 };
enum { DROP, BORROW, SPLICE, EDIT_KINDS };

static json_t *read_sample(void) {
  GermContext *context = germ_context_new();
  Build *build = build_read(context, germ_source_read(context, SAMPLE));
  g_assert_nonnull(build);
  const BuildFile *file = build_file(build, 0);
  json_t *info = json_pack("{sssss{s{s{ss}}}s{s{s{sIso}}}}", "_format", "hh-sol-build-info-1",
                           "solcVersion", "0.8.28", "input", "sources", "contracts/A.sol",
                           "content", file->text, "output", "sources", "contracts/A.sol", "id",
                           (json_int_t)file->id, "ast", json_deep_copy(file->tree));
  build_free(build);
  germ_context_free(context);
  return info;
}

typedef struct Field {
  json_t *object;
  const char *name;
} Field;

static void list_fields(json_t *json, GArray *fields) {
  for (size_t i = 0; i < json_array_size(json); i++)
    list_fields(json_array_get(json, i), fields);
  for (void *at = json_object_iter(json); at != NULL; at = json_object_iter_next(json, at)) {
    Field field = {json, g_intern_string(json_object_iter_key(at))};
    g_array_append_val(fields, field);
    list_fields(json_object_iter_value(at), fields);
  }
}

static json_t *spliced(const char *front, const char *back, size_t cut) {
  g_autofree char *text = g_strdup_printf("%.*s%s", (int)(cut % (strlen(front) + 1)), front,
                                          back + cut / 2 % (strlen(back) + 1));
  return json_string(text);
}

/* What is borrowed comes from a field of the same name, so that it often makes some sense. */
static void edit(const GArray *fields, const uint8_t *bytes, json_t *kept) {
  const Field *field = &g_array_index(fields, Field, (bytes[0] * 256U + bytes[1]) % fields->len);
  guint other = (bytes[2] * 256U + bytes[3]) % fields->len;
  while (g_array_index(fields, Field, other).name != field->name)
    other = (other + 1) % fields->len;
  json_t *old = json_object_get(field->object, field->name);
  json_t *borrowed = json_object_get(g_array_index(fields, Field, other).object, field->name);
  json_array_append(kept, old);
  if (bytes[4] % EDIT_KINDS == DROP)
    json_object_del(field->object, field->name);
  else if (bytes[4] % EDIT_KINDS == SPLICE && json_is_string(old) && json_is_string(borrowed))
    json_object_set_new(field->object, field->name,
                        spliced(json_string_value(old), json_string_value(borrowed), bytes[5]));
  else
    json_object_set_new(field->object, field->name, json_deep_copy(borrowed));
}

static void load(const char *text, bool is_exact) {
  GermContext *context = germ_context_new();
  germ_context_set_option(context, "purpose", is_exact ? "run" : NULL);
  GermProgram *program = germ_program_new(context);
  const GermSource *source = germ_source_from_bytes(context, "info.json", text, strlen(text));
  if (language->load(program, source) == GERM_OK)
    germ_program_finish(program);
  germ_program_free(program);
  germ_context_free(context);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  static json_t *sample;
  if (sample == NULL)
    sample = read_sample();
  json_auto_t *info = json_deep_copy(sample);
  json_auto_t *kept = json_array(); /* What edits take out still has fields in the list. */
  g_autoptr(GArray) fields = g_array_new(FALSE, FALSE, sizeof(Field));
  list_fields(json_object_get(info, "output"), fields);
  for (size_t i = 0; i < MIN(length / EDIT_BYTES, MAX_EDITS); i++)
    edit(fields, bytes + i * EDIT_BYTES, kept);
  g_autofree char *text = json_dumps(info, JSON_COMPACT);
  load(text, length % 2 == 0);
  return 0;
}
