/* Messages, places and stories as SARIF 2.1.0 spells them. All return a new reference. */
#ifndef CLI_REPORT_SARIF_LOCATION_H
#define CLI_REPORT_SARIF_LOCATION_H

#include <jansson.h>

/* What relative URIs are relative to: the working folder. */
#define SARIF_ROOT_ID "%SRCROOT%"
json_t *sarif_root(void);

/* A message object in which no part of `text` reads as a placeholder or a link. */
json_t *sarif_message(const char *text);
/* The location of a place in `result`, or of the start of the file if it is NULL or nowhere. */
json_t *sarif_location(const json_t *result, const json_t *place);
/* The macro uses and inclusions that led to `place`; NULL if there are none. */
json_t *sarif_related_locations(const json_t *result, const json_t *place);
/* The code flows of a violated check. */
json_t *sarif_code_flows(const json_t *result, const json_t *check);

#endif
