/* What a transaction sees of its block and origin. */
#ifndef EVM_SETTINGS_H
#define EVM_SETTINGS_H

#include <stdbool.h>
#include <stdint.h>

typedef enum Setting {
  SETTING_TIMESTAMP,
  SETTING_NUMBER,
  SETTING_ORIGIN,
  SETTING_COINBASE,
  SETTING_DIFFICULTY,
  SETTING_GASPRICE,
  SETTING_GASLIMIT,
  SETTING_BASEFEE,
  SETTING_CHAINID,
  SETTING_BLOBBASEFEE,
  SETTING_COUNT,
} Setting;

typedef struct SettingInfo {
  const char *field; /* In a scenario; also the opcode's name. NULL if the language lacks it. */
  const char *name;  /* In a source. */
  uint32_t bits;
  int64_t usual; /* If a scenario does not say. The usual origin is the sender. */
} SettingInfo;

/* Then it never falls. */
static inline bool setting_is_time(Setting setting) {
  return setting == SETTING_TIMESTAMP || setting == SETTING_NUMBER;
}

#endif
