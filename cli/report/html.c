/* One page that needs no other file. The results travel in it as JSON, and the scripts in page/
 * build what is seen from text nodes alone. */
#include "../identity.h"
#include "../verdict.h"
#include "markup.h"
#include "report.h"
#include "report_page.h"

#include <stdlib.h>

/* NULL unless the file still is what was analysed: verdicts must not stand beside other text, and
 * a file of results must not bring just any file into a page that gets passed on. */
static json_t *unchanged_text(const json_t *entry) {
  GermContext *context = germ_context_new();
  const GermSource *source = source_if_unchanged(context, entry);
  json_t *text = source != NULL ? json_string(germ_source_text(source)) : NULL;
  germ_context_free(context);
  return text;
}

/* An object from hashes to texts, so that a file that many include stands once. */
static json_t *source_texts(const json_t *results) {
  json_t *texts = json_object();
  for (size_t i = 0; i < json_array_size(results); i++) {
    const json_t *sources = json_object_get(json_array_get(results, i), "sources");
    for (size_t j = 0; j < json_array_size(sources); j++) {
      const json_t *source = json_array_get(sources, j);
      const char *hash = field_text(source, "sha256");
      if (json_object_get(texts, hash) != NULL || json_object_get(source, "data") != NULL ||
          json_object_get(source, "within") != NULL)
        continue;
      json_t *text = unchanged_text(source);
      if (text != NULL)
        json_object_set_new(texts, hash, text);
    }
  }
  return texts;
}

/* Only a `<` can end a script element, and JSON has one only within a string. */
static int write_json_chunk(const char *chunk, size_t length, void *out) {
  for (size_t i = 0; i < length; i++) {
    if (chunk[i] == '<')
      fputs("\\u003c", out);
    else
      fputc(chunk[i], out);
  }
  return 0;
}

static void write_data(const Report *report, FILE *out) {
  const json_t *results = report->results, *gaps = report->gaps;
  json_auto_t *data = json_pack("{s:s, s:O, s:O*, s:o}", "version", germ_version(), "results",
                                results, "gaps", gaps, "texts", source_texts(results));
  fputs("<script type=\"application/json\" id=\"data\">", out);
  json_dump_callback(data, write_json_chunk, out, JSON_COMPACT | JSON_REAL_PRECISION(9));
  fputs("</script>\n", out);
}

/* CI servers often serve pages with scripts forbidden. */
static void write_plain_text(const Report *report, FILE *out) {
  char *text = NULL;
  size_t length = 0;
  FILE *memory = open_memstream(&text, &length);
  if (memory == NULL)
    return;
  report_text(report, memory);
  fclose(memory);
  g_autofree char *valid = g_utf8_make_valid(text, (gssize)length);
  fputs("<noscript><pre>", out);
  markup_text(valid, out);
  fputs("</pre></noscript>\n", out);
  free(text);
}

/* How a content security policy names an element with this text. For g_free(). */
static char *policy_hash(const char *text) {
  g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
  guint8 digest[32];
  gsize length = sizeof digest;
  g_checksum_update(checksum, (const guchar *)text, -1);
  g_checksum_get_digest(checksum, digest, &length);
  return g_base64_encode(digest, length);
}

void report_html(const Report *report, FILE *out) {
  const char *style = embedded_style_css;
  g_autofree char *script =
      g_strconcat(embedded_common_js, embedded_overview_js, embedded_source_js, embedded_stepper_js,
                  embedded_file_js, embedded_main_js, NULL);
  g_autofree char *style_hash = policy_hash(style);
  g_autofree char *script_hash = policy_hash(script);
  fprintf(out,
          "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
          "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
          "style-src 'sha256-%s'; script-src 'sha256-%s'\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
          "<title>GERM report</title>\n<style>%s</style>\n</head>\n<body>\n",
          style_hash, script_hash, style);
  write_plain_text(report, out);
  write_data(report, out);
  fprintf(out, "<script>%s</script>\n</body>\n</html>\n", script);
}
