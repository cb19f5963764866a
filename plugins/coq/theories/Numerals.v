(** Gives names to the large numerals of a formula. A 256-bit numeral is a term of 256
    constructors, which every step of a proof would copy and check again.

    Nothing is proved about the renaming: the kernel checks by computation that putting the
    numerals back gives the formula that was to be shown. *)

From Coq Require Import ZArith List Bool.
From Germ Require Import Interpreter Formula.
Import ListNotations.
Local Open Scope Z_scope.

Definition is_large z := 40 <? Z.log2 (Z.abs z).

(** * Finding them. A quantifier's body is the same whatever stands for its variable. *)

Definition note z found :=
  if is_large z && negb (existsb (Z.eqb z) found) then z :: found else found.

Fixpoint in_table t found :=
  match t with Fill z => note z found | Store t k z => in_table t (note k (note z found)) end.

Fixpoint in_expr e found :=
  match e with
  | Const (Number z) => note z found
  | Const (Entries t) => in_table t found
  | Const _ | Unknown _ _ | Var _ | Old _ => found
  | Not a | Neg a | Filled a => in_expr a found
  | Wrap least size a => in_expr a (note least (note size found))
  | Logic _ a b | Compare _ a b | Arith _ a b | Select a b => in_expr a (in_expr b found)
  | Cond a b c | Update a b c | Sum a b c => in_expr a (in_expr b (in_expr c found))
  | Every _ a b body => in_expr a (in_expr b (in_expr (body 0) found))
  | Intrinsic _ _ arguments => fold_left (fun found a => in_expr a found) arguments found
  | Tabulate _ a b body t => in_expr a (in_expr b (in_expr (body 0) (in_expr t found)))
  | Copy t a b source offset =>
      in_expr t (in_expr a (in_expr b (in_expr source (in_expr offset found))))
  end.

Definition in_claim c found :=
  let bound b found := match b with Some z => note z found | None => found end in
  match c with
  | Holds e => in_expr e found
  | NumberIn r e | EntriesIn r e => bound (low r) (bound (high r) (in_expr e found))
  end.

Fixpoint in_formula f found :=
  match f with
  | Trivial => found
  | Prove _ c => in_claim c found
  | Given c rest => in_formula rest (in_claim c found)
  | Both a b | Either a b => in_formula a (in_formula b found)
  | AnyTruth _ rest => in_formula (rest 0 false) found
  | AnyNumber _ rest => in_formula (rest 0 0) found
  | AnyTable _ rest => in_formula (rest 0 (Fill 0)) found
  end.

(** * Replacing them *)

Section Renaming.
  Variable rename : Z -> Z.

  Fixpoint rename_table t :=
    match t with
    | Fill z => Fill (rename z)
    | Store t k z => Store (rename_table t) (rename k) (rename z)
    end.

  (** Factors, divisors and masks stay numerals, so that the arithmetic stays linear. *)
  Fixpoint rename_expr e :=
    let unless_numeral a := match a with Const _ => a | _ => rename_expr a end in
    match e with
    | Const (Number z) => Const (Number (rename z))
    | Const (Entries t) => Const (Entries (rename_table t))
    | Const _ | Unknown _ _ | Var _ | Old _ => e
    | Not a => Not (rename_expr a)
    | Logic op a b => Logic op (rename_expr a) (rename_expr b)
    | Compare op a b => Compare op (rename_expr a) (rename_expr b)
    | Neg a => Neg (rename_expr a)
    | Arith ((Add | Sub | Min | Max) as op) a b => Arith op (rename_expr a) (rename_expr b)
    | Arith op a b => Arith op (unless_numeral a) (unless_numeral b)
    | Wrap least size a => Wrap (rename least) (rename size) (rename_expr a)
    | Cond c a b => Cond (rename_expr c) (rename_expr a) (rename_expr b)
    | Filled a => Filled (rename_expr a)
    | Select t k => Select (rename_expr t) (rename_expr k)
    | Update t k a => Update (rename_expr t) (rename_expr k) (rename_expr a)
    | Sum t a b => Sum (rename_expr t) (rename_expr a) (rename_expr b)
    | Every tag a b body =>
        Every tag (rename_expr a) (rename_expr b) (fun key => rename_expr (body key))
    | Intrinsic name result arguments => Intrinsic name result (map rename_expr arguments)
    | Tabulate tag a b body t =>
        Tabulate tag (rename_expr a) (rename_expr b) (fun key => rename_expr (body key))
          (rename_expr t)
    | Copy t a b source offset =>
        Copy (rename_expr t) (rename_expr a) (rename_expr b) (rename_expr source)
          (rename_expr offset)
    end.

  Definition rename_range r := Range (option_map rename (low r)) (option_map rename (high r)).

  Definition rename_claim c :=
    match c with
    | Holds e => Holds (rename_expr e)
    | NumberIn r e => NumberIn (rename_range r) (rename_expr e)
    | EntriesIn r e => EntriesIn (rename_range r) (rename_expr e)
    end.

  Fixpoint rename_formula f :=
    match f with
    | Trivial => Trivial
    | Prove why c => Prove why (rename_claim c)
    | Given c rest => Given (rename_claim c) (rename_formula rest)
    | Both a b => Both (rename_formula a) (rename_formula b)
    | Either a b => Either (rename_formula a) (rename_formula b)
    | AnyTruth x rest => AnyTruth x (fun tag b => rename_formula (rest tag b))
    | AnyNumber x rest => AnyNumber x (fun tag z => rename_formula (rest tag z))
    | AnyTable x rest => AnyTable x (fun tag t => rename_formula (rest tag t))
    end.
End Renaming.

Fixpoint name_among (large : nat -> Z) (numerals : list Z) z :=
  match numerals with
  | [] => z
  | first :: rest => if z =? first then large (length rest) else name_among large rest z
  end.

(** The numerals of [f], and [f] with the calls of a function in their places. *)
Definition with_names (f : formula) :=
  let numerals := in_formula f [] in
  (numerals, fun large => rename_formula (name_among large numerals) f).

Definition numeral_at (numerals : list Z) (place : nat) := nth place (rev numerals) 0.

Fixpoint given_values (large : nat -> Z) (numerals : list Z) (goal : Prop) : Prop :=
  match numerals with
  | [] => goal
  | z :: rest => large (length rest) = z -> given_values large rest goal
  end.

Lemma numerals_named call f numerals (named : (nat -> Z) -> formula) :
  f = named (numeral_at numerals) ->
  (forall large, given_values large numerals (valid call (named large))) -> valid call f.
Proof.
  intros -> all. specialize (all (numeral_at numerals)). revert all.
  generalize (valid call (named (numeral_at numerals))); intros goal. unfold numeral_at.
  rewrite <- (app_nil_r (rev numerals)). generalize (@nil Z).
  induction numerals as [|z rest later]; cbn; [easy|]. intros others. rewrite <- app_assoc.
  intros all. eapply later, all. rewrite <- (rev_length rest). apply nth_middle.
Qed.
