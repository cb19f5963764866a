#include "context.h"
#include "toolbox.h"

#include <math.h>
#include <string.h>

enum { MOST_OUTPUT_BYTES = 512 << 20, LONGEST_COMPLAINT = 200 };

typedef struct Use {
  GermContext *context;
  const GermTool *tool;
  Process process;
  Dialogue dialogue;
  GString *output;
} Use;

static bool hear(void *listener, const char *bytes, size_t count) {
  Use *self = listener;
  g_string_append_len(self->output, bytes, (gssize)count);
  return self->output->len > MOST_OUTPUT_BYTES ||
         (self->tool->is_resident && memchr(bytes, '\n', count) != NULL);
}

/* The start of its standard error, on one line and after a colon. */
static char *complaint_of(const Use *self) {
  const GString *errors = self->dialogue.errors;
  g_autofree char *valid = g_utf8_make_valid(errors->str, (gssize)errors->len);
  GString *line = g_string_new(NULL);
  const char *gap = ": ";
  for (const char *at = valid; *at != '\0' && line->len < LONGEST_COMPLAINT;
       at = g_utf8_next_char(at)) {
    gunichar character = g_utf8_get_char(at);
    if (g_unichar_isgraph(character)) {
      g_string_append_unichar(g_string_append(line, gap), character);
      gap = "";
    } else if (line->len > 0) {
      gap = " ";
    }
  }
  return g_string_free(line, false);
}

static GermStatus fail_by_limit(Use *self, Exchange end) {
  GermContext *context = self->context;
  const char *name = self->tool->name;
  if (end == EXCHANGE_TOO_BIG) {
    context->tool_outgrew_limit = true;
    return germ_context_fail(context, GERM_ERR_LIMIT, "out of memory: %s needs more than %.0f MiB",
                             name, (double)context->memory_limit / (1 << 20));
  }
  const char *reason = germ_context_exhausted(context);
  if (reason != NULL)
    return germ_context_fail(context, GERM_ERR_LIMIT, "%s: %s had not answered", reason, name);
  return germ_context_fail(context, GERM_ERR_LIMIT, "%s gave no answer in %g seconds", name,
                           self->tool->patience);
}

/* Leaves the process stopped, or in the toolbox. */
static GermStatus ask(Use *self) {
  const GermTool *tool = self->tool;
  g_string_truncate(self->output, 0);
  g_string_truncate(self->dialogue.errors, 0);
  Exchange end = process_exchange(&self->process, self->context, &self->dialogue);
  if (end == EXCHANGE_DIED &&
      !process_await(&self->process, self->context, self->dialogue.deadline))
    end = EXCHANGE_LATE;
  bool endless = self->output->len > MOST_OUTPUT_BYTES;
  if (end == EXCHANGE_REPLIED && !endless &&
      strchr(self->output->str, '\n') == self->output->str + self->output->len - 1) {
    toolbox_put(self->context->toolbox, tool->command, &self->process);
    return GERM_OK;
  }
  g_autofree char *ending = process_stop(&self->process);
  if (end == EXCHANGE_LATE || end == EXCHANGE_TOO_BIG)
    return fail_by_limit(self, end);
  if (endless)
    return germ_context_fail(self->context, GERM_ERR_IO, "%s wrote more than %d MiB", tool->name,
                             MOST_OUTPUT_BYTES >> 20);
  if (end != EXCHANGE_DIED)
    return germ_context_fail(self->context, GERM_ERR_IO, "%s spoke out of turn", tool->name);
  if (!tool->is_resident && g_str_equal(ending, "exit status 0"))
    return GERM_OK;
  g_autofree char *complaint = complaint_of(self);
  return germ_context_fail(self->context, GERM_ERR_IO, "%s %s with %s%s", tool->name,
                           g_str_has_prefix(ending, "signal") ? "crashed" : "failed", ending,
                           complaint);
}

static GermStatus use(Use *self) {
  const GermTool *tool = self->tool;
  GermContext *context = self->context;
  /* What an earlier use left behind must not decide this one, so a failure gets a new tool. */
  if (tool->is_resident && toolbox_take(context->toolbox, tool->command, &self->process)) {
    GermStatus status = ask(self);
    if (status == GERM_OK || (status == GERM_ERR_LIMIT && !context->tool_outgrew_limit))
      return status;
    context->tool_outgrew_limit = false;
  }
  bool kept = tool->is_resident && context->toolbox != NULL;
  g_autoptr(GError) error = NULL;
  if (!process_start(&self->process, (char **)tool->command,
                     PROCESS_HEAR_ERRORS | (kept ? PROCESS_OUTLIVES_THREAD : 0), &error))
    return germ_context_fail(context, GERM_ERR_IO, "cannot run %s: %s", tool->name, error->message);
  return ask(self);
}

static int64_t deadline_of(const GermContext *context, const GermTool *tool) {
  const double century = 3.2e9;
  if (isfinite(germ_context_seconds_left(context)) || !(tool->patience > 0))
    return INT64_MAX;
  return g_get_monotonic_time() + (int64_t)(MIN(tool->patience, century) * G_USEC_PER_SEC);
}

GermStatus germ_tool_run(GermContext *context, const GermTool *tool, const char *input,
                         size_t length, char **output, size_t *output_length) {
  if (tool->size < offsetof(GermTool, patience) + sizeof tool->patience || tool->name == NULL ||
      tool->command == NULL || tool->command[0] == NULL)
    return germ_context_fail(context, GERM_ERR_ARGUMENT,
                             "a tool needs `size`, `name` and `command`");
  if (tool->is_resident && (length == 0 || memchr(input, '\n', length) != input + length - 1))
    return germ_context_fail(context, GERM_ERR_ARGUMENT, "a resident tool takes one line");
  const char *reason = germ_context_exhausted(context);
  if (reason != NULL)
    return germ_context_fail(context, GERM_ERR_LIMIT, "%s", reason);
  g_autoptr(GString) answer = g_string_new(NULL);
  g_autoptr(GString) errors = g_string_new(NULL);
  Use self = {.context = context, .tool = tool, .output = answer};
  self.dialogue = (Dialogue){.request = input,
                             .length = length,
                             .is_last = !tool->is_resident,
                             .hear = hear,
                             .listener = &self,
                             .errors = errors,
                             .deadline = deadline_of(context, tool),
                             .memory = context->memory_limit};
  GermStatus status = use(&self);
  if (status != GERM_OK)
    return status;
  *output_length = answer->len;
  *output = g_string_free(g_steal_pointer(&answer), false);
  return GERM_OK;
}
