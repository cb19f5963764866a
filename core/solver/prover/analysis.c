#include "analysis.h"

/* The clause that forced a proposition, perhaps without its own literal; empty for a decision. */
static Literals reason_for(const Proposition *proposition) {
  if (proposition->clause != NULL)
    return (Literals){(Literal *)proposition->clause->literals, proposition->clause->count, 0};
  return (Literals){(Literal *)&proposition->alternative, proposition->alternative != NO_LITERAL,
                    0};
}

/* Marks the literals. Those of earlier levels are learnt; returns how many others are new. */
static uint32_t mark(Search *search, Literals literals) {
  uint32_t current = 0;
  search->scratch->steps_left -= literals.count;
  for (uint32_t i = 0; i < literals.count; i++) {
    Literal literal = literals.items[i];
    Proposition *proposition = search_proposition(search, literal);
    if (proposition->marked || proposition->level == 0)
      continue;
    proposition->marked = true;
    agenda_raise(&search->agenda, search->scratch, proposition_of(literal));
    if (proposition->level == search->levels.count)
      current++;
    else
      LIST_ADD(search->scratch, search->learnt, literal);
  }
  return current;
}

static bool follows_from_marked(const Search *search, Literal literal) {
  Literals reason = reason_for(search_proposition(search, literal));
  for (uint32_t i = 0; i < reason.count; i++) {
    const Proposition *cause = search_proposition(search, reason.items[i]);
    if (!cause->marked && cause->level != 0)
      return false;
  }
  return reason.count > 0;
}

static void swap(Literal *first, Literal *second) {
  Literal kept = *first;
  *first = *second;
  *second = kept;
}

static void shorten_and_unmark(Search *search) {
  Literal *learnt = search->learnt.items;
  uint32_t kept = 1;
  for (uint32_t i = 1; i < search->learnt.count; i++)
    if (!follows_from_marked(search, learnt[i]))
      swap(&learnt[kept++], &learnt[i]);
  for (uint32_t i = 0; i < search->learnt.count; i++)
    search_proposition(search, learnt[i])->marked = false;
  search->learnt.count = kept;
  for (uint32_t i = 2; i < kept; i++)
    if (search_proposition(search, learnt[i])->level > search_proposition(search, learnt[1])->level)
      swap(&learnt[1], &learnt[i]);
}

void analyse_conflict(Search *search) {
  search->learnt.count = 0;
  LIST_ADD(search->scratch, search->learnt, NO_LITERAL);
  uint32_t unresolved = mark(search, search->conflict);
  for (uint32_t at = search->trail.count; unresolved > 0;) {
    Literal literal = search->trail.items[--at];
    Proposition *proposition = search_proposition(search, literal);
    if (!proposition->marked)
      continue;
    if (--unresolved == 0)
      search->learnt.items[0] = negation(literal);
    else
      unresolved += mark(search, reason_for(proposition));
    proposition->marked = false;
  }
  shorten_and_unmark(search);
}

void analyse_assumption(Search *search, Literal assumption) {
  search->conflict.count = 0;
  LIST_ADD(search->scratch, search->conflict, negation(assumption));
  search_proposition(search, assumption)->marked = true;
  for (uint32_t at = search->trail.count; at-- > 0;) {
    Proposition *proposition = search_proposition(search, search->trail.items[at]);
    if (proposition->marked && proposition->level > 0) {
      Literals reason = reason_for(proposition);
      if (reason.count == 0) /* Every decision so far is an assumption. */
        LIST_ADD(search->scratch, search->conflict, negation(proposition->holding));
      for (uint32_t i = 0; i < reason.count; i++)
        search_proposition(search, reason.items[i])->marked = true;
    }
    proposition->marked = false;
  }
}
