/* What libFuzzer calls, and what its targets share. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include <glib.h>
#include <stdint.h>

/* Returns 0, or FUZZ_REJECT to keep the input out of the corpus. Aborts on a fault. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);
enum { FUZZ_REJECT = -1 };

#endif
