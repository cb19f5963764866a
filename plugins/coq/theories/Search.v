(** Refutes a normal form that the oracle could not, because the reason lies in divisibility or in
    products. Nothing here is trusted.

    Disjunctions wait as [pending] hypotheses, out of [lia]'s sight, and are split one at a time.
    If the first case's proof does not use the case's hypothesis, the second is never visited: an
    irrelevant disjunction costs one step instead of doubling the work. *)

From Coq Require Import ZArith.
From Germ Require Import Nonlinear.

Definition pending (P : Prop) := P.

(** Proves the goal under [P], and passes that proof to [used] unless it does without [P]. *)
Ltac under P prove used :=
  lazymatch goal with |- ?goal =>
    let H := fresh "H" in
    let proof := constr:(fun H : P => (ltac:(prove H) : goal)) in
    lazymatch proof with
    | fun _ => ?alone => exact_no_check alone
    | _ => used proof
    end
  end.

(** Two ways to add a hypothesis. The second leaves no trace in a proof that does not need it. *)
Ltac keep P proof next := let H := fresh "H" in assert (H : P) by exact_no_check proof; next ().

Ltac keep_if_used P proof next :=
  under P ltac:(fun _ => next ()) ltac:(fun body => exact_no_check (body proof)).

Ltac learn add P proof next :=
  lazymatch P with
  | True => next ()
  | False => destruct proof
  | ?A /\ ?B => learn add A (@proj1 A B proof) ltac:(fun _ => learn add B (@proj2 A B proof) next)
  | _ \/ _ => add (pending P) proof next
  | @eq bool ?b ?wanted =>
      lazymatch goal with
      | _ : P |- _ => next ()
      | H : b = _ |- _ => discriminate (eq_trans (eq_sym H) proof)
      | _ => add P proof next
      end
  | _ => add P proof next
  end.

(** The oldest disjunction is the negated goal. *)
Ltac search :=
  first [ linear
        | lazymatch reverse goal with
          | H : pending (?A \/ ?B) |- _ =>
              let in_case P used :=
                let prove proof := clear H; learn keep_if_used P proof ltac:(fun _ => search) in
                under P prove used in
              in_case A ltac:(fun one =>
                in_case B ltac:(fun two => exact_no_check (or_ind one two H)))
          | _ => beyond_linear
          end ].

Ltac refute_premise :=
  lazymatch goal with |- ?P -> _ =>
    let H := fresh "H" in
    intro H; learn keep P H ltac:(fun _ => clear H; exfalso; prepare_products; search)
  end.
