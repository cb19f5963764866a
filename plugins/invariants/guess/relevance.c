#include "relevance.h"

typedef struct Dependence {
  Terms *symbols;
  bool found;
} Dependence;

static void look_for_symbol(void *user, GermTerm term) {
  Dependence *self = user;
  self->found = self->found || terms_has(self->symbols, term);
}

bool depends_on(GermContext *context, GermTerm term, Terms *symbols) {
  Dependence dependence = {symbols, false};
  germ_walk(context, &term, 1, look_for_symbol, &dependence);
  return dependence.found;
}

/* A resumed value stands for whatever arrives at its cut. */
static void add_arrivals(const Trace *trace, const GermCut *cut, const GermVariable *variable,
                         Terms *values, Terms *guards) {
  const GPtrArray *arrivals = trace_arrivals(trace, cut);
  for (guint i = 0; i < arrivals->len; i++) {
    const Obligation *arrival = arrivals->pdata[i];
    terms_add_new(guards, arrival->guard);
    if (variable != NULL)
      terms_add_new(values, germ_state_value(arrival->state, variable));
  }
}

static void add_sources(const Trace *trace, const Resumption *resumption, Terms *symbols,
                        Terms *values, Terms *guards) {
  const GermCut *cut = resumption->cut;
  if (!terms_has(symbols, resumption->holds))
    return;
  add_arrivals(trace, cut, NULL, values, guards);
  const GermVariable *variable = NULL;
  for (uint32_t i = 0; (variable = germ_program_variable(trace->program, i)) != NULL; i++) {
    GermTerm value = germ_state_value(resumption->state, variable);
    if (value != GERM_NO_TERM && terms_has(symbols, value))
      add_arrivals(trace, cut, variable, values, guards);
  }
}

Relevance relevance_of(const Trace *trace) {
  Relevance self = {0};
  Terms values = {0};
  Terms guards = {0};
  for (guint i = 0; i < trace->obligations->len; i++) {
    const Obligation *obligation = trace->obligations->pdata[i];
    if (obligation->check != NULL) {
      terms_add_new(&values, obligation->value);
      terms_add_new(&guards, obligation->guard);
    }
  }
  size_t known = 0;
  while (known < values.count + guards.count && germ_context_exhausted(trace->context) == NULL) {
    known = values.count + guards.count;
    terms_collect(&self.symbols, trace->context, GERM_OP_SYMBOL, values.at, values.count);
    terms_collect(&self.symbols, trace->context, GERM_OP_SYMBOL, guards.at, guards.count);
    for (guint i = 0; i < trace->resumptions->len; i++)
      add_sources(trace, trace->resumptions->pdata[i], &self.symbols, &values, &guards);
  }
  terms_collect(&self.data, trace->context, GERM_OP_SYMBOL, values.at, values.count);
  self.nonlinear = terms_measure(trace->context, values.at, values.count).nonlinear ||
                   terms_measure(trace->context, guards.at, guards.count).nonlinear;
  terms_clear(&values);
  terms_clear(&guards);
  return self;
}

void relevance_clear(Relevance *self) {
  terms_clear(&self->symbols);
  terms_clear(&self->data);
}
