#include "decode.h"
#include "texts.h"

#include <errno.h>
#include <fcntl.h>
#include <nettle/base16.h>
#include <nettle/sha2.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MILESTONE_STRIDE = 64 };

/* What is made on first use. */
typedef struct Derived {
  GString *exact;
  GArray *shifts[FORM_COUNT];
  char hash[2 * SHA256_DIGEST_SIZE + 1];
} Derived;

struct GermSource {
  char *name;
  GString *text;
  GBytes *bytes;
  bool is_data;
  const GermSource *container;
  Derived *derived;
  Place milestones[]; /* The place of every MILESTONE_STRIDE-th byte. */
};

static Place walk(Place place, const char *from, size_t length) {
  for (size_t i = 0; i < length; i++) {
    if (from[i] == '\n')
      place = (Place){place.line + 1, 1};
    else if ((from[i] & 0xC0) != 0x80)
      place.column++;
  }
  return place;
}

Place source_place(const GermSource *self, uint32_t offset) {
  uint32_t rest = offset % MILESTONE_STRIDE;
  return walk(self->milestones[offset / MILESTONE_STRIDE], self->text->str + offset - rest, rest);
}

/* Takes the text and the bytes. */
static GermSource *source_new(GermContext *context, const char *name, GString *text,
                              GBytes *bytes) {
  size_t count = text->len / MILESTONE_STRIDE + 1;
  GermSource *self = g_malloc0(sizeof(GermSource) + count * sizeof(Place));
  self->name = g_strdup(name);
  self->text = text;
  self->bytes = bytes;
  self->derived = g_new0(Derived, 1);
  self->milestones[0] = (Place){1, 1};
  for (size_t i = 1; i < count; i++)
    self->milestones[i] =
        walk(self->milestones[i - 1], text->str + (i - 1) * MILESTONE_STRIDE, MILESTONE_STRIDE);
  g_ptr_array_add(texts_of(context)->sources, self);
  return self;
}

void source_free(void *source) {
  GermSource *self = source;
  g_free(self->name);
  g_string_free(self->text, TRUE);
  g_bytes_unref(self->bytes);
  if (self->derived->exact != NULL)
    g_string_free(self->derived->exact, TRUE);
  for (SourceForm form = 0; form < FORM_COUNT; form++)
    g_clear_pointer(&self->derived->shifts[form], g_array_unref);
  g_free(self->derived);
  g_free(self);
}

static void refuse(GermContext *context, const char *name, int error, size_t limit) {
  if (error == EFBIG)
    germ_diagnose(context, GERM_ERROR, GERM_NO_SPAN, "'%s' is larger than the limit of %zu MiB",
                  name, limit >> 20);
  else if (error == EILSEQ)
    germ_diagnose(context, GERM_ERROR, GERM_NO_SPAN, "'%s' is a binary file, not text", name);
  else
    germ_diagnose(context, GERM_ERROR, GERM_NO_SPAN, "cannot read '%s': %s", name,
                  g_strerror(error));
}

static GermSource *add_text(GermContext *context, const char *name, const void *bytes,
                            size_t length) {
  bool fits = length <= GERM_MAX_SOURCE_BYTES;
  GString *text = fits ? text_decode(bytes, length) : NULL;
  if (text == NULL) {
    refuse(context, name, fits ? EILSEQ : EFBIG, GERM_MAX_SOURCE_BYTES);
    return NULL;
  }
  bool clean = text->len == length && (length == 0 || memcmp(text->str, bytes, length) == 0);
  return source_new(context, name, text,
                    clean ? g_bytes_new_static(text->str, length) : g_bytes_new(bytes, length));
}

const GermSource *germ_source_from_bytes(GermContext *context, const char *name, const void *bytes,
                                         size_t length) {
  return add_text(context, name, bytes, length);
}

const GermSource *germ_source_embedded(GermContext *context, const GermSource *container,
                                       const char *name, const void *bytes, size_t length) {
  GermSource *self = add_text(context, name, bytes, length);
  if (self != NULL)
    self->container = container;
  return self;
}

