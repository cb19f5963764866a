/* The readers of imports, remappings and TOML take any text, and name only places within it. */
#include "fuzz.h"
#include "imports.h"
#include "remappings.h"
#include "toml.h"

#include <string.h>

static void check_imports(const char *original, size_t length) {
  g_autofree char *text = g_strdup(original);
  blank_odd_spaces(text);
  g_assert_true(strlen(text) == length && g_utf8_validate(text, -1, NULL));
  g_autoptr(GArray) imports = imports_find(text);
  for (guint i = 0; i < imports->len; i++) {
    const Import *import = &g_array_index(imports, Import, i);
    g_assert_true(import->begin + 2 < import->end && import->end <= length);
    g_assert_true(
        memcmp(text + import->begin, original + import->begin, import->end - import->begin) == 0);
  }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  if (length == 0 || !g_utf8_validate_len((const char *)bytes, length, NULL))
    return FUZZ_REJECT;
  g_autofree char *text = g_strndup((const char *)bytes, length);
  check_imports(text, length);
  size_t fault = 0;
  json_decref(toml_read(text, &fault));
  g_assert_true(fault <= length);
  g_autoptr(GPtrArray) remappings = remappings_new();
  remappings_read(remappings, text, &fault);
  g_assert_true(fault <= length);
  g_free(remappings_apply(remappings, "src/A.sol", "a/B.sol"));
  return 0;
}
