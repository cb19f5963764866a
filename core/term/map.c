/* Maps. A read or a sum moves down through stores and conditionals to the map underneath, and a
 * read also through tabulations. So most queries reach the solver as plain arithmetic, and with the
 * bounds of what was stored. */
#include "bounds.h"
#include "integer.h"
#include "simplify.h"

enum {
  SHORT_CHAIN = 16,      /* Walking a longer chain of stores costs more than indexing it. */
  DESCENT_BUDGET = 4000, /* Past this, a read stays a read, which keeps n reads from costing n^2. */
};

static bool is_constant_store(const GermContext *context, GermTerm map) {
  return op_of(context, map) == GERM_OP_STORE && is_int(context, operand_of(context, map, 1));
}

static ChainIndex *find_index(const GermContext *context, GermTerm head) {
  for (size_t i = 0; i < CHAIN_INDEXES; i++)
    if (context->terms->chains[i].head == head)
      return &context->terms->chains[i];
  return NULL;
}

static void index_chain(const GermContext *context, GermTerm head, ChainIndex *index) {
  index->head = head;
  for (index->base = head; is_constant_store(context, index->base);) {
    const GermTerm *store = node_of(context, index->base)->operands;
    if (table_get(&index->entries, store[1]) == GERM_NO_TERM)
      table_set(&index->entries, store[1], store[2]);
    index->base = store[0];
  }
}

static const ChainIndex *index_of(GermContext *context, GermTerm head) {
  ChainIndex *index = find_index(context, head);
  if (index == NULL) {
    index = &context->terms->chains[context->terms->next_chain++ % CHAIN_INDEXES];
    table_clear(&index->entries);
    index_chain(context, head, index);
  }
  return index;
}

GermTerm make_store(GermContext *context, GermTerm map, GermTerm key, GermTerm value) {
  if (op_of(context, value) == GERM_OP_SELECT && operand_of(context, value, 0) == map &&
      operand_of(context, value, 1) == key)
    return map;
  bool overwrites = op_of(context, map) == GERM_OP_STORE && operand_of(context, map, 1) == key;
  GermTerm below = overwrites ? operand_of(context, map, 0) : map;
  GermTerm stored = TERM_INTERN(context, STORE, below, key, value);
  /* A run mostly reads the map that it wrote last, so the index moves along with it. */
  ChainIndex *index = is_int(context, key) ? find_index(context, map) : NULL;
  if (index != NULL) {
    table_set(&index->entries, key, value);
    index->head = stored;
  }
  return stored;
}

/* Passes the stores at constant keys. Returns the value at `key`, or moves `*map` below them. */
static GermTerm look_up_constant(GermContext *context, GermTerm *map, GermTerm key) {
  GermTerm head = *map;
  for (int step = 0; is_constant_store(context, *map); step++) {
    if (step == SHORT_CHAIN) {
      const ChainIndex *index = index_of(context, head);
      *map = index->base;
      return table_get(&index->entries, key);
    }
    const GermTerm *store = node_of(context, *map)->operands;
    if (store[1] == key)
      return store[2];
    *map = store[0];
  }
  return GERM_NO_TERM;
}

/* A read (`until` is GERM_NO_TERM) or a sum, on its way down. */
typedef struct Descent {
  GermContext *context;
  GermTerm key, until;
  TermTable *answers;
  GermTerm question; /* With a map, the key of `answers`. */
  GArray *waiting;
} Descent;

/* The answer for a map below, or GERM_NO_TERM once it has been scheduled. */
static GermTerm answer_below(const Descent *self, GermTerm map) {
  GermTerm answer = table_get_pair(self->answers, map, self->question);
  if (answer == GERM_NO_TERM)
    term_list_add(self->waiting, map);
  return answer;
}

static GermTerm unopened(const Descent *self, GermTerm map) {
  if (self->until == GERM_NO_TERM)
    return TERM_INTERN(self->context, SELECT, map, self->key);
  return TERM_INTERN(self->context, SUM, map, self->key, self->until);
}

static GermTerm read_store(const Descent *self, GermTerm map) {
  GermContext *context = self->context;
  const Node *store = node_of(context, map);
  if (is_int(context, self->key) && is_constant_store(context, map)) {
    GermTerm value = look_up_constant(context, &map, self->key);
    return value != GERM_NO_TERM ? value : answer_below(self, map);
  }
  if (store->constant && store->detail > SHORT_CHAIN)
    return unopened(self, map);
  GermTerm hit = make_eq(context, store->operands[1], self->key);
  if (hit == GERM_TRUE)
    return store->operands[2];
  GermTerm below = answer_below(self, store->operands[0]);
  return below == GERM_NO_TERM ? below : make_ite(context, hit, store->operands[2], below);
}

static GermTerm read_tabulation(const Descent *self, GermTerm map) {
  GermContext *context = self->context;
  if (germ_context_exhausted(context) != NULL) /* Copies of copies can double the work each time. */
    return unopened(self, map);
  const GermTerm *parts = node_of(context, map)->operands;
  GermTerm hit = make_between(context, parts[1], self->key, parts[2]);
  GermTerm below = hit != GERM_TRUE ? answer_below(self, parts[TABULATION_BASE]) : SMALL(0);
  if (below == GERM_NO_TERM || hit == GERM_FALSE)
    return below;
  GermTerm entry = instantiate(context, parts[BINDER_BODY], parts[0], self->key, false);
  return make_ite(context, hit, entry, below);
}

