/* Any file of results gives objects, and a sentence for each part that cannot be read. */
#include "fuzz.h"
#include "report/read.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  json_t *results = json_array(), *gaps = json_array();
  parse_results("input", (const char *)bytes, length, results, gaps);
  for (size_t i = 0; i < json_array_size(results); i++)
    g_assert_true(json_is_object(json_array_get(results, i)));
  json_decref(gaps);
  json_decref(results);
  return 0;
}
