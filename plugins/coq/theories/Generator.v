(** The verification-condition generator. It executes a program on symbolic values, and follows a
    plan at loops and calls. Soundness.v proves it right for every plan. *)

From Coq Require Import ZArith List Bool.
From Germ Require Import Interpreter Typing Symbolic Formula Frame.
Import ListNotations.

Variant loop_plan :=
| Invariant (e : expr)
| Unroll (rounds : N).  (** The body is left within this many rounds. *)

Record contract := Contract { required : expr; ensured : expr; may_throw : bool }.

Record plan := Plan {
  loop_plans : list (N * loop_plan);
  contracts : list (nat * contract);  (** Other procedures are followed into their code, *)
  call_depth : N }.                   (** this deep at most. *)

Definition state := var -> expr.
Definition continuation := exit -> state -> formula.

Definition set (now : state) (x : var) (e : expr) : state :=
  fun y => if same_var y x then e else now y.

(** * Building formulas, without the parts that say nothing *)

Definition both f g := match f, g with Trivial, _ => g | _, Trivial => f | _, _ => Both f g end.

Definition prove why e :=
  match e with Const (Truth true) => Trivial | _ => Prove why (Holds e) end.

Definition impossible why := Prove why (Holds (known false)).

(** The rest is a function, so that no work goes into a path that is never taken. *)
Definition given e (rest : unit -> formula) :=
  match e with
  | Const d => if as_truth d then rest tt else Trivial
  | _ => match rest tt with Trivial => Trivial | f => Given (Holds e) f end
  end.

Definition given_range r (c : range -> claim) f :=
  match r with Range None None => f | _ => Given (c r) f end.

Definition any x (ty : type) (rest : expr -> formula) :=
  match ty with
  | Boolean => AnyTruth x (fun tag b => rest (Unknown tag (Truth b)))
  | Integer r =>
      AnyNumber x (fun tag z => let e := Unknown tag (Number z) in
        given_range r (fun r => NumberIn r e) (rest e))
  | Map r =>
      AnyTable x (fun tag t => let e := Unknown tag (Entries t) in
        given_range r (fun r => EntriesIn r e) (rest e))
  end.

(** What is left of a budget after paying for each node; a value that uses it up gets a name, so
    that formulas stay linear in the length of a path. *)
Fixpoint left_after (e : expr) (budget : nat) : nat :=
  match budget, e with
  | O, _ => O
  | S budget, (Const _ | Unknown _ _) => budget
  | S budget, (Not a | Neg a) => left_after a budget
  | S budget, (Logic _ a b | Compare _ a b | Arith _ a b | Select a b) =>
      left_after b (left_after a budget)
  | S _, _ => O
  end.

Definition name_scalar x e (rest : expr -> formula) :=
  match left_after e 16, sort_of e with
  | O, Some Numbers =>
      AnyNumber x (fun tag z => let name := Unknown tag (Number z) in
        Given (Holds (Compare Equal name e)) (rest name))
  | O, Some Truths =>
      AnyTruth x (fun tag b => let name := Unknown tag (Truth b) in
        Given (Holds (Logic Iff name e)) (rest name))
  | _, _ => rest e
  end.

Definition abbreviate x e (rest : expr -> formula) :=
  match e with
  | Update t key entry =>
      name_scalar x key (fun key => name_scalar x entry (fun entry => rest (Update t key entry)))
  | _ => name_scalar x e rest
  end.

