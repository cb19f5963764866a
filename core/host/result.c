#include "result.h"

#include "place.h"
#include "run/access.h"
#include "story.h"
#include "testimony.h"

#include <germ/print.h>

#define LOCK(self) g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new((self)->lock)

GermResult *germ_result_new(const GermProgram *program) {
  GermResult *self = g_new0(GermResult, 1);
  self->program = program;
  self->context = germ_program_context(program);
  self->lock = g_new(GMutex, 1);
  g_mutex_init(self->lock);
  self->started = g_get_monotonic_time();
  self->findings = g_new0(Finding, germ_program_check_count(program));
  self->assertions = g_new0(Assertion, germ_program_cut_count(program));
  self->sources = sources_json(self->context);
  self->attachments = json_object();
  self->refusal = reachable_refusal(program);
  const GermCheck *check = NULL;
  for (uint32_t i = 0; (check = germ_program_check(program, i)) != NULL; i++) {
    if (!check->enabled)
      continue;
    self->findings[i].check = check;
    self->findings[i].place = quoted_place_json(self->context, check->span);
    self->undecided++;
    if (self->refusal != NULL)
      germ_result_give_reason(self, check, self->refusal);
  }
  return self;
}

static void free_reasons(Reason *reason) {
  while (reason != NULL) {
    Reason *next = reason->next;
    g_free(reason->text);
    g_free(reason);
    reason = next;
  }
}

void germ_result_free(GermResult *self) {
  if (self == NULL)
    return;
  for (uint32_t i = 0; i < germ_program_check_count(self->program); i++) {
    Finding *finding = &self->findings[i];
    json_decref(finding->place);
    json_decref(finding->cut_place);
    json_decref(finding->story);
    json_decref(finding->doubt);
    germ_witness_free(finding->witness);
    free_reasons(finding->reasons);
  }
  for (uint32_t i = 0; i < germ_program_cut_count(self->program); i++)
    json_decref(self->assertions[i].entry);
  gate_clear(&self->gate);
  g_clear_pointer(&self->testimonies, g_hash_table_unref);
  json_decref(self->sources);
  json_decref(self->attachments);
  json_decref(self->messages);
  g_mutex_clear(self->lock);
  g_free(self->lock);
  g_free(self->refusal);
  g_free(self->findings);
  g_free(self->assertions);
  g_free(self);
}

const GermProgram *germ_result_program(const GermResult *self) {
  return self->program;
}

static void replace_json(json_t **slot, json_t *value) {
  json_decref(*slot);
  *slot = value;
}

void result_begin_turn(GermResult *self, const void *player) {
  testimony_weigh(self);
  LOCK(self);
  replace_json(&self->messages, messages_json(self->context));
  self->player = player;
}

void result_settle_bounds(GermResult *self) {
  LOCK(self);
  for (uint32_t i = 0; i < germ_program_check_count(self->program); i++)
    if (self->findings[i].deepening == self->player)
      self->findings[i].deepening = NULL;
}

void result_end_turns(GermResult *self, const char *exhausted) {
  testimony_weigh(self);
  testimony_close(self);
  if (self->gate.authors == ONE_AUTHOR) /* A later player may have the same address. */
    self->gate.authors = MANY_AUTHORS;
  LOCK(self);
  replace_json(&self->messages, NULL);
  self->player = NULL;
  self->exhausted = exhausted;
}

/* NULL for a check that is disabled or another program's. */
static Finding *finding_of(const GermResult *self, const GermCheck *check) {
  if (check == NULL || germ_program_check(self->program, check->index) != check || !check->enabled)
    return NULL;
  return &self->findings[check->index];
}

bool result_owns_cut(const GermResult *self, const GermCut *cut) {
  return cut != NULL && germ_program_cut(self->program, cut->index) == cut;
}

static void raise_verdict(GermResult *self, Finding *finding, GermVerdict verdict) {
  if (finding->verdict < GERM_PROVED && verdict >= GERM_PROVED)
    self->undecided--;
  finding->verdict = MAX(finding->verdict, verdict);
}

