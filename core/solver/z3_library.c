#include "solver/z3_library.h"

#include <dlfcn.h>
#include <stddef.h>
#include <string.h>

static const char library_name[] = "libz3.so.4";

static const struct {
  const char *name;
  size_t offset;
} functions[] = {
#define Z3_ROW(name) {"Z3_" #name, offsetof(Z3Library, name)},
    Z3_FUNCTIONS(Z3_ROW)
#undef Z3_ROW
};

char *z3_library_load(Z3Library *self) {
  /* Never closed: Z3 keeps global state, and a thread of ours may still be inside it. */
  void *handle = dlopen(library_name, RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
  if (handle == NULL)
    return g_strdup(dlerror());
  for (size_t i = 0; i < G_N_ELEMENTS(functions); i++) {
    void *address = dlsym(handle, functions[i].name);
    if (address == NULL)
      return g_strdup_printf("%s lacks %s", library_name, functions[i].name);
    memcpy((char *)self + functions[i].offset, &address, sizeof address);
  }
  return NULL;
}
