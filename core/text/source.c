#include "decode.h"
#include "texts.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MILESTONE_STRIDE = 64 };

struct GermSource {
  char *name;
  GString *text;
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

static GermSource *source_new(const char *name, GString *text) {
  size_t count = text->len / MILESTONE_STRIDE + 1;
  GermSource *self = g_malloc(sizeof(GermSource) + count * sizeof(Place));
  self->name = g_strdup(name);
  self->text = text;
  self->milestones[0] = (Place){1, 1};
  for (size_t i = 1; i < count; i++)
    self->milestones[i] =
        walk(self->milestones[i - 1], text->str + (i - 1) * MILESTONE_STRIDE, MILESTONE_STRIDE);
  return self;
}

void source_free(void *source) {
  GermSource *self = source;
  g_free(self->name);
  g_string_free(self->text, TRUE);
  g_free(self);
}

static const GermSource *refuse(GermContext *context, const char *name, int error) {
  if (error == EFBIG)
    germ_diagnose(context, GERM_ERROR, GERM_NO_SPAN, "'%s' is larger than the limit of %d MiB",
                  name, GERM_MAX_SOURCE_BYTES >> 20);
  else if (error == EILSEQ)
    germ_diagnose(context, GERM_ERROR, GERM_NO_SPAN, "'%s' is a binary file, not text", name);
  else
    germ_diagnose(context, GERM_ERROR, GERM_NO_SPAN, "cannot read '%s': %s", name,
                  g_strerror(error));
  return NULL;
}

const GermSource *germ_source_from_bytes(GermContext *context, const char *name, const void *bytes,
                                         size_t length) {
  if (length > GERM_MAX_SOURCE_BYTES)
    return refuse(context, name, EFBIG);
  GString *text = text_decode(bytes, length);
  if (text == NULL)
    return refuse(context, name, EILSEQ);
  GermSource *self = source_new(name, text);
  g_ptr_array_add(texts_of(context)->sources, self);
  return self;
}

/* Returns an errno value. Stops at the limit, since a pipe or a device may never end. */
static int read_all(int file, GByteArray *bytes) {
  struct stat status;
  if (fstat(file, &status) == 0 && status.st_size > GERM_MAX_SOURCE_BYTES)
    return EFBIG;
  while (bytes->len <= GERM_MAX_SOURCE_BYTES) {
    guint8 chunk[16384];
    ssize_t count = read(file, chunk, sizeof chunk);
    if (count == 0)
      return 0;
    if (count > 0)
      g_byte_array_append(bytes, chunk, (guint)count);
    else if (errno != EINTR)
      return errno;
  }
  return EFBIG;
}

const GermSource *germ_source_read(GermContext *context, const char *path) {
  bool standard_input = strcmp(path, "-") == 0;
  int file = standard_input ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
  if (file < 0)
    return refuse(context, path, errno);
  g_autoptr(GByteArray) bytes = g_byte_array_new();
  int error = read_all(file, bytes);
  if (!standard_input)
    close(file);
  if (error != 0)
    return refuse(context, path, error);
  return germ_source_from_bytes(context, path, bytes->data, bytes->len);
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
