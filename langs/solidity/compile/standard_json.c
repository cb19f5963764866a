#include "standard_json.h"

#include "answer.h"
#include "cache.h"
#include "compiler.h"
#include "gather.h"

#include <string.h>

enum { LONGEST_SAMPLE = 60 };

/* A unit that only a compiler of 0.8 accepts, which saves starting it to ask for its version. No
 * file gets this name, since '?' is escaped. */
static const char probe_name[] = "~version?";
static const char probe_text[] = "// SPDX-License-Identifier: MIT\npragma solidity >=0.8.0 <0.9.0;";

typedef enum Outcome {
  ACCEPTED,
  REJECTED, /* For a fault in the sources, so it would be again. */
  FAILED,
  UNKNOWN_EVM, /* The only one with no diagnostic. */
} Outcome;

static char *request_for(const Build *build, json_t *remappings, const char *evm_version) {
  json_t *sources = json_pack("{s{ss}}", probe_name, "content", probe_text);
  for (guint i = 0; i < build->units->len; i++) {
    const BuildFile *file = build_file(build, i);
    json_object_set_new(sources, file->name, json_pack("{ss}", "content", file->text));
  }
  json_auto_t *request = json_pack("{ss so s{sO ss* s{s{s[s]}}}}", "language", "Solidity",
                                   "sources", sources, "settings", "remappings", remappings,
                                   "evmVersion", evm_version, "outputSelection", "*", "", "ast");
  g_autofree char *line = json_dumps(request, JSON_COMPACT);
  return g_strconcat(line, "\n", NULL);
}

/* npm's solcjs puts remarks before its answer. */
static Slice without_remarks(GBytes *output) {
  size_t length = 0;
  const char *bytes = g_bytes_get_data(output, &length);
  Slice rest = {bytes, bytes + length};
  for (const char *end = NULL; rest.begin < rest.end && rest.begin[0] == '>'; rest.begin = end + 1)
    if ((end = memchr(rest.begin, '\n', (size_t)(rest.end - rest.begin))) == NULL)
      break;
  return rest;
}

static void report_rubbish(const Build *build, const Compiler *compiler, Slice text, Flaw flaw) {
  g_autofree char *sample = g_strndup(text.begin, MIN(text.end - text.begin, LONGEST_SAMPLE));
  for (char *at = sample; *at != '\0'; at++)
    *at = g_ascii_isprint(*at) ? *at : ' ';
  if (text.begin == text.end)
    units_fail(build, "%s ended without an answer", compiler->name);
  else if (flaw == FLAW_CUT_OFF)
    units_fail(build, "the answer of %s is cut off", compiler->name);
  else
    units_fail(build, "the answer of %s is not solc's standard JSON; it starts with '%s'",
               compiler->name, g_strstrip(sample));
}

static Outcome judge_errors(Build *build, const Compiler *compiler, const json_t *errors,
                            bool may_retry) {
  bool all_placed = true;
  for (size_t i = 0; i < json_array_size(errors); i++) {
    const json_t *entry = json_array_get(errors, i);
    const char *file = answer_text(json_object_get(entry, "sourceLocation"), "file");
    g_autofree char *version = answer_version_refusing(entry);
    if (may_retry && strstr(answer_text(entry, "message"), "Invalid EVM version") != NULL)
      return UNKNOWN_EVM;
    if (version != NULL && g_str_equal(file, probe_name)) {
      units_fail(build, "%s is version %s, but GERM reads only Solidity 0.8", compiler->name,
                 version);
      return FAILED;
    }
    all_placed &= !answer_is_error(entry) || units_find(build, file) != NULL;
  }
  if (answer_accepts(build, errors))
    return ACCEPTED;
  return all_placed ? REJECTED : FAILED;
}

static Outcome plant_all(Build *build, const Compiler *compiler, GHashTable *sources) {
  for (guint i = 0; i < build->units->len; i++) {
    Unit *unit = build->units->pdata[i];
    Planting planting = answer_plant(build, unit, skim_member(sources, unit->file.name));
    if (planting != PLANTED) {
      answer_fail(build, compiler->name, unit, planting);
      return FAILED;
    }
  }
  /* A native solc reads what it misses from the disk, past the cache's key and the result's hashes.
   */
  g_hash_table_remove(sources, probe_name);
  if (g_hash_table_size(sources) == build->units->len)
    return ACCEPTED;
  units_fail(build, "%s read files that it was not given", compiler->name);
  return FAILED;
}

static Outcome read_output(Build *build, const Compiler *compiler, GBytes *output, bool may_retry) {
  Slice text = without_remarks(output);
  Flaw flaw = FLAW_NONE;
  g_autoptr(GHashTable) parts = skim_object(text, &flaw);
  json_auto_t *errors = skim_parse(skim_member(parts, "errors"));
  if (!json_is_array(errors) &&
      (g_hash_table_contains(parts, "errors") || !g_hash_table_contains(parts, "sources"))) {
    report_rubbish(build, compiler, text, flaw);
    return FAILED;
  }
  Outcome outcome = judge_errors(build, compiler, errors, may_retry);
  if (outcome != ACCEPTED)
    return outcome;
  g_autoptr(GHashTable) sources = skim_object(skim_member(parts, "sources"), NULL);
  return plant_all(build, compiler, sources);
}

static Outcome ask(Build *build, const Compiler *compiler, json_t *remappings,
                   const char *evm_version) {
  g_autofree char *request = request_for(build, remappings, evm_version);
  g_autofree char *entry = cache_entry(compiler->identity, request);
  g_autoptr(GBytes) output = cache_load(entry);
  bool is_new = output == NULL;
  if (is_new)
    output = compiler_run(compiler, build->context, request);
  if (output == NULL)
    return FAILED;
  Outcome outcome = read_output(build, compiler, output, evm_version != NULL);
  if (is_new && outcome != FAILED)
    cache_store(entry, output);
  return outcome;
}

bool compile_origin(Build *build) {
  json_auto_t *remappings = gather_units(build);
  if (remappings == NULL)
    return false;
  const Unit *origin = build->units->pdata[0];
  g_autoptr(Compiler) compiler = compiler_find(build->context, origin->path);
  if (compiler == NULL)
    return false;
  Outcome outcome = ask(build, compiler, remappings, "cancun");
  return (outcome == UNKNOWN_EVM ? ask(build, compiler, remappings, NULL) : outcome) == ACCEPTED;
}
