/* Reads a type's identifier, such as "t_array$_t_uint256_$dyn_memory_ptr". In those, "$_" and "_$"
 * stand for brackets, "_$_" for a comma, and "$$$" for a dollar sign in a name. */
#include "types.h"

#include <string.h>

enum { MAX_DEPTH = 300, MAX_DIGITS = 1300, ADDRESS_BITS = 160 };
enum { INTERNAL_FUNCTION_BITS = 64, EXTERNAL_FUNCTION_BITS = 192 };
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define DIGITS "0123456789"

typedef struct Cursor {
  const Project *project;
  const char *at;
  uint32_t depth;
  bool has_failed;
} Cursor;

static const Type *read_type(Cursor *self);

static bool take(Cursor *self, const char *text) {
  bool found = strncmp(self->at, text, strlen(text)) == 0;
  self->at += found ? strlen(text) : 0;
  return found;
}

static const char *take_run(Cursor *self, const char *characters) {
  size_t length = strspn(self->at, characters);
  self->at += length;
  self->has_failed |= length == 0 || length > MAX_DIGITS;
  return self->has_failed ? "1"
                          : project_format(self->project, "%.*s", (int)length, self->at - length);
}

static GermTerm take_number(Cursor *self) {
  return germ_int_parse(self->project->context, take_run(self, DIGITS));
}

/* Passes the rest of a type that has no parts, up to the bracket or comma that ends it. */
static void skip_rest(Cursor *self) {
  const char *end = strstr(self->at, "_$");
  self->at = end != NULL ? end : self->at + strlen(self->at);
}

static const Type *read_list(Cursor *self) {
  g_autoptr(GPtrArray) parts = g_ptr_array_new();
  self->has_failed |= !take(self, "$_");
  bool is_empty = g_str_has_prefix(self->at, "_$") && !g_str_has_prefix(self->at, "_$_t_") &&
                  !g_str_has_prefix(self->at, "_$__$");
  while (!is_empty && !self->has_failed) {
    g_ptr_array_add(parts, (gpointer)read_type(self));
    /* After a bracket "_$" may come "_$", or "_memory"; after a comma a type, or none. */
    if (!g_str_has_prefix(self->at, "_$_t_") && !g_str_has_prefix(self->at, "_$__$"))
      break;
    take(self, "_$_");
  }
  self->has_failed |= !take(self, "_$");
  return tuple_of(self->project, (const Type *const *)parts->pdata, parts->len);
}

/* A name in brackets, and then the id of its declaration. */
static const Node *read_declaration(Cursor *self) {
  self->has_failed |= !take(self, "$_");
  while (*self->at != '\0' && !(g_str_has_prefix(self->at, "_$") && g_ascii_isdigit(self->at[2])))
    self->at++;
  self->has_failed |= !take(self, "_$");
  const Node *declaration =
      declaration_by_id(self->project, g_ascii_strtoll(take_run(self, DIGITS), NULL, 10));
  self->has_failed |= declaration == NULL;
  return declaration;
}

/* Whether it is a pointer or a slice makes no difference to its value. */
static const Type *located(Cursor *self, Type draft) {
  draft.location = take(self, "_memory")     ? IN_MEMORY
                   : take(self, "_calldata") ? IN_CALLDATA
                                             : IN_STORAGE;
  skip_rest(self);
  if (draft.element != NULL)
    draft.element = type_in(draft.element, draft.location);
  return type_intern(self->project, draft);
}

static Type sized(Cursor *self, TypeKind kind, const char *name, uint32_t unit) {
  const char *size = take_run(self, DIGITS);
  uint64_t bits = g_ascii_strtoull(size, NULL, 10) * unit;
  self->has_failed |= bits == 0 || bits > 256 || bits % 8 != 0;
  return (Type){.kind = kind,
                .name = project_format(self->project, "%s%s", name, size),
                .bits = (uint32_t)bits,
                .is_signed = name[0] == 'i'};
}

static Type read_function(Cursor *self) {
  Type draft = {.kind = TYPE_FUNCTION, .flavour = take_run(self, LETTERS DIGITS)};
  take(self, "_");
  draft.mutability = take_run(self, LETTERS);
  draft.parameters = read_list(self);
  take(self, "returns");
  draft.results = read_list(self);
  draft.bits =
      strcmp(draft.flavour, "external") == 0 ? EXTERNAL_FUNCTION_BITS : INTERNAL_FUNCTION_BITS;
  take(self, "gas");
  take(self, "value");
  take(self, "salt");
  if (take(self, "attached_to") || take(self, "bound_to"))
    read_list(self);
  return draft;
}

static Type read_rational(Cursor *self) {
  GermContext *context = self->project->context;
  bool is_negative = take(self, "minus_");
  GermTerm number = take_number(self);
  take(self, "_by_");
  if (take_number(self) != germ_int(context, 1))
    return (Type){.name = "fraction"};
  return (Type){.kind = TYPE_NUMBER_LITERAL,
                .number = is_negative ? GERM_APPLY(context, NEG, number) : number};
}

