#include "decode.h"

#include <stdbool.h>
#include <string.h>

enum { BYTE_ORDER_MARK = 0xFEFF, REPLACEMENT = 0xFFFD, DOS_END_OF_FILE = 0x1A };

typedef struct Reader {
  const guint8 *next, *end;
  size_t width; /* Bytes in a code unit: 1, 2 or 4. */
  bool big_endian;
} Reader;

static gunichar peek_unit(const Reader *self) {
  gunichar unit = 0;
  for (size_t i = 0; i < self->width; i++)
    unit = unit << 8 | self->next[self->big_endian ? i : self->width - 1 - i];
  return unit;
}

/* Wide text starts with a byte order mark or, being mostly ASCII, gives itself away by zeros. */
static bool looks_wide(Reader trial) {
  if ((size_t)(trial.end - trial.next) % trial.width != 0 || trial.next == trial.end)
    return false;
  if (peek_unit(&trial) == BYTE_ORDER_MARK)
    return true;
  size_t units = 0, ascii = 0;
  for (; trial.next < trial.end && units < 4096; trial.next += trial.width, units++) {
    gunichar unit = peek_unit(&trial);
    ascii += unit != 0 && unit < 0x80;
  }
  return 2 * ascii > units;
}

static Reader open_reader(const guint8 *bytes, size_t length) {
  /* UTF-32 comes first, since its little-endian mark starts with that of UTF-16. */
  for (size_t width = 4; width >= 2; width /= 2)
    for (int big_endian = 0; big_endian <= 1; big_endian++) {
      Reader trial = {bytes, bytes + length, width, big_endian};
      if (looks_wide(trial))
        return trial;
    }
  return (Reader){bytes, bytes + length, 1, false};
}

static gunichar read_wide(Reader *self) {
  gunichar unit = peek_unit(self);
  self->next += self->width;
  bool starts_pair = self->width == 2 && (unit & 0xFC00) == 0xD800 && self->next < self->end;
  if (starts_pair && (peek_unit(self) & 0xFC00) == 0xDC00) {
    unit = 0x10000 + ((unit & 0x3FF) << 10 | (peek_unit(self) & 0x3FF));
    self->next += self->width;
  }
  return g_unichar_validate(unit) ? unit : REPLACEMENT;
}

/* Windows-1252 is Latin-1 but for these 32 bytes. */
static gunichar from_code_page(guint8 byte) {
  static const guint16 from_0x80[32] = {
      0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
      0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
      0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
  return byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

/* Decides byte by byte, because files that two editors have touched mix both encodings. */
static gunichar read_narrow(Reader *self) {
  if (*self->next < 0x80)
    return *self->next++;
  gunichar character = g_utf8_get_char_validated((const char *)self->next, self->end - self->next);
  if (!g_unichar_validate(character))
    return from_code_page(*self->next++);
  self->next = (const guint8 *)g_utf8_next_char(self->next);
  return character;
}

static void append_cleaned(GString *text, gunichar character) {
  const gunichar zero_width_space = 0x200B, word_joiner = 0x2060;
  if (character < 0x80)
    g_string_append_c(text, (char)character);
  else if (g_unichar_type(character) == G_UNICODE_SPACE_SEPARATOR)
    g_string_append_c(text, ' ');
  else if (character != BYTE_ORDER_MARK && character != zero_width_space &&
           character != word_joiner)
    g_string_append_unichar(text, character);
}

/* A character of `width` bytes at `from`, which became the text from `begin` to `end`. */
typedef struct Shift {
  guint32 from, width, begin, end;
} Shift;

static GString *decode(const guint8 *bytes, size_t length, bool exactly, GArray *shifts) {
  g_autoptr(GString) text = g_string_sized_new(length);
  if (length == 0)
    return g_steal_pointer(&text);
  Reader reader = open_reader(bytes, length);
  size_t controls = 0;
  for (gunichar previous = 0, character = 0; reader.next < reader.end; previous = character) {
    Shift shift = {.from = (guint32)(reader.next - bytes), .begin = (guint32)text->len};
    character = reader.width == 1 ? read_narrow(&reader) : read_wide(&reader);
    if (character == 0)
      return NULL;
    bool dropped = (character == '\n' && previous == '\r') ||
                   (character == DOS_END_OF_FILE && reader.next == reader.end) ||
                   (character == BYTE_ORDER_MARK && shift.from == 0);
    controls += !dropped && (character < '\t' || (character > '\r' && character < ' '));
    if (!dropped && exactly && character >= 0x80)
      g_string_append_unichar(text, character);
    else if (!dropped)
      append_cleaned(text, character == '\r' ? '\n' : character);
    shift.width = (guint32)(reader.next - bytes) - shift.from;
    shift.end = (guint32)text->len;
    if (shifts != NULL && (shift.width != 1 || shift.end - shift.begin != 1))
      g_array_append_val(shifts, shift);
  }
  /* A stray control character is left for the lexer to point at. */
  return controls > 2 + text->len / 16 ? NULL : g_steal_pointer(&text);
}

GString *text_decode(const guint8 *bytes, size_t length) {
  return decode(bytes, length, false, NULL);
}

GString *text_decode_exactly(const guint8 *bytes, size_t length) {
  return decode(bytes, length, true, NULL);
}

GArray *text_shifts(const guint8 *bytes, size_t length) {
  GArray *shifts = g_array_new(false, false, sizeof(Shift));
  GString *text = decode(bytes, length, false, shifts);
  if (text != NULL)
    g_string_free(text, true);
  return shifts;
}

size_t text_shifted(const GArray *shifts, size_t offset) {
  guint before = 0;
  for (guint after = shifts->len; before < after;) {
    guint middle = before + (after - before) / 2;
    if (g_array_index(shifts, Shift, middle).from <= offset)
      before = middle + 1;
    else
      after = middle;
  }
  if (before == 0)
    return offset;
  Shift last = g_array_index(shifts, Shift, before - 1);
  return offset - last.from < last.width ? last.begin : offset - last.from - last.width + last.end;
}
