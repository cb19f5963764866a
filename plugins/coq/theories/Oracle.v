(** Finds out which disjunctions of a normal form to split, and which few literals clash in each
    case. It splits only what its current model makes false, and leaves a split out again if one
    case's clash does not depend on it. Split.v checks the script, so nothing here is proved. *)

From Coq Require Import ZArith QArith List Bool.
From Germ Require Import Interpreter Polynomial Terms Simplex.
Import ListNotations.
Local Open Scope Z_scope.

(** The operands of the connective at [p] are at the places [p~0] and [p~1]. *)
Definition place := positive.
Definition root : place := 2%positive.

Inductive script :=
| Clash (literals : list place)
| Cases (disjunction : place) (first second : script)
| Around (disjunction : place) (e : expr) (z : Z) (rest : script).  (** [e <= z] or [z < e] *)

(** * The normal form as constraints. Each product of atoms is one unknown. *)

Inductive node :=
| Constraint (here : place) (f : form) (low high : option Z)
| Settled (here : place) (holds : bool)
| AllOf (a b : node)
| OneOf (here : place) (a b : node).

Fixpoint add_atoms (e : expr) (atoms : list expr) :=
  match e with
  | Const _ | Every _ _ _ _ => atoms
  | Not a | Neg a => add_atoms a atoms
  | Logic _ a b | Compare _ a b | Arith (Add | Sub | Mul) a b => add_atoms b (add_atoms a atoms)
  | _ => if among atoms e then atoms else e :: atoms
  end.

Fixpoint atom_number (atoms : list expr) e :=
  match atoms with [] => O | a :: rest => if same e a then O else S (atom_number rest e) end.

Fixpoint expanded atoms (e : expr) : polynomial :=
  match e with
  | Const d => constant (as_number d)
  | Neg a => minus [] (expanded atoms a)
  | Arith Add a b => plus (expanded atoms a) (expanded atoms b)
  | Arith Sub a b => minus (expanded atoms a) (expanded atoms b)
  | Arith Mul a b => times (expanded atoms a) (expanded atoms b)
  | _ => unknown (atom_number atoms e)
  end.

Definition unknown_for (m : monomial) : positive :=
  xO (fold_left (fun code x => Pos.shiftl code 14 + Pos.of_succ_nat x)%positive (tl m)
        (Pos.of_succ_nat (hd O m))).

(** [p = 0] or [p <= 0], divided by the common factor, and rounded as the unknowns are integers. *)
Definition constraint here (equation : bool) (p : polynomial) : node :=
  let (fixed, varying) :=
    partition (fun term => match snd term with [] => true | _ => false end) p in
  let limit := - fst (hd (0, []) fixed) in
  match varying with
  | [] => Settled here (if equation then limit =? 0 else 0 <=? limit)
  | (first, _) :: _ =>
      let factor := Z.sgn first * fold_left (fun g term => Z.gcd g (fst term)) varying 0 in
      let f := fold_left (fun f '(c, m) => form_add f [(unknown_for m, inject_Z (c / factor))])
                 varying [] in
      let (down, rest) :=
        if Z.abs factor =? 1 then (factor * limit, 0) else Z.div_eucl limit factor in
      if equation then if rest =? 0 then Constraint here f (Some down) (Some down)
        else Settled here false
      else if 0 <? factor then Constraint here f None (Some down)
      else Constraint here f (Some (if rest =? 0 then down else down + 1)) None
  end.

(** A boolean unknown is true if it is at least 1. *)
Fixpoint as_node atoms here (e : expr) : node :=
  let gap a b := minus (expanded atoms a) (expanded atoms b) in
  match e with
  | Logic And a b => AllOf (as_node atoms (xO here) a) (as_node atoms (xI here) b)
  | Logic _ a b => OneOf here (as_node atoms (xO here) a) (as_node atoms (xI here) b)
  | Compare Equal a b => constraint here true (gap a b)
  | Compare Less a b => constraint here false (plus (gap a b) (constant 1))
  | Compare _ a b => constraint here false (gap a b)
  | Const d => Settled here (as_truth d)
  | Every _ _ _ _ | Not (Every _ _ _ _) => Settled here true
  | Not a => constraint here false (expanded atoms a)
  | _ => constraint here false (minus (constant 1) (expanded atoms e))
  end.

(** * The search. What is known carries the depth of the split that brought it. *)

Notation tableau := (@tableau (place * nat)).
Definition choice := (place * node * node * nat)%type.

Fixpoint assume (n : node) (depth : nat) (t : tableau) :=
  match n with
  | Constraint here f low high => constrain f low high (here, depth) t
  | Settled here false => Conflict [(here, depth)]
  | AllOf a b => and_then (assume a depth t) (assume b depth)
  | _ => Feasible t
  end.

Fixpoint choices_in (n : node) depth (others : list choice) :=
  match n with
  | AllOf a b => choices_in a depth (choices_in b depth others)
  | OneOf here a b => (here, a, b, depth) :: others
  | _ => others
  end.

Fixpoint satisfied (t : tableau) (n : node) : bool :=
  match n with
  | Constraint _ f low high =>
      let q := form_value t f in
      let keeps upper limit :=
        match limit with Some z => negb (beyond true upper q z) | None => true end in
      keeps false low && keeps true high
  | Settled _ holds => holds
  | AllOf a b => if satisfied t a then satisfied t b else false
  | OneOf _ a b => if satisfied t a then true else satisfied t b
  end.

(** How many cases the bounds alone leave open, where two stands for many. *)
Fixpoint open_cases (t : tableau) (n : node) : nat :=
  match n with
  | Constraint _ [(x, _)] low high =>
      let passes upper limit :=
        match limit, bound_of t upper x with
        | Some z, Some (other, _) => beyond true upper (inject_Z z) other
        | _, _ => false
        end in
      if passes true low || passes false high then 0 else 1
  | Constraint _ _ _ _ | Settled _ true => 1
  | Settled _ false => 0
  | AllOf a b => Nat.min 2 (open_cases t a * open_cases t b)
  | OneOf _ a b => open_cases t a + open_cases t b
  end%nat.

(** The first disjunction that the model makes false; rather one that is no real choice. *)
Definition violated (t : tableau) (waiting : list choice) :=
  let all := filter (fun '(here, a, b, _) => negb (satisfied t (OneOf here a b))) waiting in
  match find (fun '(here, a, b, _) => open_cases t (OneOf here a b) <=? 1)%nat all with
  | Some forced => Some forced
  | None => hd_error all
  end.

Fixpoint fractional (t : tableau) (atoms : list expr) (number : nat) :=
  match atoms with
  | [] => None
  | e :: rest =>
      match lookup (values t) (unknown_for [number]) with
      | _ # 1 => fractional t rest (S number)
      | z # d => Some (e, z / Zpos d)
      end
  end.

(** * Joined keys. Splitting at single atoms would never separate their parts. *)

Definition least_unit := 256.

(** For each large factor, the terms with one at least as large, divided by their common factor. *)
Definition outer_parts (f : form) : list form :=
  let size (term : positive * Q) := Z.abs (Qnum (snd term)) in
  flat_map (fun threshold =>
    let high := filter (fun term => threshold <=? size term) f in
    let unit := fold_left (fun g term => Z.gcd g (size term)) high 0 in
    if (least_unit <=? unit) && (1 <? length high)%nat
    then [map (fun '(x, c) => (x, inject_Z (Qnum c / unit))) high] else [])
    (nodup Z.eq_dec (filter (Z.leb least_unit) (map size f))).

Fixpoint parts_in (n : node) (others : list form) :=
  match n with
  | Constraint _ f _ _ =>
      if forallb (fun term => (fst term <? 2 ^ 15)%positive) f  (* It has no products. *)
      then outer_parts f ++ others else others
  | AllOf a b | OneOf _ a b => parts_in a (parts_in b others)
  | Settled _ _ => others
  end.

Definition form_expr atoms (f : form) : expr :=
  let zero := Const (Number 0) in
  let atom x := nth (pred (Pos.to_nat (Pos.div2 x))) atoms zero in
  fold_left (fun e '(x, c) => Arith Add e (Arith Mul (Const (Number (Qnum c))) (atom x))) f zero.

Fixpoint fractional_part (t : tableau) atoms (parts : list form) :=
  match parts with
  | [] => None
  | f :: rest =>
      match form_value t f with
      | _ # 1 => fractional_part t atoms rest
      | z # d => Some (form_expr atoms f, z / Zpos d)
      end
  end.

(** How many more splits between two integers a case may have. They might go on for ever. *)
Record allowance := Allowance { at_parts : nat; at_atoms : nat }.

Definition next_cut (t : tableau) atoms parts (cuts : allowance) :=
  let 'Allowance wide narrow := cuts in
  match (if (0 <? wide)%nat then fractional_part t atoms parts else None), narrow with
  | Some found, _ => Some (found, Allowance (pred wide) narrow)
  | None, S narrow =>
      option_map (fun found => (found, Allowance wide narrow)) (fractional t atoms O)
  | None, O => None
  end.

(** * Refutations *)

(** The script, the depths of the splits that it relies on, and the effort that is left. *)
Definition refutation := option (script * list nat * Z).

Definition both_cases (refute : node -> Z -> refutation) depth
    '((here, a, b, origin) : choice) effort : refutation :=
  let relies depths := existsb (Nat.eqb depth) depths in
  match refute a effort with
  | Some (first, one, effort) as alone =>
      if negb (relies one) then alone
      else match refute b effort with
           | Some (second, two, effort) as alone =>
               if negb (relies two) then alone
               else Some (Cases here first second,
                          nodup Nat.eq_dec (origin :: remove Nat.eq_dec depth (one ++ two)), effort)
           | None => None
           end
  | None => None
  end.

Fixpoint refute atoms parts (room : nat) cuts (depth : nat) (t : tableau) waiting (n : node)
    effort : refutation :=
  match room, 0 <? effort, and_then (assume n depth t) (repair 1000) with
  | _, _, Conflict causes => Some (Clash (map fst causes), map snd causes, effort - 1)
  | S room, true, Feasible t =>
      let waiting := choices_in n depth waiting in
      let split cuts chosen :=
        both_cases (refute atoms parts room cuts (S depth) t waiting) (S depth) chosen
          (effort - 1) in
      match violated t waiting with
      | Some chosen => split cuts chosen
      | None =>
          match next_cut t atoms parts cuts with
          | Some (e, z, cuts) =>
              let here := xI (Pos.shiftl 3 (N.of_nat (2 * (at_parts cuts + at_atoms cuts)))) in
              let limit := Const (Number z) in
              match split cuts (here, as_node atoms (xO here) (Compare AtMost e limit),
                                as_node atoms (xI here) (Compare Less limit e), O) with
              | Some (rest, depths, effort) => Some (Around here e z rest, depths, effort)
              | None => None
              end
          | None => None
          end
      end
  | _, _, _ => None
  end.

Definition find_script (effort : Z) (e : expr) : option script :=
  let atoms := add_atoms e [] in
  let whole := as_node atoms root e in
  match refute atoms (parts_in whole []) 1000 (Allowance 40 8) O empty_tableau [] whole effort with
  | Some (found, _, _) => Some found
  | None => None
  end.
