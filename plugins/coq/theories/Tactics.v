(** The tactics that certificates use, and that a person uses to finish one. *)

From Coq Require Import ZArith List Lia.
From Germ Require Import Interpreter Typing Symbolic Formula Generator Soundness.
From Germ Require Import Facts Learn Nonlinear Search.
Local Open Scope Z_scope.

Lemma valid_computed call f computed : f = computed -> valid call computed -> valid call f.
Proof. now intros ->. Qed.

(** At [Qed] the kernel should unfold the reading of a formula, and not the arithmetic in it. *)
Global Strategy expand
  [valid demanded claimed shows is relation opposite in_range truth number entries logic relate
   arith sort_of to_show value_of].

(** Replaces the theorem by its verification conditions under a plan. *)
Ltac generate_conditions steps :=
  cbv zeta; repeat lazymatch goal with |- forall _ : intrinsics, _ => intro end;
  apply (generator_sound steps);
  lazymatch goal with |- valid ?call ?f =>
    let computed := eval vm_compute in f in
    refine (valid_computed call f computed (@eq_refl formula computed <: f = computed) _)
  end;
  cbv [valid demanded claimed shows is relation opposite in_range truth number entries logic relate
       arith sort_of map].

(** * Closing the goals *)

Ltac close_comparison := first [ linear | search 3%nat ].

Ltac refute_if_easy next := first [ exfalso; linear | next () ].

Ltac discharge_with next_branch :=
  let go _ := discharge_with next_branch in
  lazymatch goal with
  | |- True => exact I
  | |- value_of _ _ => intro; go ()
  | |- to_show _ ?goal => change goal; go ()
  | |- _ /\ _ => split; go ()
  | |- forall _ : Z, _ => intro; go ()
  | |- _ -> _ /\ _ => learn_premise keep ltac:(fun _ => next_branch go)
  | |- _ -> _ => learn_premise keep go
  | |- @eq bool ?b ?wanted =>
      first [ assumption | apply truth_by_contradiction; cbn [negb]; go () ]
  | |- _ <> _ => unfold not; go ()
  | |- False => close_comparison
  | |- _ ?a ?b => first [ assumption | explain_both keep a b ltac:(fun _ => close_comparison) ]
  end.

(** Proves verification conditions, or one of their goals after [separate_goals]. *)
Ltac discharge :=
  repeat match goal with H : ?P |- _ => lazymatch type of P with Prop => revert H end end;
  discharge_with refute_if_easy.

(** A certificate redefines this to give each value the name of its variable. *)
Ltac name_for x := fresh "value".

(** Leaves one goal for each thing to show, with what is known there as hypotheses. *)
Ltac separate_goals :=
  repeat lazymatch goal with
         | |- True => exact I
         | |- value_of ?x _ => let name := name_for x in intro name
         | |- _ /\ _ => split
         | |- _ -> _ => intro
         end.

Ltac show_goal :=
  idtac "Remaining goal:";
  try match reverse goal with H : ?P |- _ => idtac H ":" P; fail end;
  lazymatch goal with |- ?goal => idtac "--------"; idtac goal end.
