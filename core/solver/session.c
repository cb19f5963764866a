#include "solver/session.h"

#include "solver/encoder.h"

struct Session {
  Backend *backend;
  Encoder encoder;
  size_t assertions_sent;
  /* What else the open scopes say of a term: a lemma, its bounds, or what its switch implies. */
  TermTable told;
  GArray *trail;  /* The keys of `told`, as TableSlots, oldest first. */
  GArray *scopes; /* For each, the length of the trail before it. */
  TermTable switches;
};

typedef enum Topic { TOPIC_LEMMA = 1, TOPIC_BOUNDS, TOPIC_SWITCH } Topic;

static Session *start(GermContext *context, bool single, Widths *widths) {
  Session *self = g_new0(Session, 1);
  self->backend = backend_new(context, single);
  self->trail = g_array_new(FALSE, FALSE, sizeof(TableSlot));
  self->scopes = g_array_new(FALSE, FALSE, sizeof(size_t));
  if (widths != NULL)
    encoder_init_bits(&self->encoder, self->backend, widths);
  else
    encoder_init_integers(&self->encoder, self->backend);
  return self;
}

Session *session_new(GermContext *context) {
  return start(context, false, NULL);
}

void session_free(Session *self) {
  if (self == NULL)
    return;
  encoder_clear(&self->encoder);
  self->backend->methods->free(self->backend);
  table_clear(&self->told);
  table_clear(&self->switches);
  g_array_unref(self->trail);
  g_array_unref(self->scopes);
  g_free(self);
}

bool session_failed(const Session *self) {
  return self->backend->failed;
}

void session_leave_scopes(Session *self, size_t depth, size_t assertion_count) {
  self->assertions_sent = MIN(self->assertions_sent, assertion_count);
  while (self->scopes->len > depth) {
    size_t kept = g_array_index(self->scopes, size_t, self->scopes->len - 1);
    for (size_t i = kept; i < self->trail->len; i++) {
      TableSlot key = g_array_index(self->trail, TableSlot, i);
      table_set_pair(&self->told, key.first, key.second, false);
    }
    g_array_set_size(self->trail, kept);
    g_array_set_size(self->scopes, self->scopes->len - 1);
    self->backend->methods->pop(self->backend);
  }
}

/* True the first time that it is asked in the open scopes. */
static bool is_news(Session *self, GermTerm term, Topic topic) {
  if (table_get_pair(&self->told, term, topic))
    return false;
  TableSlot key = {term, topic, true};
  table_set_pair(&self->told, term, topic, true);
  g_array_append_val(self->trail, key);
  return true;
}

static void send(Session *self, GermTerm condition) {
  self->backend->methods->assert(self->backend, encode(&self->encoder, condition));
}

static void send_assertions(Session *self, const Query *query, size_t end) {
  while (self->assertions_sent < end)
    send(self, term_at(query->assertions, self->assertions_sent++));
}

static void enter_scopes(Session *self, const Query *query, const GArray *scopes) {
  while (self->scopes->len < scopes->len) {
    send_assertions(self, query, g_array_index(scopes, size_t, self->scopes->len));
    size_t trail_length = self->trail->len;
    g_array_append_val(self->scopes, trail_length);
    self->backend->methods->push(self->backend);
  }
}

/* These stay verbatim: the simplifier knows them, and would make them true. */
static void send_bounds(Session *self, const GArray *terms) {
  GermContext *context = self->backend->context;
  for (size_t i = 0; i < terms->len; i++) {
    GermTerm term = term_at(terms, i);
    Interval bounds = bounds_of(context, term);
    if (sort_of(context, term) != GERM_SORT_INT || !is_news(self, term, TOPIC_BOUNDS))
      continue;
    if (bounds.low != GERM_NO_TERM)
      send(self, TERM_INTERN(context, LE, bounds.low, term));
    if (bounds.high != GERM_NO_TERM)
      send(self, TERM_INTERN(context, LE, term, bounds.high));
  }
}

