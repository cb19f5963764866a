#include "remappings.h"

#include <string.h>

typedef struct Rule {
  char *context, *prefix, *target;
} Rule;

static void free_rule(void *data) {
  Rule *rule = data;
  g_free(rule->context);
  g_free(rule->prefix);
  g_free(rule->target);
  g_free(rule);
}

Remappings *remappings_new(void) {
  return g_ptr_array_new_with_free_func(free_rule);
}

static char *trimmed(const char *begin, const char *end) {
  return g_strstrip(g_strndup(begin, (size_t)(end - begin)));
}

bool remappings_add(Remappings *self, const char *rule) {
  const char *equals = strchr(rule, '=');
  if (equals == NULL)
    return false;
  const char *colon = memchr(rule, ':', (size_t)(equals - rule));
  Rule *added = g_new(Rule, 1);
  *added = (Rule){trimmed(rule, colon != NULL ? colon : rule),
                  trimmed(colon != NULL ? colon + 1 : rule, equals),
                  trimmed(equals + 1, equals + strlen(equals))};
  if (added->prefix[0] == '\0') {
    free_rule(added);
    return false;
  }
  g_ptr_array_add(self, added);
  return true;
}

bool remappings_read(Remappings *self, const char *text, size_t *fault) {
  for (const char *at = text; *at != '\0';) {
    const char *end = at + strcspn(at, "\n");
    g_autofree char *line = trimmed(at, end);
    bool is_remark = line[0] == '\0' || line[0] == '#' || g_str_has_prefix(line, "//");
    if (!is_remark && !remappings_add(self, line)) {
      *fault = (size_t)(at - text);
      return false;
    }
    at = end + (*end == '\n');
  }
  return true;
}

static bool outranks(const Rule *rule, const Rule *other) {
  if (strlen(rule->context) != strlen(other->context))
    return strlen(rule->context) > strlen(other->context);
  return strlen(rule->prefix) > strlen(other->prefix);
}

char *remappings_apply(const Remappings *self, const char *importer, const char *path) {
  const Rule *best = NULL;
  for (guint i = 0; i < self->len; i++) {
    const Rule *rule = self->pdata[i];
    if (g_str_has_prefix(importer, rule->context) && g_str_has_prefix(path, rule->prefix) &&
        (best == NULL || outranks(rule, best)))
      best = rule;
  }
  if (best == NULL)
    return NULL;
  /* Foundry supplies a slash that the target lacks. */
  bool lacks_slash = g_str_has_suffix(best->prefix, "/") && best->target[0] != '\0' &&
                     !g_str_has_suffix(best->target, "/");
  return g_strconcat(best->target, lacks_slash ? "/" : "", path + strlen(best->prefix), NULL);
}
