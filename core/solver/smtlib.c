/* The back end on any program that speaks SMT-LIB 2. It is sent only numbers and names made here,
 * never the user's. Each expression is defined once, so the text grows with the shared term. */
#include "solver/backend.h"
#include "solver/process.h"
#include "solver/reply.h"
#include "term/integer.h"

#include <string.h>

/* The standard has no count of steps, so effort is waiting time, with room for a busy machine. */
enum { PATIENCE_FACTOR = 5, PATIENCE_MILLISECONDS = 1000 };

typedef struct SmtLibBackend {
  Backend base;
  Process process;
  GString *request; /* The commands since the last reply. */
  GPtrArray *texts; /* Of each expression: a name or a literal. */
  int64_t deadline; /* For the replies about the last check. */
} SmtLibBackend;

static const char *text_of(const SmtLibBackend *self, Expr expression) {
  return g_ptr_array_index(self->texts, expression - 1);
}

static Expr add_text(SmtLibBackend *self, char *text) {
  g_ptr_array_add(self->texts, text);
  return self->texts->len;
}

static Expr begin_command(SmtLibBackend *self, const char *command) {
  Expr name = add_text(self, g_strdup_printf("t%u", self->texts->len));
  g_string_append_printf(self->request, "(%s %s (", command, text_of(self, name));
  return name;
}

static void write_sort(GString *out, SmtSort sort) {
  if (sort.bits != 0)
    g_string_append_printf(out, " (_ BitVec %u)", sort.bits);
  else if (sort.kind == GERM_SORT_MAP)
    g_string_append(out, " (Array Int Int)");
  else
    g_string_append(out, sort.kind == GERM_SORT_BOOL ? " Bool" : " Int");
}

static void write_list(const SmtLibBackend *self, const Expr *expressions, size_t count,
                       const char *ending) {
  for (size_t i = 0; i < count; i++) {
    g_string_append_c(self->request, ' ');
    g_string_append(self->request, text_of(self, expressions[i]));
  }
  g_string_append(self->request, ending);
}

static Expr number(Backend *base, SmtSort sort, GermTerm constant) {
  SmtLibBackend *self = (SmtLibBackend *)base;
  g_autofree char *digits = int_text(base->context, constant, 10);
  if (sort.bits != 0)
    return add_text(self, g_strdup_printf("(_ bv%s %u)", digits, sort.bits));
  if (digits[0] == '-')
    return add_text(self, g_strdup_printf("(- %s)", digits + 1));
  return add_text(self, g_steal_pointer(&digits));
}

static Expr declare(Backend *base, const SmtSort *parameters, size_t count, SmtSort result) {
  SmtLibBackend *self = (SmtLibBackend *)base;
  Expr name = begin_command(self, "declare-fun");
  for (size_t i = 0; i < count; i++)
    write_sort(self->request, parameters[i]);
  g_string_append_c(self->request, ')');
  write_sort(self->request, result);
  g_string_append(self->request, ")\n");
  return name;
}

static Expr begin_definition(SmtLibBackend *self, SmtSort sort) {
  Expr name = begin_command(self, "define-fun");
  g_string_append_c(self->request, ')');
  write_sort(self->request, sort);
  g_string_append(self->request, " (");
  return name;
}

static Expr call(Backend *base, Expr function, const Expr *arguments, size_t count,
                 SmtSort result) {
  SmtLibBackend *self = (SmtLibBackend *)base;
  if (count == 0)
    return function;
  Expr name = begin_definition(self, result);
  g_string_append(self->request, text_of(self, function));
  write_list(self, arguments, count, "))\n");
  return name;
}

