/* A host with the sample plugins, and an IMP program with its result. */
#ifndef TESTS_HOST_FIXTURE_H
#define TESTS_HOST_FIXTURE_H

#include <germ/host.h>
#include <glib.h>
#include <jansson.h>
#include <setjmp.h>

#include <cmocka.h>

typedef struct Fixture {
  GermHost *host;
  GermContext *context;
  GermProgram *program;
  GermResult *result;
  const GermCheck *check; /* The last. */
  json_t *report;
} Fixture;

Fixture fixture_new(const char *source);
void fixture_clear(Fixture *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Fixture, fixture_clear)

/* Offers a witness for the last check: `inputs` such as "x=1 y=2", `choices` such as "3 4". */
GermFailure fixture_violate(Fixture *self, const char *inputs, const char *choices);

/* The part of the present report at a path such as "checks/0/kind"; valid until the next call. */
const json_t *fixture_part(Fixture *self, const char *path);
const char *fixture_text(Fixture *self, const char *path); /* "" unless it is a string. */

#define assert_contains(text, part) assert_string_equal(strstr(text, part) ? (part) : (text), part)

#endif