static void send_query(Session *self, const Query *query) {
  send_assertions(self, query, query->assertions->len);
  send_bounds(self, query->unknowns);
  send_bounds(self, query->reads);
  send_bounds(self, query->calls);
  send_bounds(self, query->conjunctions);
  for (size_t i = 0; i < query->lemmas->len; i++)
    if (is_news(self, term_at(query->lemmas, i), TOPIC_LEMMA))
      send(self, term_at(query->lemmas, i));
}

/* A boolean that implies the assumption: SMT-LIB assumes nothing larger. */
static Expr switch_for(Session *self, GermTerm assumption) {
  Backend *backend = self->backend;
  Expr on = table_get(&self->switches, assumption);
  if (on == 0)
    table_set(&self->switches, assumption, on = smt_unknown(backend, SMT_BOOL));
  if (is_news(self, assumption, TOPIC_SWITCH)) {
    Expr cases[] = {smt_apply(backend, SMT_NOT, SMT_BOOL, &on, 1),
                    encode(&self->encoder, assumption)};
    backend->methods->assert(backend, smt_apply(backend, SMT_OR, SMT_BOOL, cases, 2));
  }
  return on;
}

static void ask(Session *self, const Query *query, const Expr *switches, size_t count,
                uint64_t effort, Outcome *outcome) {
  Backend *backend = self->backend;
  /* Before the check, since a declaration after it may discard the model. */
  g_autoptr(GArray) probes = model_probes(query);
  g_autofree Expr *expressions = g_new(Expr, probes->len);
  for (size_t i = 0; i < probes->len; i++)
    expressions[i] = encode(&self->encoder, term_at(probes, i));
  outcome->answer = backend->methods->check(backend, switches, count, effort);
  if (outcome->answer == GERM_SAT) {
    g_autofree GermTerm *values = g_new0(GermTerm, probes->len);
    backend->methods->values(backend, expressions, probes->len, values);
    for (size_t i = 0; i < probes->len; i++)
      values[i] = encoder_decode(&self->encoder, term_at(probes, i), values[i]);
    outcome->model = model_new(query, probes, values);
    if (outcome->model == NULL)
      backend_fail(backend, "the solver failed: its model has an impossible value");
  } else if (outcome->answer == GERM_UNSAT && count > 0) {
    outcome->needed = g_new0(bool, count);
    backend->methods->core(backend, switches, count, outcome->needed);
  }
  if (backend->failed || outcome->answer == GERM_UNDECIDED)
    outcome_give_up(outcome, backend->reason);
}

void session_solve(Session *self, const Query *query, const GArray *scopes, uint64_t effort,
                   Outcome *outcome) {
  enter_scopes(self, query, scopes);
  send_query(self, query);
  size_t count = query->assumptions->len;
  g_autofree Expr *switches = g_new(Expr, count);
  for (size_t i = 0; i < count; i++)
    switches[i] = switch_for(self, term_at(query->assumptions, i));
  ask(self, query, switches, count, effort, outcome);
}

static void solve_once(const Query *query, Widths *widths, uint64_t effort, Outcome *outcome) {
  Session *self = start(query->context, true, widths);
  send_query(self, query);
  for (size_t i = 0; i < query->assumptions->len; i++)
    send(self, term_at(query->assumptions, i));
  ask(self, query, NULL, 0, effort, outcome);
  session_free(self);
}

void solve_afresh(const Query *query, uint64_t effort, Outcome *outcome) {
  solve_once(query, NULL, effort, outcome);
}

void solve_as_bits(const Query *query, uint64_t effort, Outcome *outcome) {
  Widths widths;
  if (widths_init(&widths, query))
    solve_once(query, &widths, effort, outcome);
  if (widths.narrowed && outcome->answer == GERM_UNSAT)
    outcome_clear(outcome);
  widths_clear(&widths);
}
