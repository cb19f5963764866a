/* Seeded random programs that use every kind of statement. */
#ifndef TESTS_CORE_RANDOM_PROGRAM_H
#define TESTS_CORE_RANDOM_PROGRAM_H

#include <germ/build.h>

/* The program is finished. It need not terminate. */
GermProgram *random_program(GermContext *context, uint32_t seed);

#endif
