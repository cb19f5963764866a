(** Finds cofactors: the polynomials by which to multiply known equations so that a nonlinear goal
    follows by linear reasoning. It divides by a Groebner basis, and keeps account of how each
    polynomial arose from the equations. Nothing here is trusted, so nothing is proved. *)

From Coq Require Import ZArith List Bool.
Import ListNotations.
Local Open Scope Z_scope.

(** The numbers of its unknowns, descending. *)
Definition monomial := list nat.
(** The greatest monomial comes first, and no coefficient is zero. *)
Definition polynomial := list (Z * monomial).

Fixpoint lexically (a b : monomial) :=
  match a, b with
  | x :: a, y :: b => match Nat.compare x y with Eq => lexically a b | order => order end
  | _, _ => Eq
  end.

Definition by_degree (a b : monomial) :=
  match Nat.compare (length a) (length b) with Eq => lexically a b | order => order end.

Fixpoint with_factor (x : nat) (m : monomial) :=
  match m with
  | y :: rest => if (x <? y)%nat then y :: with_factor x rest else x :: m
  | [] => [x]
  end.

(** What is left of [a] without the factors that it shares with [b]. *)
Fixpoint without (a : monomial) : monomial -> monomial :=
  fix skip b :=
    match a, b with
    | x :: a', y :: b' =>
        match Nat.compare x y with Eq => without a' b' | Gt => x :: without a' b | Lt => skip b' end
    | _, _ => a
    end.

Definition divides a b := match without a b with [] => true | _ => false end.

Fixpoint plus (p : polynomial) : polynomial -> polynomial :=
  fix onto q :=
    match p, q with
    | [], _ => q
    | _, [] => p
    | (c, m) :: p', (d, n) :: q' =>
        match by_degree m n with
        | Gt => (c, m) :: plus p' q
        | Lt => (d, n) :: onto q'
        | Eq => if c + d =? 0 then plus p' q' else (c + d, m) :: plus p' q'
        end
    end.

Definition scaled c m (p : polynomial) : polynomial :=
  map (fun '(d, n) => (c * d, fold_right with_factor n m)) p.

Definition times (p q : polynomial) := fold_right (fun '(c, m) => plus (scaled c m q)) [] p.
Definition minus p q := plus p (scaled (-1) [] q).
Definition constant c : polynomial := if c =? 0 then [] else [(c, [])].
Definition unknown x : polynomial := [(1, [x])].

(** A polynomial, and the multiple of each equation that went into it. *)
Record row := Row { value : polynomial; cofactors : list polynomial }.

(** Subtracts multiples of the rows so that the terms [c * m] of [a] and [d * n] of [b] cancel. *)
Definition cancel '(c, m) (a : row) '(d, n) (b : row) :=
  let g := Z.gcd c d in
  let mix p q := minus (scaled (d / g) (without n m) p) (scaled (c / g) (without m n) q) in
  Row (mix (value a) (value b))
    (map (fun '(p, q) => mix p q) (combine (cofactors a) (cofactors b))).

Definition leader (r : row) := hd (1, []) (value r).

Fixpoint reduce (steps : nat) (basis : list row) (r : row) : row :=
  let divisor term := find (fun b => divides (snd (leader b)) (snd term)) basis in
  match steps, find (fun term => if divisor term then true else false) (value r) with
  | S steps, Some term =>
      match divisor term with
      | Some b => reduce steps basis (cancel term r (leader b) b)
      | None => r
      end
  | _, _ => r
  end.

Definition reduction_steps := 400%nat.

Definition overlap (a b : row) :=
  negb (length (without (snd (leader a)) (snd (leader b))) =? length (snd (leader a)))%nat.

(** Buchberger's algorithm, cut short: an incomplete basis only finds fewer cofactors. *)
Fixpoint complete (steps : nat) (basis waiting : list row) : list row :=
  match steps, waiting with
  | S steps, r :: waiting =>
      let r := reduce reduction_steps basis r in
      match value r with
      | [] => complete steps basis waiting
      | _ => complete steps (basis ++ [r])
               (waiting ++ map (fun b => cancel (leader r) r (leader b) b)
                 (filter (overlap r) basis))
      end
  | _, _ => basis
  end.

Definition is_constant (p : polynomial) := match p with [] | [(_, [])] => true | _ => false end.

(** For each equation, the cofactors that bring the targets, and the basis itself, to normal form.
    Constant ones are left out, since [lia] finds those. *)
Definition find_cofactors (equations targets : list polynomial) : list (list polynomial) :=
  let places := seq 0 (length equations) in
  let only i := map (fun j => if (i =? j)%nat then constant 1 else []) places in
  let basis := complete (length equations + 30) []
                 (map (fun '(i, p) => Row p (only i)) (combine places equations)) in
  let reduced :=
    map (fun p => reduce reduction_steps basis (Row p (map (fun _ => []) places))) targets in
  let linear := filter (fun r => (length (snd (leader r)) <=? 1)%nat) basis in
  map (fun i => filter (fun p => negb (is_constant p))
                  (map (fun r => nth i (cofactors r) []) (reduced ++ linear))) places.

(** * Between terms and polynomials *)

Fixpoint value_at (atoms : list Z) (x : nat) :=
  match atoms, x with
  | a :: _, O => a
  | _ :: atoms, S x => value_at atoms x
  | [], _ => 0
  end.

Definition as_term atoms (p : polynomial) : Z :=
  fold_right (fun '(c, m) sum => fold_left (fun t x => t * value_at atoms x) m c + sum) 0 p.

Ltac is_numeral z := lazymatch z with Z0 => true | Zpos _ => true | Zneg _ => true | _ => false end.

Ltac with_atom t atoms :=
  lazymatch atoms with
  | nil => constr:(cons t nil)
  | t :: _ => atoms
  | ?a :: ?rest => let rest := with_atom t rest in constr:(a :: rest)
  end.

Ltac add_atoms t atoms :=
  let both a b := let atoms := add_atoms a atoms in add_atoms b atoms in
  lazymatch t with
  | ?a + ?b => both a b
  | ?a - ?b => both a b
  | ?a * ?b => both a b
  | - ?a => add_atoms a atoms
  | ?a :: ?rest => both a rest
  | nil => atoms
  | _ => lazymatch is_numeral t with true => atoms | false => with_atom t atoms end
  end.

Ltac place_of t atoms :=
  lazymatch atoms with
  | t :: _ => constr:(O)
  | _ :: ?rest => let place := place_of t rest in constr:(S place)
  end.

Ltac as_polynomial atoms t :=
  let both op a b :=
    let a := as_polynomial atoms a in let b := as_polynomial atoms b in constr:(op a b) in
  lazymatch t with
  | ?a + ?b => both plus a b
  | ?a - ?b => both minus a b
  | ?a * ?b => both times a b
  | - ?a => both minus 0 a
  | ?a :: ?rest => both (@cons polynomial) a rest
  | nil => constr:(@nil polynomial)
  | _ => lazymatch is_numeral t with
         | true => constr:(constant t)
         | false => let place := place_of t atoms in constr:(unknown place)
         end
  end.
