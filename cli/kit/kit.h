/* The commands for those who write plugins. */
#ifndef CLI_KIT_KIT_H
#define CLI_KIT_KIT_H

#include "../command.h"

Command command_new_plugin, command_check_plugin;

#endif
