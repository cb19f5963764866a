(** Verification conditions as data, which Coq's virtual machine computes quickly, and their
    reading as the plain propositions that arithmetic tactics expect. *)

From Coq Require Import ZArith List Bool Lia.
From Germ Require Import Interpreter Tables Typing Symbolic.
Local Open Scope Z_scope.
Local Unset Lia Cache.

Variant claim :=
| Holds (e : expr)
| NumberIn (r : range) (e : expr)
| EntriesIn (r : range) (e : expr).

(** Why a goal is there, for whoever has to finish a proof. *)
Variant purpose :=
| Passes (check_number : N)
| EntersLoop (name : N)
| RepeatsLoop (name : N)
| LeavesLoopInTime (name : N)
| EntersProcedure (index : nat)
| LeavesProcedure (index : nat)
| KeepsType (x : var)
| Postcondition
| WellFormed.

Inductive formula :=
| Trivial
| Prove (why : purpose) (c : claim)
| Given (c : claim) (rest : formula)
| Both (first second : formula)
| Either (first second : formula)
(** These take a tag for the new unknown, and then its value. *)
| AnyTruth (x : var) (rest : Z -> bool -> formula)
| AnyNumber (x : var) (rest : Z -> Z -> formula)
| AnyTable (x : var) (rest : Z -> table -> formula).

Definition to_show (why : purpose) (goal : Prop) := goal.

Definition truth_from (call : intrinsics) name arguments := as_truth (call name arguments).
Definition number_from (call : intrinsics) name arguments := as_number (call name arguments).
Definition table_from (call : intrinsics) name arguments := as_table (call name arguments).

Definition opposite op :=
  match op with
  | Equal => Unequal | Unequal => Equal | Less => AtLeast
  | AtMost => Greater | Greater => AtMost | AtLeast => Less
  end.

Definition relation op (a b : Z) : Prop :=
  match op with
  | Equal => a = b | Unequal => a <> b | Less => a < b
  | AtMost => a <= b | Greater => b < a | AtLeast => b <= a
  end.

