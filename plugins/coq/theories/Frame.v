(** What a statement leaves alone. A loop or a call forgets only the variables that it writes. *)

From Coq Require Import NArith List Bool.
From Germ Require Import MemoryLaws Interpreter.
Import ListNotations.

Lemma same_var_spec x y : reflect (x = y) (same_var x y).
Proof. destruct x as [a], y as [b]; cbn. destruct (N.eqb_spec a b); constructor; congruence. Qed.

Definition among (xs : list var) (x : var) := existsb (same_var x) xs.

Lemma among_spec xs x : among xs x = true <-> In x xs.
Proof.
  induction xs as [|y ys later]; cbn; [easy|]. fold (among ys x). rewrite orb_true_iff, later.
  destruct (same_var_spec x y); intuition congruence.
Qed.

Lemma has_address_put m x d y : has_address (put m x d) y = has_address m y.
Proof. apply has_address_write. Qed.

Lemma get_put m x d y :
  get (put m x d) y = if same_var y x && has_address m y then d else get m y.
Proof.
  unfold get, put.
  destruct (same_var_spec y x) as [->|]; cbn [andb]; [|now rewrite isolation by auto].
  destruct (has_address m x) eqn:inside.
  - rewrite (proj1 (write_low_correct _ _ _ inside)). now destruct d.
  - unfold read_low. now rewrite has_address_write, inside.
Qed.

Global Arguments get : simpl never.
Global Arguments put : simpl never.

(** The memories have one size, and differ at most in the given variables. *)
Definition only_at (xs : list var) (m m' : memory) :=
  forall x, has_address m' x = has_address m x /\ (~ In x xs -> get m' x = get m x).

Lemma only_at_refl xs m : only_at xs m m.
Proof. now split. Qed.

Lemma only_at_trans xs a b c : only_at xs a b -> only_at xs b c -> only_at xs a c.
Proof. intros one two x. destruct (one x), (two x). split; [congruence | intuition congruence]. Qed.

Lemma only_at_incl xs ys m m' : only_at xs m m' -> incl xs ys -> only_at ys m m'.
Proof. intros same ? x. destruct (same x); auto 6. Qed.

Lemma only_at_put xs m x d : In x xs -> only_at xs m (put m x d).
Proof.
  intros ? y; split; [apply has_address_put | intros]. rewrite get_put.
  now destruct (same_var_spec y x) as [->|].
Qed.

Lemma only_at_put_all {A} (value : A -> datum) xs writes :
  incl (map fst writes) xs -> forall m, only_at xs m (put_all value writes m).
Proof.
  induction writes as [|[x a] rest later]; intros inside m; [apply only_at_refl|].
  apply incl_cons_inv in inside as [? ?].
  eapply only_at_trans; [eapply only_at_put; eassumption | now apply later].
Qed.

Lemma get_restored mode m final xs y : forall now, has_address now y = has_address m y ->
  get (put_all (value_in mode m final) (map (fun x => (x, Old x)) xs) now) y =
  if among xs y then get m y else get now y.
Proof.
  induction xs as [|x xs later]; intros now size; [reflexivity|].
  cbn -[get put]. fold (among xs y). setoid_rewrite later; [|now rewrite has_address_put].
  destruct (among xs y); [now rewrite orb_true_r|]. rewrite get_put.
  destruct (same_var_spec y x) as [->|]; [|reflexivity]. cbn [andb orb].
  unfold get, read_low. rewrite size. now destruct (has_address m x).
Qed.

Definition frame_of (callee : procedure) := parameters callee ++ locals callee.

(** [changes] says what a call of each procedure may change. *)
Fixpoint writes (changes : nat -> list var) (s : stmt) : list var :=
  match s with
  | Assign x _ | Choose x => [x]
  | Seq a b | If _ a b => writes changes a ++ writes changes b
  | Forever _ body | Catch _ body => writes changes body
  | Try body => address_throw :: writes changes body
  | Call (Some x) index _ => x :: changes index
  | Call None index _ => changes index
  | _ => []
  end.

