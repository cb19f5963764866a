#include "generate.h"

enum { KIND_COUNT = GERM_VALUE_STRUCT + 1, MOST_PARTS = 3, DEEPEST = 2 };

uint32_t random_below(GRand *random, uint32_t end) {
  return (uint32_t)g_rand_int_range(random, 0, (gint32)end);
}

GermAccessor random_accessor(GRand *random) {
  GermAccessor who = {0};
  who.environment.scope = random_below(random, 2);
  who.environment.domain = random_below(random, 2);
  who.environment.type = random_below(random, 2);
  who.environment.context = random_below(random, 3);
  who.environment.inheritance = random_below(random, 3);
  who.environment.super = random_below(random, 3);
  who.info.footprint = random_below(random, 2);
  who.info.authority = (GermAuthority)random_below(random, 3);
  who.info.occupied = g_rand_boolean(random);
  return who;
}

static GermValue random_integer(GRand *random) {
  GermValue value = germ_value_int(g_rand_int_range(random, -3, 4));
  if (g_rand_boolean(random)) {
    g_autofree char *digits = g_strdup_printf("%d%030d", g_rand_int_range(random, -3, 4), 0);
    germ_value_big_int(digits, &value);
  }
  return value;
}

static GermValue of_kind(GRand *random, GermValueKind kind, const GermValue *parts) {
  static const GermMember members[MOST_PARTS] = {{"x", 0}, {"y", 1}, {"next", 2}};
  GermLabel label = {random_below(random, 3)};
  uint32_t count = random_below(random, MOST_PARTS + 1);
  const GermValue *optional_parts = random_below(random, 4) > 0 ? parts : NULL;
  switch (kind) {
  case GERM_VALUE_INT:
    return random_integer(random);
  case GERM_VALUE_BOOL:
    return germ_value_bool(count % 2 == 0);
  case GERM_VALUE_FLOAT:
    return germ_value_float(count / 2.0);
  case GERM_VALUE_STRING:
    return germ_value_string("a\"b", count);
  case GERM_VALUE_ARRAY:
    return germ_value_array(label, count, random_below(random, 2), parts);
  case GERM_VALUE_VARIABLE_POINTER:
    return germ_value_variable_pointer(label);
  case GERM_VALUE_PARAMETER_POINTER:
    return germ_value_parameter_pointer(label);
  case GERM_VALUE_FUNCTION_POINTER:
    return germ_value_function_pointer(label.number > 0 ? &label : NULL, optional_parts, count);
  case GERM_VALUE_STATEMENT:
    return germ_value_statement(count);
  case GERM_VALUE_STRUCT_TYPE:
    return germ_value_struct_type(label, members, count);
  case GERM_VALUE_STRUCT:
    return germ_value_struct(label, optional_parts, count);
  default:
    return germ_value_absent((GermValueKind)random_below(random, GERM_VALUE_ARRAY));
  }
}

static GermValue nested_value(GRand *random, unsigned depth) {
  GermValueKind kind = (GermValueKind)random_below(random, KIND_COUNT);
  GermValue parts[MOST_PARTS] = {0};
  for (size_t i = 0; kind >= GERM_VALUE_ARRAY && depth < DEEPEST && i < MOST_PARTS; i++)
    parts[i] = nested_value(random, depth + 1);
  GermValue value = of_kind(random, kind, parts);
  for (size_t i = 0; i < MOST_PARTS; i++)
    germ_value_clear(&parts[i]);
  GermAccessor owner = random_accessor(random);
  value.environment = owner.environment;
  value.info = owner.info;
  return value;
}

GermValue random_value(GRand *random) {
  return random_below(random, 10) == 0 ? (GermValue){0} : nested_value(random, 0);
}

GermMemory *random_blank_memory(GRand *random) {
  static const uint32_t sizes[] = {1, 2, 13, 14, 15, 40, 253, 254, 255, 700, 4100};
  uint32_t size = sizes[random_below(random, G_N_ELEMENTS(sizes))];
  return germ_memory_new(size, random_below(random, 3));
}

GermMemory *random_memory(GRand *random) {
  GermMemory *memory = random_blank_memory(random);
  for (uint32_t left = random_below(random, 30); left > 0; left--) {
    GermValue value = random_value(random);
    if (random_below(random, 40) == 0)
      germ_memory_set_all(memory, &value);
    else
      germ_memory_write_low(memory, random_address(random, memory), &value);
    germ_value_clear(&value);
  }
  return memory;
}

uint32_t all_blocks(const GermMemory *memory) {
  return germ_memory_special_blocks(memory) + germ_memory_normal_blocks(memory);
}

GermLabel random_label(GRand *random, const GermMemory *memory) {
  return (GermLabel){random_below(random, germ_memory_normal_blocks(memory))};
}

GermAddress random_address(GRand *random, const GermMemory *memory) {
  return (GermAddress){random_below(random, all_blocks(memory))};
}
