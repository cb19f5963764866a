#include <germ/source.h>
#include <glib.h>
#include <string.h>

enum { LONGEST_NAME = 64, CASE_COST = 1, EDIT_COST = 4 };

static size_t replacement_cost(char from, char to) {
  if (from == to)
    return 0;
  return g_ascii_tolower(from) == g_ascii_tolower(to) ? CASE_COST : EDIT_COST;
}

/* The edit distance, in which swapping two neighbours is one edit. */
static size_t distance(const char *from, size_t rows, const char *to, size_t columns) {
  uint16_t costs[LONGEST_NAME + 1][LONGEST_NAME + 1];
  for (size_t i = 0; i <= rows; i++)
    for (size_t j = 0; j <= columns; j++) {
      size_t best = (i + j) * EDIT_COST;
      if (i > 0 && j > 0) {
        best = (size_t)MIN(costs[i - 1][j], costs[i][j - 1]) + EDIT_COST;
        best = MIN(best, costs[i - 1][j - 1] + replacement_cost(from[i - 1], to[j - 1]));
      }
      if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
        best = MIN(best, (size_t)costs[i - 2][j - 2] + EDIT_COST);
      costs[i][j] = (uint16_t)best;
    }
  return costs[rows][columns];
}

const char *germ_nearest_name(const char *name, const char *const *candidates, size_t count) {
  size_t length = strlen(name);
  if (length > LONGEST_NAME)
    return NULL;
  const char *nearest = NULL;
  size_t least = SIZE_MAX;
  for (size_t i = 0; i < count; i++) {
    size_t other = strlen(candidates[i]);
    /* One edit in three characters, and any change of case. */
    size_t allowed = MAX(length, other) / 3 * EDIT_COST;
    if (other > LONGEST_NAME || (MAX(length, other) - MIN(length, other)) * EDIT_COST > allowed)
      continue;
    size_t cost = distance(name, length, candidates[i], other);
    bool near = cost <= allowed || g_ascii_strcasecmp(name, candidates[i]) == 0;
    if (near && (cost < least || (cost == least && g_strcmp0(candidates[i], nearest) < 0))) {
      least = cost;
      nearest = candidates[i];
    }
  }
  return nearest;
}
