#include "properties.h"

#include "../kinds.h"
#include "evm/lower/findings.h"

#include <string.h>

static void declare_property(Lowering *self, const BuildFile *file, const char *at,
                             const char *kind) {
  const char *src =
      FORMAT("%td:%zu:%" G_GINT64_FORMAT, at - file->text, strcspn(at, "\r\n"), file->id);
  self->span = build_span(PROJECT->build, src);
  const GermCheck *check = check_at(self, kind, src, self->span, "the property is false");
  if (self->is_exact)
    return;
  begin_if(self, choose(self, CHOICE_NONE, "unread", GERM_TYPE_BOOL));
  doubt_if(self, GERM_TRUE, "properties in comments are not analysed");
  germ_emit_check(builder(self), check, GERM_FALSE, GERM_FALSE);
  assume(self, GERM_FALSE);
  end_block(self);
}

void declare_properties(Lowering *self) {
  static const char *const kinds[] = {KIND_ASSERT, KIND_INVARIANT, KIND_REQUIRES, KIND_ENSURES};
  const BuildFile *file = NULL;
  for (size_t i = 0; (file = build_file(PROJECT->build, i)) != NULL; i++)
    for (const char *at = file->text; (at = strstr(at, "//@")) != NULL; at++)
      for (size_t j = 0; j < G_N_ELEMENTS(kinds); j++)
        if (g_str_has_prefix(at + strspn(at, "/@ \t"), kinds[j]))
          declare_property(self, file, at, kinds[j]);
}
