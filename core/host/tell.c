#include "tell.h"

#include "slice.h"
#include "story.h"
#include "trail.h"
#include "wording.h"

#include <inttypes.h>

enum {
  OPENING_ITERATIONS = 2, /* A folded loop shows these, and its last. */
  LONGEST_WHOLE_LOOP = 5,
  MOST_STEPS = 100,
  OPENING_STEPS = 30, /* A folded story shows these, and its closing steps. */
  CLOSING_STEPS = 40,
  MOST_FOLDED_CHOICES = 64,
};

/* The iterations of a loop that are being left out. */
typedef struct Fold {
  bool open, mattered;
  uint64_t entry, choices;
  GString *chosen;
} Fold;

/* What the story last said of a block. */
typedef struct Shown {
  const GermVariable *variable;
  GermTerm value;
} Shown;

typedef struct Teller {
  const GermProgram *program;
  GermContext *context;
  Outline *outline;
  const Slice *slice;
  GermStory *story;
  Trail trail;
  GHashTable *shown; /* By address. */
  Fold fold;
  bool started;
  uint64_t events, steps;
  uint64_t skip_from, skip_until; /* Steps to leave out. */
  const GermStatement *statement; /* The last to begin. */
  GermTerm key;                   /* Of the entry that the running statement assigns. */
} Teller;

static void add_change(Teller *self, const GermState *state, const GermVariable *variable) {
  GermAddress block;
  if (!is_visible(variable) || !germ_state_address(state, variable, &block))
    return;
  Shown *shown = g_hash_table_lookup(self->shown, GUINT_TO_POINTER(block.number));
  if (shown == NULL)
    g_hash_table_insert(self->shown, GUINT_TO_POINTER(block.number), shown = g_new0(Shown, 1));
  GermTerm before = shown->variable == variable ? shown->value : GERM_NO_TERM;
  *shown = (Shown){variable, germ_state_value(state, variable)};
  if (shown->value != before)
    word_change(self->story, self->context, block, variable, before, shown->value);
}

static void write_step(Teller *self, const GermState *state, GermSpan span, const char *kind,
                       const char *text) {
  uint32_t depth = self->trail.calls->len;
  germ_story_step(self->story, span, depth, text);
  story_set_kind(self->story, kind);
  const GermVariable *variable = NULL;
  for (uint32_t i = 0; (variable = germ_program_variable(self->program, i)) != NULL; i++)
    add_change(self, state, variable);
}

/* Counts a step, and says whether to write it. */
static bool admit_step(Teller *self, const GermState *state) {
  uint64_t step = self->steps++;
  if (step + 1 == self->skip_until) {
    g_autofree char *text =
        g_strdup_printf("%" PRIu64 " more steps", self->skip_until - self->skip_from);
    write_step(self, state, GERM_NO_SPAN, "fold", text);
  }
  return step < self->skip_from || step >= self->skip_until;
}

/* Inputs that had no bearing and are zero go without saying. */
static void tell_start(Teller *self, const GermState *state) {
  g_autoptr(GString) text = g_string_new("starts");
  const char *lead = " with";
  const GermVariable *variable = NULL;
  for (uint32_t i = 0; (variable = germ_program_variable(self->program, i)) != NULL; i++) {
    if ((variable->flags & GERM_VARIABLE_INPUT) == 0 || !is_visible(variable))
      continue;
    GermTerm value = germ_state_value(state, variable);
    if (!slice_has_input(self->slice, variable) &&
        value == germ_type_zero(self->context, variable->type))
      continue;
    g_string_append_printf(text, "%s %s = ", lead, variable->name);
    word_value(text, self->context, value, variable->type);
    lead = ",";
  }
  write_step(self, state, GERM_NO_SPAN, "start", text->str);
  self->started = true;
}

