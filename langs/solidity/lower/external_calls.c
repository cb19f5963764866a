#include "external_calls.h"

#include "accounts.h"
#include "bytes.h"
#include "calls.h"
#include "creation.h"
#include "decode.h"
#include "encode.h"
#include "expressions.h"
#include "lending.h"
#include "member_access.h"
#include "memory.h"
#include "messages.h"
#include "objects.h"
#include "reverts.h"

#include <string.h>

typedef struct Options {
  GermTerm value, gas, salt;
} Options;

static void lower_options(Lowering *self, const Node *callee, Options *options) {
  callee = without_brackets(callee);
  if (!node_is(callee, "FunctionCallOptions"))
    return;
  lower_options(self, child_of(callee, "expression"), options);
  EACH (option, callee, "options") {
    const char *name =
        json_string_value(json_array_get(json_object_get(callee, "names"), option_at));
    bool is_salt = g_strcmp0(name, "salt") == 0;
    GermTerm term =
        pin(self, lower_as(self, option, is_salt ? type_named(PROJECT, "t_bytes32") : UINT).term);
    *(is_salt                       ? &options->salt
      : g_strcmp0(name, "gas") == 0 ? &options->gas
                                    : &options->value) = term;
  }
}

static Options options_of(Lowering *self, const Node *call) {
  Options options = {NUMBER(0), GERM_NO_TERM, GERM_NO_TERM};
  lower_options(self, child_of(call, "expression"), &options);
  return options;
}

static Value arguments_of(Lowering *self, const Node *call, const Node *declaration) {
  return lower_arguments(self, call, declaration, NULL);
}

static Attempt attempt_creation(Lowering *self, const Node *call) {
  const Node *contract = TYPE_OF(call)->declaration;
  const Instance *instance = created_instance(self->survey, contract);
  Options options = options_of(self, call);
  Value arguments = arguments_of(self, call, special_function(PROJECT, contract, "constructor"));
  Bytes encoded =
      encode_tuple(self, as_arguments(self, arguments, TYPE_OF(callee_of(call))->parameters));
  GermTerm created = instance != NULL
                         ? create_contract(self, instance, options.value, options.salt, encoded)
                         : unsupported(self, "this `new`", TYPE_OF(call)).term;
  return (Attempt){call, TERM(NE, created, NUMBER(0)), created};
}

static Attempt attempt_library_call(Lowering *self, const Node *call, const Node *callee) {
  const Node *function = declaration_of(PROJECT, callee);
  const Type *parameters = types_of(PROJECT, parameters_of(function));
  bool is_attached = parameters->count > count_of(call, "arguments");
  Value first = is_attached
                    ? kept_across_arguments(
                          self, lower_expression(self, child_of(callee, "expression")), call)
                    : no_value(self);
  Value arguments = arguments_of(self, call, function);
  arguments = lend(self, is_attached ? prepended(self, first, arguments) : arguments, parameters);
  Bytes data =
      with_selector(self, NUMBER(selector_of(PROJECT, function)), encode_tuple(self, arguments));
  return (Attempt){call, call_library(self, function, data), GERM_NO_TERM};
}

/* Where results are expected, their absence shows that there is no code. */
static Attempt attempt_function_call(Lowering *self, const Node *call, const Node *callee) {
  const Type *type = TYPE_OF(callee);
  GermTerm function = lower_expression(self, callee).term;
  GermTerm to = pin(self, function_address(self, function));
  GermTerm selector = pin(self, function_selector(self, function));
  Options options = options_of(self, call);
  Value arguments = as_arguments(self, arguments_of(self, call, declaration_of(PROJECT, callee)),
                                 type->parameters);
  Message message = {IS_AMONG(type->mutability, "view", "pure") ? CALL_STATIC : CALL_PLAIN,
                     to,
                     options.value,
                     options.gas,
                     with_selector(self, selector, encode_tuple(self, arguments)),
                     .expected = measures_of(type->results)->body_size};
  if (type->results->count == 0) {
    GermTerm has = has_code(self, to);
    prefer(self, has);
    revert_if(self, TERM(NOT, has));
  }
  return (Attempt){call, send_message(self, &message), GERM_NO_TERM};
}

