#include "constants.h"

#include "../read/members.h"
#include "evm/crypto.h"
#include "evm/word.h"

#include <string.h>

enum { MAX_DEPTH = 12, SMALL_BITS = 64, MAX_DIGITS = 200 };

static GermTerm evaluate(const Project *self, const Node *node, uint32_t depth);

static GermTerm left_aligned(const Project *self, const Node *literal) {
  g_autoptr(GByteArray) bytes = literal_bytes(literal);
  uint8_t word[WORD_BYTES] = {0};
  for (guint i = 0; i < bytes->len && i < WORD_BYTES; i++)
    word[i] = bytes->data[i];
  return germ_int_from_bytes(self->context, false, word, sizeof word);
}

GermTerm yul_literal(const Project *self, const Node *literal) {
  const char *text = text_of(literal, "value");
  if (text_is(literal, "kind", "string"))
    return left_aligned(self, literal);
  if (text_is(literal, "kind", "bool"))
    return NUMBER(strcmp(text, "true") == 0);
  GermTerm number = strlen(text) < MAX_DIGITS ? germ_int_parse(self->context, text) : GERM_NO_TERM;
  return number != GERM_NO_TERM ? TERM(MOD, number, TWO_TO(256)) : NUMBER(0);
}

GermTerm keccak_of_bytes(const Project *self, const uint8_t *bytes, size_t length) {
  uint8_t hash[WORD_BYTES];
  digest_bytes(DIGEST_KECCAK, bytes, length, hash);
  return germ_int_from_bytes(self->context, false, hash, sizeof hash);
}

/* Of a text, or of `abi.encode` of one large word, as ERC-7201 has it. */
static GermTerm evaluate_hash(const Project *self, const Node *input, uint32_t depth) {
  input = without_brackets(input);
  if (node_is(input, "Literal")) {
    g_autoptr(GByteArray) bytes = literal_bytes(input);
    bool is_text = bytes->len == 0 || memchr(bytes->data, 0, bytes->len) == NULL;
    return is_text ? keccak_of_bytes(self, bytes->data, bytes->len) : GERM_NO_TERM;
  }
  if (!has_flavour(type_of(self, callee_of(input)), "abiencode") ||
      count_of(input, "arguments") != 1)
    return GERM_NO_TERM;
  GermTerm word = evaluate(self, item_of(input, "arguments", 0), depth);
  if (word == GERM_NO_TERM || germ_int_bits(self->context, word) <= SMALL_BITS)
    return GERM_NO_TERM;
  uint8_t bytes[WORD_BYTES];
  germ_int_to_bytes(self->context, word, bytes, sizeof bytes);
  return keccak_of_bytes(self, bytes, sizeof bytes);
}

static GermTerm evaluate_operator(const Project *self, const Node *node, uint32_t depth) {
  const char *sign = text_of(node, "operator");
  bool is_unary = strcmp(sign, "~") == 0;
  GermTerm left = is_unary ? TERM(SUB, TWO_TO(256), NUMBER(1))
                           : evaluate(self, child_of(node, "leftExpression"), depth);
  GermTerm right =
      evaluate(self, child_of(node, is_unary ? "subExpression" : "rightExpression"), depth);
  if (left == GERM_NO_TERM || right == GERM_NO_TERM || !IS_AMONG(sign, "~", "+", "-", "&") ||
      json_object_get(node, "function") != NULL)
    return GERM_NO_TERM;
  GermOp op = sign[0] == '+' ? GERM_OP_ADD : sign[0] == '&' ? GERM_OP_BIT_AND : GERM_OP_SUB;
  return TERM(MOD, germ_apply(self->context, op, GERM_OPERANDS(left, right)), TWO_TO(256));
}

static GermTerm evaluate(const Project *self, const Node *node, uint32_t depth) {
  node = without_brackets(node);
  const Type *type = type_of(self, node);
  const Node *declaration = declaration_of(self, node);
  if (node_is(node, "YulLiteral"))
    return yul_literal(self, node);
  if (type->kind == TYPE_NUMBER_LITERAL)
    return TERM(MOD, type->number, TWO_TO(256));
  if (++depth > MAX_DEPTH)
    return GERM_NO_TERM;
  if (is_constant(declaration) && type_of(self, declaration)->bits == 256)
    return evaluate(self, child_of(declaration, "value"), depth);
  if (type->bits != 256)
    return GERM_NO_TERM;
  if (text_is(node, "kind", "typeConversion"))
    return evaluate(self, item_of(node, "arguments", 0), depth);
  if (has_flavour(type_of(self, callee_of(node)), "keccak256"))
    return evaluate_hash(self, item_of(node, "arguments", 0), depth);
  return evaluate_operator(self, node, depth);
}

GermTerm constant_word(const Project *project, const Node *node) {
  return evaluate(project, node, 0);
}
