#include "hashes.h"

#include <string.h>

enum { MAX_BYTES = 1 << 24, PACKET_FORM = MAX_HASHED_WORDS + 1 };

/* The intrinsic for one digest of `words` words, or with 0, of a length and a number. */
typedef struct Form {
  Hashes *hashes;
  Digest kind;
  uint32_t words;
  const GermIntrinsic *intrinsic;
} Form;

struct Hashes {
  GermContext *context;
  const Words *words;
  Form forms[DIGEST_KINDS][MAX_HASHED_WORDS + 1];
  /* Unknown functions that give back a hash's form and arguments, which makes it injective. */
  const GermIntrinsic *inverses[DIGEST_KINDS][MAX_HASHED_WORDS + 1];
  Form packet_forms[DIGEST_KINDS];
  const GermIntrinsic *signer, *tail;
  GHashTable *preimages; /* From a constant to the array of words that was hashed. */
};

static const char *const DIGEST_NAMES[] = {"sha3", "sha256", "ripemd160"};

Hashes *hashes_new(const Words *words) {
  Hashes *self = g_new0(Hashes, 1);
  self->context = words->context;
  self->words = words;
  self->preimages =
      g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, (GDestroyNotify)g_array_unref);
  return self;
}

void hashes_free(Hashes *self) {
  g_hash_table_unref(self->preimages);
  g_free(self);
}

static void remember(Hashes *self, GermTerm hash, const uint8_t *bytes, size_t length) {
  GArray *words = g_array_new(FALSE, FALSE, sizeof(GermTerm));
  for (size_t at = 0; at < length; at += WORD_BYTES) {
    GermTerm word = word_from_bytes(self->words, bytes + at, WORD_BYTES);
    g_array_append_val(words, word);
  }
  g_hash_table_insert(self->preimages, g_memdup2(&hash, sizeof hash), words);
}

static GermTerm evaluate_hash(void *user, GermContext *context, const GermTerm *arguments) {
  enum { MAX_REMEMBERED = 64 * WORD_BYTES };
  const Form *form = user;
  int64_t length = (int64_t)form->words * WORD_BYTES;
  if (form->words == 0)
    germ_int_get(context, arguments[0], &length);
  size_t size = (size_t)CLAMP(length, 0, MAX_BYTES);
  g_autofree uint8_t *bytes = g_malloc0(size + 1);
  if (form->words == 0)
    germ_int_to_bytes(context, arguments[1], bytes, size);
  for (size_t i = 0; i < form->words; i++)
    germ_int_to_bytes(context, arguments[i], bytes + i * WORD_BYTES, WORD_BYTES);
  uint8_t digest[WORD_BYTES];
  digest_bytes(form->kind, bytes, size, digest);
  GermTerm hash = word_from_bytes(form->hashes->words, digest, sizeof digest);
  if (form->kind == DIGEST_KECCAK && size % WORD_BYTES == 0 && size <= MAX_REMEMBERED)
    remember(form->hashes, hash, bytes, size);
  return hash;
}

static GermTerm invert(Hashes *self, Digest kind, uint32_t part, GermTerm hash) {
  if (self->inverses[kind][part] == NULL) {
    g_autofree char *name = part == 0 ? g_strdup_printf("%s_form", DIGEST_NAMES[kind])
                                      : g_strdup_printf("%s_input%u", DIGEST_NAMES[kind], part);
    GermIntrinsic inverse = {sizeof inverse,     GERM_INTRINSIC_OPAQUE,  name, 1,
                             &self->words->type, .result = GERM_TYPE_INT};
    self->inverses[kind][part] = germ_intrinsic_new(self->context, &inverse);
  }
  return germ_call(self->context, self->inverses[kind][part], &hash, 1);
}

static GermTerm hash_facts(void *user, GermContext *context, GermTerm call) {
  const Form *form = user;
  Hashes *self = form->hashes;
  GermTerm facts = TERM(EQ, invert(self, form->kind, 0, call), NUMBER(form->words));
  for (uint32_t i = 0; i < germ_term_arity(context, call); i++)
    facts =
        TERM(AND, facts,
             TERM(EQ, invert(self, form->kind, i + 1, call), germ_term_operand(context, call, i)));
  if (form->kind == DIGEST_RIPEMD160)
    return facts;
  GermTerm top = TERM(SUB, TWO_TO(8 * WORD_BYTES), TWO_TO(NEAR_BITS));
  GermTerm near =
      TERM(OR, word_between(self->words, TERM(NEG, TWO_TO(NEAR_BITS)), call, TWO_TO(NEAR_BITS)),
           TERM(GE, call, top));
  return TERM(AND, facts, TERM(NOT, near));
}

