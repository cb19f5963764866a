/* Source files, places in them, and messages about those places. All belong to the context. */
#ifndef GERM_SOURCE_H
#define GERM_SOURCE_H

#include <germ/context.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct GermSource GermSource;

enum { GERM_MAX_SOURCE_BYTES = 64 << 20, GERM_MAX_DATA_BYTES = 1 << 30 };

/* Both decode the bytes as people save them (a BOM, UTF-16, a legacy code page, CR or CRLF)
 * into UTF-8 with "\n" line ends and plain spaces. On a missing, binary or oversized file they add
 * a diagnostic and return NULL. The path "-" is standard input. */
GERM_API const GermSource *germ_source_read(GermContext *context, const char *path);
GERM_API const GermSource *germ_source_from_bytes(GermContext *context, const char *name,
                                                  const void *bytes, size_t length);
GERM_API const char *germ_source_name(const GermSource *self);
GERM_API const char *germ_source_text(const GermSource *self); /* Ends with its only NUL. */
GERM_API size_t germ_source_length(const GermSource *self);
/* The sources in the order read; NULL past the last. */
GERM_API const GermSource *germ_source_at(const GermContext *context, uint32_t index);

/* Since 1.1. Reads a file as data, of up to GERM_MAX_DATA_BYTES: it has bytes, and an empty text.
 */
GERM_API const GermSource *germ_source_read_data(GermContext *context, const char *path);
/* Since 1.1. Like germ_source_from_bytes(), for a text that `container` holds. Results carry the
 * text, and do not take `name` for a file that was read. */
GERM_API const GermSource *germ_source_embedded(GermContext *context, const GermSource *container,
                                                const char *name, const void *bytes, size_t length);
/* Since 1.1. The bytes as they were read. No NUL need follow them. */
GERM_API const void *germ_source_bytes(const GermSource *self, size_t *length);
/* Since 1.1. The text with its no-break, zero-width and other odd spaces left as they are, for a
 * language in whose literals they count. Ends with its only NUL. */
GERM_API const char *germ_source_exact_text(const GermSource *self);
/* Since 1.1. As results give it, in hexadecimal: the SHA-256 of the text, or of data's bytes. */
GERM_API const char *germ_source_hash(const GermSource *self);

/* A path as results spell it, which is valid UTF-8 and differs for different paths; and back. A
 * byte that is no part of a character becomes U+FFFD and two hexadecimal digits. For germ_free().
 */
GERM_API char *germ_path_to_text(const char *path);
GERM_API char *germ_path_from_text(const char *text);

/* A range of bytes in a source's decoded text. */
typedef uint32_t GermSpan;
#define GERM_NO_SPAN ((GermSpan)0)

GERM_API GermSpan germ_span_new(GermContext *context, const GermSource *source, size_t begin,
                                size_t end);
/* Since 1.1. The same by offsets into germ_source_bytes() and germ_source_exact_text(), as another
 * program reports them. An offset within a character counts as the start of that character. */
GERM_API GermSpan germ_span_of_bytes(GermContext *context, const GermSource *source, size_t begin,
                                     size_t end);
GERM_API GermSpan germ_span_of_exact_text(GermContext *context, const GermSource *source,
                                          size_t begin, size_t end);
/* From the start of `first` to the end of `last`; `first` alone if they lie in two sources. */
GERM_API GermSpan germ_span_join(GermContext *context, GermSpan first, GermSpan last);
/* The text at `definition`, as a macro or an inclusion at `use` brought it in. */
GERM_API GermSpan germ_span_expanded(GermContext *context, GermSpan definition, GermSpan use);

/* Lines and columns count from 1, columns in characters. The layout is final. */
typedef struct GermPosition {
  const GermSource *source; /* NULL, and all else 0, for GERM_NO_SPAN. */
  uint32_t begin, end;
  uint32_t line, column, end_line, end_column;
  GermSpan use; /* What brought this text in, or GERM_NO_SPAN. */
} GermPosition;
GERM_API GermPosition germ_span_position(const GermContext *context, GermSpan span);

typedef uint32_t GermSeverity;
enum { GERM_ERROR = 0, GERM_WARNING = 1 };

typedef struct GermDiagnostic {
  GermSeverity severity;
  GermSpan span;
  const char *message;
} GermDiagnostic;

/* Adds a message for the user, unless it stands there already. Returns GERM_ERR_INPUT for an
 * error and GERM_OK for a warning. */
GERM_API GermStatus germ_diagnose(GermContext *context, GermSeverity severity, GermSpan span,
                                  const char *format, ...) GERM_PRINTF(4, 5);
/* The messages in the order added; NULL past the last. */
GERM_API const GermDiagnostic *germ_diagnostic_at(const GermContext *context, uint32_t index);

/* The candidate that `name` is most likely a typo of, or NULL if none is near. */
GERM_API const char *germ_nearest_name(const char *name, const char *const *candidates,
                                       size_t count);

#ifdef __cplusplus
}
#endif

#endif
