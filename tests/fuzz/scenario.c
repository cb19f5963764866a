/* A scenario for one fixed contract is either refused or played to a report in JSON. */
#include "plugin.h"

#include <germ/build.h>
#include <jansson.h>
#include <string.h>

enum { FUEL = 500, USES_OF_A_CONTEXT = 500 };

static const char serpent[] = "extern payee: [receive:[int256]:int256]\n"
                              "data credit[]\n"
                              "def init():\n"
                              "    self.credit[msg.sender] = msg.value\n"
                              "def pay(to, sum):\n"
                              "    self.credit[to] += sum\n"
                              "    return(to.receive(sum, value=sum))\n"
                              "def first(list:arr, name:str):\n"
                              "    return(list[0] + len(name))\n";

static const char solidity[] =
    "contract Bank {\n"
    "    struct Mark { bool flag; bytes2 tag; bytes rest; }\n"
    "    string name;\n"
    "    constructor(string memory given) payable { name = given; }\n"
    "    function pay(address to, uint sum) external returns (bool, bytes memory) {\n"
    "        return to.call{value: sum}(bytes(name));\n"
    "    }\n"
    "    function sum(int8[] calldata list, Mark memory mark) external returns (int8) {\n"
    "        name = string(mark.rest);\n"
    "        return list[0] + list[1];\n"
    "    }\n"
    "}\n";

static void play(const GermProgram *program, const GermSource *scenario) {
  GermRun *run = germ_run_new(program, GERM_RUN_CONCRETE);
  germ_run_set_fuel(run, FUEL);
  g_autofree char *report = NULL;
  if (language->play(program, run, scenario, &report) == GERM_OK) {
    json_t *parsed = json_loads(report, 0, NULL);
    g_assert_true(json_is_string(json_object_get(parsed, "text")));
    json_decref(parsed);
  }
  germ_run_free(run);
}

static GermProgram *load_contract(void) {
  GermContext *context = germ_context_new();
  germ_context_set_option(context, "purpose", "run");
  GermProgram *program = germ_program_new(context);
  const char *contract = strcmp(LANGUAGE, "serpent") == 0 ? serpent : solidity;
  const GermSource *source = germ_source_from_bytes(context, "fixed", contract, strlen(contract));
  g_assert_true(language->load(program, source) == GERM_OK);
  g_assert_true(germ_program_finish(program) == GERM_OK);
  return program;
}

/* Loading costs more than most scenarios, but a context keeps all their text and terms. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  static GermProgram *program;
  static unsigned uses;
  if (program == NULL)
    program = load_contract();
  GermContext *context = germ_program_context(program);
  const GermSource *scenario = germ_source_from_bytes(context, "input", bytes, length);
  if (scenario != NULL)
    play(program, scenario);
  if (++uses % USES_OF_A_CONTEXT == 0) {
    g_clear_pointer(&program, germ_program_free);
    germ_context_free(context);
  }
  return 0;
}
