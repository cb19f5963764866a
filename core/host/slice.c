/* The replay builds a graph in which each node depends on at most two earlier ones: an event on
 * the last writers of what it reads, and on the branches that led to it. A branch also counts as a
 * writer of what its other side would have written, since a failure may come from an omission. */
#include "slice.h"

#include "trail.h"

enum { MOST_NODES = 1 << 22, NOTHING = 0 };

typedef uint32_t Node;

typedef struct Causes {
  Node first, second;
} Causes;

/* What a call sets aside. */
typedef struct Frame {
  const GermProcedure *callee;
  Node gate;
  Node entry;  /* The writers of the old values that the callee's postconditions read. */
  guint saved; /* Where in `saved` the earlier writers of the callee's locals start. */
} Frame;

typedef struct Assumption {
  guint event;
  Node writer; /* Of one variable in it. */
} Assumption;

struct Slice {
  Outline *outline;
  const GermCheck *check;
  Trail trail;
  GArray *causes; /* By node. Node i + 1 is the starting value of variable i. */
  GArray *events; /* The node of each event. */
  GArray *frames, *saved, *assumptions;
  GArray *iterations; /* By loop entry. */
  Node *writers;      /* By variable. */
  Node *decisions;    /* By statement: the last branch of an if or a loop. */
  Node gate;          /* The running call, and the jumps that it took or passed by. */
  Node returned;
  uint64_t failure;
  guint8 *marks; /* By node; NULL if the run was too long. */
};

static Node add_node(Slice *self, Node first, Node second) {
  Causes causes = {first, second};
  g_array_append_val(self->causes, causes);
  return self->causes->len - 1;
}

static Node join(Slice *self, Node first, Node second) {
  if (first == NOTHING || first == second)
    return second;
  return second == NOTHING ? first : add_node(self, first, second);
}

static uint32_t index_at(const GPtrArray *variables, guint i) {
  return ((const GermVariable *)variables->pdata[i])->index;
}

static Node writers_of(Slice *self, const GPtrArray *variables) {
  Node data = NOTHING;
  for (guint i = 0; i < variables->len; i++)
    data = join(self, data, self->writers[index_at(variables, i)]);
  return data;
}

static Frame *top_frame(const Slice *self) {
  return self->frames->len > 0 ? &g_array_index(self->frames, Frame, self->frames->len - 1) : NULL;
}

static Node data_of(Slice *self, GermTerm term) {
  const Reads *reads = outline_reads(self->outline, term);
  const Frame *frame = top_frame(self);
  Node data = writers_of(self, reads->now);
  for (guint i = 0; i < reads->old->len; i++)
    data = join(self, data, frame != NULL ? frame->entry : index_at(reads->old, i) + 1);
  return data;
}

static Node control_of(Slice *self, const GermStatement *statement) {
  const GermStatement *parent = outline_parent(self->outline, statement);
  while (parent != NULL && parent->kind == GERM_TRY)
    parent = outline_parent(self->outline, parent);
  return join(self, self->gate, parent != NULL ? self->decisions[parent->index] : NOTHING);
}

static void pass_by(Slice *self, const GermStatement *block, Node branch) {
  const GPtrArray *writes = outline_effects(self->outline, block)->writes;
  for (guint i = 0; i < writes->len; i++) {
    Node *writer = &self->writers[index_at(writes, i)];
    *writer = join(self, *writer, branch);
  }
}

static Node record_branch(Slice *self, const GermEvent *event) {
  const GermStatement *at = event->statement;
  bool loop = at->kind == GERM_LOOP;
  Node control = loop ? self->decisions[at->index] : control_of(self, at);
  Node node = add_node(self, control, data_of(self, at->term));
  self->decisions[at->index] = node;
  pass_by(self, event->value == GERM_TRUE ? at->otherwise : at->body, node);
  if (loop && event->value != GERM_TRUE)
    pass_by(self, at->latch, node);
  if (!loop && (outline_effects(self->outline, at->body)->jumps ||
                outline_effects(self->outline, at->otherwise)->jumps))
    self->gate = node;
  return node;
}

