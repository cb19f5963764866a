(** Breaks verification conditions up into small conjunctions that [lia] refutes at once. Left to
    itself, [lia] would multiply out every disjunction in sight, and it knows neither maps nor
    quantifiers. SplitSoundness.v proves this right whatever Terms.v and Oracle.v suggest. *)

From Coq Require Import ZArith List Bool.
From Germ Require Import Trie Interpreter Symbolic Formula Generator Laws Normal Terms Oracle.
Import ListNotations.
Local Open Scope Z_scope.

(** * Following a script *)

Fixpoint learn (here : place) (e : expr) (known : trie expr) :=
  match e with
  | Logic And a b => learn (xI here) b (learn (xO here) a known)
  | _ => trie_set known here e
  end.

Definition fact_at (known : trie expr) here :=
  match trie_get known here with Some e => e | None => Symbolic.known true end.

Definition around e z :=
  Logic Or (Compare AtMost e (Const (Number z))) (Compare Less (Const (Number z)) e).

Fixpoint follow why (s : script) (known : trie expr) : formula :=
  match s with
  | Clash literals =>
      Prove why (Holds (fold_right (fun here => Logic Implies (fact_at known here))
                          (Symbolic.known false) literals))
  | Cases here first second =>
      match fact_at known here with
      | Logic Or a b =>
          Both (follow why first (learn (xO here) a known))
            (follow why second (learn (xI here) b known))
      | _ => impossible why
      end
  | Around here e z rest => follow why rest (learn here (around e z) known)
  end.

Definition by_script why effort (fact : expr) : option formula :=
  option_map (fun s => follow why s (learn root fact Leaf)) (find_script effort fact).

(** * Quantifiers. A rewriting takes a normal form and the next free tag, and passes on both. *)

Definition rewriting := expr -> Z -> (expr -> Z -> formula) -> formula.

Fixpoint at_literals (step : rewriting) (e : expr) tag (k : expr -> Z -> formula) {struct e} :=
  match e with
  | Logic ((And | Or) as op) a b =>
      at_literals step a tag (fun a tag => at_literals step b tag (fun b => k (Logic op a b)))
  | _ => step e tag k
  end.

Definition any_number (rest : Z -> formula) := AnyNumber address_init (fun _ => rest).

Definition body_at wanted bound from until (body : Z -> expr) present z :=
  normal wanted (Logic Or (outside (present (Number z)) from until) (retag bound present (body z))).

Definition name_witness : rewriting := fun e tag k =>
  match e with
  | Not (Every bound from until body) =>
      any_number (fun z => k (body_at false bound from until body (Unknown tag) z) (tag + 1))
  | _ => k e tag
  end.

Fixpoint instantiate (at_key : (datum -> expr) -> Z -> expr) keys tag (k : expr -> Z -> formula) :=
  match keys with
  | [] => k (known true) tag
  | key :: others =>
      let add e tag := instantiate at_key others tag (fun rest => k (Logic And e rest)) in
      match key with
      | Const (Number z) => add (at_key Const z) tag
      | Unknown own (Number z) => add (at_key (Unknown own) z) tag
      | _ => any_number (fun z =>
               add (Logic And (Compare Equal (Unknown tag (Number z)) key) (at_key (Unknown tag) z))
                 (tag + 1))
      end
  end.

Definition take_instances (terms : list expr) : rewriting := fun e tag k =>
  match e with
  | Every bound from until body =>
      instantiate (body_at true bound from until body) (instances terms bound body) tag k
  | _ => k e tag
  end.

Fixpoint quantified (wanted : bool) e :=
  match e with
  | Logic _ a b => quantified wanted a || quantified wanted b
  | Every _ _ _ _ => wanted
  | Not (Every _ _ _ _) => negb wanted
  | _ => false
  end.

(** Each round removes one level of quantifiers, those that claim a witness before the others. *)
Fixpoint ground (rounds : nat) e tag (k : expr -> Z -> formula) {struct rounds} :=
  match rounds with
  | O => k e tag
  | S rounds =>
      let next e tag := ground rounds e tag k in
      if quantified false e then at_literals name_witness e tag next
      else if quantified true e then at_literals (take_instances (terms_of false e)) e tag next
      else k e tag
  end.