static Type read_user_defined(Cursor *self) {
  const Node *declaration = read_declaration(self);
  const Node *underlying = child_of(child_of(declaration, "underlyingType"), "typeDescriptions");
  Cursor inner = {self->project, text_of(underlying, "typeIdentifier"), self->depth, false};
  Type draft = *read_type(&inner);
  self->has_failed |= inner.has_failed;
  draft.declaration = declaration;
  return draft;
}

static Type with_members(Cursor *self, TypeKind kind) {
  const Node *declaration = read_declaration(self);
  uint32_t count = (uint32_t)count_of(declaration, "members");
  self->has_failed |= count == 0;
  return (Type){
      .kind = kind, .declaration = declaration, .count = count, .bits = kind == TYPE_ENUM ? 8 : 0};
}

static Type read_unlocated(Cursor *self) {
  if (take(self, "t_uint"))
    return sized(self, TYPE_INTEGER, "uint", 1);
  if (take(self, "t_int"))
    return sized(self, TYPE_INTEGER, "int", 1);
  if (take(self, "t_bytes"))
    return sized(self, TYPE_FIXED_BYTES, "bytes", 8);
  if (take(self, "t_bool"))
    return (Type){.kind = TYPE_BOOL, .name = "bool", .bits = 8};
  if (take(self, "t_address"))
    return (Type){.kind = TYPE_ADDRESS,
                  .name = take(self, "_payable") ? "address payable" : "address",
                  .bits = ADDRESS_BITS};
  if (take(self, "t_fixed") || take(self, "t_ufixed")) {
    Type draft = sized(self, TYPE_OTHER, "fixed", 1);
    skip_rest(self);
    return draft;
  }
  if (take(self, "t_contract"))
    return (Type){
        .kind = TYPE_ADDRESS, .declaration = read_declaration(self), .bits = ADDRESS_BITS};
  if (take(self, "t_super"))
    return (Type){.declaration = read_declaration(self), .is_super = true};
  if (take(self, "t_enum"))
    return with_members(self, TYPE_ENUM);
  if (take(self, "t_userDefinedValueType"))
    return read_user_defined(self);
  if (take(self, "t_function_"))
    return read_function(self);
  if (take(self, "t_rational_"))
    return read_rational(self);
  if (take(self, "t_tuple"))
    return *read_list(self);
  if (take(self, "t_type"))
    return (Type){.kind = TYPE_TYPE, .name = "type", .element = part_of(read_list(self), 0)};
  if (take(self, "t_magic_meta_type_"))
    return (Type){.kind = TYPE_TYPE, .name = "type", .element = read_type(self)};
  if (take(self, "t_mapping")) {
    const Type *pair = read_list(self);
    return (Type){.kind = TYPE_MAPPING,
                  .key = type_in(part_of(pair, 0), IN_MEMORY),
                  .element = type_in(part_of(pair, 1), IN_STORAGE)};
  }
  bool is_literal = take(self, "t_stringliteral_");
  take(self, "t_");
  const char *start = self->at;
  skip_rest(self);
  if (is_literal)
    return (Type){.kind = TYPE_STRING_LITERAL, .name = "literal"};
  return (Type){.name = project_format(self->project, "%.*s", (int)(self->at - start), start)};
}

static const Type *read_any(Cursor *self) {
  if (take(self, "t_array")) {
    const Type *element = part_of(read_list(self), 0);
    return located(self, (Type){.kind = TYPE_ARRAY,
                                .element = element,
                                .number = take(self, "dyn") ? GERM_NO_TERM : take_number(self)});
  }
  if (take(self, "t_struct"))
    return located(self, with_members(self, TYPE_STRUCT));
  if (g_str_has_prefix(self->at, "t_string_") && take(self, "t_string"))
    return located(self, (Type){.kind = TYPE_BYTES, .name = "string", .is_string = true});
  if (g_str_has_prefix(self->at, "t_bytes_") && take(self, "t_bytes"))
    return located(self, (Type){.kind = TYPE_BYTES, .name = "bytes"});
  Type draft = read_unlocated(self);
  return type_intern(self->project, self->has_failed ? (Type){.name = "unknown"} : draft);
}

static const Type *read_type(Cursor *self) {
  self->has_failed |= ++self->depth > MAX_DEPTH;
  const Type *type = self->has_failed ? NULL : read_any(self);
  self->depth--;
  return self->has_failed ? type_intern(self->project, (Type){.name = "unknown"}) : type;
}

const Type *type_named(const Project *project, const char *identifier) {
  /* The table's other keys start with a digit. */
  const Type *type = identifier[0] == 't' ? g_hash_table_lookup(project->types, identifier) : NULL;
  if (type != NULL)
    return type;
  type = read_type(&(Cursor){.project = project, .at = identifier});
  if (identifier[0] == 't')
    g_hash_table_insert(project->types, (gpointer)identifier, (gpointer)type);
  return type;
}
