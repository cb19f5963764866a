/* How a language writes a program: declare, then emit each procedure's statements in order.
 *
 * A misuse (a wrong sort, a value that its variable's type does not admit, another procedure's
 * local, an unclosed block) is remembered, later calls do no harm, and germ_program_finish()
 * reports the first. Types are enforced because proofs rely on them. */
#ifndef GERM_BUILD_H
#define GERM_BUILD_H

#include <germ/program.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Blocks nest at most this deep, so an analysis may recurse over them. */
enum { GERM_MAX_NESTING = 2000 };

/* Writes one procedure. Several may be under way at once. */
typedef struct GermBuilder GermBuilder;

GERM_API GermBuilder *germ_program_main(GermProgram *self);
GERM_API GermBuilder *germ_declare_procedure(GermProgram *self, const char *name, GermSpan span);
GERM_API const GermProcedure *germ_builder_procedure(const GermBuilder *self);

/* Variables start at their type's zero. Parameters are declared before other locals. */
GERM_API const GermVariable *germ_declare_global(GermProgram *self, const char *name, GermType type,
                                                 uint32_t flags, GermSpan span);
GERM_API const GermVariable *germ_declare_local(GermBuilder *self, const char *name, GermType type,
                                                uint32_t flags, GermSpan span);
GERM_API const GermVariable *germ_declare_result(GermBuilder *self, const char *name,
                                                 GermType type);
/* Since 1.1. A local that is returned too, after the result, if there is one, and the earlier
 * further ones. All results are declared before any return from the procedure or call of it. */
GERM_API const GermVariable *germ_declare_further_result(GermBuilder *self, const char *name,
                                                         GermType type);
/* Gives a global that is no input another starting value. */
GERM_API void germ_declare_initial(GermProgram *self, const GermVariable *global,
                                   GermTerm constant);
/* A loop sees the variables declared before it was emitted, until their scope is ended here. */
GERM_API void germ_declare_out_of_scope(GermProgram *self, const GermVariable *variable);
/* Extends the access check: an assignment emitted later throws instead of writing a value for
 * which `allowed` is false. In `allowed`, the variable stands for that value. */
GERM_API void germ_declare_policy(GermProgram *self, const GermVariable *variable,
                                  GermTerm allowed);

/* Since 1.1. A context that owns blocks, such as a contract; numbers start at 1. `bases` are all
 * the owners that it inherits from, directly or not. */
GERM_API uint32_t germ_declare_owner(GermProgram *self, const char *name, const uint32_t *bases,
                                     size_t count);
/* Since 1.1. Says what kind of value the variable's block holds, and who may read and write it: the
 * owner if it is private, also the owner's heirs if it is protected. With owner 0 the block keeps
 * its default context and authority. `type_text`, the type as the source has it, may be NULL. */
GERM_API void germ_declare_block(GermProgram *self, const GermVariable *variable,
                                 GermValueKind kind, GermAuthority authority, uint32_t owner,
                                 const char *type_text);

GERM_API const GermCheck *germ_declare_check(GermProgram *self, const char *kind,
                                             const char *message, uint32_t flags, GermSpan span);
/* Whether the option "check" wants this kind, for a language that can save work if not. */
GERM_API bool germ_program_wants(const GermProgram *self, const char *kind);
/* Adds an invariant to a loop, or a requires or ensures to a procedure's entry or exit. */
GERM_API void germ_declare_clause(GermProgram *self, const GermCut *cut, const GermCheck *check,
                                  GermTerm condition);
/* `key`, `from` and `until` are GERM_NO_TERM for a scalar. */
GERM_API void germ_declare_view(GermProgram *self, const char *name, GermTerm value, GermTerm key,
                                GermTerm from, GermTerm until);
GERM_API void germ_declare_assumption(GermProgram *self, const char *text); /* Kept once. */

/* Since 1.1. The statements that this builder emits from now on run in the owner's context; 0, the
 * default, is the language's own run time, which no block refuses. A run that comes to a refused
 * access ends with GERM_OUTCOME_REFUSED. Clauses, notes, preferences, policies and the `telling` of
 * a check may read anything. */
GERM_API void germ_emit_as(GermBuilder *self, uint32_t owner);

GERM_API void germ_emit_assign(GermBuilder *self, GermSpan span, const GermVariable *variable,
                               GermTerm value);
GERM_API void germ_emit_choose(GermBuilder *self, GermSpan span, const GermVariable *variable);
GERM_API void germ_emit_assume(GermBuilder *self, GermSpan span, GermTerm condition);
GERM_API void germ_emit_prefer(GermBuilder *self, GermSpan span, GermTerm condition);
GERM_API void germ_emit_check(GermBuilder *self, const GermCheck *check, GermTerm condition,
                              GermTerm telling /* or GERM_NO_TERM */);
GERM_API void germ_emit_call(GermBuilder *self, GermSpan span,
                             const GermVariable *result /* or NULL */, const GermProcedure *callee,
                             const GermTerm *arguments, size_t count);
/* Since 1.1. Receives the callee's first `result_count` results, in order; NULL drops one. */
GERM_API void germ_emit_call_for(GermBuilder *self, GermSpan span,
                                 const GermVariable *const *results, size_t result_count,
                                 const GermProcedure *callee, const GermTerm *arguments,
                                 size_t count);
GERM_API void germ_emit_note(GermBuilder *self, GermSpan span, const char *tag,
                             const GermTerm *arguments, size_t count);
/* GERM_BREAK, GERM_CONTINUE, GERM_RETURN or GERM_THROW. Only a throw may leave a GERM_TRY, and
 * the first two stand only in a loop's body. */
GERM_API void germ_emit_jump(GermBuilder *self, GermSpan span, GermStatementKind kind);

/* Blocks:  if ... [else ...] end      try ... end      loop ... while ... [latch ...] end */
GERM_API void germ_emit_if(GermBuilder *self, GermSpan span, GermTerm condition);
GERM_API void germ_emit_else(GermBuilder *self);
GERM_API void germ_emit_try(GermBuilder *self, GermSpan span);
GERM_API const GermCut *germ_emit_loop(GermBuilder *self, GermSpan span, uint32_t flags);
GERM_API void germ_emit_while(GermBuilder *self, GermTerm condition);
GERM_API void germ_emit_latch(GermBuilder *self);
GERM_API void germ_emit_end(GermBuilder *self);

/* The language's own record of this program. `release` runs when the program is freed. */
GERM_API void germ_program_set_data(GermProgram *self, void *data, void (*release)(void *data));
GERM_API void *germ_program_data(const GermProgram *self);

/* Ends the building; the host does so after a language has loaded a source. On a misuse it
 * returns GERM_ERR_ARGUMENT and sets the context's error. Only a finished program runs. */
GERM_API GermStatus germ_program_finish(GermProgram *self);

#ifdef __cplusplus
}
#endif

#endif
