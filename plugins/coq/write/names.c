#include "names.h"

#include <string.h>

enum { LONGEST_NAME = 100 };

static const char reserved_words[] =
    /* Coq's keywords, and what a reader who searches for holes in a proof would stumble on. */
    "as at by cofix else end exists exists2 fix for forall fun if in let match mod return then "
    "using where with Abort Admitted admit Axiom CoFixpoint Definition Eval Fixpoint Hypothesis IF "
    "Inline Parameter Prop SProp Set Theorem Type Variable "
    /* The libraries' words. */
    "Address Blocked Boolean Contract Ended Entries Failed False Fill Integer Intrinsic Invariant "
    "Map N Unfounded Number Numbers OutOfFuel Plan Procedure Program Store Tables True Truth "
    "Truths Unroll Z "
    "address_throw assume at_least at_most attempt between bit_and bit_or bit_xor break call "
    "call_into check choose continue continuing copy every_check false fatal filled floor_div "
    "floor_mod "
    "initialised input inputs_from lasting loop max min no_intrinsics old only proving recorded "
    "replaying "
    "returning run satisfies skip sum suppose throw true unbounded variable while wrap expr "
    /* The certificate's own. */
    "choices correct final fuel inputs intrinsics main the_plan the_program "
    "the_setting unfinished";

struct Names {
  GHashTable *taken; /* Each name, with the last number that was put after it. */
};

Names *names_new(void) {
  Names *self = g_new(Names, 1);
  self->taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  g_autofree char **words = g_strsplit(reserved_words, " ", -1);
  for (char **word = words; *word != NULL; word++)
    g_hash_table_insert(self->taken, *word, g_new0(guint, 1));
  return self;
}

void names_free(Names *self) {
  g_hash_table_destroy(self->taken);
  g_free(self);
}

char *identifier_like(const char *text, const char *prefix) {
  GString *name = g_string_new(NULL);
  for (const char *at = text; *at != '\0' && name->len < LONGEST_NAME; at++) {
    if (g_ascii_isalnum(*at))
      g_string_append_c(name, *at);
    else if (name->len > 0 && name->str[name->len - 1] != '_')
      g_string_append_c(name, '_');
  }
  if (!g_ascii_isalpha(name->str[0]))
    g_string_prepend(name, prefix);
  return g_string_free(name, FALSE);
}

const char *names_fresh(Names *self, const char *wish, ...) {
  va_list arguments;
  va_start(arguments, wish);
  g_autofree char *text = g_strdup_vprintf(wish, arguments);
  va_end(arguments);

  g_autofree char *base = identifier_like(text, "v");
  guint *last = g_hash_table_lookup(self->taken, base);
  char *name = g_strdup(base);
  while (g_hash_table_contains(self->taken, name)) {
    g_free(name);
    ++*last;
    name = *last == 1 ? g_strconcat(base, "_", NULL) : g_strdup_printf("%s_%u", base, *last);
  }
  g_hash_table_insert(self->taken, name, g_new0(guint, 1));
  return name;
}

char *comment_safe(const char *text) {
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  GString *safe = g_string_new(NULL);
  for (const char *at = valid; *at != '\0'; at++) {
    g_string_append_c(safe, *at == '"' ? '\'' : g_ascii_iscntrl(*at) ? ' ' : *at);
    if ((at[0] == '(' && at[1] == '*') || (at[0] == '*' && at[1] == ')'))
      g_string_append_c(safe, ' ');
  }
  return g_string_free(safe, FALSE);
}