(** * Goals *)

Definition all_of (facts : list expr) (last : expr) :=
  fold_right (fun e => Logic And (normal true e)) last facts.

Definition within_range r e :=
  let side b compare :=
    match b with Some z => compare (Const (Number z)) | None => known true end in
  Logic And (side (low r) (fun l => Compare AtMost l e)) (side (high r) (Compare AtMost e)).

(** What a path says of the terms. Of a map's range it speaks only at the keys that are read. *)
Definition stated (terms : list expr) (c : claim) : list expr :=
  match c with
  | Holds e => [e]
  | NumberIn r e => [within_range r e]
  | EntriesIn r t => map (fun key => within_range r (Select t key)) (keys_of t terms)
  end.

Definition about_maps c := match c with EntriesIn _ _ => true | _ => false end.

Definition with_laws (path : list claim) (e : expr) :=
  let terms := terms_of false e in
  Logic And e
    (all_of (flat_map (stated terms) (filter about_maps path) ++ map law terms ++
             map (fun '(a, b) => congruence a b) (related terms)) (known true)).

Definition path_facts path := all_of (flat_map (stated []) path) (known true).

(** Whether the slower search of Search.v stands a chance where the oracle has failed. It knows
    more of products and divisibility, but would lose itself in the laws of maps and words. *)
Fixpoint has_arithmetic e :=
  match e with
  | Logic _ a b | Compare _ a b | Arith (Add | Sub) a b => has_arithmetic a || has_arithmetic b
  | Arith Mul (Const _) a | Arith Mul a (Const _) | Neg a => has_arithmetic a
  | Arith (Mul | Quot | Div) _ _ => true
  | _ => false
  end.

Definition worth_searching e :=
  has_arithmetic e ||
  forallb (fun t => match t with Select _ _ | Sum _ _ _ | Wrap _ _ _ => false | _ => true end)
    (terms_of false e).

Section Goals.
  (** Whether a goal that the oracle cannot settle also stays as it was, for a person to prove. *)
  Variable keeping : bool.

  Definition refute_all why path (as_it_was : formula) (fact : expr) :=
    let fact := with_laws path fact in
    match by_script why 5000 fact with
    | Some settled => settled
    | None =>
        let whole :=
          if worth_searching fact then Given (Holds fact) (impossible why) else impossible why in
        if keeping then Either whole (fold_left (fun f c => Given c f) path as_it_was) else whole
    end.

  Definition split_goal why path tag (goal : expr) :=
    let fact := Logic And (normal false goal) (path_facts path) in
    let quantified_laws := map sum_bounds (base_sums (terms_of false fact)) ++
                           map tabulation_law (read_tabulations (terms_of true fact)) in
    let fact := Logic And fact (all_of quantified_laws (known true)) in
    ground 6 fact tag (fun fact _ => refute_all why path (Prove why (Holds goal)) fact).

  (** [path] holds the hypotheses, the latest first. *)
  Fixpoint split_all (path : list claim) (tag : Z) (f : formula) : formula :=
    match f with
    | Trivial => Trivial
    | Prove why (Holds e) => split_goal why path tag e
    | Prove why (NumberIn r e) => split_goal why path tag (within_range r e)
    | Prove why (EntriesIn r t) =>
        any_number (fun key =>
          split_goal why path (tag + 1) (within_range r (Select t (Unknown tag (Number key)))))
    | Given c rest =>
        match match rest with
              | Both _ _ => by_script WellFormed 20 (path_facts (c :: path))
              | _ => None
              end with
        | Some never_taken => never_taken
        | None => split_all (c :: path) tag rest
        end
    | Both a b => both (split_all path tag a) (split_all path tag b)
    | Either a b => Either (split_all path tag a) (split_all path tag b)
    | AnyTruth x rest => AnyTruth x (fun _ b => split_all path (tag + 1) (rest tag b))
    | AnyNumber x rest => AnyNumber x (fun _ z => split_all path (tag + 1) (rest tag z))
    | AnyTable x rest => AnyTable x (fun _ t => split_all path (tag + 1) (rest tag t))
    end.
End Goals.
