/* A language whose source only names a program that is built in, for what no small language can
 * write. A source with the word "broken" gets the program's faulty twin. Statements stand on the
 * source's lines in turn. */
#include <germ/build.h>
#include <germ/derived.h>
#include <germ/plugin.h>
#include <glib.h>
#include <string.h>

typedef struct Stage {
  GermContext *context;
  GermProgram *program;
  GermBuilder *main;
  const GermSource *source;
  size_t offset; /* Of the next line. */
  bool broken;
} Stage;

#define T(op, ...) GERM_VERBATIM(self->context, op, __VA_ARGS__)
#define N(value) germ_int(self->context, value)
#define MAP(element) germ_type_map(self->context, element, 0)

static GermSpan next_line(Stage *self) {
  size_t begin = self->offset;
  const char *text = germ_source_text(self->source) + begin;
  size_t length = strcspn(text, "\n");
  self->offset += length + (text[length] != '\0');
  return germ_span_new(self->context, self->source, begin, begin + length);
}

static const GermVariable *global(Stage *self, const char *name, GermType type, uint32_t flags) {
  return germ_declare_global(self->program, name, type, flags, GERM_NO_SPAN);
}

static GermTerm input(Stage *self, const char *name, GermType type) {
  return global(self, name, type, GERM_VARIABLE_INPUT)->symbol;
}

static const GermCheck *new_check(Stage *self) {
  return germ_declare_check(self->program, "assert", "it fails", 0, next_line(self));
}

static void require(Stage *self, GermTerm condition) {
  germ_emit_check(self->main, new_check(self), condition, GERM_NO_TERM);
}

static void assign(Stage *self, const GermVariable *variable, GermTerm value) {
  germ_emit_assign(self->main, next_line(self), variable, value);
}

static void stage_ramp(Stage *self) {
  GermTerm key = germ_key_symbol(self->context);
  GermTerm n = input(self, "n", GERM_TYPE_NAT), i = input(self, "i", GERM_TYPE_NAT);
  const GermVariable *a = global(self, "a", MAP(GERM_TYPE_NAT), 0);
  assign(self, a, T(TABULATE, key, N(0), n, T(MAX, T(MUL, N(2), key), N(0)), a->symbol));
  GermTerm within = self->broken ? T(LE, i, n) : T(LT, i, n);
  require(self, T(EQ, T(SELECT, a->symbol, i), T(ITE, within, T(ADD, i, i), N(0))));
}

/* Moves a range far too wide to enumerate, and clears where it was. */
static void stage_move(Stage *self) {
  GermTerm wide = germ_int_power_of_two(self->context, 600);
  GermTerm i = input(self, "i", germ_type_word(self->context, 256, false));
  GermTerm x = input(self, "x", GERM_TYPE_NAT);
  const GermVariable *a = global(self, "a", MAP(GERM_TYPE_NAT), 0);
  assign(self, a, T(STORE, a->symbol, i, x));
  assign(self, a, germ_map_copy(self->context, a->symbol, wide, a->symbol, N(0), wide));
  GermTerm key = germ_key_symbol(self->context);
  assign(self, a, T(TABULATE, key, N(self->broken), wide, N(0), a->symbol));
  require(self, T(EQ, T(SELECT, a->symbol, T(ADD, i, wide)), x));
  require(self, T(EQ, T(SELECT, a->symbol, i), N(0)));
}

static GermTerm weigh(void *user, GermContext *context, const GermTerm *arguments) {
  (void)user;
  return GERM_APPLY(context, SUM, arguments[0], germ_int(context, 0), germ_int(context, 100));
}