static const char *const spellings[] = {
    [SMT_FALSE] = "false",
    [SMT_TRUE] = "true",
    [SMT_NOT] = "not",
    [SMT_AND] = "and",
    [SMT_OR] = "or",
    [SMT_ITE] = "ite",
    [SMT_EQ] = "=",
    [SMT_LE] = "<=",
    [SMT_ADD] = "+",
    [SMT_MUL] = "*",
    [SMT_DIV] = "div",
    [SMT_MOD] = "mod",
    [SMT_FILL] = "(as const (Array Int Int))",
    [SMT_SELECT] = "select",
    [SMT_STORE] = "store",
    [SMT_BV_SLE] = "bvsle",
    [SMT_BV_ADD] = "bvadd",
    [SMT_BV_MUL] = "bvmul",
    [SMT_BV_UDIV] = "bvudiv",
    [SMT_BV_UREM] = "bvurem",
    [SMT_BV_AND] = "bvand",
    [SMT_BV_OR] = "bvor",
    [SMT_BV_XOR] = "bvxor",
    [SMT_BV_SIGN_EXTEND] = "sign_extend",
    [SMT_BV_ZERO_EXTEND] = "zero_extend",
};

static void write_operator(GString *out, const Application *application) {
  SmtOp op = application->op;
  uint32_t index = application->index;
  if (op == SMT_BV_EXTRACT) {
    g_string_append_printf(out, "(_ extract %u %u)", index + application->sort.bits - 1, index);
  } else if (op == SMT_BV_SIGN_EXTEND || op == SMT_BV_ZERO_EXTEND) {
    g_string_append_printf(out, "(_ %s %u)", spellings[op], index);
  } else {
    g_string_append(out, spellings[op]);
  }
}

static Expr apply(Backend *base, const Application *application) {
  SmtLibBackend *self = (SmtLibBackend *)base;
  if (application->count == 0)
    return add_text(self, g_strdup(spellings[application->op]));
  Expr name = begin_definition(self, application->sort);
  write_operator(self->request, application);
  write_list(self, application->operands, application->count, "))\n");
  return name;
}

static void assert_condition(Backend *base, Expr condition) {
  SmtLibBackend *self = (SmtLibBackend *)base;
  g_string_append_printf(self->request, "(assert %s)\n", text_of(self, condition));
}

static void push(Backend *base) {
  g_string_append(((SmtLibBackend *)base)->request, "(push 1)\n");
}

static void pop(Backend *base) {
  g_string_append(((SmtLibBackend *)base)->request, "(pop 1)\n");
}

static void reject(SmtLibBackend *self, const Reply *reply) {
  g_autofree char *excerpt = reply_excerpt(reply);
  backend_fail(&self->base, "the solver failed: it replied '%s'", excerpt);
}

static bool hear(void *listener, const char *bytes, size_t count) {
  Reply *reply = listener;
  reply_feed(reply, bytes, count);
  return reply->state != REPLY_INCOMPLETE;
}

/* Sends the commands so far. The caller clears the reply, even if the back end has failed. */
static bool converse(SmtLibBackend *self, Reply *reply) {
  Backend *base = &self->base;
  reply_init(reply);
  if (base->failed)
    return false;
  Dialogue dialogue = {.request = self->request->str,
                       .length = self->request->len,
                       .hear = hear,
                       .listener = reply,
                       .deadline = self->deadline};
  Exchange end = process_exchange(&self->process, base->context, &dialogue);
  g_string_truncate(self->request, 0);
  if (end == EXCHANGE_EARLY)
    reject(self, reply);
  if (end == EXCHANGE_LATE)
    backend_abandon(base, NEEDS_MORE_EFFORT);
  if (end == EXCHANGE_DIED) {
    g_autofree char *ending = process_stop(&self->process);
    backend_fail(base, "the solver failed: it ended with %s before it had replied", ending);
  }
  return !base->failed;
}

