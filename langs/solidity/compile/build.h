/* What solc made of a file and its imports: typed syntax trees, and the way from their places back
 * to the sources. They come from the compiler, from the cache, or from a build-info file. */
#ifndef SOLIDITY_BUILD_H
#define SOLIDITY_BUILD_H

#include <germ/option.h>
#include <germ/source.h>
#include <jansson.h>

/* For the plugin's list of options. */
#define SOLC_OPTION                                                                                \
  { "solc", GERM_OPTION_TEXT, NULL, "The command that runs the Solidity compiler", NULL }

/* For the language's `data_suffixes`: a build-info file may be far larger than a text may. */
#define BUILD_DATA_SUFFIXES ((const char *const[]){".json", NULL})

typedef struct Build Build;

/* `source` is Solidity or a build-info file. NULL after a diagnostic. */
Build *build_read(GermContext *context, const GermSource *source);
void build_free(Build *self);

/* One source file. All of it belongs to the build. */
typedef struct BuildFile {
  const json_t *tree; /* A SourceUnit, unless the build-info is forged. */
  bool is_named;      /* The user asked about it; else it is only imported. */
  int64_t id;         /* The last part of its nodes' "src". */
  const char *text;   /* As solc saw it, which its offsets count in. Ends with a NUL. */
  size_t length;
  const char *name; /* As solc knows it: the "absolutePath" of its tree. */
} BuildFile;

/* In the order of their names; NULL past the last. */
const BuildFile *build_file(const Build *self, size_t index);
/* Of a node's "src", which is "start:length:id". GERM_NO_SPAN for NULL, or if it lies in no file.
 */
GermSpan build_span(Build *self, const char *src);
/* Whether the code comes from the IR pipeline, whose order of evaluation differs. */
bool build_uses_ir(const Build *self);

#endif