Section Generator.
  Variables (p : program) (watched : property -> bool) (steps : plan) (changes : nat -> list var).

  (** [value] is what the source expression [e] comes to. *)
  Definition keeps_type x e value :=
    match has_address (blank p) x, infer (type_of p) e with
    | true, Some found =>
        if subtype found (type_of p x) then Trivial
        else match found, type_of p x with
             | Integer _, Integer r => Prove (KeepsType x) (NumberIn r value)
             | Map _, Map r => Prove (KeepsType x) (EntriesIn r value)
             | _, _ => impossible WellFormed
             end
    | _, _ => impossible WellFormed
    end.

  Fixpoint assign_all (value : expr -> expr) (all : list (var * expr)) now
      (rest : state -> formula) :=
    match all with
    | [] => rest now
    | (x, e) :: others =>
        let v := value e in
        both (keeps_type x e v)
          (abbreviate x v (fun v => assign_all value others (set now x v) rest))
    end.

  Definition set_thrown (b : bool) now := assign_all (subst now now) [(address_throw, known b)] now.

  Definition go_back saved final rest :=
    assign_all (subst saved final) (on_throw p) saved (fun now => set_thrown true now rest).

  Fixpoint forget (xs : list var) now (rest : state -> formula) :=
    match xs with
    | [] => rest now
    | x :: others => any x (type_of p x) (fun e => forget others (set now x e) rest)
    end.

  Definition forget_writes s := forget (distinct (writes changes s)).

  Definition normally (next : state -> formula) (k : continuation) : continuation :=
    fun how => match how with Normal => next | _ => k how end.

  Definition plan_of name :=
    match find (fun entry => N.eqb name (fst entry)) (loop_plans steps) with
    | Some (_, found) => found
    | None => Invariant (known true)
    end.

  Fixpoint unroll name (body : state -> continuation -> formula) rounds now k :=
    match rounds with
    | O => impossible (LeavesLoopInTime name)
    | S rounds => body now (normally (fun now => unroll name body rounds now k) k)
    end.

  (** [call] deals with a procedure's code, from the state in which it is entered. *)
  Fixpoint wp (call : nat -> state -> continuation -> formula) (old : state) (s : stmt)
      (now : state) (k : continuation) {struct s} : formula :=
    match s with
    | Skip => k Normal now
    | Assign x e => assign_all (subst old now) [(x, e)] now (k Normal)
    | Choose x => forget [x] now (k Normal)
    | Assume e | Suppose e => given (subst old now e) (fun _ => k Normal now)
    | Check c e =>
        let e := subst old now e in
        both (if watched c then prove (Passes (property_number c)) e else Trivial)
          (if continues c then k Normal now else given e (fun _ => k Normal now))
    | Seq first second => wp call old first now (normally (fun now => wp call old second now k) k)
    | If c yes no =>
        let c := subst old now c in
        both (given c (fun _ => wp call old yes now k))
          (given (folded [c] (Not c)) (fun _ => wp call old no now k))
    | Forever name body =>
        match plan_of name with
        | Unroll rounds => unroll name (wp call old body) (N.to_nat rounds) now k
        | Invariant e =>
            both (prove (EntersLoop name) (subst old now e))
              (forget_writes body now (fun now => given (subst old now e) (fun _ =>
                 wp call old body now
                   (normally (fun now => prove (RepeatsLoop name) (subst old now e)) k))))
        end
    | Jump how => k how now
    | Catch caught body =>
        wp call old body now (fun how => k (if same_exit how caught then Normal else how))
    | Try body =>
        wp call old body now (fun how final =>
          match how with
          | Threw => go_back now final (k Normal)
          | _ => set_thrown false final (k how)
          end)
    | Call target index arguments =>
        let callee := procedure_at p index in
        assign_all (subst old now) (on_entry p callee arguments) now (fun entered =>
          call index entered (fun how final =>
            assign_all (subst now final) (on_exit callee ++ on_return callee how target) final
              (k how)))
    end.

  (** * Procedures *)

  Definition contract_of index :=
    option_map snd (find (fun entry => Nat.eqb index (fst entry)) (contracts steps)).

  (** Adds what every call brings about: the locals are zero. *)
  Definition entry_condition index (c : contract) :=
    fold_left (fun e x => match type_of p x with
                          | Boolean => Logic And e (Not (Var x))
                          | Integer _ as ty => Logic And e (Compare Equal (Var x) (Const (zero ty)))
                          | Map _ => e
                          end)
      (locals (procedure_at p index)) (required c).

  Definition use_contract index c (entered : state) (k : continuation) :=
    both (prove (EntersProcedure index) (subst entered entered (entry_condition index c)))
      (forget_writes (code (procedure_at p index)) entered (fun final =>
         both (given (subst entered final (ensured c)) (fun _ => k Normal final))
           (if may_throw c then k Threw final else Trivial))).

  Fixpoint enter (depth : nat) index (entered : state) (k : continuation) : formula :=
    match contract_of index, depth with
    | Some c, _ => use_contract index c entered k
    | None, S depth => wp (enter depth) entered (code (procedure_at p index)) entered k
    | None, O => impossible (EntersProcedure index)
    end.

  Definition wp_body (s : stmt) (entered : state) :=
    wp (enter (N.to_nat (call_depth steps))) entered s entered.

  Definition meets_contract index c :=
    forget (map declared (declarations p)) (fun _ => Const (Number 0)) (fun entered =>
      given (subst entered entered (entry_condition index c)) (fun _ =>
        wp_body (code (procedure_at p index)) entered (fun how final =>
          match how, may_throw c with
          | Normal, _ => prove (LeavesProcedure index) (subst entered final (ensured c))
          | Threw, true => Trivial
          | _, _ => impossible (LeavesProcedure index)
          end))).

  (** * Programs *)

  Definition is_input d := match declared_origin d with Input => true | _ => false end.

  Definition main_conditions (post : expr) :=
    let m := start p (fun _ => Number 0) in
    forget (map declared (filter is_input (declarations p))) (fun x => Const (get m x))
      (fun first =>
      let finish final := prove Postcondition (subst first final post) in
      wp_body (main p) first (fun how final =>
        match how with Threw => go_back first final finish | _ => finish final end)).

  Definition conditions_with (post : expr) :=
    if forallb (covers p changes) (seq 0 (length (procedures p)))
    then fold_right (fun entry => both (meets_contract (fst entry) (snd entry)))
           (main_conditions post) (contracts steps)
    else impossible WellFormed.
End Generator.

Definition conditions p watched steps post :=
  conditions_with p watched steps (infer_changes p) post.
