/* Runs seeded sequences of the twenty operations through the C library, and writes each answer as
 * a claim about memory/coq, which Coq then evaluates.
 *
 * Arguments: coqc and its flags. */
#include "coq_text.h"
#include "generate.h"

#include <glib/gstdio.h>
#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum { SEEDS = 10, STEPS = 70, MOST_LABELS = 20 };

static const char preamble[] = "From Coq Require Import ZArith List String.\n"
                               "From Germ Require Import Memory.\n"
                               "Local Open Scope N_scope.\n";

typedef struct Script {
  GString *text;
  GRand *random;
  GermMemory *memory;
  unsigned state; /* Coq knows the memory as "m" and this number. */
} Script;

/* Random operands for one step, which are sometimes out of range. */
typedef struct Operands {
  GermLabel label;
  GermAddress address;
  GermValue value;
  GermAccessor who;
  const char *value_text, *who_text;
} Operands;

static void claim(Script *self, char *answer, const char *format, ...) GERM_PRINTF(3, 4);
static void change(Script *self, const char *format, ...) GERM_PRINTF(2, 3);

/* Claims that an expression about the memory `m` equals `answer`, which is freed. */
static void claim(Script *self, char *answer, const char *format, ...) {
  va_list values;
  va_start(values, format);
  g_string_append_printf(self->text, "Goal let m := m%u in ", self->state);
  g_string_append_vprintf(self->text, format, values);
  g_string_append_printf(self->text, " = %s. vm_compute. reflexivity. Qed.\n", answer);
  va_end(values);
  g_free(answer);
}

static void change(Script *self, const char *format, ...) {
  va_list values;
  va_start(values, format);
  g_string_append_printf(self->text, "Definition m%u := let m := m%u in ", self->state + 1,
                         self->state);
  g_string_append_vprintf(self->text, format, values);
  g_string_append(self->text, ".\n");
  va_end(values);
  self->state++;
}

static char *truth(bool value) {
  return g_strdup(value ? "true" : "false");
}

static char *label_if(bool found, const GermLabel *label) {
  return coq_optional_label(found ? label : NULL);
}

static void step_maps(Script *self, const Operands *with) {
  GermLabel out, inside = random_label(self->random, self->memory);
  claim(self, g_strdup_printf("Address %u", germ_label_to_address(self->memory, inside).number),
        "label_to_address m (Label %u)", inside.number);
  claim(self, g_strdup_printf("%u", (unsigned)germ_label_to_number(inside)),
        "label_to_number (Label %u)", inside.number);
  claim(self, label_if(germ_address_to_label(self->memory, with->address, &out), &out),
        "address_to_label m (Address %u)", with->address.number);
  claim(self, label_if(germ_number_to_label(self->memory, with->label.number, &out), &out),
        "number_to_label m %u", with->label.number);
}

static void step_reads(Script *self, const Operands *with) {
  claim(self, coq_optional_value(germ_memory_read(self->memory, with->label)),
        "read_dir m (Label %u)", with->label.number);
  claim(self, coq_optional_value(germ_memory_read_checked(self->memory, &with->who, with->label)),
        "read_chck default_policy m %s (Label %u)", with->who_text, with->label.number);
}

static void step_write_low(Script *self, const Operands *with) {
  germ_memory_write_low(self->memory, with->address, &with->value);
  change(self, "write_low m (Address %u) %s", with->address.number, with->value_text);
}

static void step_write(Script *self, const Operands *with) {
  germ_memory_write(self->memory, with->label, &with->value);
  change(self, "write_dir m (Label %u) %s", with->label.number, with->value_text);
}

static void step_write_checked(Script *self, const Operands *with) {
  g_autofree char *arguments =
      g_strdup_printf("default_policy m %s (Label %u)", with->who_text, with->label.number);
  claim(self, truth(germ_memory_may_access(self->memory, &with->who, with->label, &with->value)),
        "infor_chck %s (Some %s)", arguments, with->value_text);
  claim(self, truth(germ_memory_write_checked(self->memory, &with->who, with->label, &with->value)),
        "fst (write_chck %s %s)", arguments, with->value_text);
  change(self, "snd (write_chck %s %s)", arguments, with->value_text);
}

static uint64_t doubled_offset(G_GNUC_UNUSED void *user, uint64_t number, uint64_t offset) {
  return number + 2 * offset;
}

static bool is_occupied(G_GNUC_UNUSED void *user, const GermValue *value) {
  return value->info.occupied;
}

static void step_searches(Script *self, const Operands *with) {
  GermLabel from = with->label, out;
  uint32_t offset = random_below(self->random, 4);
  claim(self,
        label_if(germ_memory_offset(self->memory, from, doubled_offset, NULL, offset, &out), &out),
        "address_offset m (Label %u) (fun n k => n + 2 * k) %u", from.number, offset);
  claim(self, label_if(germ_memory_search(self->memory, from, is_occupied, NULL, &out), &out),
        "address_srch m (Label %u) (fun v => occupied (value_info v))", from.number);
  claim(self, label_if(germ_memory_search_empty(self->memory, from, &out), &out),
        "empty_srch m (Label %u)", from.number);
  claim(self, label_if(germ_memory_allocate(self->memory, from, &out), &out),
        "allocate m (Label %u)", from.number);
}