static void fold_loop(Teller *self, const GermEvent *event) {
  Fold *fold = &self->fold;
  uint64_t last = slice_iterations(self->slice, self->trail.entry);
  if (!fold->open && last > LONGEST_WHOLE_LOOP && event->iteration == OPENING_ITERATIONS)
    *fold = (Fold){true, false, self->trail.entry, 0, g_string_truncate(fold->chosen, 0)};
  if (!fold->open || fold->entry != self->trail.entry || event->iteration + 1 < last)
    return;
  fold->open = false;
  if (!fold->mattered || !admit_step(self, event->state))
    return;
  g_autofree char *text =
      g_strdup_printf("%" PRIu64 " more iterations%s%s", event->iteration - OPENING_ITERATIONS,
                      fold->chosen->str, fold->choices > MOST_FOLDED_CHOICES ? ", ..." : "");
  write_step(self, event->state, event->cut->span, "fold", text);
}

/* The numbers chosen in a fold are often the point of the story, as with a lock's code. */
static void fold_event(Teller *self, const GermEvent *event) {
  Fold *fold = &self->fold;
  fold->mattered = true;
  if (event->kind != GERM_EVENT_WRITE || event->statement->kind != GERM_CHOOSE ||
      germ_term_sort(self->context, event->value) != GERM_SORT_INT ||
      ++fold->choices > MOST_FOLDED_CHOICES)
    return;
  g_string_append(fold->chosen, fold->choices == 1 ? ", choosing " : ", ");
  word_value(fold->chosen, self->context, event->value, event->variable->type);
}

static void tell_event(Teller *self, const GermEvent *event, const char *kind) {
  g_autoptr(GString) text = g_string_new(NULL);
  word_event(text, self->outline, event, self->key);
  GermSpan span = event->kind == GERM_EVENT_CHECK ? event->check->span : event->span;
  if (event->kind == GERM_EVENT_RETURN && self->statement->kind == GERM_RETURN)
    span = self->statement->span;
  write_step(self, event->state, span, kind, text->str);
}

static bool listen(void *user, const GermEvent *event) {
  Teller *self = user;
  if (!self->started)
    tell_start(self, event->state);
  if (event->kind == GERM_EVENT_STEP) {
    self->statement = event->statement;
    GermTerm key = self->fold.open ? GERM_NO_TERM : assigned_key(self->context, event->statement);
    self->key = key != GERM_NO_TERM ? germ_state_evaluate(event->state, key) : GERM_NO_TERM;
    return true;
  }
  uint64_t number = self->events++;
  if (number == slice_failure(self->slice)) {
    tell_event(self, event, "fail");
    return false;
  }
  const char *kind = slice_has_event(self->slice, number) ? word_kind(event) : NULL;
  if (kind != NULL && self->fold.open)
    fold_event(self, event);
  else if (kind != NULL && admit_step(self, event->state))
    tell_event(self, event, kind);
  trail_follow(&self->trail, event);
  if (at_loop_head(event))
    fold_loop(self, event);
  return true;
}

/* Returns how many steps there are, with those left out. */
static uint64_t tell(Teller teller, const GermWitness *witness) {
  teller.trail = trail_begin(teller.outline);
  teller.shown = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  teller.fold.chosen = g_string_new(NULL);
  GermRun *run = germ_run_new(teller.program, GERM_RUN_CONCRETE);
  germ_run_listen(run, SLICE_EVENTS | GERM_EVENT_STEP, listen, &teller);
  germ_witness_execute(witness, run);
  germ_run_free(run);
  g_string_free(teller.fold.chosen, true);
  g_hash_table_destroy(teller.shown);
  trail_end(&teller.trail);
  return teller.steps;
}

void tell_story(const GermProgram *program, const GermCheck *check, const GermWitness *witness,
                GermStory *story) {
  Outline *outline = outline_new(program);
  Slice *slice = slice_new(outline, check, witness);
  Teller teller = {.program = program,
                   .context = germ_program_context(program),
                   .outline = outline,
                   .slice = slice,
                   .story = story,
                   .skip_from = MOST_STEPS,
                   .skip_until = UINT64_MAX};
  uint64_t steps = tell(teller, witness);
  if (steps > MOST_STEPS) {
    story_clear(story);
    teller.skip_from = OPENING_STEPS;
    teller.skip_until = steps - CLOSING_STEPS;
    tell(teller, witness);
  }
  slice_free(slice);
  outline_free(outline);
}