/* Returns an errno value. Stops at the limit, since a pipe or a device may never end. */
static int read_all(int file, size_t limit, GByteArray *bytes) {
  enum { CHUNK_BYTES = 1 << 16 };
  struct stat status;
  if (fstat(file, &status) == 0 && status.st_size > (off_t)limit)
    return EFBIG;
  while (bytes->len <= limit) {
    guint filled = bytes->len;
    g_byte_array_set_size(bytes, filled + CHUNK_BYTES);
    ssize_t count = read(file, bytes->data + filled, CHUNK_BYTES);
    bytes->len = filled + (guint)MAX(count, 0);
    if (count == 0)
      return 0;
    if (count < 0 && errno != EINTR)
      return errno;
  }
  return EFBIG;
}

/* NULL after a diagnostic. */
static GByteArray *read_file(GermContext *context, const char *path, size_t limit) {
  bool standard_input = strcmp(path, "-") == 0;
  g_autoptr(GByteArray) bytes = g_byte_array_new();
  int file = standard_input ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
  int error = file < 0 ? errno : read_all(file, limit, bytes);
  if (file >= 0 && !standard_input)
    close(file);
  if (error == 0)
    return g_steal_pointer(&bytes);
  refuse(context, path, error, limit);
  return NULL;
}

const GermSource *germ_source_read(GermContext *context, const char *path) {
  g_autoptr(GByteArray) bytes = read_file(context, path, GERM_MAX_SOURCE_BYTES);
  return bytes != NULL ? add_text(context, path, bytes->data, bytes->len) : NULL;
}

const GermSource *germ_source_read_data(GermContext *context, const char *path) {
  GByteArray *bytes = read_file(context, path, GERM_MAX_DATA_BYTES);
  if (bytes == NULL)
    return NULL;
  GermSource *self =
      source_new(context, path, g_string_new(NULL), g_byte_array_free_to_bytes(bytes));
  self->is_data = true;
  return self;
}

const void *germ_source_bytes(const GermSource *self, size_t *length) {
  const void *bytes = g_bytes_get_data(self->bytes, length);
  return bytes != NULL ? bytes : "";
}

static bool is_clean(const GermSource *self) {
  size_t length = 0;
  return self->is_data || germ_source_bytes(self, &length) == self->text->str || length == 0;
}

const char *germ_source_exact_text(const GermSource *self) {
  if (is_clean(self))
    return self->text->str;
  size_t length = 0;
  const void *bytes = germ_source_bytes(self, &length);
  if (self->derived->exact == NULL)
    self->derived->exact = text_decode_exactly(bytes, length);
  return self->derived->exact->str;
}

size_t source_offset(const GermSource *self, SourceForm form, size_t offset) {
  if (is_clean(self))
    return offset;
  size_t length = 0;
  const void *bytes = germ_source_bytes(self, &length);
  if (form == FORM_EXACT) {
    bytes = germ_source_exact_text(self);
    length = self->derived->exact->len;
  }
  if (offset >= length)
    return self->text->len;
  GArray **shifts = &self->derived->shifts[form];
  if (*shifts == NULL)
    *shifts = text_shifts(bytes, length);
  return text_shifted(*shifts, offset);
}

/* By Nettle, since GLib would take seconds over large data. */
const char *germ_source_hash(const GermSource *self) {
  char *hash = self->derived->hash;
  if (hash[0] != '\0')
    return hash;
  size_t length = self->text->len;
  const void *bytes = self->is_data ? germ_source_bytes(self, &length) : self->text->str;
  struct sha256_ctx state;
  uint8_t digest[SHA256_DIGEST_SIZE];
  sha256_init(&state);
  sha256_update(&state, length, bytes);
  sha256_digest(&state, sizeof digest, digest);
  base16_encode_update(hash, sizeof digest, digest);
  return hash;
}

bool source_is_data(const GermSource *self) {
  return self->is_data;
}

const GermSource *source_container(const GermSource *self) {
  return self->container;
}

const char *germ_source_name(const GermSource *self) {
  return self->name;
}

const char *germ_source_text(const GermSource *self) {
  return self->text->str;
}

size_t germ_source_length(const GermSource *self) {
  return self->text->len;
}

const GermSource *germ_source_at(const GermContext *context, uint32_t index) {
  const Texts *texts = texts_if_any(context);
  return texts != NULL && index < texts->sources->len ? texts->sources->pdata[index] : NULL;
}
