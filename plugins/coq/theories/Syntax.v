(** Concrete syntax, so that a program in Coq reads like its source. Its words are ordinary
    definitions, so it adds no keyword to Coq's own. *)

From Coq Require Import ZArith List.
From Germ Require Import Interpreter.
Import ListNotations.

Definition literal (z : Z) := Const (Number z).
Definition truth_literal (b : bool) := Const (Truth b).
Coercion literal : Z >-> expr.
Coercion truth_literal : bool >-> expr.
Coercion Var : address >-> expr.

(** * Declarations *)

Definition unbounded := Range None None.
Definition at_least l := Range (Some l) None.
Definition at_most h := Range None (Some h).
Definition between l h := Range (Some l) (Some h).

Definition input x ty := Declare x ty Input false.
Definition variable x ty := Declare x ty (Initially (zero ty)) false.
Definition initialised x ty d := Declare x ty (Initially d) false.
Definition lasting d := Declare (declared d) (declared_type d) (declared_origin d) true.

Definition fatal number := Property number false.
Definition continuing number := Property number true.

Definition every_check (c : property) := true.
Definition only (chosen : list property) (c : property) :=
  existsb (fun d => N.eqb (property_number c) (property_number d)) chosen.

Definition no_intrinsics : intrinsics := fun _ _ => Number 0.

(** * Words *)

Definition old := Old.
Definition min := Arith Min.
Definition max := Arith Max.
Definition floor_div := Arith Div.
Definition floor_mod := Arith Mod.
Definition bit_and := Arith BitAnd.
Definition bit_or := Arith BitOr.
Definition bit_xor := Arith BitXor.
Definition wrap := Wrap.
Definition filled := Filled.
Definition sum := Sum.
Definition copy := Copy.

Definition skip := Skip.
Definition choose := Choose.
Definition assume := Assume.
Definition suppose := Suppose.
Definition check := Check.
Definition break := Jump Broke.
Definition continue := Jump Continued.
Definition throw := Jump Threw.
Definition attempt := Try.
Definition call := Call None.
Definition call_into x := Call (Some x).
Definition returning := Catch Returned.

(** Each round runs [head], tests [c], and runs [body] and then [latch]. *)
Definition loop name head c body latch :=
  Catch Broke (Forever name (Seq head (If c (Seq (Catch Continued body) latch) break))).
Definition while name c body := loop name Skip c body Skip.

(** * Notations *)

Declare Custom Entry germ.
Notation "<{ x }>" := x (x custom germ at level 99).
Notation "( x )" := x (in custom germ at level 0, x at level 99).
Notation "{ x }" := x (in custom germ at level 0, x at level 99).
Notation "x" := x (in custom germ at level 0, x constr at level 0).
Notation "m [ k ]" := (Select m k) (in custom germ at level 1, k at level 90, left associativity).
Notation "m [ k <- v ]" := (Update m k v)
  (in custom germ at level 1, k at level 90, v at level 90, left associativity).
Notation "f x .. y" := (.. (f x) .. y)
  (in custom germ at level 5, only parsing, x at level 1, y at level 1).
Notation "@( x , .. , y )" := (@cons expr x .. (@cons expr y nil) ..)
  (in custom germ at level 0, only parsing, x at level 85, y at level 85).
Notation "@( )" := (@nil expr) (in custom germ at level 0, only parsing).

Notation "- a" := (Neg a) (in custom germ at level 10, right associativity).
Notation "! a" := (Not a) (in custom germ at level 10, right associativity).
Notation "a * b" := (Arith Mul a b) (in custom germ at level 20, left associativity).
Notation "a / b" := (Arith Quot a b) (in custom germ at level 20, left associativity).
Notation "a % b" := (Arith Rem a b) (in custom germ at level 20, left associativity).
Notation "a + b" := (Arith Add a b) (in custom germ at level 30, left associativity).
Notation "a - b" := (Arith Sub a b) (in custom germ at level 30, left associativity).
Notation "a < b" := (Compare Less a b) (in custom germ at level 40, no associativity).
Notation "a <= b" := (Compare AtMost a b) (in custom germ at level 40, no associativity).
Notation "a > b" := (Compare Greater a b) (in custom germ at level 40, no associativity).
Notation "a >= b" := (Compare AtLeast a b) (in custom germ at level 40, no associativity).
Notation "a == b" := (Compare Equal a b) (in custom germ at level 50, no associativity).
Notation "a != b" := (Compare Unequal a b) (in custom germ at level 50, no associativity).
Notation "a <=> b" := (Logic Iff a b) (in custom germ at level 50, no associativity).
Notation "a && b" := (Logic And a b) (in custom germ at level 60, left associativity).
Notation "a || b" := (Logic Or a b) (in custom germ at level 70, left associativity).
Notation "a ==> b" := (Logic Implies a b) (in custom germ at level 80, right associativity).
Notation "c ? a : b" :=
  (Cond c a b) (in custom germ at level 80, a at level 80, right associativity).
Notation "'forall' k 'in' ( from , until ) , body" :=
  (Every (-1) from until (fun key : Z => let k := Unknown (-1) (Number key) in body))
  (in custom germ at level 85, k name, from at level 80, until at level 80, body at level 85,
   only parsing).
(** A quantifier with others inside it takes a level above theirs, so that the proof search can
    tell their variables apart. *)
Notation "'forall' k 'at' n 'in' ( from , until ) , body" :=
  (Every (Z.opp n) from until (fun key : Z => let k := Unknown (Z.opp n) (Number key) in body))
  (in custom germ at level 85, k name, n constr at level 0, from at level 80, until at level 80,
   body at level 85, only parsing).

(** Tabulations count their levels together with quantifiers. *)
Notation "'for' k 'at' n 'in' ( from , until ) , body 'else' base" :=
  (Tabulate (Z.opp n) from until (fun key : Z => let k := Unknown (Z.opp n) (Number key) in body)
     base)
  (in custom germ at level 85, k name, n constr at level 0, from at level 80, until at level 80,
   body at level 80, base at level 80, only parsing).

Notation "x := e" := (Assign x e) (in custom germ at level 90, e at level 85, no associativity).
Notation "'return'" := (Jump Returned) (in custom germ at level 0).
Notation "'if' c yes" := (If c yes Skip) (in custom germ at level 90, c at level 0, yes at level 0).
Notation "'if' c yes 'else' no" := (If c yes no)
  (in custom germ at level 90, c at level 0, yes at level 0, no at level 90).
Notation "a ; b" := (Seq a b) (in custom germ at level 95, right associativity).
