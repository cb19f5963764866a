(** The parts of a theorem about one failing run. *)

From Coq Require Import ZArith List Bool.
From Germ Require Import Interpreter.

Definition inputs_from (given : list (var * datum)) (x : var) : datum :=
  match find (fun entry => same_var x (fst entry)) given with Some (_, d) => d | None =>
    Number 0 end.

Definition same_datum (a b : datum) :=
  match a, b with
  | Truth a, Truth b => Bool.eqb a b
  | Number a, Number b => Z.eqb a b
  | Entries a, Entries b =>
      Z.eqb (filler a) (filler b) &&
      forallb (fun key => Z.eqb (select a key) (select b key)) (keys a ++ keys b)
  | _, _ => false
  end.

(** Intrinsics that answer as they did in a recorded run. *)
Definition recorded (calls : list (N * list datum * datum)) : intrinsics := fun name arguments =>
  let same '(name', arguments', _) :=
    N.eqb name name' && forallb (fun '(a, b) => same_datum a b) (combine arguments arguments') in
  match find same calls with Some (_, result) => result | None => Number 0 end.

(** Proves that some fuel leads to an outcome, by running the program with this much. *)
Ltac compute_run fuel :=
  exists (Z.to_nat fuel);
  lazymatch goal with |- _ = ?outcome => vm_cast_no_check (eq_refl outcome) end.