static const GermIntrinsic *intrinsic_of(Hashes *self, Digest kind, uint32_t words) {
  Form *form = &self->forms[kind][words];
  if (form->intrinsic != NULL)
    return form->intrinsic;
  GermType parameters[MAX_HASHED_WORDS];
  for (size_t i = 0; i < MAX_HASHED_WORDS; i++)
    parameters[i] = words > 0 ? self->words->type : GERM_TYPE_INT;
  g_autofree char *name = words > 0 ? g_strdup_printf("%s_%u", DIGEST_NAMES[kind], words)
                                    : g_strdup_printf("%s_bytes", DIGEST_NAMES[kind]);
  GermType result = kind == DIGEST_RIPEMD160 ? self->words->address_type : self->words->type;
  GermIntrinsic hash = {
      sizeof hash, GERM_INTRINSIC_OPAQUE, name,      words > 0 ? words : 2, parameters, result,
      form,        evaluate_hash,         hash_facts};
  *form = (Form){self, kind, words, germ_intrinsic_new(self->context, &hash)};
  return form->intrinsic;
}

GermTerm hash_of_number(Hashes *self, Digest kind, GermTerm length, GermTerm number) {
  return germ_call(self->context, intrinsic_of(self, kind, 0), GERM_OPERANDS(length, number));
}

GermTerm hash_of_words(Hashes *self, Digest kind, const GermTerm *words, size_t count) {
  if (count > 0 && count <= MAX_HASHED_WORDS)
    return germ_call(self->context, intrinsic_of(self, kind, (uint32_t)count), words, count);
  GermTerm number = NUMBER(0);
  for (size_t i = 0; i < count; i++)
    number = TERM(ADD, TERM(MUL, number, TWO_TO(256)), word_unsigned(self->words, words[i]));
  return hash_of_number(self, kind, NUMBER(count * WORD_BYTES), number);
}

typedef struct Tail {
  GermContext *context;
  GByteArray *bytes;
} Tail;

static void add_to_tail(void *user, GermTerm key, GermTerm word) {
  Tail *self = user;
  int64_t index = -1;
  if (!germ_int_get(self->context, key, &index) || index < 0 || index >= MAX_BYTES / WORD_BYTES)
    return;
  guint known = self->bytes->len;
  g_byte_array_set_size(self->bytes, (guint)(index + 1) * WORD_BYTES);
  memset(self->bytes->data + known, 0, self->bytes->len - known);
  uint8_t *at = self->bytes->data + index * WORD_BYTES;
  germ_int_to_bytes(self->context, word, at, WORD_BYTES);
}

static void reverse(uint8_t *bytes, size_t length) {
  for (size_t i = 0; i < length / 2; i++) {
    uint8_t byte = bytes[i];
    bytes[i] = bytes[length - 1 - i];
    bytes[length - 1 - i] = byte;
  }
}

/* The packet as a number whose first byte is the least significant, so padding does not count. */
static GermTerm evaluate_tail(void *user G_GNUC_UNUSED, GermContext *context,
                              const GermTerm *arguments) {
  g_autoptr(GByteArray) bytes = g_byte_array_new();
  germ_map_entries(context, arguments[0], add_to_tail, &(Tail){context, bytes});
  reverse(bytes->data, bytes->len);
  return bytes->len > 0 ? germ_int_from_bytes(context, false, bytes->data, bytes->len)
                        : germ_int(context, 0);
}

static GermTerm evaluate_packet(void *user, GermContext *context, const GermTerm *arguments) {
  enum { HEAD_BYTES = HASHED_HEAD * WORD_BYTES };
  const Form *form = user;
  int64_t length = 0;
  germ_int_get(context, arguments[0], &length);
  size_t size = (size_t)CLAMP(length, 0, MAX_BYTES);
  size_t rest = size > HEAD_BYTES ? size - HEAD_BYTES : 0;
  g_autofree uint8_t *bytes = g_malloc0(HEAD_BYTES + rest);
  for (size_t i = 0; i < HASHED_HEAD; i++)
    germ_int_to_bytes(context, arguments[1 + i], bytes + i * WORD_BYTES, WORD_BYTES);
  germ_int_to_bytes(context, arguments[1 + HASHED_HEAD], bytes + HEAD_BYTES, rest);
  reverse(bytes + HEAD_BYTES, rest);
  uint8_t digest[WORD_BYTES];
  digest_bytes(form->kind, bytes, size, digest);
  return word_from_bytes(form->hashes->words, digest, sizeof digest);
}

