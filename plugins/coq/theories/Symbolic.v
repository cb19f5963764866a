(** Symbolic values: expressions with no variables, over Coq's own unknowns. Substitution folds
    constants, so that a loop with a known count unrolls to straight code. *)

From Coq Require Import ZArith List Bool.
From Germ Require Import Interpreter Tables.
Import ListNotations.
Local Open Scope Z_scope.

Definition meaning (call : intrinsics) := eval call (fun _ => Number 0) (fun _ => Number 0).

Definition is_const e := match e with Const _ => true | _ => false end.

Definition folded (operands : list expr) (e : expr) :=
  if forallb is_const operands then Const (meaning (fun _ _ => Number 0) e) else e.

Definition known (b : bool) := Const (Truth b).

Definition fold_logic op a b :=
  match op, a, b with
  | And, Const (Truth false), _ | And, _, Const (Truth false) => known false
  | Or, Const (Truth true), _ | Or, _, Const (Truth true)
  | Implies, Const (Truth false), _ | Implies, _, Const (Truth true) => known true
  | _, _, _ => folded [a; b] (Logic op a b)
  end.

(** Gathers the constants of a counter: [(x + 1) + 1] is [x + 2]. *)
Definition fold_arith op a b :=
  match op, a, b with
  | (Add | Sub), Arith Add x (Const c), Const d =>
      Arith Add x (Const (Number (arith op (as_number c) (as_number d))))
  | Sub, Arith Sub x (Const c), Const d => Arith Sub x (Const (Number (as_number c + as_number d)))
  | _, _, _ => folded [a; b] (Arith op a b)
  end.

(** Looks past stores at other constant keys. *)
Fixpoint fold_select t (key : Z) :=
  match t with
  | Update rest (Const k) entry =>
      if key =? as_number k
      then match entry with
           | Const (Number _) | Unknown _ (Number _) | Arith _ _ _ | Select _ _ | Wrap _ _ _ =>
               entry
           | _ => Arith Add entry (Const (Number 0))
           end
      else fold_select rest key
  | _ => folded [t] (Select t (Const (Number key)))
  end.

Fixpoint subst (old now : var -> expr) (e : expr) {struct e} : expr :=
  let go := subst old now in
  match e with
  | Const _ | Unknown _ _ => e
  | Var x => now x
  | Old x => old x
  | Not a => let a := go a in folded [a] (Not a)
  | Logic op a b => fold_logic op (go a) (go b)
  | Compare op a b => let a := go a in let b := go b in folded [a; b] (Compare op a b)
  | Neg a => let a := go a in folded [a] (Neg a)
  | Arith op a b => fold_arith op (go a) (go b)
  | Wrap least size a => let a := go a in folded [a] (Wrap least size a)
  | Cond c a b =>
      match go c with
      | Const d => if as_truth d then go a else go b
      | c => Cond c (go a) (go b)
      end
  | Filled a => let a := go a in folded [a] (Filled a)
  | Select t k =>
      match go k with Const d => fold_select (go t) (as_number d) | k => Select (go t) k end
  | Update t k a =>
      let t := go t in let k := go k in let a := go a in folded [t; k; a] (Update t k a)
  | Sum t a b => let t := go t in let a := go a in let b := go b in folded [t; a; b] (Sum t a b)
  | Every tag a b body => Every tag (go a) (go b) (fun key => go (body key))
  | Intrinsic name result arguments => Intrinsic name result (map go arguments)
  | Tabulate tag a b body t => Tabulate tag (go a) (go b) (fun key => go (body key)) (go t)
  | Copy t a b source offset => Copy (go t) (go a) (go b) (go source) (go offset)
  end.

(** The sort of a symbolic value, unless a conditional mixes sorts. *)
Fixpoint sort_of (e : expr) : option sort :=
  match e with
  | Const d | Unknown _ d =>
      Some match d with Truth _ => Truths | Number _ => Numbers | Entries _ => Tables end
  | Not _ | Logic _ _ _ | Compare _ _ _ | Every _ _ _ _ => Some Truths
  | Var _ | Old _ | Neg _ | Arith _ _ _ | Wrap _ _ _ | Select _ _ | Sum _ _ _ => Some Numbers
  | Filled _ | Update _ _ _ | Tabulate _ _ _ _ _ | Copy _ _ _ _ _ => Some Tables
  | Cond _ a b =>
      match sort_of a, sort_of b with
      | Some Truths, Some Truths => Some Truths
      | Some Numbers, Some Numbers => Some Numbers
      | Some Tables, Some Tables => Some Tables
      | _, _ => None
      end
  | Intrinsic _ result _ => Some result
  end.