static Node record_write(Slice *self, const GermEvent *event) {
  const GermStatement *at = event->statement;
  if (at == NULL || at->variable != event->variable)
    return NOTHING;
  Node data = at->kind == GERM_CALL ? self->returned : data_of(self, at->term);
  return self->writers[at->variable->index] = add_node(self, control_of(self, at), data);
}

static Node record_call(Slice *self, const GermStatement *call) {
  const GermProcedure *callee = call->callee;
  Node node = add_node(self, control_of(self, call), NOTHING);
  Frame frame = {callee, self->gate, NOTHING, self->saved->len};
  for (uint32_t i = 0; i < callee->local_count; i++) {
    Node start = i < call->argument_count ? join(self, node, data_of(self, call->arguments[i])) : 0;
    g_array_append_val(self->saved, start);
  }
  /* Only now, since in a recursion the arguments read these same locals. */
  for (uint32_t i = 0; i < callee->local_count; i++) {
    Node *writer = &self->writers[callee->locals[i]->index];
    Node *saved = &g_array_index(self->saved, Node, frame.saved + i);
    Node start = *saved;
    *saved = *writer;
    *writer = start;
  }
  for (const GermClause *clause = callee->exit->clauses; clause != NULL; clause = clause->next)
    frame.entry = join(self, frame.entry,
                       writers_of(self, outline_reads(self->outline, clause->condition)->old));
  g_array_append_val(self->frames, frame);
  return self->gate = node;
}

static void leave_calls(Slice *self) {
  while (self->frames->len > self->trail.calls->len) {
    Frame frame = *top_frame(self);
    for (uint32_t i = 0; i < frame.callee->local_count; i++)
      self->writers[frame.callee->locals[i]->index] =
          g_array_index(self->saved, Node, frame.saved + i);
    if (!frame.callee->may_throw)
      self->gate = frame.gate;
    g_array_set_size(self->saved, frame.saved);
    g_array_set_size(self->frames, self->frames->len - 1);
  }
}

/* An assumption causes nothing. It is shown if it speaks of a value that matters. */
static Node record_assumption(Slice *self, const GermEvent *event) {
  const GPtrArray *reads = outline_reads(self->outline, tested_condition(event))->now;
  for (guint i = 0; i < reads->len; i++) {
    Assumption assumption = {self->events->len, self->writers[index_at(reads, i)]};
    g_array_append_val(self->assumptions, assumption);
  }
  return add_node(self, NOTHING, NOTHING);
}

static Node record_failure(Slice *self, const GermEvent *event) {
  bool at_loop = event->cut != NULL && event->cut->kind == GERM_CUT_LOOP;
  Node control = control_of(self, at_loop ? event->cut->loop : event->statement);
  return add_node(self, control, data_of(self, tested_condition(event)));
}

static Node record(Slice *self, const GermEvent *event) {
  const GermVariable *result = germ_state_procedure(event->state)->result;
  switch (event->kind) {
  case GERM_EVENT_BRANCH:
    return record_branch(self, event);
  case GERM_EVENT_WRITE:
    return record_write(self, event);
  case GERM_EVENT_ASSUME:
    return record_assumption(self, event);
  case GERM_EVENT_CALL:
    return record_call(self, event->statement);
  case GERM_EVENT_RETURN:
    return self->returned =
               add_node(self, self->gate, result != NULL ? self->writers[result->index] : NOTHING);
  case GERM_EVENT_THROW:
    return self->gate = add_node(self, control_of(self, event->statement), NOTHING);
  default:
    if (at_loop_head(event) && event->iteration == 0)
      self->decisions[event->cut->loop->index] = control_of(self, event->cut->loop);
    return NOTHING;
  }
}

static bool recording(const Slice *self) {
  return self->causes->len < MOST_NODES && self->events->len < MOST_NODES;
}

static void count_iteration(Slice *self, uint64_t entry, uint64_t iteration) {
  if (entry >= MOST_NODES)
    return;
  if (entry >= self->iterations->len)
    g_array_set_size(self->iterations, (guint)entry + 1);
  g_array_index(self->iterations, uint64_t, entry) = iteration;
}

