/* From bytes as people save them to clean text. */
#ifndef CORE_TEXT_DECODE_H
#define CORE_TEXT_DECODE_H

#include <glib.h>

/* Valid UTF-8 with "\n" line ends, plain spaces and no NUL; or NULL if the bytes are not text. */
GString *text_decode(const guint8 *bytes, size_t length);

#endif