Section Frame.
  Variables (p : program) (mode : setting) (changes : nat -> list var).

  Definition covers index :=
    let callee := procedure_at p index in
    forallb (among (changes index ++ frame_of callee)) (writes changes (code callee)).

  Hypothesis covered : forall index, covers index = true.

  Definition changed_only xs m (o : outcome) :=
    match o with Ended _ m' _ => only_at xs m m' | _ => True end.

  Lemma changed_after xs m o next :
    changed_only xs m o ->
    (forall how m' choices, only_at xs m m' -> changed_only xs m (next how m' choices)) ->
    changed_only xs m (after o next).
  Proof. destruct o; cbn; auto. Qed.

  Lemma changed_from xs m m' o : only_at xs m m' -> changed_only xs m' o -> changed_only xs m o.
  Proof. destruct o; cbn; eauto using only_at_trans. Qed.

  Lemma entry_writes callee arguments :
    incl (map fst (on_entry p callee arguments)) (frame_of callee).
  Proof.
    intros x ([y e] & <- & [(? & [= <- _] & ?)%in_map_iff | ?%in_combine_l]%in_app_or)%in_map_iff;
      apply in_or_app; auto.
  Qed.

  Lemma frame_restored xs callee m final :
    only_at (xs ++ frame_of callee) m final ->
    only_at xs m (put_all (value_in mode m final) (on_exit callee) final).
  Proof.
    intros same x. destruct (same x) as [size unchanged]. split.
    - rewrite <- size. eapply only_at_put_all, incl_refl.
    - intros outside. unfold on_exit. rewrite get_restored by assumption.
      destruct among eqn:local; [reflexivity|]. apply unchanged.
      intros [|inside%among_spec]%in_app_or; [easy | unfold frame_of in inside; congruence].
  Qed.

  Lemma only_at_put_back xs m final :
    In address_throw xs -> only_at xs m final -> only_at xs m (put_back p mode m final).
  Proof.
    intros ? same. eapply only_at_trans; [|now apply only_at_put]. unfold on_throw.
    generalize (only_at_refl xs m). generalize m at 2 5.
    induction (filter _ _) as [|d rest later]; intros now so_far; [assumption | apply later].
    intros y. destruct (so_far y) as [size ?]. rewrite has_address_put, get_put.
    split; [assumption | intros outside].
    destruct (same_var_spec y (declared d)) as [<-|], (has_address now y); cbn; auto.
    now apply same.
  Qed.

  Theorem frame fuel : forall old s m choices xs,
    incl (writes changes s) xs -> changed_only xs m (exec p mode fuel old s m choices).
  Proof.
    induction fuel as [|fuel less]; intros old s m choices xs inside; [exact I|].
    pose proof (only_at_refl xs) as unchanged.
    destruct s as [| | | | | | | | | | | |target index arguments]; cbn [exec writes] in *.
    1-6, 10: repeat match goal with |- context [if ?b then _ else _] => destruct b end;
      cbn; auto using only_at_put, in_eq.
    - apply incl_app_inv in inside as [? ?]. apply changed_after; [auto|].
      intros []; cbn; eauto using changed_from.
    - apply incl_app_inv in inside as [? ?]. destruct as_truth; auto.
    - apply changed_after; [auto|]. intros []; cbn [changed_only]; eauto using changed_from.
    - apply changed_after; auto.
    - apply incl_cons_inv in inside as [? ?]. apply changed_after; [auto|].
      intros []; cbn; eauto using only_at_trans, only_at_put, only_at_put_back.
    - set (callee := procedure_at p index). set (entered := put_all _ _ m).
      assert (within : changed_only (xs ++ frame_of callee) m
                         (exec p mode fuel entered (code callee) entered choices)).
      { apply changed_from with entered;
          [apply only_at_put_all, incl_appr, entry_writes | apply less].
        intros x written. apply (proj1 (forallb_forall _ _) (covered index)) in written.
        apply among_spec, in_app_or in written as [|]; apply in_or_app; [left | now right].
        destruct target; auto using in_cons. }
      destruct exec as [how final ?| | | |]; try exact I. cbn. unfold put_all.
      rewrite fold_left_app.
      eapply only_at_trans; [apply frame_restored, within | apply only_at_put_all].
      destruct how, target; try easy. intros x [<-|[]]. apply inside, in_eq.
  Qed.
End Frame.

(** * Finding the changes. Nothing rests on this, since [covers] checks the answer. *)

Definition distinct (xs : list var) :=
  fold_right (fun x seen => if among seen x then seen else x :: seen) [] xs.

Lemma distinct_incl xs : incl xs (distinct xs).
Proof.
  induction xs as [|x xs later]; [easy|]. cbn. fold (distinct xs).
  destruct among eqn:seen; apply incl_cons; auto using in_eq, incl_tl. now apply among_spec.
Qed.

Definition infer_changes (p : program) : nat -> list var :=
  let widen known callee :=
    filter (fun x => negb (among (frame_of callee) x))
      (distinct (writes (fun index => nth index known []) (code callee))) in
  let known := fold_left (fun known _ => map (widen known) (procedures p)) (procedures p) [] in
  fun index => nth index known [].
