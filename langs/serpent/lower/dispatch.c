#include "dispatch.h"

#include "arguments.h"
#include "effects.h"
#include "evm/lower/ether.h"
#include "evm/lower/world.h"

static void take_arguments(Lowering *self, Call *call) {
  Value *words = scratch_allocate(self, routine_word_count(call->routine) * sizeof(Value));
  for (uint32_t i = 0; i < routine_word_count(call->routine); i++)
    words[i] = value_of(TERM(SELECT, call->calldata.words, NUMBER(i)));
  call->words = words;
}

static void dispatch_to(Lowering *self, const Routine *routine, Call call) {
  call.routine = routine;
  self->span = germ_builder_procedure(routine->builder)->span;
  (self->is_exact ? take_arguments : choose_arguments)(self, &call);
  NOTE(NOTE_TRANSACTION, call.sender, call.value, NUMBER(routine->index), call.calldata.words,
       call.calldata.size);
  throw_if(self, TERM(AND, is_frugal(self), TERM(NE, call.value, NUMBER(0))));
  accept_value(self, call.sender, call.value);
  begin_when(self, self->is_exact ? self->globals->has_code->symbol : GERM_TRUE);
  emit_call(self, &call, NULL);
  end_when(self);
}

/* Halving keeps the nesting shallow. */
static void dispatch_among(Lowering *self, const GPtrArray *targets, GermTerm chosen, uint32_t from,
                           uint32_t until, const Call *call) {
  if (until - from == 1) {
    dispatch_to(self, targets->pdata[from], *call);
    return;
  }
  uint32_t middle = from + (until - from) / 2;
  begin_if(self, TERM(LT, chosen, NUMBER(middle)));
  dispatch_among(self, targets, chosen, from, middle, call);
  begin_else(self);
  dispatch_among(self, targets, chosen, middle, until, call);
  end_block(self);
}

void dispatch_lower(Lowering *self, Routine *dispatcher, const GPtrArray *targets) {
  enter_routine(self, dispatcher);
  self->span = self->contract->span;
  Call call = {.sender = begin_dispatch(self)};
  call.value = dispatcher->is_frugal ? NUMBER(0) : choose_value(self);
  GermTerm chosen =
      choose(self, CHOICE_TARGET, "function", type_up_to(self, NUMBER(targets->len - 1)));
  if (self->is_exact) {
    call.calldata.words = choose(self, CHOICE_CALLDATA, "calldata", self->words->map_type);
    call.calldata.size =
        choose(self, CHOICE_CALLDATA_SIZE, "calldata_size", self->globals->output_size->type);
    assign(self, self->globals->output_size, NUMBER(0));
  }
  germ_emit_try(builder(self), self->span);
  dispatch_among(self, targets, chosen, 0, targets->len, &call);
  end_block(self);
  NOTE(NOTE_END, has_succeeded(self));
}
