(** Normal forms: conjunctions and disjunctions of literals. *)

From Coq Require Import ZArith List Bool.
From Germ Require Import Interpreter Tables Symbolic Formula.
Local Open Scope Z_scope.

Definition comparison_with op a b :=
  match op with
  | Unequal => Logic Or (Compare Less a b) (Compare Less b a)
  | Greater => Compare Less b a
  | AtLeast => Compare AtMost b a
  | _ => Compare op a b
  end.

(** True just if [e] is [wanted]. Only quantifiers and boolean unknowns are left under [Not]. *)
Fixpoint normal (wanted : bool) (e : expr) : expr :=
  let cases yes no c := Logic Or (Logic And (normal true c) yes) (Logic And (normal false c) no) in
  match e with
  | Const d => known (Bool.eqb (as_truth d) wanted)
  | Not a => normal (negb wanted) a
  | Logic And a b => Logic (if wanted then And else Or) (normal wanted a) (normal wanted b)
  | Logic Or a b => Logic (if wanted then Or else And) (normal wanted a) (normal wanted b)
  | Logic Implies a b =>
    Logic (if wanted then Or else And) (normal (negb wanted) a) (normal wanted b)
  | Logic Iff a b => cases (normal wanted b) (normal (negb wanted) b) a
  | Cond c a b => cases (normal wanted a) (normal wanted b) c
  | Compare op a b => comparison_with (if wanted then op else opposite op) a b
  | _ => if wanted then e else Not e
  end.

(** Presents the unknowns that have this tag in another way, such as under another tag. *)
Fixpoint retag (tag : Z) (present : datum -> expr) (e : expr) {struct e} : expr :=
  let go := retag tag present in
  match e with
  | Unknown own d => if own =? tag then present d else e
  | Const _ | Var _ | Old _ => e
  | Not a => Not (go a)
  | Logic op a b => Logic op (go a) (go b)
  | Compare op a b => Compare op (go a) (go b)
  | Neg a => Neg (go a)
  | Arith op a b => Arith op (go a) (go b)
  | Wrap least size a => Wrap least size (go a)
  | Cond c a b => Cond (go c) (go a) (go b)
  | Filled a => Filled (go a)
  | Select t k => Select (go t) (go k)
  | Update t k a => Update (go t) (go k) (go a)
  | Sum t a b => Sum (go t) (go a) (go b)
  | Every own a b body => Every own (go a) (go b) (fun key => go (body key))
  | Intrinsic name result arguments => Intrinsic name result (map go arguments)
  | Tabulate own a b body t =>
      Tabulate own (go a) (go b) (if own =? tag then body else fun key => go (body key)) (go t)
  | Copy t a b source offset => Copy (go t) (go a) (go b) (go source) (go offset)
  end.

Section Soundness.
  Variable call : intrinsics.
  Notation truth := (truth call).

  Lemma comparison_truth op a b : truth (comparison_with op a b) = truth (Compare op a b).
  Proof.
    destruct op; try reflexivity. cbn. rewrite Z.eqb_compare, !Z.ltb_compare.
    rewrite (Z.compare_antisym (number call a)). now destruct Z.compare.
  Qed.

  Lemma opposite_relate op a b : relate (opposite op) a b = negb (relate op a b).
  Proof. destruct op; cbn; auto using Z.ltb_antisym, Z.leb_antisym, negb_involutive_reverse. Qed.

  Lemma normal_truth e : forall wanted, truth (normal wanted e) = Bool.eqb (truth e) wanted.
  Proof.
    induction e; cbn [normal];
      try (intros []; [|change (truth (Not ?a)) with (negb (truth a))];
           now destruct (Formula.truth call _)).
    - now destruct d.
    - intros wanted. rewrite IHe. cbn. now destruct (truth e), wanted.
    - destruct op; intros []; cbn; rewrite ?IHe1, ?IHe2; now destruct (truth e1), (truth e2).
    - intros []; rewrite comparison_truth; cbn; rewrite ?opposite_relate; now destruct relate.
    - intros wanted; cbn. rewrite !IHe1, IHe2, IHe3.
      destruct (truth e1); cbn; auto using orb_false_r.
    - intros []; cbn; now destruct all_between.
  Qed.

  Lemma retag_truth tag present : (forall d, meaning call (present d) = d) ->
    forall e, truth (retag tag present e) = truth e.
  Proof.
    intros faithful e. rewrite !(proj1 (reading_sound call _)). f_equal. revert e.
    fix same 1. intros e. destruct e; cbn; fold (meaning call);
      try solve [rewrite ?(same e), ?(same e1), ?(same e2), ?(same e3),
                   ?(same e4), ?(same e5); reflexivity].
    - now destruct (_ =? _).
    - rewrite (same e1), (same e2). f_equal. apply all_between_ext. intros key. f_equal. apply same.
    - do 2 f_equal.
      induction arguments as [|a rest later]; cbn; f_equal; [apply same | exact later].
    - rewrite (same e1), (same e2), (same e3). destruct (_ =? _); [reflexivity|].
      f_equal. apply tabulated_ext. intros key. f_equal. apply same.
  Qed.
End Soundness.
