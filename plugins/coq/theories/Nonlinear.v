(** Refutes conjunctions with products of unknowns. Nothing here is trusted. *)

From Coq Require Import ZArith List Lia.
From Germ Require Import Polynomial.
Local Open Scope Z_scope.
Local Unset Lia Cache.
Local Unset Nia Cache.

(** Bare [lia] and [nia]: the facts have already done the work of their preprocessing. *)
Ltac linear := xlia zchecker.
Ltac nonlinear := xnia zchecker.

Ltac listed item items :=
  lazymatch items with
  | nil => false
  | item :: _ => true
  | _ :: ?rest => listed item rest
  end.

(** The hypotheses that compare integers. *)
Ltac comparisons found :=
  match goal with
  | _ : ?P |- _ =>
      let _ := lazymatch P with @eq Z _ _ => tt | _ <= _ => tt | _ < _ => tt end in
      lazymatch listed P found with false => comparisons (P :: found) end
  | _ => found
  end.

(** A loop's counter and its limit are known to be equal only from two inequalities. *)
Ltac add_tight_equations facts :=
  lazymatch facts with
  | nil => idtac
  | ?P :: ?rest =>
      lazymatch P with
      | ?a <= ?b => try (assert (b <= a) by linear; assert (a = b) by now apply Z.le_antisymm)
      | ?a < ?b => try (assert (b <= a + 1) by linear; assert (a + 1 = b) by linear)
      | _ => idtac
      end;
      add_tight_equations rest
  end.

Ltac differences wanted facts :=
  lazymatch facts with
  | nil => constr:(@nil Z)
  | ?P :: ?rest =>
      let rest := differences wanted rest in
      let is_equation := lazymatch P with _ = _ => true | _ => false end in
      lazymatch is_equation with
      | wanted => lazymatch P with _ ?a ?b => constr:(a - b :: rest) end
      | _ => rest
      end
  end.

Lemma multiplied c a b : a = b -> c * a = c * b.
Proof. now intros ->. Qed.

Ltac multiply_equations atoms equations cofactors :=
  lazymatch constr:((equations, cofactors)) with
  | (?a - ?b :: _, (?c :: ?more) :: ?others) =>
      let c := eval cbv [as_term value_at fold_right fold_left] in (as_term atoms c) in
      lazymatch goal with
      | _ : c * a = c * b |- _ => idtac
      | H : a = b |- _ => pose proof (multiplied c a b H)
      end;
      multiply_equations atoms equations (more :: others)
  | (_ :: ?rest, nil :: ?others) => multiply_equations atoms rest others
  | _ => idtac
  end.

Ltac add_multiples :=
  let facts := comparisons (@nil Prop) in
  let equations := differences true facts in
  let targets := differences false facts in
  let atoms := add_atoms equations (@nil Z) in
  let atoms := add_atoms targets atoms in
  let known := as_polynomial atoms equations in
  let wanted := as_polynomial atoms targets in
  let cofactors := eval vm_compute in (find_cofactors known wanted) in
  multiply_equations atoms equations cofactors.

Ltac by_cofactors := progress add_multiples; linear.

Lemma square_below x c : x * x <= c -> x * x <= Z.sqrt c * Z.sqrt c.
Proof.
  intros below. rewrite <- Z.abs_square in *.
  apply Z.square_le_mono_nonneg, Z.sqrt_le_square; auto using Z.abs_nonneg.
  eapply Z.le_trans; [apply Z.square_nonneg | exact below].
Qed.

(** Two things that [nia] does not think of: squares leave gaps, and a quotient is unique. *)
Ltac by_integrality :=
  let against q t := assert_fails (constr_eq q t);
    destruct (Z.lt_trichotomy q t) as [|[|]]; first [by_cofactors | nonlinear] in
  match goal with
  | H : ?x * ?x <= Zpos ?c |- _ =>
      let root := eval vm_compute in (Z.sqrt (Zpos c)) in
      pose proof (square_below x _ H : x * x <= root * root); first [linear | nonlinear]
  | _ : ?a = ?b * ?divide ?a ?b + _, _ : context [?b * ?t] |- _ => against (divide a b) t
  | _ : ?a = ?b * ?divide ?a ?b + _, _ : context [?t * ?b] |- _ => against (divide a b) t
  end.

Ltac has_product P :=
  match P with context [?a * ?b] =>
    lazymatch is_numeral a with false => lazymatch is_numeral b with false => idtac end end
  end.

Ltac with_products := once match goal with _ : ?P |- _ => has_product P end.

(** The equations that hold in every case are found once, before any split. *)
Ltac prepare_products :=
  try (with_products; let facts := comparisons (@nil Prop) in add_tight_equations facts).

Ltac beyond_linear :=
  with_products;
  first [ by_cofactors
        | prepare_products; first [by_cofactors | subst; nonlinear | by_integrality] ].