static void step_predicates(Script *self, const Operands *with) {
  const GermValue *other =
      g_rand_boolean(self->random) ? &with->value : germ_memory_read(self->memory, (GermLabel){0});
  g_autofree char *other_text = coq_value(other);
  claim(self, truth(germ_value_equal(&with->value, other)), "value_eqb %s %s", with->value_text,
        other_text);
  claim(self, truth(germ_value_allocatable(&with->value)), "alloc_chck %s", with->value_text);
}

static void step_reset(Script *self, const Operands *with) {
  uint32_t choice = random_below(self->random, 6);
  if (choice == 0) {
    germ_memory_init(self->memory);
    change(self, "init_mem m");
  } else if (choice == 1) {
    germ_memory_set_all(self->memory, &with->value);
    change(self, "set_all m %s", with->value_text);
  } else {
    germ_memory_release(self->memory, with->label);
    change(self, "free_mem m (Label %u)", with->label.number);
  }
}

static void take_step(Script *self) {
  static void (*const steps[])(Script *, const Operands *) = {
      step_maps,          step_reads,    step_write_low,  step_write, step_write,
      step_write_checked, step_searches, step_predicates, step_reset};
  Operands with = {0};
  with.label.number = random_below(self->random, germ_memory_normal_blocks(self->memory) + 1);
  with.address.number = random_below(self->random, all_blocks(self->memory) + 1);
  with.value = random_value(self->random);
  with.who = random_accessor(self->random);
  g_autofree char *value_text = coq_value(&with.value), *who_text = coq_accessor(&with.who);
  with.value_text = value_text;
  with.who_text = who_text;
  steps[random_below(self->random, G_N_ELEMENTS(steps))](self, &with);
  germ_value_clear(&with.value);
}

/* With `drift`, the C side makes one write that Coq is not told of. */
static void write_sequence(GString *text, guint32 seed, bool drift) {
  Script self = {text, g_rand_new_with_seed(seed), NULL, 0};
  uint32_t labels = 1 + random_below(self.random, MOST_LABELS);
  uint32_t specials = random_below(self.random, 3);
  self.memory = germ_memory_new(labels, specials);
  g_string_append_printf(text, "Module Seed%u.\nDefinition m0 := new_memory %u %u.\n", seed, labels,
                         specials);
  for (int step = 0; step < STEPS; step++)
    take_step(&self);
  GermValue stray = germ_value_int(99);
  if (drift)
    germ_memory_write(self.memory, (GermLabel){0}, &stray);
  for (uint32_t i = 0; i <= all_blocks(self.memory); i++)
    claim(&self, coq_optional_value(germ_memory_read_low(self.memory, (GermAddress){i})),
          "read_low m (Address %u)", i);
  g_string_append_printf(text, "End Seed%u.\n", seed);
  germ_memory_free(self.memory);
  g_rand_free(self.random);
}

/* Returns what Coq has to complain of, which is "" if it accepts the text. */
static char *coq_complaints(char **command, const GString *text) {
  g_autofree char *folder = g_dir_make_tmp("germ-twins-XXXXXX", NULL);
  g_autofree char *path = g_build_filename(folder, "Twins.v", NULL);
  assert_true(g_file_set_contents(path, text->str, -1, NULL));
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  g_strv_builder_addv(builder, (const char **)command);
  g_strv_builder_add(builder, path);
  g_auto(GStrv) words = g_strv_builder_end(builder);
  char *complaints = NULL;
  int status = 0;
  assert_true(g_spawn_sync(NULL, words, NULL, 0, NULL, NULL, NULL, &complaints, &status, NULL));
  assert_int_equal(status == 0, complaints[0] == '\0');

  g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
  for (const char *name; (name = g_dir_read_name(listing)) != NULL;) {
    g_autofree char *product = g_build_filename(folder, name, NULL);
    g_remove(product);
  }
  g_rmdir(folder);
  return complaints;
}

static void the_twins_agree(void **command) {
  g_autoptr(GString) text = g_string_new(preamble);
  for (guint32 seed = 1; seed <= SEEDS; seed++)
    write_sequence(text, seed, false);
  g_autofree char *complaints = coq_complaints(*command, text);
  assert_string_equal(complaints, "");
}

static void a_drift_is_noticed(void **command) {
  g_autoptr(GString) text = g_string_new(preamble);
  write_sequence(text, 1, true);
  g_autofree char *complaints = coq_complaints(*command, text);
  assert_non_null(strstr(complaints, "Unable to unify"));
}

int main(G_GNUC_UNUSED int count, char **arguments) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test_prestate(the_twins_agree, arguments + 1),
      cmocka_unit_test_prestate(a_drift_is_noticed, arguments + 1),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
