(** A simplex over the rationals that takes its bounds one at a time, after Dutertre and de Moura.
    It only points to the literals that [lia] is to refute, so nothing here is proved. *)

From Coq Require Import ZArith QArith List Bool.
From Germ Require Import Trie.
Import ListNotations.
Local Open Scope Z_scope.

(** Most numbers are integers, and need no reduction. *)
Definition q_add (a b : Q) := match a, b with x # 1, y # 1 => x + y # 1 | _, _ => Qred (a + b) end.
Definition q_mul (a b : Q) := match a, b with x # 1, y # 1 => x * y # 1 | _, _ => Qred (a * b) end.
Definition q_against (a : Q) (z : Z) := match a with x # 1 => x ?= z | x # d => x ?= Zpos d * z end.

(** A sum of multiples of unknowns, which ascend. *)
Definition form := list (positive * Q).

Fixpoint form_add (f : form) : form -> form :=
  fix onto g :=
    match f, g with
    | [], _ => g
    | _, [] => f
    | (x, a) :: f', (y, b) :: g' =>
        match Pos.compare x y with
        | Lt => (x, a) :: form_add f' g
        | Gt => (y, b) :: onto g'
        | Eq =>
            let c := q_add a b in
            if Qnum c =? 0 then form_add f' g' else (x, c) :: form_add f' g'
        end
    end.

Definition form_scale c (f : form) : form := map (fun '(x, a) => (x, q_mul c a)) f.

Fixpoint entry_for {A} x (entries : list (positive * A)) :=
  match entries with
  | [] => None
  | (y, a) :: rest => if Pos.eqb x y then Some a else entry_for x rest
  end.

Definition without_entry {A} x := filter (fun entry : positive * A => negb (Pos.eqb x (fst entry))).

Section Simplex.
  Context {cause : Type}.

  (** The caller's unknowns are even. Odd ones stand for sums. *)
  Record tableau := Tableau {
    rows : list (positive * form);  (** Each basic unknown, in terms of the others. *)
    values : trie Q;
    bounds : trie (Z * cause);      (** The lower of [x] is at [x~0], the upper at [x~1]. *)
    sums : positive }.

  Variant answer := Feasible (t : tableau) | Conflict (causes : list cause) | GaveUp.

  Definition empty_tableau := Tableau [] Leaf Leaf 1.

  Definition lookup (known : trie Q) x := match trie_get known x with Some q => q | None => 0%Q end.
  Definition form_value t (f : form) :=
    fold_left (fun sum '(x, a) => q_add sum (q_mul a (lookup (values t) x))) f 0%Q.

  Definition side (upper : bool) x := if upper then xI x else xO x.
  Definition bound_of t upper x := trie_get (bounds t) (side upper x).

  (** Whether the value lies beyond the limit, or, unless [strictly], at it. *)
  Definition beyond (strictly upper : bool) q limit :=
    match q_against q limit with Gt => upper | Lt => negb upper | Eq => negb strictly end.

  Definition stopped strictly t upper x :=
    match bound_of t upper x with
    | Some (limit, _) => beyond strictly upper (lookup (values t) x) limit
    | None => false
    end.

  Definition move t x (step : Q) :=
    let shift known y by_ := trie_set known y (q_add (lookup known y) by_) in
    let moved := fold_left (fun known '(y, f) =>
      match entry_for x f with Some a => shift known y (q_mul a step) | None => known end)
      (rows t) (shift (values t) x step) in
    Tableau (rows t) moved (bounds t) (sums t).

  Definition distance t x limit := q_add (inject_Z limit) (Qopp (lookup (values t) x)).

  (** Makes [y], which has the coefficient [a] in the row [f] of [x], basic in its place. *)
  Definition pivot t x f y a :=
    let solved := form_scale (Qopp (Qinv a)) (form_add [(x, (-1)%Q)] (without_entry y f)) in
    let substitute '(z, g) :=
      (z, match entry_for y g with
          | Some c => form_add (without_entry y g) (form_scale c solved)
          | None => g
          end) in
    Tableau ((y, solved) :: map substitute (without_entry x (rows t))) (values t) (bounds t)
      (sums t).

  (** Bland's rule: the least unknown first. *)
  Definition least_violation t :=
    fold_left (fun (best : option (positive * form * bool)) '(x, f) =>
      if match best with Some (y, _, _) => Pos.ltb y x | None => false end then best
      else if stopped true t true x then Some (x, f, true)
      else if stopped true t false x then Some (x, f, false)
      else best) (rows t) None.

  Definition cause_of t upper x :=
    match bound_of t upper x with Some (_, c) => [c] | None => [] end.

  Fixpoint repair (steps : nat) t : answer :=
    match least_violation t, steps with
    | None, _ => Feasible t
    | Some _, O => GaveUp
    | Some (x, f, upper), S steps =>
        let way (a : Q) := xorb upper (0 <? Qnum a) in
        match find (fun '(y, a) => negb (stopped false t (way a) y)) f, bound_of t upper x with
        | Some (y, a), Some (limit, _) =>
            repair steps (pivot (move t y (q_mul (Qinv a) (distance t x limit))) x f y a)
        | _, _ => Conflict (cause_of t upper x ++ flat_map (fun '(y, a) => cause_of t (way a) y) f)
        end
    end.

  Definition restrict upper x limit (why : cause) t : answer :=
    let passes side_ strictly :=
      match bound_of t side_ x with
      | Some (other, _) => beyond strictly side_ (inject_Z limit) other
      | None => false
      end in
    if passes upper false then Feasible t
    else if passes (negb upper) true then Conflict (why :: cause_of t (negb upper) x)
    else let tighter := trie_set (bounds t) (side upper x) (limit, why) in
         let t := Tableau (rows t) (values t) tighter (sums t) in
         Feasible (if entry_for x (rows t) then t
                   else if stopped true t upper x then move t x (distance t x limit) else t).

  (** An unknown that equals the form. *)
  Definition name_form t (f : form) : positive * tableau :=
    match f with
    | [(x, 1%Q)] => (x, t)
    | _ =>
        let expand sum '(x, a) :=
          form_add sum
            match entry_for x (rows t) with Some g => form_scale a g | None => [(x, a)] end in
        let name := xI (sums t) in
        (name, Tableau ((name, fold_left expand f []) :: rows t)
                 (trie_set (values t) name (form_value t f)) (bounds t) (Pos.succ (sums t)))
    end.

  Definition and_then (first : answer) next :=
    match first with Feasible t => next t | _ => first end.

  (** Adds [low <= f <= high]. The result is a model only after [repair]. *)
  Definition constrain f (low high : option Z) why t : answer :=
    let (x, t) := name_form t f in
    let side upper limit t :=
      match limit with Some z => restrict upper x z why t | None => Feasible t end in
    and_then (side false low t) (side true high).
End Simplex.