static GermAnswer check(Backend *base, const Expr *assumptions, size_t count, uint64_t effort) {
  SmtLibBackend *self = (SmtLibBackend *)base;
  int64_t patience = (int64_t)MIN(effort, UINT32_MAX) * PATIENCE_FACTOR + PATIENCE_MILLISECONDS;
  self->deadline = effort != 0 ? g_get_monotonic_time() + patience * 1000 : INT64_MAX;
  g_string_append(self->request, count > 0 ? "(check-sat-assuming (" : "(check-sat");
  write_list(self, assumptions, count, count > 0 ? "))\n" : ")\n");
  Reply reply;
  GermAnswer answer = GERM_UNDECIDED;
  if (converse(self, &reply)) {
    if (reply_is(&reply, "sat") || reply_is(&reply, "unsat"))
      answer = reply_is(&reply, "sat") ? GERM_SAT : GERM_UNSAT;
    else if (reply_is(&reply, "unknown"))
      backend_give_up(base, "it replied 'unknown'");
    else
      reject(self, &reply);
  }
  reply_clear(&reply);
  return answer;
}

static void values(Backend *base, const Expr *expressions, size_t count, GermTerm *out) {
  SmtLibBackend *self = (SmtLibBackend *)base;
  if (count == 0)
    return;
  g_string_append(self->request, "(get-value (");
  write_list(self, expressions, count, "))\n");
  Reply reply;
  if (converse(self, &reply) && !reply_values(&reply, base->context, out, count))
    reject(self, &reply);
  reply_clear(&reply);
}

/* A name that was not assumed would make the core a guess. */
static bool mark_needed(const SmtLibBackend *self, GHashTable *names, const Expr *assumptions,
                        size_t count, bool *needed) {
  for (size_t i = 0; i < count; i++)
    needed[i] = g_hash_table_contains(names, text_of(self, assumptions[i]));
  for (size_t i = 0; i < count; i++)
    g_hash_table_remove(names, text_of(self, assumptions[i]));
  return g_hash_table_size(names) == 0;
}

static void core(Backend *base, const Expr *assumptions, size_t count, bool *needed) {
  SmtLibBackend *self = (SmtLibBackend *)base;
  g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_string_append(self->request, "(get-unsat-assumptions)\n");
  Reply reply;
  if (converse(self, &reply) &&
      !(reply_names(&reply, names) && mark_needed(self, names, assumptions, count, needed)))
    reject(self, &reply);
  reply_clear(&reply);
}

static void free_backend(Backend *base) {
  SmtLibBackend *self = (SmtLibBackend *)base;
  g_free(process_stop(&self->process));
  g_string_free(self->request, TRUE);
  g_ptr_array_unref(self->texts);
  g_free(self);
}

static const BackendMethods methods = {
    number, declare, call, apply, assert_condition, push, pop, check, values, core, free_backend,
};

/* A solver may not support seeds, and says so in a reply that must not be taken for a later one. */
static void offer_seed(SmtLibBackend *self) {
  Reply reply;
  g_string_append(self->request, "(set-option :print-success true)\n");
  converse(self, &reply);
  reply_clear(&reply);
  g_string_append_printf(self->request, "(set-option :random-seed %u)\n",
                         solver_seed(self->base.context));
  converse(self, &reply);
  reply_clear(&reply);
}

Backend *smtlib_backend_new(GermContext *context, char **command) {
  SmtLibBackend *self = g_new0(SmtLibBackend, 1);
  self->base = (Backend){.methods = &methods, .context = context};
  self->texts = g_ptr_array_new_with_free_func(g_free);
  self->request = g_string_new(NULL);
  self->deadline = INT64_MAX;
  g_autoptr(GError) error = NULL;
  if (command == NULL || !process_start(&self->process, command, 0, &error))
    backend_fail(&self->base, "the solver could not be started: %s",
                 error != NULL ? error->message : "it is not a command");
  if (solver_seed(context) != 0)
    offer_seed(self);
  g_string_append(self->request, "(set-option :print-success false)\n"
                                 "(set-option :global-declarations true)\n"
                                 "(set-option :produce-models true)\n"
                                 "(set-option :produce-unsat-assumptions true)\n"
                                 "(set-logic ALL)\n");
  return &self->base;
}