Attempt attempt_call(Lowering *self, const Node *call) {
  const Node *callee = callee_of(call);
  if (has_flavour(TYPE_OF(callee), "creation"))
    return attempt_creation(self, call);
  if (has_flavour(TYPE_OF(callee), "delegatecall") && declaration_of(PROJECT, callee) != NULL)
    return attempt_library_call(self, call, callee);
  if (has_flavour(TYPE_OF(callee), "external"))
    return attempt_function_call(self, call, callee);
  return (Attempt){NULL, unsupported(self, "this call", type_named(PROJECT, "t_bool")).term,
                   GERM_NO_TERM};
}

Value results_of_attempt(Lowering *self, const Attempt *attempt) {
  const Type *callee = TYPE_OF(callee_of(attempt->call));
  if (attempt->created != GERM_NO_TERM)
    return tuple_value(self, (Value[]){value_of(TYPE_OF(attempt->call), attempt->created)}, 1);
  if (callee->kind != TYPE_FUNCTION || callee->results->count == 0)
    return no_value(self);
  memory_blur(self, true);
  const Type *types =
      has_flavour(callee, "delegatecall") ? lent_types(self, callee->results) : callee->results;
  Value results = decode_tuple(self, pin_bytes(self, returned_data(self)), NUMBER(0),
                               type_in(types, IN_MEMORY));
  return has_flavour(callee, "delegatecall") ? borrow(self, results, callee->results) : results;
}

static void pass_on_failure(Lowering *self, GermTerm succeeded) {
  throw_if(self, TERM(NOT, succeeded)); /* With the callee's data. */
}

Value lower_external_call(Lowering *self, const Node *node) {
  Attempt attempt = attempt_call(self, node);
  pass_on_failure(self, attempt.succeeded);
  return unpacked(results_of_attempt(self, &attempt));
}

static GermTerm lower_receiver(Lowering *self, const Node *call) {
  return pin(self, lower_as(self, child_of(callee_of(call), "expression"),
                            type_named(PROJECT, "t_address"))
                       .term);
}

Value lower_low_level_call(Lowering *self, const Node *node) {
  const Type *callee = TYPE_OF(callee_of(node));
  CallKind kind = has_flavour(callee, "barecall")         ? CALL_PLAIN
                  : has_flavour(callee, "barestaticcall") ? CALL_STATIC
                                                          : CALL_DELEGATE;
  GermTerm to = lower_receiver(self, node);
  Options options = options_of(self, node);
  Bytes data = bytes_of(self, lower_expression(self, item_of(node, "arguments", 0)));
  GermTerm succeeded = send_message(
      self, &(Message){kind, to, options.value, options.gas, data, .expected = NUMBER(0)});
  memory_blur(self, true);
  Value results[] = {
      value_of(part_of(callee->results, 0), succeeded),
      value_of_bytes(self, part_of(callee->results, 1), pin_bytes(self, returned_data(self)))};
  return tuple_value(self, results, G_N_ELEMENTS(results));
}

Value lower_payment(Lowering *self, const Node *node) {
  GermTerm to = lower_receiver(self, node);
  GermTerm value = pin(self, lower_as(self, item_of(node, "arguments", 0), UINT).term);
  GermTerm gas = TERM(ITE, TERM(EQ, value, NUMBER(0)), NUMBER(STIPEND), NUMBER(0));
  GermTerm succeeded = send_message(
      self, &(Message){CALL_PLAIN, to, value, gas, no_bytes(self), NUMBER(0), .is_payment = true});
  if (has_flavour(TYPE_OF(callee_of(node)), "send"))
    return value_of(TYPE_OF(node), succeeded);
  pass_on_failure(self, succeeded);
  return no_value(self);
}