static void stage_digest(Stage *self) {
  GermType type = MAP(GERM_TYPE_INT);
  const GermIntrinsic *digest = germ_intrinsic_new(
      self->context, &(GermIntrinsic){sizeof(GermIntrinsic), GERM_INTRINSIC_OPAQUE, "digest", 1,
                                      &type, GERM_TYPE_INT, .evaluate = weigh});
  GermTerm n = input(self, "n", germ_type_word(self->context, 6, false));
  const GermVariable *a = global(self, "a", type, GERM_VARIABLE_INPUT);
  const GermVariable *first = global(self, "first", GERM_TYPE_INT, 0);
  GermTerm part = germ_map_copy(self->context, T(FILL, N(0)), N(0), a->symbol, N(1), n);
  assign(self, first, germ_call(self->context, digest, &part, 1));
  if (self->broken)
    assign(self, a, T(STORE, a->symbol, N(1), N(7)));
  require(self, T(EQ, first->symbol, germ_call(self->context, digest, &part, 1)));
}

static void stage_keys(Stage *self) {
  GermType word = germ_type_word(self->context, 256, false);
  GermTerm keys[] = {N(0), N(0)};
  GermTerm differ = GERM_FALSE;
  for (int level = 0; level < 2; level++) {
    GermTerm parts[] = {input(self, (char[]){'a', (char)('0' + level), 0}, word),
                        input(self, (char[]){'b', (char)('0' + level), 0}, word)};
    for (int side = 0; side < 2; side++)
      keys[side] = germ_key_join(self->context, keys[side], parts[side], word);
    differ = T(OR, differ, T(NE, parts[0], parts[1]));
  }
  const GermVariable *m = global(self, "m", MAP(GERM_TYPE_INT), 0);
  assign(self, m, T(STORE, T(STORE, m->symbol, keys[0], N(1)), keys[1], N(2)));
  require(self, T(IMPLIES, self->broken ? GERM_TRUE : differ,
                  T(EQ, T(SELECT, m->symbol, keys[0]), N(1))));
}

static void stage_shift(Stage *self) {
  GermTerm n = input(self, "n", germ_type_word(self->context, 3, false));
  GermTerm two = germ_power(self->context, N(2), n, 8);
  require(self, T(EQ, germ_shift_left(self->context, N(1), n, self->broken ? 6 : 8), two));
}

static void stage_revert(Stage *self) {
  GermTerm x = input(self, "x", GERM_TYPE_INT);
  const GermVariable *data = global(self, "data", GERM_TYPE_INT, GERM_VARIABLE_LASTING);
  const GermVariable *state = global(self, "state", GERM_TYPE_INT, 0);
  germ_emit_try(self->main, next_line(self));
  for (int code = 1; code <= 2; code++) {
    assign(self, state, N(code));
    assign(self, data, N(code));
    germ_emit_if(self->main, next_line(self), T(EQ, x, N(code)));
    germ_emit_jump(self->main, GERM_NO_SPAN, GERM_THROW);
    germ_emit_end(self->main);
  }
  germ_emit_end(self->main);
  GermTerm put_back = T(EQ, state->symbol, N(0));
  require(self, T(IMPLIES, germ_program_thrown(self->program)->symbol,
                  T(AND, put_back, T(EQ, data->symbol, self->broken ? N(0) : x))));
}

/* split(n) is (n, -n), by recursion. */
static void stage_results(Stage *self) {
  GermBuilder *split = germ_declare_procedure(self->program, "split", next_line(self));
  const GermProcedure *callee = germ_builder_procedure(split);
  GermTerm n = germ_declare_local(split, "n", GERM_TYPE_INT, GERM_VARIABLE_PARAMETER, 0)->symbol;
  const GermVariable *own[] = {germ_declare_result(split, "up", GERM_TYPE_INT),
                               germ_declare_further_result(split, "down", GERM_TYPE_INT)};
  germ_emit_if(split, next_line(self), T(LE, n, N(0)));
  germ_emit_jump(split, GERM_NO_SPAN, GERM_RETURN);
  germ_emit_end(split);
  germ_emit_call_for(split, next_line(self), own, 2, callee, GERM_OPERANDS(T(SUB, n, N(1))));
  germ_emit_assign(split, next_line(self), own[0], T(ADD, own[0]->symbol, N(1)));
  germ_emit_assign(split, next_line(self), own[1], T(SUB, own[1]->symbol, N(1 + self->broken)));
  const GermVariable *taken[] = {global(self, "a", GERM_TYPE_INT, 0),
                                 global(self, "b", GERM_TYPE_INT, 0)};
  GermTerm x = input(self, "x", GERM_TYPE_INT);
  germ_emit_call_for(self->main, next_line(self), taken, 2, callee, &x, 1);
  require(self, T(EQ, T(ADD, taken[0]->symbol, taken[1]->symbol), N(0)));
}

