/* What a context holds of sources, spans and diagnostics. */
#ifndef CORE_TEXT_TEXTS_H
#define CORE_TEXT_TEXTS_H

#include <germ/source.h>
#include <glib.h>

typedef struct Place {
  uint32_t line, column;
} Place;

typedef struct Span {
  const GermSource *source;
  uint32_t begin, end;
  GermSpan use;
} Span;

typedef struct Texts {
  GPtrArray *sources;
  GArray *spans;          /* A GermSpan is an index; entry 0 is all zeros. */
  GPtrArray *diagnostics; /* Each is one allocation with its message. */
  GHashTable *said;       /* A key for each diagnostic. */
} Texts;

Texts *texts_of(GermContext *context);
/* NULL if nothing has been added yet. */
const Texts *texts_if_any(const GermContext *context);

/* Adds a warning about no place, ahead of all other diagnostics. */
void warn_first(GermContext *context, const char *message);

/* Takes constant time, however long the lines are. */
Place source_place(const GermSource *self, uint32_t offset);

/* The offset in the text of one in another form of the source. */
typedef enum SourceForm { FORM_BYTES, FORM_EXACT, FORM_COUNT } SourceForm;
size_t source_offset(const GermSource *self, SourceForm form, size_t offset);
bool source_is_data(const GermSource *self);
const GermSource *source_container(const GermSource *self); /* NULL unless it is embedded. */
void source_free(void *source);

#endif