Section Soundness.
  Variable call : intrinsics.
  Notation meaning := (meaning call).

  Definition represents (state : var -> expr) (now : var -> datum) :=
    forall x, meaning (state x) = now x.

  Lemma sort_of_sound e : forall s, sort_of e = Some s -> meaning e = cast s (meaning e).
  Proof.
    induction e; cbn; intros s; try (intros [= <-]; try destruct d; try destruct result; easy).
    destruct (sort_of e2) as [[]|], (sort_of e3) as [[]|]; intros [= <-];
      destruct (as_truth (meaning e1)); auto.
  Qed.

  Lemma fold_logic_sound op a b : meaning (fold_logic op a b) = meaning (Logic op a b).
  Proof.
    assert (plain : meaning (folded [a; b] (Logic op a b)) = meaning (Logic op a b))
      by (destruct a; try reflexivity; now destruct b).
    assert (by_right : forall result (shortcut : bool),
      (forall x, logic op x shortcut = result) ->
      meaning (known result) = meaning (Logic op a (known shortcut)))
      by (intros ? ? all; cbn; now rewrite all).
    unfold fold_logic. revert plain. generalize (folded [a; b] (Logic op a b)); intros.
    destruct op; [| | |exact plain]; destruct a as [[[]| |]| | | | | | | | | | | | | | | | | |];
      try reflexivity; destruct b as [[[]| |]| | | | | | | | | | | | | | | | | |];
      first [exact plain | apply by_right; now intros []].
  Qed.

  Lemma fold_arith_sound op a b : meaning (fold_arith op a b) = meaning (Arith op a b).
  Proof.
    assert (plain : meaning (folded [a; b] (Arith op a b)) = meaning (Arith op a b))
      by (destruct a; try reflexivity; now destruct b).
    unfold fold_arith. revert plain. generalize (folded [a; b] (Arith op a b)); intros.
    destruct op; try exact plain; destruct a as [| | | | | | | |inner x c| | | | | | | | | |];
      try exact plain; destruct inner; try exact plain; destruct c; try exact plain;
      destruct b; try exact plain; cbn; f_equal; ring.
  Qed.

  Lemma fold_select_sound t key :
    meaning (fold_select t key) = Number (select (as_table (meaning t)) key).
  Proof.
    induction t; try reflexivity. destruct t2; try reflexivity. cbn.
    destruct (key =? _); [|exact IHt1].
    destruct t3 as [[]|? []| | | | | | | | | | | | | | | | |]; try reflexivity;
      exact (f_equal Number (Z.add_0_r _)).
  Qed.

  Local Ltac whether_const :=
    repeat match goal with
           | |- context [is_const ?a] => destruct a; try reflexivity; cbn [is_const andb]
           end.

  Lemma subst_sound old now before after : represents old before -> represents now after ->
    forall e, meaning (subst old now e) = eval call before after e.
  Proof.
    intros old_ok now_ok. fix sound 1. intros e.
    destruct e; cbn [subst eval]; rewrite ?fold_logic_sound, ?fold_arith_sound; auto;
      try (rewrite <- (sound e); generalize (subst old now e); clear; intros);
      try (rewrite <- (sound e1), <- (sound e2), <- ?(sound e3);
           generalize (subst old now e1) (subst old now e2); intros a b);
      try generalize (subst old now e3); intros;
      try solve [clear; unfold folded; cbn [forallb]; whether_const; reflexivity].
    - destruct a; try reflexivity. cbn. now destruct as_truth.
    - destruct b; try reflexivity. apply fold_select_sound.
    - cbn. f_equal. apply all_between_ext. intros key. f_equal. apply sound.
    - cbn. do 2 f_equal. induction arguments as [|a rest later]; cbn; f_equal; [apply sound | auto].
    - cbn. f_equal. apply tabulated_ext. intros key. f_equal. apply sound.
    - now rewrite <- (sound e4), <- (sound e5).
  Qed.
End Soundness.