/* The heir's part stands in a second source, and comes to its fault only after 100 iterations. */
static void stage_owners(Stage *self) {
  uint32_t base = germ_declare_owner(self->program, "Base", NULL, 0);
  uint32_t heir = germ_declare_owner(self->program, "Heir", &base, 1);
  const GermVariable *count = global(self, "count", GERM_TYPE_INT, 0);
  const GermVariable *pair = global(self, "pair", GERM_TYPE_INT, GERM_VARIABLE_HIDDEN);
  const GermVariable *absent = global(self, "absent", GERM_TYPE_INT, 0);
  germ_declare_block(self->program, count, GERM_VALUE_INT, GERM_PROTECTED, base, "uint256");
  germ_declare_block(self->program, pair, GERM_VALUE_STRUCT, GERM_PRIVATE, base, "struct Pair");
  germ_declare_block(self->program, absent, GERM_VALUE_STRING, GERM_PUBLIC, heir, "string");
  germ_emit_as(self->main, base);
  assign(self, pair, N(1));
  require(self, T(EQ, pair->symbol, N(1)));
  static const char text[] = "while\ncount\nlast\n";
  self->source = germ_source_from_bytes(self->context, "lib/heir.part", text, strlen(text));
  self->offset = 0;
  germ_emit_as(self->main, heir);
  germ_emit_loop(self->main, next_line(self), 0);
  germ_emit_while(self->main, T(LT, count->symbol, N(100)));
  assign(self, count, T(ADD, count->symbol, N(1)));
  germ_emit_end(self->main);
  assign(self, count, self->broken ? pair->symbol : N(0));
}

static GermStatus load(GermProgram *program, const GermSource *source) {
  static const struct {
    const char *name;
    void (*write)(Stage *self);
  } stages[] = {{"ramp", stage_ramp},       {"move", stage_move},    {"digest", stage_digest},
                {"keys", stage_keys},       {"shift", stage_shift},  {"revert", stage_revert},
                {"results", stage_results}, {"owners", stage_owners}};
  const char *text = germ_source_text(source);
  Stage self = {germ_program_context(program), program, germ_program_main(program), source, 0,
                strstr(text, "broken") != NULL};
  for (size_t i = 0; i < G_N_ELEMENTS(stages); i++)
    if (g_str_has_prefix(text, stages[i].name))
      stages[i].write(&self);
  return GERM_OK;
}

/* It pays no heed to how the run ends. */
static GermStatus play(const GermProgram *program, GermRun *run, const GermSource *scenario,
                       char **report) {
  (void)program, (void)scenario;
  germ_run_execute(run);
  *report = strdup("{\"text\": \"played\"}");
  return GERM_OK;
}

static char *show(const GermProgram *program, const GermState *state,
                  const GermVariable *variable) {
  (void)program, (void)state;
  if (g_str_equal(variable->name, "absent"))
    return strdup("");
  return g_str_equal(variable->name, "pair") ? strdup("Pair(1, 2)") : NULL;
}

const GermPlugin *germ_plugin(void) {
  static const char *const suffixes[] = {".stage", NULL}, *const kinds[] = {"assert", NULL};
  static const GermLanguage language = {sizeof language, suffixes,    kinds, load,
                                        .play = play,    .show = show};
  static const GermPlugin plugin = {sizeof plugin, GERM_ABI_VERSION, "staged",
                                    "Builds the program that its source names",
                                    .language = &language};
  return &plugin;
}
