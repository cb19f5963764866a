/* Any bytes are refused with a reason, or are a build whose places can be asked for. Skimming
 * finds the members that parsing finds. */
#include "build.h"
#include "fuzz.h"
#include "skim.h"

static void check_skimming(Slice text) {
  g_autoptr(GHashTable) members = skim_object(text, NULL);
  json_auto_t *whole = skim_parse(text);
  const char *name = NULL;
  json_t *value = NULL;
  json_object_foreach(whole, name, value) {
    json_auto_t *skimmed = skim_parse(skim_member(members, name));
    g_assert_true(json_equal(skimmed, value));
  }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  check_skimming((Slice){(const char *)bytes, (const char *)bytes + length});
  GermContext *context = germ_context_new();
  const GermSource *source = germ_source_from_bytes(context, "input.json", bytes, length);
  Build *build = source != NULL ? build_read(context, source) : NULL;
  g_assert_true(build != NULL || germ_diagnostic_at(context, 0) != NULL);
  const BuildFile *file = NULL;
  for (size_t i = 0; build != NULL && (file = build_file(build, i)) != NULL; i++) {
    const char *src = json_string_value(json_object_get(file->tree, "src"));
    germ_span_position(context, build_span(build, src));
  }
  build_free(build);
  germ_context_free(context);
  return 0;
}
