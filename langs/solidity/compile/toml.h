/* Reads as much of TOML as foundry.toml needs. */
#ifndef SOLIDITY_TOML_H
#define SOLIDITY_TOML_H

#include <jansson.h>

/* An object from whole dotted keys, such as "profile.default.libs", to strings, booleans and
 * arrays. Numbers and dates read as null. `text` is valid UTF-8 with "\n" line ends. If it is
 * malformed, returns NULL and sets `*fault` to the offset. */
json_t *toml_read(const char *text, size_t *fault);

#endif
