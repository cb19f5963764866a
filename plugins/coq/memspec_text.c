/* The file has three parts: the library's values, so that it stands alone; the blocks, which are
 * generated here; and memspec_laws.v, whose proofs are the same at every size. */
#include "memspec.h"
#include "memspec_parts.h"

#include <glib.h>

/* The blocks of one kind. A block's field is its name after "m_0x", and its constructor its name
 * after "_0x". */
typedef struct Blocks {
  const char *type;
  const char *wrapper; /* Makes an address of the constructor. */
  const char *noun;    /* In the names of the maps to and from numbers. */
  GStrv names;
} Blocks;

static GStrv normal_names(uint32_t count) {
  GStrv names = g_new0(char *, count + 1);
  for (uint32_t i = 0; i < count; i++)
    names[i] = g_strdup_printf("%08X", i);
  return names;
}

static void write_record(GString *out, const Blocks kinds[2]) {
  g_string_append(out, "\n(** * The blocks *)\n\n#[projections(primitive)] Record memory := new {");
  for (const Blocks *kind = kinds; kind < kinds + 2; kind++)
    for (GStrv name = kind->names; *name != NULL; name++)
      g_string_append_printf(out, "\n  m_0x%s : value;", *name);
  g_string_truncate(out, out->len - 1);
  g_string_append(out, " }.\n");
}

static void write_enumeration(GString *out, const Blocks *kind) {
  g_string_append_printf(out, "\nVariant %s :=", kind->type);
  for (GStrv name = kind->names; *name != NULL; name++)
    g_string_append_printf(out, "\n| _0x%s", *name);
  g_string_append_printf(out, ".\n\nDefinition %s_to_number (a : %s) : N :=\n  match a with\n",
                         kind->noun, kind->type);
  for (unsigned i = 0; kind->names[i] != NULL; i++)
    g_string_append_printf(out, "  | _0x%s => %u\n", kind->names[i], i);
  g_string_append_printf(out,
                         "  end.\n\nDefinition number_to_%s (n : N) : option %s :=\n"
                         "  match n with\n",
                         kind->noun, kind->type);
  for (unsigned i = 0; kind->names[i] != NULL; i++)
    g_string_append_printf(out, "  | %u => Some _0x%s\n", i, kind->names[i]);
  g_string_append(out, "  | _ => None\n  end.\n");
}

static void write_access(GString *out, const Blocks kinds[2]) {
  g_string_append(out, "\n(** No label names a special block. *)\n"
                       "Variant M_address := Special (s : S_address) | Normal (a : L_address).\n"
                       "\n(** The field that an address stands for. *)\n"
                       "Definition field (a : M_address) (m : memory) : value :=\n"
                       "  match a with\n");
  for (const Blocks *kind = kinds; kind < kinds + 2; kind++)
    for (GStrv name = kind->names; *name != NULL; name++)
      g_string_append_printf(out, "  | %s _0x%s => m.(m_0x%s)\n", kind->wrapper, *name, *name);
  g_string_append(out, "  end.\n\n(** The memory that holds [f a] at each address [a]. *)\n"
                       "Definition tabulate (f : M_address -> value) : memory := new");
  for (const Blocks *kind = kinds; kind < kinds + 2; kind++)
    for (GStrv name = kind->names; *name != NULL; name++)
      g_string_append_printf(out, "\n  (f (%s _0x%s))", kind->wrapper, *name);
  g_string_append(out, ".\n\n");
}

char *memspec_text(uint32_t blocks, const char *const *specials) {
  g_auto(GStrv) names = normal_names(blocks);
  const Blocks kinds[] = {
      {"S_address", "Special", "special", (GStrv)specials},
      {"L_address", "Normal", "label", names},
  };
  g_autofree char *listed = g_strjoinv(", ", (GStrv)specials);
  GString *out = g_string_new("");
  g_string_printf(out,
                  "(** A GERM memory of %u normal blocks and the special blocks %s.\n"
                  "    Written by germctl memspec. It needs only Coq's standard library. *)\n\n"
                  "%s\nLocal Open Scope N_scope.\n",
                  blocks, listed, embedded_Value_v);
  write_record(out, kinds);
  g_string_append_printf(out, "\nDefinition normal_blocks : N := %u.\n", blocks);
  write_enumeration(out, &kinds[0]);
  write_enumeration(out, &kinds[1]);
  write_access(out, kinds);
  g_string_append(out, embedded_memspec_laws_v);
  return g_string_free(out, FALSE);
}
