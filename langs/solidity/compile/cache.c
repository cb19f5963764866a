/* An entry is a seal, which is the hash of its name and its answer, followed by the answer. Entries
 * lie on sixteen shelves, so that keeping to the bound means listing only one of them. */
#include "cache.h"

#include <fcntl.h>
#include <nettle/base16.h>
#include <nettle/sha2.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

enum { DIGITS = 2 * SHA256_DIGEST_SIZE, SHELF_BYTES = 32 << 20, BLOCK_BYTES = 4096 };

typedef struct Digest {
  char digits[DIGITS + 1];
} Digest;

static Digest digest_of(const char *title, const void *bytes, size_t length) {
  struct sha256_ctx state;
  uint8_t raw[SHA256_DIGEST_SIZE];
  sha256_init(&state);
  sha256_update(&state, strlen(title) + 1, (const uint8_t *)title);
  sha256_update(&state, length, bytes);
  sha256_digest(&state, sizeof raw, raw);
  Digest digest = {{0}};
  base16_encode_update(digest.digits, sizeof raw, raw);
  return digest;
}

static char *cache_folder(void) {
  const char *chosen = g_getenv("GERM_CACHE");
  if (chosen != NULL && chosen[0] != '\0')
    return g_str_equal(chosen, "off") ? NULL : g_strdup(chosen);
  const char *shared = g_getenv("XDG_CACHE_HOME");
  if (shared != NULL && g_path_is_absolute(shared))
    return g_build_filename(shared, "germ", NULL);
  const char *home = g_getenv("HOME");
  return home != NULL && g_path_is_absolute(home) ? g_build_filename(home, ".cache/germ", NULL)
                                                  : NULL;
}

char *cache_entry(const char *author, const char *question) {
  g_autofree char *folder = cache_folder();
  if (folder == NULL)
    return NULL;
  Digest key = digest_of(author, question, strlen(question));
  return g_strdup_printf("%s/solc/%c/%s", folder, key.digits[0], key.digits);
}

static Digest seal_of(const char *entry, const void *answer, size_t length) {
  return digest_of(entry + strlen(entry) - DIGITS, answer, length);
}

GBytes *cache_load(const char *entry) {
  struct stat status;
  g_autofree char *bytes = NULL;
  size_t length = 0;
  if (entry == NULL || stat(entry, &status) != 0 || !S_ISREG(status.st_mode) ||
      status.st_size > SHELF_BYTES || !g_file_get_contents(entry, &bytes, &length, NULL) ||
      length <= DIGITS)
    return NULL;
  Digest seal = seal_of(entry, bytes + DIGITS, length - DIGITS);
  if (memcmp(bytes, seal.digits, DIGITS) != 0)
    return NULL;
  utimensat(AT_FDCWD, entry, NULL, 0);
  const char *answer = bytes + DIGITS;
  return g_bytes_new_with_free_func(answer, length - DIGITS, g_free, g_steal_pointer(&bytes));
}

typedef struct Stored {
  char *path;
  time_t used;
  off_t size;
} Stored;

static void clear_stored(void *stored) {
  g_free(((Stored *)stored)->path);
}

static int compare_newest_first(const void *left, const void *right) {
  time_t first = ((const Stored *)left)->used, second = ((const Stored *)right)->used;
  return (first < second) - (first > second);
}

/* This also covers the halves that killed writers leave, whose names start like entries'. */
static void make_room(const char *shelf, off_t needed) {
  g_autoptr(GArray) all = g_array_new(false, false, sizeof(Stored));
  g_array_set_clear_func(all, clear_stored);
  g_autoptr(GDir) listing = g_dir_open(shelf, 0, NULL);
  for (const char *name = NULL; listing != NULL && (name = g_dir_read_name(listing)) != NULL;) {
    g_autofree char *path = g_build_filename(shelf, name, NULL);
    struct stat status;
    if (strspn(name, "0123456789abcdef") != DIGITS || lstat(path, &status) != 0)
      continue;
    Stored stored = {g_steal_pointer(&path), status.st_mtime, MAX(status.st_size, BLOCK_BYTES)};
    g_array_append_val(all, stored);
  }
  g_array_sort(all, compare_newest_first);
  for (guint i = 0; i < all->len; i++) {
    const Stored *stored = &g_array_index(all, Stored, i);
    needed += stored->size;
    if (needed > SHELF_BYTES)
      unlink(stored->path);
  }
}

static bool write_all(int file, const char *bytes, size_t length) {
  for (ssize_t count = 0; length > 0; bytes += count, length -= (size_t)count)
    if ((count = write(file, bytes, length)) <= 0)
      return false;
  return true;
}

void cache_store(const char *entry, GBytes *answer) {
  size_t length = 0;
  const char *bytes = g_bytes_get_data(answer, &length);
  struct rlimit largest; /* To write past this would raise a signal. */
  if (entry == NULL || getrlimit(RLIMIT_FSIZE, &largest) != 0 ||
      DIGITS + length > MIN(largest.rlim_cur, SHELF_BYTES))
    return;
  g_autofree char *shelf = g_path_get_dirname(entry);
  if (g_mkdir_with_parents(shelf, S_IRWXU) != 0)
    return;
  make_room(shelf, (off_t)(DIGITS + length));
  g_autofree char *draft = g_strconcat(entry, ".XXXXXX", NULL);
  int file = g_mkstemp_full(draft, O_WRONLY | O_CLOEXEC, S_IRUSR | S_IWUSR);
  if (file < 0)
    return;
  Digest seal = seal_of(entry, bytes, length);
  bool written = write_all(file, seal.digits, DIGITS) && write_all(file, bytes, length);
  if (close(file) != 0 || !written || rename(draft, entry) != 0)
    unlink(draft);
}