Section Reading.
  Variable call : intrinsics.

  Let argument truth number entries e :=
    match sort_of e with
    | Some Truths => Truth (truth e)
    | Some Numbers => Number (number e)
    | Some Tables => Entries (entries e)
    | None => meaning call e
    end.

  Fixpoint truth (e : expr) : bool :=
    match e with
    | Const (Truth b) | Unknown _ (Truth b) => b
    | Not a => negb (truth a)
    | Logic op a b => logic op (truth a) (truth b)
    | Compare op a b => relate op (number a) (number b)
    | Cond c a b => if truth c then truth a else truth b
    | Every _ a b body => all_between (number a) (number b) (fun key => truth (body key))
    | Intrinsic name Truths arguments =>
        truth_from call name (map (fun a => argument truth number entries a) arguments)
    | _ => false
    end
  with number (e : expr) : Z :=
    match e with
    | Const (Number z) | Unknown _ (Number z) => z
    | Neg a => - number a
    | Arith op a b => arith op (number a) (number b)
    | Wrap least size a => wrapped least size (number a)
    | Cond c a b => if truth c then number a else number b
    | Select t k => select (entries t) (number k)
    | Sum t a b => total (entries t) (number a) (number b)
    | Intrinsic name Numbers arguments =>
        number_from call name (map (fun a => argument truth number entries a) arguments)
    | _ => 0
    end
  with entries (e : expr) : table :=
    match e with
    | Const (Entries t) | Unknown _ (Entries t) => t
    | Cond c a b => if truth c then entries a else entries b
    | Filled a => Fill (number a)
    | Update t k a => Store (entries t) (number k) (number a)
    | Intrinsic name Tables arguments =>
        table_from call name (map (fun a => argument truth number entries a) arguments)
    | Tabulate _ a b body t =>
        tabulated (number a) (number b) (fun key => number (body key)) (entries t)
    | Copy t a b source offset =>
        copied (entries t) (number a) (number b) (entries source) (number offset)
    | _ => Fill 0
    end.

  (** That [e] is [wanted], with negations pushed down to the comparisons. *)
  Fixpoint is (wanted : bool) (e : expr) : Prop :=
    match e, wanted with
    | Const (Truth true), true | Const (Truth false), false => True
    | Const (Truth _), _ => False
    | Not a, true => is false a
    | Not a, false => is true a
    | Logic And a b, true | Logic Or a b, false => is wanted a /\ is wanted b
    | Logic Or a b, true | Logic And a b, false => is wanted a \/ is wanted b
    | Logic Implies a b, true => is false a \/ is true b
    | Logic Implies a b, false => is true a /\ is false b
    | Logic Iff a b, true => is true a /\ is true b \/ is false a /\ is false b
    | Logic Iff a b, false => is true a /\ is false b \/ is false a /\ is true b
    | Compare op a b, true => relation op (number a) (number b)
    | Compare op a b, false => relation (opposite op) (number a) (number b)
    | Cond c a b, _ => is true c /\ is wanted a \/ is false c /\ is wanted b
    | Every _ a b body, true => forall key, number a <= key < number b -> is true (body key)
    | Every _ a b body, false => exists key, number a <= key < number b /\ is false (body key)
    | _, _ => truth e = wanted
    end.

  (** The same as a goal: an alternative becomes an implication. *)
  Fixpoint shows (wanted : bool) (e : expr) : Prop :=
    match e, wanted with
    | Not a, true => shows false a
    | Not a, false => shows true a
    | Logic And a b, true | Logic Or a b, false => shows wanted a /\ shows wanted b
    | Logic Or a b, true => is false a -> shows true b
    | Logic And a b, false | Logic Implies a b, true => is true a -> shows wanted b
    | Logic Implies a b, false => shows true a /\ shows false b
    | Logic Iff a b, true => (is true a -> shows true b) /\ (is false a -> shows false b)
    | Logic Iff a b, false => (is true a -> shows false b) /\ (is false a -> shows true b)
    | Cond c a b, _ => (is true c -> shows wanted a) /\ (is false c -> shows wanted b)
    | Every _ a b body, true => forall key, number a <= key < number b -> shows true (body key)
    | Every _ _ _ _, false => is true e -> False
    | _, _ => is wanted e
    end.

  Definition claimed (c : claim) : Prop :=
    match c with
    | Holds e => is true e
    | NumberIn r e => in_range r (number e)
    | EntriesIn r e => forall key, in_range r (select (entries e) key)
    end.

  Definition demanded (c : claim) : Prop :=
    match c with Holds e => shows true e | _ => claimed c end.

  Fixpoint valid (f : formula) : Prop :=
    match f with
    | Trivial => True
    | Prove why c => to_show why (demanded c)
    | Given c rest => claimed c -> valid rest
    | Both first second => valid first /\ valid second
    | Either first second => valid first \/ valid second
    | AnyTruth _ rest => exists tag, forall b, valid (rest tag b)
    | AnyNumber _ rest => exists tag, forall z, valid (rest tag z)
    | AnyTable _ rest => exists tag, forall t, valid (rest tag t)
    end.

  Definition reads_right e :=
    truth e = as_truth (meaning call e) /\ number e = as_number (meaning call e) /\
    entries e = as_table (meaning call e).

  Lemma argument_right e : reads_right e -> argument truth number entries e = meaning call e.
  Proof.
    intros (a & b & c); unfold argument. destruct (sort_of e) as [s|] eqn:sorted; [|reflexivity].
    rewrite (sort_of_sound call e s sorted) at 1. destruct s; cbn; congruence.
  Qed.

  Lemma reading_sound : forall e, reads_right e.
  Proof.
    fix sound 1. intros e; unfold reads_right.
    destruct e as [[]|? []| | | | | | | | | | | | | | | | |]; cbn -[argument];
      fold (meaning call); try now clear.
    all: try (destruct (sound e) as (? & ? & _); repeat split; congruence).
    all: try (destruct (sound e1) as (? & ? & ?), (sound e2) as (? & ? & ?);
              try destruct (sound e3) as (? & ? & ?); repeat split; try congruence).
    1-3: replace (truth e1) with (as_truth (meaning call e1)); now destruct as_truth.
    - replace (number e1) with (as_number (meaning call e1)).
      replace (number e2) with (as_number (meaning call e2)).
      apply all_between_ext. intros key. apply (sound (body key)).
    - replace (map _ arguments) with (map (meaning call) arguments); [now destruct result|].
      induction arguments as [|a rest later]; cbn [map]; f_equal; [|exact later].
      symmetry; apply argument_right, sound.
    - rewrite (tabulated_ext _ _ _ (fun key => as_number (meaning call (body key))));
        [congruence | intros key; apply (sound (body key))].
    - destruct (sound e4) as (_ & _ & ?), (sound e5) as (_ & ? & _). congruence.
  Qed.

  Lemma relation_spec op a b :
    (relation op a b <-> relate op a b = true) /\
    (relation (opposite op) a b <-> relate op a b = false).
  Proof.
    destruct op; cbn;
      rewrite ?negb_true_iff, ?negb_false_iff, ?Z.eqb_eq, ?Z.eqb_neq, ?Z.ltb_lt, ?Z.ltb_ge,
        ?Z.leb_le, ?Z.leb_gt; easy.
  Qed.

  Lemma is_truth e : forall wanted, is wanted e <-> truth e = wanted.
  Proof.
    induction e; try (intros []; reflexivity).
    - destruct d as [[]| |]; now intros [].
    - intros []; cbn; rewrite IHe; now destruct (truth e).
    - destruct op; intros []; cbn; rewrite ?IHe1, ?IHe2;
        destruct (truth e1), (truth e2); cbn; intuition discriminate.
    - intros []; apply relation_spec.
    - intros wanted; cbn. rewrite !IHe1, IHe2, IHe3. destruct (truth e1); intuition discriminate.
    - pose proof (all_between_spec (number e1) (number e2) (fun key => truth (body key))) as spec.
      intros []; cbn; destruct all_between; split; try easy.
      + intros _ key inside. now apply H, spec.
      + intros all. destruct spec as (key & inside & <-). now apply H, all.
      + intros (key & inside & <-%H). symmetry; now apply spec.
      + destruct spec as (key & ? & ?%H). eauto.
  Qed.

  Lemma shows_truth e : forall wanted, shows wanted e <-> truth e = wanted.
  Proof.
    induction e; try (intros []; apply is_truth).
    - intros []; cbn; rewrite IHe; now destruct (truth e).
    - destruct op; intros []; cbn; rewrite ?is_truth, ?IHe1, ?IHe2;
        destruct (truth e1), (truth e2); cbn; intuition discriminate.
    - intros wanted; cbn. rewrite !is_truth, IHe2, IHe3.
      destruct (truth e1); intuition discriminate.
    - intros [].
      + rewrite <- is_truth.
        split; intros all key inside; [apply is_truth, H | apply H, is_truth]; auto.
      + rewrite <- not_true_iff_false, <- is_truth. reflexivity.
  Qed.

  Lemma shown_meaning e : shows true e -> as_truth (meaning call e) = true.
  Proof. rewrite <- (proj1 (reading_sound e)). apply shows_truth. Qed.

  Lemma holds_meaning e : claimed (Holds e) <-> as_truth (meaning call e) = true.
  Proof. cbn. now rewrite is_truth, (proj1 (reading_sound e)). Qed.

  Lemma number_meaning e : number e = as_number (meaning call e).
  Proof. apply reading_sound. Qed.

  Lemma entries_meaning e : entries e = as_table (meaning call e).
  Proof. apply reading_sound. Qed.
End Reading.
