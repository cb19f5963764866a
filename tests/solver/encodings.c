/* Times questions about 256-bit words in each encoding, for the table in docs/solvers.md. */
#include <germ/solver.h>
#include <glib.h>
#include <signal.h>
#include <stdio.h>
#include <sys/time.h>
#include <time.h>

enum { PROCESSOR_SECONDS = 5 };

#define T(op, ...) GERM_APPLY(context, op, __VA_ARGS__)
#define WORD(term) germ_wrap(context, germ_type_word(context, 256, true), term)
#define NUMBER(value) germ_int(context, value)
#define POWER(exponent) germ_int_power_of_two(context, exponent)
#define QUESTION(name)                                                                             \
  static GermTerm name(GermContext *context, GermTerm a, GermTerm b, G_GNUC_UNUSED GermTerm c)

static GermTerm between(GermContext *context, GermTerm low, GermTerm value, GermTerm high) {
  return T(AND, T(LE, low, value), T(LE, value, high));
}

QUESTION(guarded_transfer) {
  GermTerm guard = T(AND, between(context, NUMBER(0), c, a), T(LE, b, WORD(T(ADD, b, c))));
  return T(AND, guard, T(NE, T(ADD, WORD(T(SUB, a, c)), WORD(T(ADD, b, c))), T(ADD, a, b)));
}

QUESTION(product_wraps) {
  return T(AND, T(AND, T(GT, a, NUMBER(1)), T(GT, b, NUMBER(1))), T(LT, WORD(T(MUL, a, b)), a));
}

QUESTION(guarded_product) {
  GermTerm guard = T(AND, between(context, NUMBER(1), a, POWER(100)),
                     between(context, NUMBER(1), b, POWER(100)));
  return T(AND, guard, T(LT, WORD(T(MUL, a, b)), a));
}

QUESTION(fee_exceeds) {
  GermTerm fee = T(QUOT, WORD(T(MUL, a, NUMBER(3))), NUMBER(1000));
  return T(AND, T(AND, between(context, NUMBER(0), a, b), T(LT, b, POWER(200))), T(GT, fee, a));
}

QUESTION(mask_shrinks) {
  return T(AND, T(GE, a, NUMBER(0)), T(GT, T(BIT_AND, a, b), a));
}

QUESTION(exclusive_or_undoes) {
  return T(NE, T(BIT_XOR, T(BIT_XOR, a, b), b), a);
}

QUESTION(conjunction_distributes) {
  return T(NE, T(BIT_AND, a, T(BIT_OR, b, c)), T(BIT_OR, T(BIT_AND, a, b), T(BIT_AND, a, c)));
}

static const struct {
  const char *title;
  GermTerm (*build)(GermContext *context, GermTerm a, GermTerm b, GermTerm c);
} questions[] = {
    {"A guarded transfer changes the total", guarded_transfer},
    {"`a * b` wraps below `a`", product_wraps},
    {"The same, with both at most 2^100", guarded_product},
    {"`a * 3 / 1000` exceeds `a`", fee_exceeds},
    {"`a & b` exceeds a natural `a`", mask_shrinks},
    {"`(a ^ b) ^ b` differs from `a`", exclusive_or_undoes},
    {"And fails to distribute over or", conjunction_distributes},
};

static GermContext *volatile running;

static void stop_running(int signal_number) {
  (void)signal_number;
  germ_context_interrupt(running);
}

static void limit_processor_time(GermContext *context, time_t seconds) {
  running = context;
  sigaction(SIGPROF, &(struct sigaction){.sa_handler = stop_running}, NULL);
  setitimer(ITIMER_PROF, &(struct itimerval){.it_value.tv_sec = seconds}, NULL);
}

static GermAnswer time_question(GermContext *context, size_t index) {
  GermTerm words[3];
  for (size_t i = 0; i < G_N_ELEMENTS(words); i++)
    words[i] = germ_symbol(context, "word", germ_type_word(context, 256, true));
  GermTerm question = questions[index].build(context, words[0], words[1], words[2]);
  GermSolver *solver = germ_solver_new(context);
  limit_processor_time(context, PROCESSOR_SECONDS);
  clock_t start = clock();
  GermAnswer answer = germ_solver_check(solver, &question, 1);
  limit_processor_time(context, 0);
  if (answer == GERM_UNDECIDED)
    printf(" undecided |");
  else
    printf(" %.1f |", (double)(clock() - start) * 1000 / CLOCKS_PER_SEC);
  germ_solver_free(solver);
  return answer;
}

int main(void) {
  static const char *const ways[][2] = {{"off", "integers"}, {"off", "bits"}, {NULL, NULL}};
  printf("| Question | Z3, integers | Z3, bit-vectors | As chosen | Possible |\n");
  printf("|---|---|---|---|---|\n");
  for (size_t i = 0; i < G_N_ELEMENTS(questions); i++) {
    GermAnswer answer = GERM_UNDECIDED;
    printf("| %s |", questions[i].title);
    for (size_t way = 0; way < G_N_ELEMENTS(ways); way++) {
      GermContext *context = germ_context_new();
      germ_context_set_option(context, "prover", ways[way][0]);
      germ_context_set_option(context, "encoding", ways[way][1]);
      answer = time_question(context, i);
      germ_context_free(context);
    }
    printf(" %s |\n", (const char *[]){"?", "yes", "no"}[answer]);
  }
  return 0;
}
