/* From bytes as people save them to clean text. */
#ifndef CORE_TEXT_DECODE_H
#define CORE_TEXT_DECODE_H

#include <glib.h>

/* Valid UTF-8 with "\n" line ends, plain spaces and no NUL; or NULL if the bytes are not text. */
GString *text_decode(const guint8 *bytes, size_t length);
/* The same with all spaces as they are, of bytes that are text. */
GString *text_decode_exactly(const guint8 *bytes, size_t length);

/* Where decoding changes lengths, in bytes that are text; and an offset's match in the clean text.
 */
GArray *text_shifts(const guint8 *bytes, size_t length);
size_t text_shifted(const GArray *shifts, size_t offset);

#endif
