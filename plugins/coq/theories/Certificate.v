(** All that a certificate imports. *)

From Coq Require Export ZArith List Lia.
From Germ Require Export Interpreter Syntax Formula Generator Tactics Witness.
Export ListNotations.

#[export] Unset Lia Cache.
#[export] Unset Nia Cache.
Open Scope Z_scope.
