/* From a project to a program, in which one of its contracts is deployed. */
#ifndef SOLIDITY_LOWER_H
#define SOLIDITY_LOWER_H

#include "../read/project.h"
#include "evm/chain.h"

/* Returns false after a diagnostic. */
bool lower_project(Chain *chain, Model *model);
/* Whether the chain's programs can deploy the project's contract with this number. */
bool can_deploy(const Chain *chain, guint number);

#endif
