(** The tactics that certificates use, and that a person uses to finish one. *)

From Coq Require Import ZArith List Lia.
From Germ Require Import Interpreter Typing Symbolic Formula Generator Soundness.
From Germ Require Import Numerals Facts Learn Nonlinear Search.
Local Open Scope Z_scope.

(** At [Qed] the kernel should unfold the reading of a formula, and not the arithmetic in it. *)
Global Strategy expand
  [valid demanded claimed shows is relation opposite in_range truth number entries logic relate
   arith sort_of to_show value_of].

(** Replaces the theorem by its verification conditions under a plan. *)
Ltac generate_conditions steps :=
  cbv zeta; repeat lazymatch goal with |- forall _ : intrinsics, _ => intro end;
  apply (generator_sound steps).

Ltac read_formula :=
  cbv [valid demanded claimed shows is relation opposite in_range truth number entries logic relate
       arith sort_of map].

(** * Closing the goals *)

Ltac close_comparison := search 3%nat.

Ltac prove_goal :=
  lazymatch goal with
  | |- True => exact I
  | |- _ /\ _ => split; prove_goal
  | |- forall _ : Z, _ => intro; prove_goal
  | |- _ -> _ => learn_premise keep ltac:(fun _ => prove_goal)
  | |- @eq bool _ _ => first [assumption | apply truth_by_contradiction; cbn [negb]; prove_goal]
  | |- _ <> _ => unfold not; prove_goal
  | |- False => close_comparison
  | |- _ ?a ?b => first [assumption | explain_both keep a b ltac:(fun _ => close_comparison)]
  end.

(** Goes down the tree of paths, learning each hypothesis once for all the goals below it. Where
    paths fork, it first asks whether this one is possible at all. *)
Ltac prove_paths :=
  lazymatch goal with
  | |- to_show _ ?goal => change goal; prove_goal
  | |- context [to_show] =>
      lazymatch goal with
      | |- value_of _ _ => intro; prove_paths
      | |- _ /\ _ => split; prove_paths
      | |- _ -> _ /\ _ => learn_premise keep ltac:(fun _ => first [exfalso; linear | prove_paths])
      | |- _ -> _ => learn_premise keep ltac:(fun _ => prove_paths)
      | |- forall _, _ => intro; prove_paths
      end
  | _ => first [solve [repeat split] | prove_goal]
  end.

(** Proves verification conditions, or one of their goals after [separate_goals]. *)
Ltac discharge :=
  lazymatch goal with
  | |- valid ?call ?f =>
      lazymatch eval vm_compute in (with_names f) with (?numerals, ?named) =>
        apply (numerals_named call f numerals named);
        [ vm_cast_no_check (eq_refl f)
        | intros large; cbv [given_values length];
          repeat lazymatch goal with |- large _ = _ -> _ => intro end; read_formula ]
      end
  | _ => repeat match goal with H : ?P |- _ => lazymatch type of P with Prop => revert H end end
  end;
  prove_paths.

(** A certificate redefines this to give each value the name of its variable. *)
Ltac name_for x := fresh "value".

(** Leaves one goal for each thing to show, with what is known there as hypotheses. *)
Ltac separate_goals :=
  lazymatch goal with |- valid ?call ?f =>
    let computed := eval vm_compute in f in
    replace f with computed by vm_cast_no_check (eq_refl f); read_formula
  end;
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
