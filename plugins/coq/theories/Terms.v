(** Picks the terms that laws and quantifiers are to be applied to. A poor pick can only make a
    proof fail, so nothing here is proved. *)

From Coq Require Import ZArith List Bool.
From Germ Require Import Interpreter Witness Laws Normal.
Import ListNotations.
Local Open Scope Z_scope.
Local Open Scope lazy_bool_scope.

Scheme Equality for connective.
Scheme Equality for comparator.
Scheme Equality for operator.

(** Unknowns are told apart by their tags. *)
Fixpoint same (a b : expr) {struct a} : bool :=
  match a, b with
  | Const c, Const d => same_datum c d
  | Unknown s _, Unknown t _ => s =? t
  | Not a, Not b | Neg a, Neg b | Filled a, Filled b => same a b
  | Logic op a c, Logic op' b d => connective_beq op op' &&& same a b &&& same c d
  | Compare op a c, Compare op' b d => comparator_beq op op' &&& same a b &&& same c d
  | Arith op a c, Arith op' b d => operator_beq op op' &&& same a b &&& same c d
  | Wrap least size a, Wrap least' size' b => same a b &&& (least =? least') &&& (size =? size')
  | Select a c, Select b d => same c d &&& same a b
  | Cond a c e, Cond b d f | Update a c e, Update b d f | Sum a c e, Sum b d f =>
      same c d &&& same e f &&& same a b
  | Every _ a c body, Every _ b d body' => same a b &&& same c d &&& same (body 0) (body' 0)
  | Intrinsic name _ xs, Intrinsic name' _ ys =>
      N.eqb name name' &&&
      (fix all xs ys :=
        match xs, ys with x :: xs, y :: ys => same x y &&& all xs ys | _, _ => true end)
        xs ys
  | Tabulate _ a c body t, Tabulate _ b d body' t' =>
      same a b &&& same c d &&& same (body 0) (body' 0) &&& same t t'
  | Copy t a c source offset, Copy t' b d source' offset' =>
      same a b &&& same c d &&& same offset offset' &&& same source source' &&& same t t'
  | _, _ => false
  end.

Fixpoint among (known : list expr) e :=
  match known with [] => false | first :: rest => if same e first then true else among rest e end.

Definition distinct := fold_right (fun e known => if among known e then known else e :: known) [].

(** The largest subterms that are neither polynomials nor connectives. A remainder counts as its
    quotient, since they share one law. *)
Fixpoint opaque_parts (into_quantifiers : bool) (e : expr) (found : list expr) : list expr :=
  let go := opaque_parts into_quantifiers in
  match e with
  | Const _ | Unknown _ _ | Var _ | Old _ | Filled _ | Update _ _ _ => found
  | Tabulate _ _ _ _ _ | Copy _ _ _ _ _ => found
  | Not a | Neg a => go a found
  | Logic _ a b | Compare _ a b | Arith (Add | Sub | Mul) a b => go a (go b found)
  | Arith Mod a b => Arith Div a b :: found
  | Arith Rem a b => Arith Quot a b :: found
  | Every _ a b body => go a (go b (if into_quantifiers then go (body 0) found else found))
  | _ => e :: found
  end.

Definition operands e :=
  match e with
  | Select _ key => [key]
  | Intrinsic _ _ arguments => arguments
  | _ => []
  end.

(** Those parts, and the parts of their laws, and so on. *)
Definition terms_of into_quantifiers (e : expr) : list expr :=
  let go := opaque_parts into_quantifiers in
  (fix close steps waiting seen :=
     match steps, waiting with
     | S steps, t :: waiting =>
         if among seen t then close steps waiting seen
         else close steps (fold_right go waiting (law t :: operands t)) (t :: seen)
     | _, _ => rev seen
     end) (Z.to_nat 20000) (go e []) [].

Definition is_base t :=
  match t with Unknown _ _ | Intrinsic _ _ _ | Tabulate _ _ _ _ _ => true | _ => false end.

Definition read_tabulations terms := distinct (flat_map (fun e =>
  match e with Select (Tabulate _ _ _ _ _ as t) _ => [t] | _ => [] end) terms).

Definition base_sums := filter (fun e => match e with Sum t _ _ => is_base t | _ => false end).

(** The keys at which the terms read the map. *)
Definition keys_of t := flat_map (fun e =>
  match e with Select t' key => if same t t' then [key] else [] | _ => [] end).

Definition all_keys := flat_map (fun e => match e with Select _ key => [key] | _ => [] end).

(** The values of a quantifier's variable at which its body reads what the terms read. *)
Definition instances (terms : list expr) (tag : Z) (body : Z -> expr) : list expr :=
  let matches e :=
    match e with
    | Select t index =>
        let offset := retag tag Const index in
        if negb (is_base t) || same index offset then []
        else [map (fun key => match index with Unknown _ _ => key | _ => Arith Sub key offset end)
                (keys_of t terms)]
    | _ => []
    end in
  distinct match flat_map matches (terms_of true (body 0)) with
           | [] => all_keys terms
           | found => concat found
           end.

Definition may_meet a b :=
  match a, b with
  | Select _ (Const _), Select _ (Const _) => false
  | Select t _, Select t' _ | Sum t _ _, Sum t' _ _ => is_base t && same t t'
  | Intrinsic name _ _, Intrinsic name' _ _ => N.eqb name name'
  | _, _ => false
  end.

(** The pairs that may be equal because their operands are. *)
Fixpoint related (terms : list expr) : list (expr * expr) :=
  match terms with
  | [] => []
  | a :: rest => map (pair a) (filter (may_meet a) rest) ++ related rest
  end.
