#include "hashes.h"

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
  const GermIntrinsic *signer;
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
  enum { MAX_BYTES = 1 << 24, MAX_REMEMBERED = 64 * WORD_BYTES };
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
  GermTerm near = word_between(self->words, TERM(NEG, TWO_TO(NEAR_BITS)), call, TWO_TO(NEAR_BITS));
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