typedef struct Replay {
  Slice *slice;
  uint64_t number; /* Of the next event. */
  Node failure;
} Replay;

/* A check that lets the run go on may fail often: the first telling failure counts, or else the
 * first of all. */
static bool listen(void *user, const GermEvent *event) {
  Replay *replay = user;
  Slice *self = replay->slice;
  bool fails = event->kind == GERM_EVENT_CHECK && event->check == self->check &&
               event->value == GERM_FALSE &&
               (self->failure == UINT64_MAX || event->telling == GERM_TRUE);
  Node node = NOTHING;
  if (recording(self)) {
    node = fails ? record_failure(self, event) : record(self, event);
    g_array_append_val(self->events, node);
  }
  trail_follow(&self->trail, event);
  leave_calls(self);
  if (at_loop_head(event))
    count_iteration(self, self->trail.entry, event->iteration);
  if (fails) {
    self->failure = replay->number;
    replay->failure = node;
  }
  replay->number++;
  return !fails || event->telling != GERM_TRUE;
}

static void mark_causes(Slice *self, Node failure) {
  self->marks = g_new0(guint8, self->causes->len);
  self->marks[failure] = true;
  for (Node node = failure; node > NOTHING; node--) {
    Causes causes = g_array_index(self->causes, Causes, node);
    if (self->marks[node])
      self->marks[causes.first] = self->marks[causes.second] = true;
  }
  self->marks[NOTHING] = false;
  for (guint i = 0; i < self->assumptions->len; i++) {
    Assumption assumption = g_array_index(self->assumptions, Assumption, i);
    if (self->marks[assumption.writer])
      self->marks[g_array_index(self->events, Node, assumption.event)] = true;
  }
}

Slice *slice_new(Outline *outline, const GermCheck *check, const GermWitness *witness) {
  const GermProgram *program = outline_program(outline);
  uint32_t variables = germ_program_variable_count(program);
  Slice *self = g_new(Slice, 1);
  *self = (Slice){.outline = outline,
                  .check = check,
                  .trail = trail_begin(outline),
                  .causes = g_array_new(false, true, sizeof(Causes)),
                  .events = g_array_new(false, false, sizeof(Node)),
                  .frames = g_array_new(false, false, sizeof(Frame)),
                  .saved = g_array_new(false, false, sizeof(Node)),
                  .assumptions = g_array_new(false, false, sizeof(Assumption)),
                  .iterations = g_array_new(false, true, sizeof(uint64_t)),
                  .writers = g_new(Node, variables),
                  .decisions = g_new0(Node, germ_program_statement_count(program)),
                  .failure = UINT64_MAX};
  g_array_set_size(self->causes, variables + 1);
  for (uint32_t i = 0; i < variables; i++)
    self->writers[i] = i + 1;

  Replay replay = {.slice = self};
  GermRun *run = germ_run_new(program, GERM_RUN_CONCRETE);
  germ_run_listen(run, SLICE_EVENTS, listen, &replay);
  germ_witness_execute(witness, run);
  germ_run_free(run);
  if (replay.failure != NOTHING)
    mark_causes(self, replay.failure);
  return self;
}

void slice_free(Slice *self) {
  trail_end(&self->trail);
  GArray *arrays[] = {self->causes, self->events,      self->frames,
                      self->saved,  self->assumptions, self->iterations};
  for (size_t i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_array_unref(arrays[i]);
  g_free(self->writers);
  g_free(self->decisions);
  g_free(self->marks);
  g_free(self);
}

uint64_t slice_failure(const Slice *self) {
  return self->failure;
}

bool slice_has_event(const Slice *self, uint64_t number) {
  return self->marks == NULL ||
         (number < self->events->len && self->marks[g_array_index(self->events, Node, number)]);
}

bool slice_has_input(const Slice *self, const GermVariable *input) {
  return self->marks == NULL || self->marks[input->index + 1];
}

uint64_t slice_iterations(const Slice *self, uint64_t entry) {
  return entry < self->iterations->len ? g_array_index(self->iterations, uint64_t, entry) : 0;
}
