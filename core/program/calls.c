/* What the call graph says of each procedure. */
#include "program.h"

static const CallSite *site_of(const GermBuilder *caller, size_t index) {
  return &g_array_index(caller->call_sites, CallSite, index);
}

/* `seen_from` holds, for each procedure, the last start from which it was reached. */
static bool reaches_itself(GermBuilder *start, const GermBuilder **seen_from) {
  g_autoptr(GPtrArray) waiting = g_ptr_array_new();
  g_ptr_array_add(waiting, start);
  while (waiting->len > 0) {
    const GermBuilder *caller = g_ptr_array_steal_index(waiting, waiting->len - 1);
    for (size_t i = 0; i < caller->call_sites->len; i++) {
      GermBuilder *callee = site_of(caller, i)->callee;
      if (callee == start)
        return true;
      if (seen_from[callee->procedure.index] != start)
        g_ptr_array_add(waiting, callee);
      seen_from[callee->procedure.index] = start;
    }
  }
  return false;
}

static bool lets_throw_pass(const GermBuilder *caller) {
  for (size_t i = 0; i < caller->call_sites->len; i++)
    if (!site_of(caller, i)->caught && site_of(caller, i)->callee->procedure.may_throw)
      return true;
  return false;
}

void program_link_calls(GermProgram *self) {
  g_autofree const GermBuilder **seen_from = g_new0(const GermBuilder *, self->builders->len);
  for (size_t i = 0; i < self->builders->len; i++) {
    GermBuilder *builder = g_ptr_array_index(self->builders, i);
    builder->procedure.recursive = reaches_itself(builder, seen_from);
  }
  for (bool changed = true; changed;) {
    changed = false;
    for (size_t i = 0; i < self->builders->len; i++) {
      GermBuilder *builder = g_ptr_array_index(self->builders, i);
      if (!builder->procedure.may_throw && lets_throw_pass(builder))
        changed = builder->procedure.may_throw = true;
    }
  }
}
