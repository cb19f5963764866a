#include "fixture.h"

int fixture_set_up(void **state) {
  GermContext *context = germ_context_new();
  Fixture *self = g_new(Fixture, 1);
  self->context = context;
  self->x = germ_symbol(context, "x", GERM_TYPE_INT);
  self->y = germ_symbol(context, "y", GERM_TYPE_INT);
  self->z = germ_symbol(context, "z", GERM_TYPE_INT);
  self->i = germ_symbol(context, "i", GERM_TYPE_INT);
  self->j = germ_symbol(context, "j", GERM_TYPE_INT);
  self->n = germ_symbol(context, "n", GERM_TYPE_NAT);
  self->p = germ_symbol(context, "p", GERM_TYPE_BOOL);
  self->q = germ_symbol(context, "q", GERM_TYPE_BOOL);
  self->a = germ_symbol(context, "a", germ_type_map(context, GERM_TYPE_INT, 0));
  self->counts = germ_symbol(context, "counts", germ_type_map(context, GERM_TYPE_NAT, 0));
  *state = self;
  return 0;
}

int fixture_tear_down(void **state) {
  Fixture *self = *state;
  germ_context_free(self->context);
  g_free(self);
  return 0;
}
