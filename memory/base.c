#include <germ/base.h>
#include <stdlib.h>

const char *germ_version(void) {
  return GERM_VERSION;
}

void germ_free(void *text) {
  free(text);
}