GermFailure germ_result_violate(GermResult *self, const GermCheck *check,
                                const GermWitness *witness) {
  Finding *finding = finding_of(self, check);
  if (finding == NULL || witness == NULL)
    return GERM_NO_FAILURE;
  if (finding->verdict == GERM_VIOLATED) {
    GermFailure failure = germ_witness_replay(witness, check);
    if (failure <= finding->failure)
      return failure;
  }
  GermWitness *shrunk = germ_witness_copy(witness);
  GermFailure failure = germ_witness_shrink(shrunk, check);
  Account account =
      failure != GERM_NO_FAILURE ? story_account(self->program, check, shrunk) : (Account){0};
  if (account.story == NULL) {
    LOCK(self);
    if (account.doubt != NULL)
      replace_json(&finding->doubt, account.doubt);
    germ_witness_free(shrunk);
    return GERM_NO_FAILURE;
  }
  if (finding->verdict == GERM_PROVED)
    germ_diagnose(self->context, GERM_WARNING, check->span,
                  "an analysis proved this check, yet a run fails it: please report this fault");
  LOCK(self);
  raise_verdict(self, finding, GERM_VIOLATED);
  replace_json(&finding->story, account.story);
  replace_json(&finding->place, account.place != NULL
                                    ? account.place
                                    : quoted_place_json(self->context, check->span));
  germ_witness_free(finding->witness);
  finding->witness = shrunk;
  finding->failure = failure;
  return failure;
}

bool result_prove(GermResult *self, const GermCheck *check, GermBasis basis, bool unreachable) {
  Finding *finding = finding_of(self, check);
  if (finding == NULL || self->refusal != NULL)
    return false;
  LOCK(self);
  raise_verdict(self, finding, GERM_PROVED);
  finding->unreachable |= unreachable;
  self->proofs[finding->basis] -= finding->basis != GERM_BASIS_NONE;
  finding->basis = MAX(finding->basis, basis);
  self->proofs[finding->basis]++;
  return true;
}

void germ_result_bound(GermResult *self, const GermCheck *check, const GermCut *cut,
                       uint64_t bound) {
  Finding *finding = finding_of(self, check);
  if (finding == NULL || finding->verdict > GERM_BOUNDED || self->refusal != NULL)
    return;
  LOCK(self);
  raise_verdict(self, finding, GERM_BOUNDED);
  finding->bound = bound;
  finding->deepening = self->player;
  finding->falls_short = false;
  if (finding->cut == cut)
    return;
  finding->cut = result_owns_cut(self, cut) ? cut : NULL;
  replace_json(&finding->cut_place,
               finding->cut != NULL ? quoted_place_json(self->context, cut->span) : NULL);
}

void germ_result_fall_short(GermResult *self, const GermCheck *check) {
  Finding *finding = finding_of(self, check);
  if (finding == NULL)
    return;
  LOCK(self);
  finding->falls_short = true;
}

void germ_result_certify(GermResult *self, const GermCheck *check) {
  Finding *finding = finding_of(self, check);
  if (finding == NULL)
    return;
  LOCK(self);
  finding->certified = finding->verdict;
}

void germ_result_give_reason(GermResult *self, const GermCheck *check, const char *reason) {
  Finding *finding = finding_of(self, check);
  if (finding == NULL)
    return;
  LOCK(self);
  Reason **own = &finding->reasons;
  while (*own != NULL && (*own)->player != self->player)
    own = &(*own)->next;
  if (*own == NULL)
    *own = g_new0(Reason, 1);
  g_free((*own)->text);
  **own = (Reason){self->player, g_strdup(reason), (*own)->next};
}

static json_t *assertion_json(const GermResult *self, const GermCut *cut, GermTerm assertion) {
  json_t *entry = place_json(self->context, cut->span);
  g_autofree char *text = germ_program_print(self->program, cut, assertion);
  if (text == NULL) {
    text = germ_term_print(self->context, germ_term_tidy(self->context, assertion), NULL, 0);
    json_object_set_new(entry, "pasteable", json_false());
  }
  json_object_set_new(entry, "text", text_json(text));
  if (cut->kind != GERM_CUT_LOOP) {
    json_object_set_new(entry, "procedure", text_json(cut->procedure->name));
    json_object_set_new(entry, "kind",
                        json_string(cut->kind == GERM_CUT_ENTRY ? "requires" : "ensures"));
  }
  return entry;
}

