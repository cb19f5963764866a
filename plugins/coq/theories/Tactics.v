(** The tactics that certificates use, and that a person uses to finish one. *)

From Coq Require Import ZArith List Lia.
From Germ Require Import Interpreter Typing Symbolic Formula Generator Soundness.
From Germ Require Import Direct Split SplitSoundness Numerals Nonlinear Search.
Local Open Scope Z_scope.

(** Replaces the theorem by its verification conditions under a plan. *)
Ltac generate_conditions steps :=
  cbv zeta;
  repeat lazymatch goal with |- forall _ : intrinsics, _ => intro end;
  first [ apply (generator_sound steps)
        | intros inputs choices fuel _; revert inputs choices fuel; apply (generator_sound steps) ].

Definition value_of (x : var) (goal : Prop) := goal.

(** Validity once the tags have done their work. *)
Fixpoint plainly call (f : formula) : Prop :=
  match f with
  | Trivial => True
  | Prove why c => to_show why (demanded call c)
  | Given c rest => claimed call c -> plainly call rest
  | Both a b => plainly call a /\ plainly call b
  | Either a b => plainly call a \/ plainly call b
  | AnyTruth x rest => value_of x (forall b, plainly call (rest 0 b))
  | AnyNumber x rest => value_of x (forall z, plainly call (rest 0 z))
  | AnyTable x rest => value_of x (forall t, plainly call (rest 0 t))
  end.

Lemma plainly_valid call f : plainly call f -> valid call f.
Proof. induction f; cbn; unfold value_of; try tauto; exists 0; auto. Qed.

(** At [Qed] the kernel should unfold the reading of a formula, and not the arithmetic in it. *)
Global Strategy expand
  [plainly demanded claimed shows is relation opposite in_range truth number entries logic relate
   arith sort_of to_show value_of].

Ltac split_conditions keeping := apply (split_sound _ keeping _ nil 0 (Forall_nil _)).

Ltac compute_formula :=
  lazymatch goal with |- valid _ ?f =>
    let computed := eval vm_compute in f in replace f with computed by vm_cast_no_check (eq_refl f)
  end.

Ltac compute_formula_with_names :=
  lazymatch goal with |- valid ?call ?f =>
    lazymatch eval vm_compute in (with_names f) with (?numerals, ?named) =>
      apply (numerals_named call f numerals named); [vm_cast_no_check (eq_refl f)|]
    end
  end;
  let large := fresh "large" in
  intros large; cbv [given_values length];
    repeat lazymatch goal with |- large _ = _ -> _ => intro end.

Ltac read_formula :=
  apply plainly_valid;
  cbv [plainly demanded claimed shows is relation opposite in_range truth number entries logic
    relate
       arith sort_of map].

Ltac close_clash := unfold to_show; first [linear | intros; congruence].

(** A certificate redefines this to give each value the name of its variable. *)
Ltac name_for variable := fresh "value".

Ltac each_goal undecided :=
  lazymatch goal with
  | |- True => exact I
  | |- value_of ?x _ => let name := name_for x in intro name; each_goal undecided
  | |- _ /\ _ => split; each_goal undecided
  | |- to_show _ _ => close_clash
  | _ => undecided ()
  end.

Ltac discharge_directly :=
  lazymatch goal with |- valid _ ?f =>
    lazymatch eval vm_compute in (is_small f) with true => compute_formula; read_formula end
  end;
  unfold value_of, to_show;
  repeat lazymatch goal with |- forall _, _ => intro | |- _ /\ _ => split | |- True => exact I end;
  first [assumption | linear].

(** On a false goal [nia] may search for ever, so a hard goal gets half a minute. *)
Ltac discharge_by_splitting :=
  split_conditions false; compute_formula_with_names; read_formula;
  each_goal ltac:(fun _ => timeout 30 refute_premise).

(** Proves the verification conditions. *)
Ltac discharge := first [discharge_directly | discharge_by_splitting].

(** Proves what it can, with two seconds for each hard goal. It leaves the others as they were,
    with what is known on their paths as hypotheses. *)
Ltac discharge_easy :=
  split_conditions true; compute_formula; read_formula;
  each_goal ltac:(fun _ => first [left; timeout 2 refute_premise | right; intros]).

Ltac show_goal :=
  lazymatch goal with |- ?goal =>
    idtac "Remaining goal:";
    try match reverse goal with H : ?P |- _ => idtac H ":" P; fail end;
    idtac "--------"; idtac goal
  end.
