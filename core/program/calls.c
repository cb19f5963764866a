/* What the call graph says of each procedure, in time linear in its size. */
#include "program.h"

typedef struct Vertex {
  GermBuilder *builder;
  GSList *callers; /* Vertices, once for each call. */
  GSList *exposed; /* Those of them that do not catch its throws. */
  guint next_site; /* In the depth-first search. */
  bool visited;
  const struct Vertex *component; /* The first found of those that all reach each other. */
} Vertex;

static Vertex *callee_at(Vertex *graph, const Vertex *caller, guint site) {
  return &graph[g_array_index(caller->builder->call_sites, CallSite, site).callee->procedure.index];
}

static Vertex *pop(GPtrArray *stack) {
  return g_ptr_array_steal_index(stack, stack->len - 1);
}

static void link_callers(Vertex *graph, Vertex *caller) {
  const GArray *sites = caller->builder->call_sites;
  for (guint site = 0; site < sites->len; site++) {
    Vertex *callee = callee_at(graph, caller, site);
    callee->callers = g_slist_prepend(callee->callers, caller);
    if (!g_array_index(sites, CallSite, site).caught)
      callee->exposed = g_slist_prepend(callee->exposed, caller);
  }
}

/* Appends the unvisited procedures that `start` reaches, each after its callees. */
static void order_from(Vertex *graph, Vertex *start, GPtrArray *order, GPtrArray *stack) {
  start->visited = true;
  g_ptr_array_add(stack, start);
  while (stack->len > 0) {
    Vertex *caller = g_ptr_array_index(stack, stack->len - 1);
    if (caller->next_site == caller->builder->call_sites->len) {
      g_ptr_array_add(order, pop(stack));
      continue;
    }
    Vertex *callee = callee_at(graph, caller, caller->next_site++);
    if (!callee->visited)
      g_ptr_array_add(stack, callee);
    callee->visited = true;
  }
}

/* The second pass of Kosaraju's algorithm. A procedure is recursive if its component calls it. */
static void gather_component(Vertex *first, GPtrArray *stack) {
  first->component = first;
  g_ptr_array_add(stack, first);
  while (stack->len > 0) {
    Vertex *callee = pop(stack);
    for (const GSList *link = callee->callers; link != NULL; link = link->next) {
      Vertex *caller = link->data;
      if (caller->component == NULL) {
        caller->component = first;
        g_ptr_array_add(stack, caller);
      }
      callee->builder->procedure.recursive |= caller->component == first;
    }
  }
}

static void spread_throw(Vertex *thrower, GPtrArray *stack) {
  g_ptr_array_add(stack, thrower);
  while (stack->len > 0)
    for (const GSList *link = pop(stack)->exposed; link != NULL; link = link->next) {
      Vertex *caller = link->data;
      if (!caller->builder->procedure.may_throw)
        g_ptr_array_add(stack, caller);
      caller->builder->procedure.may_throw = true;
    }
}

void program_link_calls(GermProgram *self) {
  guint count = self->builders->len;
  g_autofree Vertex *graph = g_new0(Vertex, count);
  g_autoptr(GPtrArray) order = g_ptr_array_new();
  g_autoptr(GPtrArray) stack = g_ptr_array_new();
  for (guint i = 0; i < count; i++)
    graph[i].builder = g_ptr_array_index(self->builders, i);
  for (guint i = 0; i < count; i++) {
    link_callers(graph, &graph[i]);
    if (!graph[i].visited)
      order_from(graph, &graph[i], order, stack);
  }
  while (order->len > 0) {
    Vertex *vertex = pop(order);
    if (vertex->component == NULL)
      gather_component(vertex, stack);
    if (vertex->builder->procedure.may_throw)
      spread_throw(vertex, stack);
  }
  for (guint i = 0; i < count; i++) {
    g_slist_free(graph[i].callers);
    g_slist_free(graph[i].exposed);
  }
}
