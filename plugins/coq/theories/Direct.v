(** Recognises conditions that are so small and so linear that [lia] takes them as they are. That
    is quicker than splitting, and leaves [Print Assumptions] less to walk through. *)

From Coq Require Import ZArith Bool.
From Germ Require Import Interpreter Symbolic Formula Normal.
Local Open Scope Z_scope.

Definition most_cases := 300.
Definition too_many := most_cases + 1.

Fixpoint is_linear e :=
  match e with
  | Const _ | Unknown _ _ => true
  | Neg a => is_linear a
  | Arith (Add | Sub) a b => is_linear a && is_linear b
  | Arith Mul a b => is_const a && is_linear b || is_const b && is_linear a
  | _ => false
  end.

(** How many conjunctions a normal form multiplies out to. *)
Fixpoint cases e : Z :=
  match e with
  | Logic And a b => Z.min too_many (cases a * cases b)
  | Logic _ a b => cases a + cases b
  | Compare _ a b => if is_linear a && is_linear b then 1 else too_many
  | Const _ | Unknown _ _ | Not (Unknown _ _) => 1
  | _ => too_many
  end.

Definition claim_cases wanted c :=
  match c with
  | Holds e => cases (normal wanted e)
  | NumberIn _ e => if is_linear e then 1 else too_many
  | EntriesIn _ _ => too_many
  end.

Fixpoint formula_cases f : Z :=
  match f with
  | Trivial => 0
  | Prove _ c => claim_cases false c
  | Given c rest => Z.min too_many (claim_cases true c * formula_cases rest)
  | Both a b | Either a b => formula_cases a + formula_cases b
  | AnyTruth _ rest => formula_cases (rest 0 true)
  | AnyNumber _ rest => formula_cases (rest 0 0)
  | AnyTable _ _ => too_many
  end.

Definition is_small f := formula_cases f <=? most_cases.