static bool is_shown(const GermCut *cut, GermTerm assertion) {
  bool is_source_loop = cut->kind == GERM_CUT_LOOP && cut->flags == 0;
  return is_source_loop || (assertion != GERM_TRUE && !(cut->flags & GERM_LOOP_HIDDEN));
}

/* All at once, since a report of some new ones and some old might be no proof. */
void result_set_assertions(GermResult *self, const GermTerm *terms) {
  uint32_t count = germ_program_cut_count(self->program);
  g_autofree json_t **entries = g_new0(json_t *, count);
  for (uint32_t i = 0; i < count; i++) {
    const GermCut *cut = germ_program_cut(self->program, i);
    if (terms[i] != self->assertions[i].term && is_shown(cut, terms[i]))
      entries[i] = assertion_json(self, cut, terms[i]);
  }
  LOCK(self);
  for (uint32_t i = 0; i < count; i++) {
    if (terms[i] != self->assertions[i].term)
      replace_json(&self->assertions[i].entry, entries[i]);
    self->assertions[i].term = terms[i];
  }
}

void result_set_unrolled(GermResult *self, uint64_t bound) {
  LOCK(self);
  self->unrolled = true;
  self->unrolling = MAX(self->unrolling, bound);
}

GermStatus germ_result_attach(GermResult *self, const char *field, const char *json) {
  if (field == NULL || report_owns_field(field) || !g_utf8_validate(field, -1, NULL))
    return germ_context_fail(self->context, GERM_ERR_ARGUMENT,
                             "an analysis cannot attach the field '%s'",
                             field != NULL ? field : "");
  json_error_t error;
  json_t *value = json_loads(json, JSON_DECODE_ANY, &error);
  if (value == NULL)
    return germ_context_fail(self->context, GERM_ERR_ARGUMENT, "the field '%s' is not JSON: %s",
                             field, error.text);
  LOCK(self);
  json_object_set_new(self->attachments, field, value);
  return GERM_OK;
}

GermVerdict germ_result_verdict(const GermResult *self, const GermCheck *check) {
  const Finding *finding = finding_of(self, check);
  return finding != NULL ? finding->verdict : GERM_UNKNOWN;
}

const GermWitness *germ_result_witness(const GermResult *self, const GermCheck *check) {
  const Finding *finding = finding_of(self, check);
  return finding != NULL ? finding->witness : NULL;
}

GermFailure germ_result_failure(const GermResult *self, const GermCheck *check) {
  const Finding *finding = finding_of(self, check);
  return finding != NULL ? finding->failure : GERM_NO_FAILURE;
}

GermBasis germ_result_basis(const GermResult *self, const GermCheck *check) {
  const Finding *finding = finding_of(self, check);
  return finding != NULL && finding->verdict == GERM_PROVED ? finding->basis : GERM_BASIS_NONE;
}

GermTerm result_assertion(const GermResult *self, uint32_t cut) {
  GermTerm term = self->assertions[cut].term;
  return term != GERM_NO_TERM ? term : GERM_TRUE;
}

bool result_has_facts(const GermResult *self) {
  for (uint32_t i = 0; i < germ_program_cut_count(self->program); i++)
    if (result_assertion(self, i) != GERM_TRUE)
      return true;
  return false;
}

bool germ_result_unrolled(const GermResult *self, uint64_t *bound) {
  bool counts = self->unrolled && (self->proofs[GERM_BASIS_UNROLLING] > 0 ||
                                   self->proofs[GERM_BASIS_ASSERTIONS] == 0);
  if (counts && bound != NULL)
    *bound = self->unrolling;
  return counts;
}

bool germ_result_decided(const GermResult *self) {
  return self->undecided == 0;
}