/* Sources compare hashes of constants with their digits. */
static GermTerm packet_facts(void *user, GermContext *context, GermTerm call) {
  GermTerm arguments[HASHED_HEAD + 2];
  bool is_constant = true;
  for (size_t i = 0; i < G_N_ELEMENTS(arguments); i++) {
    arguments[i] = germ_term_operand(context, call, i);
    is_constant &= germ_term_is_constant(context, arguments[i]);
  }
  GermTerm digits = is_constant ? evaluate_packet(user, context, arguments) : call;
  return GERM_APPLY(context, AND, hash_facts(user, context, call),
                    GERM_APPLY(context, EQ, call, digits));
}

static GermTerm tail_number(Hashes *self, GermTerm tail) {
  GermIntrinsic number = {sizeof number,
                          .name = "bytes",
                          .arity = 1,
                          .parameters = &self->words->map_type,
                          .result = GERM_TYPE_NAT,
                          .evaluate = evaluate_tail};
  if (self->tail == NULL)
    self->tail = germ_intrinsic_new(self->context, &number);
  return germ_call(self->context, self->tail, &tail, 1);
}

GermTerm hash_of_packet(Hashes *self, Digest kind, GermTerm size, const GermTerm head[HASHED_HEAD],
                        GermTerm tail) {
  Form *form = &self->packet_forms[kind];
  GermTerm arguments[HASHED_HEAD + 2] = {size, [HASHED_HEAD + 1] = tail_number(self, tail)};
  GermType parameters[HASHED_HEAD + 2] = {GERM_TYPE_INT, [HASHED_HEAD + 1] = GERM_TYPE_INT};
  for (size_t i = 0; i < HASHED_HEAD; i++) {
    arguments[1 + i] = head[i];
    parameters[1 + i] = self->words->type;
  }
  GermIntrinsic hash = {sizeof hash,
                        GERM_INTRINSIC_OPAQUE,
                        DIGEST_NAMES[kind],
                        G_N_ELEMENTS(arguments),
                        parameters,
                        kind == DIGEST_RIPEMD160 ? self->words->address_type : self->words->type,
                        form,
                        evaluate_packet,
                        packet_facts};
  if (form->intrinsic == NULL)
    *form = (Form){self, kind, PACKET_FORM, germ_intrinsic_new(self->context, &hash)};
  return germ_call(self->context, form->intrinsic, arguments, G_N_ELEMENTS(arguments));
}

static GermTerm evaluate_signer(void *user, GermContext *context, const GermTerm *arguments) {
  const Hashes *self = user;
  uint8_t input[4 * WORD_BYTES];
  uint8_t address[WORD_BYTES];
  for (size_t i = 0; i < 4; i++)
    germ_int_to_bytes(context, arguments[i], input + i * WORD_BYTES, WORD_BYTES);
  recover_signer(input, address);
  return word_from_bytes(self->words, address, sizeof address);
}

GermTerm hash_signer(Hashes *self, const GermTerm hash_v_r_s[4]) {
  GermType word = self->words->type;
  GermIntrinsic signer = {sizeof signer,
                          GERM_INTRINSIC_OPAQUE,
                          "ecrecover",
                          4,
                          (GermType[]){word, word, word, word},
                          self->words->address_type,
                          self,
                          .evaluate = evaluate_signer};
  if (self->signer == NULL)
    self->signer = germ_intrinsic_new(self->context, &signer);
  return germ_call(self->context, self->signer, hash_v_r_s, 4);
}

GArray *hash_preimage(const Hashes *self, GermTerm hash) {
  GArray *known = g_hash_table_lookup(self->preimages, &hash);
  if (known != NULL)
    return g_array_ref(known);
  const GermIntrinsic *intrinsic = germ_term_intrinsic(self->context, hash);
  if (intrinsic == NULL || intrinsic->arity > MAX_HASHED_WORDS ||
      intrinsic != self->forms[DIGEST_KECCAK][intrinsic->arity].intrinsic)
    return NULL;
  GArray *words = g_array_new(FALSE, FALSE, sizeof(GermTerm));
  for (size_t i = 0; i < intrinsic->arity; i++) {
    GermTerm word = germ_term_operand(self->context, hash, i);
    g_array_append_val(words, word);
  }
  return words;
}