static GermTerm sum_store(const Descent *self, const GermTerm *store) {
  GermContext *context = self->context;
  GermTerm below = answer_below(self, store[0]);
  if (below == GERM_NO_TERM)
    return below;
  GermTerm counted = make_between(context, self->key, store[1], self->until);
  if (counted == GERM_FALSE)
    return below;
  GermTerm change = make_sub(context, store[2], make_select(context, store[0], store[1]));
  return make_add(context, below, make_ite(context, counted, change, SMALL(0)));
}

static GermTerm answer_for(const Descent *self, GermTerm map) {
  GermContext *context = self->context;
  const Node *node = node_of(context, map);
  if (node->op == GERM_OP_STORE)
    return self->until == GERM_NO_TERM ? read_store(self, map) : sum_store(self, node->operands);
  if (node->op == GERM_OP_TABULATE && self->until == GERM_NO_TERM)
    return read_tabulation(self, map);
  if (node->op == GERM_OP_FILL && self->until == GERM_NO_TERM)
    return node->operands[0];
  if (node->op == GERM_OP_FILL) {
    GermTerm length = make_sub(context, self->until, self->key);
    return make_mul(context, node->operands[0],
                    make_extremum(context, GERM_OP_MAX, length, SMALL(0)));
  }
  if (node->op != GERM_OP_ITE)
    return unopened(self, map);
  GermTerm yes = answer_below(self, node->operands[1]);
  GermTerm no = answer_below(self, node->operands[2]);
  if (yes == GERM_NO_TERM || no == GERM_NO_TERM)
    return GERM_NO_TERM;
  return make_ite(context, node->operands[0], yes, no);
}

static GermTerm descend(Descent *self, GermTerm top, size_t budget) {
  self->waiting = term_list_new();
  answer_below(self, top);
  while (self->waiting->len > 0) {
    GermTerm map = term_at(self->waiting, self->waiting->len - 1);
    GermTerm answer = table_get_pair(self->answers, map, self->question);
    if (answer == GERM_NO_TERM)
      answer = answer_for(self, map);
    if (answer == GERM_NO_TERM && budget-- == 0)
      break;
    if (answer != GERM_NO_TERM) {
      table_set_pair(self->answers, map, self->question, answer);
      term_list_pop(self->waiting);
    }
  }
  g_array_unref(self->waiting);
  GermTerm answer = table_get_pair(self->answers, top, self->question);
  return answer != GERM_NO_TERM ? answer : unopened(self, top);
}

GermTerm make_select(GermContext *context, GermTerm map, GermTerm key) {
  GermTerm value = is_int(context, key) ? look_up_constant(context, &map, key) : GERM_NO_TERM;
  if (value != GERM_NO_TERM)
    return value;
  if (op_of(context, map) == GERM_OP_FILL)
    return operand_of(context, map, 0);
  Descent read = {context, key, GERM_NO_TERM, &context->terms->selections, key, NULL};
  return descend(&read, map, DESCENT_BUDGET);
}

typedef struct Total {
  GermContext *context;
  GermTerm from, until, sum, count;
} Total;

static void add_entry(void *user, GermTerm key, GermTerm value) {
  Total *total = user;
  if (make_between(total->context, total->from, key, total->until) == GERM_TRUE) {
    total->sum = INT_OP(total->context, ADD, total->sum, value);
    total->count = int_plus(total->context, total->count, 1);
  }
}

GermTerm make_sum(GermContext *context, GermTerm map, GermTerm from, GermTerm until) {
  if (make_le(context, until, from) == GERM_TRUE)
    return SMALL(0);
  if (is_constant(context, map) && is_int(context, from) && is_int(context, until)) {
    Total total = {context, from, until, SMALL(0), SMALL(0)};
    GermTerm filling = germ_map_entries(context, map, add_entry, &total);
    GermTerm others = INT_OP(context, SUB, INT_OP(context, SUB, until, from), total.count);
    return INT_OP(context, ADD, total.sum, INT_OP(context, MUL, others, filling));
  }
  GermTerm range = TERM_INTERN(context, SUB, until, from);
  Descent sum = {context, from, until, &context->terms->sums, range, NULL};
  return descend(&sum, map, SIZE_MAX);
}

static int by_value(gconstpointer left, gconstpointer right, gpointer context) {
  return germ_int_compare(context, *(const GermTerm *)left, *(const GermTerm *)right);
}

GermTerm germ_map_entries(GermContext *context, GermTerm map, GermEntryVisitor visit, void *user) {
  if (germ_term_sort(context, map) != GERM_SORT_MAP || !is_constant(context, map))
    return GERM_NO_TERM;
  ChainIndex own = {0};
  const ChainIndex *index = find_index(context, map);
  if (index == NULL) {
    index_chain(context, map, &own);
    index = &own;
  }
  GermTerm filling = operand_of(context, index->base, 0);
  GArray *entries = g_array_new(FALSE, FALSE, sizeof(TableSlot));
  for (size_t i = 0; i < index->entries.capacity; i++) {
    TableSlot entry = index->entries.slots[i];
    if (entry.first != GERM_NO_TERM && entry.value != filling)
      g_array_append_val(entries, entry);
  }
  table_clear(&own.entries);
  g_array_sort_with_data(entries, by_value, context);
  for (size_t i = 0; visit != NULL && i < entries->len; i++) {
    TableSlot entry = g_array_index(entries, TableSlot, i);
    visit(user, entry.first, entry.value);
  }
  g_array_unref(entries);
  return filling;
}
