/* What a throw carries: the values of the lasting variables. */
#include "run.h"
#include "term/simplify.h"

void lasting_carry(GermRun *self) {
  const GPtrArray *lasting = self->state.program->lasting;
  for (guint i = 0; i < lasting->len; i++)
    term_list_add(self->carried, germ_state_value(&self->state, lasting->pdata[i]));
}

void lasting_deliver(GermRun *self, GermState *into, GermTerm unless) {
  const GPtrArray *lasting = self->state.program->lasting;
  for (guint i = lasting->len; i-- > 0;) {
    GermTerm present = germ_state_value(into, lasting->pdata[i]);
    state_write(into, lasting->pdata[i],
                make_ite(self->context, unless, present, term_list_pop(self->carried)));
  }
}
