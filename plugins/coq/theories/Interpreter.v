(** What a program means: a fuelled interpreter over GERM memory. Every certificate is a theorem
    about [run], so this is the file to audit. *)

From Coq Require Import ZArith List Bool.
From Germ Require Export Memory Program.
Import ListNotations.
Local Open Scope Z_scope.

(** * Data *)

Definition as_truth d := match d with Truth b => b | _ => false end.
Definition as_number d := match d with Number z => z | _ => 0 end.
Definition as_table d := match d with Entries t => t | _ => Fill 0 end.

Definition cast (s : sort) d :=
  match s with
  | Truths => Truth (as_truth d) | Numbers => Number (as_number d) | Tables => Entries (as_table d)
  end.

Fixpoint select (t : table) (key : Z) : Z :=
  match t with
  | Fill entry => entry
  | Store rest k entry => if key =? k then entry else select rest key
  end.

(** The sum of the entries with [from <= key < until], as [total_step] in Tables.v shows. *)
Fixpoint total (t : table) (from until : Z) : Z :=
  match t with
  | Fill entry => entry * Z.max 0 (until - from)
  | Store rest k entry =>
      total rest from until + if (from <=? k) && (k <? until) then entry - select rest k else 0
  end.

Fixpoint all_from (count : nat) (key : Z) (test : Z -> bool) : bool :=
  match count with O => true | S count => test key && all_from count (key + 1) test end.
Definition all_between from until test := all_from (Z.to_nat (until - from)) from test.

Fixpoint keys (t : table) := match t with Fill _ => [] | Store rest key _ => key :: keys rest end.
Fixpoint filler (t : table) := match t with Fill z => z | Store rest _ _ => filler rest end.

Fixpoint keys_from (count : nat) (key : Z) :=
  match count with O => [] | S count => key :: keys_from count (key + 1) end.
Definition stored (entry : Z -> Z) (base : table) :=
  fold_right (fun k t => Store t k (entry k)) base.

(** [select_tabulated] and [select_copied] in Tables.v say what these two hold. *)
Definition tabulated from until entry base :=
  stored entry base (keys_from (Z.to_nat (until - from)) from).

Definition copied base from until source offset :=
  let entry key := select source (key + offset) in
  let named := keys base ++ map (fun key => key - offset) (keys source) in
  if filler source =? filler base
  then stored entry base (nodup Z.eq_dec (filter (fun k => (from <=? k) && (k <? until)) named))
  else tabulated from until entry base.

Definition wrapped (least size z : Z) := least + (z - least) mod size.

Definition within (r : range) (z : Z) : bool :=
  match low r with Some l => l <=? z | None => true end &&
  match high r with Some h => z <=? h | None => true end.

Fixpoint all_within (r : range) (t : table) : bool :=
  match t with Fill z => within r z | Store rest _ z => within r z && all_within r rest end.

Definition fits (ty : type) (d : datum) : bool :=
  match ty, d with
  | Boolean, Truth _ => true
  | Integer r, Number z => within r z
  | Map r, Entries t => all_within r t
  | _, _ => false
  end.

Definition nearest_zero (r : range) : Z :=
  let z := match low r with Some l => Z.max l 0 | None => 0 end in
  match high r with Some h => Z.min h z | None => z end.

Definition zero (ty : type) : datum :=
  match ty with
  | Boolean => Truth false
  | Integer r => Number (nearest_zero r)
  | Map r => Entries (Fill (nearest_zero r))
  end.

(** * Expressions *)

Definition logic op :=
  match op with And => andb | Or => orb | Implies => implb | Iff => Bool.eqb end.

Definition relate op (a b : Z) :=
  match op with
  | Equal => a =? b | Unequal => negb (a =? b)
  | Less => a <? b | AtMost => a <=? b | Greater => b <? a | AtLeast => b <=? a
  end.

Definition arith op :=
  match op with
  | Add => Z.add | Sub => Z.sub | Mul => Z.mul | Min => Z.min | Max => Z.max
  | Quot => Z.quot | Rem => Z.rem | Div => Z.div | Mod => Z.modulo
  | BitAnd => Z.land | BitOr => Z.lor | BitXor => Z.lxor
  end.

Definition intrinsics := N -> list datum -> datum.

Fixpoint eval (call : intrinsics) (old now : var -> datum) (e : expr) {struct e} : datum :=
  let value := eval call old now in
  match e with
  | Const d | Unknown _ d => d
  | Var x => now x
  | Old x => old x
  | Not a => Truth (negb (as_truth (value a)))
  | Logic op a b => Truth (logic op (as_truth (value a)) (as_truth (value b)))
  | Compare op a b => Truth (relate op (as_number (value a)) (as_number (value b)))
  | Neg a => Number (- as_number (value a))
  | Arith op a b => Number (arith op (as_number (value a)) (as_number (value b)))
  | Wrap least size a => Number (wrapped least size (as_number (value a)))
  | Cond c a b => if as_truth (value c) then value a else value b
  | Filled a => Entries (Fill (as_number (value a)))
  | Select t k => Number (select (as_table (value t)) (as_number (value k)))
  | Update t k a => Entries (Store (as_table (value t)) (as_number (value k)) (as_number (value a)))
  | Sum t a b => Number (total (as_table (value t)) (as_number (value a)) (as_number (value b)))
  | Every _ a b body =>
      Truth (all_between (as_number (value a)) (as_number (value b))
               (fun key => as_truth (value (body key))))
  | Intrinsic name result arguments => cast result (call name (map value arguments))
  | Tabulate _ a b body t =>
      Entries (tabulated (as_number (value a)) (as_number (value b))
                 (fun key => as_number (value (body key))) (as_table (value t)))
  | Copy t a b source offset =>
      Entries (copied (as_table (value t)) (as_number (value a)) (as_number (value b))
                 (as_table (value source)) (as_number (value offset)))
  end.

(** * Variables in memory *)

Definition get (m : memory) (x : var) : datum :=
  match read_low m x with
  | Some (Value (Bool (Some b)) _ _) => Truth b
  | Some (Value (Int (Some z)) _ _) => Number z
  | Some (Value (Mapping t) _ _) => Entries t
  | _ => Number 0
  end.

Definition put (m : memory) (x : var) (d : datum) : memory :=
  let data := match d with
              | Truth b => Bool (Some b) | Number z => Int (Some z) | Entries t => Mapping t
              end in
  write_low m x (Value data env_init (BlockInfo 1 Public true)).

Definition put_all {A} (value : A -> datum) (writes : list (var * A)) (m : memory) : memory :=
  fold_left (fun m '(x, a) => put m x (value a)) writes m.

Definition same_var '(Address a) '(Address b) := N.eqb a b.

(** * Statements *)

Record setting := Setting {
  watched : property -> bool;  (** The checks whose failure counts. *)
  intrinsic : intrinsics;
  supposing : bool }.          (** Whether to test the supposed facts. *)

Definition proving watched intrinsic := Setting watched intrinsic true.
Definition replaying watched intrinsic := Setting watched intrinsic false.

Variant outcome :=
| Ended (how : exit) (m : memory) (choices : list datum)
| Failed (c : property)
| Blocked
| Unfounded  (** A supposed fact is false. *)
| OutOfFuel.

Definition same_exit (a b : exit) :=
  match a, b with
  | Normal, Normal | Broke, Broke | Continued, Continued | Returned, Returned | Threw, Threw => true
  | _, _ => false
  end.

Definition after (o : outcome) (next : exit -> memory -> list datum -> outcome) :=
  match o with Ended how m choices => next how m choices | _ => o end.

Section Run.
  Variables (p : program) (mode : setting).

  Definition type_of (x : var) : type :=
    match find (fun d => same_var x (declared d)) (declarations p) with
    | Some d => declared_type d
    | None => Integer (Range (Some 0) (Some 0))
    end.

  Definition procedure_at (index : nat) :=
    nth index (procedures p) (Procedure [] [] (Const (Number 0)) Skip).

  (** Each call has its own locals: it sets them on entry, and gives the caller's back on exit. *)
  Definition on_entry (callee : procedure) (arguments : list expr) : list (var * expr) :=
    map (fun x => (x, Const (zero (type_of x)))) (locals callee) ++
    combine (parameters callee) arguments.

  Definition on_exit (callee : procedure) : list (var * expr) :=
    map (fun x => (x, Old x)) (parameters callee ++ locals callee).

  Definition on_return (callee : procedure) how (target : option var) : list (var * expr) :=
    match how, target with Normal, Some x => [(x, returns callee)] | _, _ => [] end.

  Definition value_in (old m : memory) := eval (intrinsic mode) (get old) (get m).

  Definition on_throw : list (var * expr) :=
    map (fun d => (declared d, Var (declared d))) (filter lasts (declarations p)).

  (** A throw from [final] goes back to [saved], but for the lasting variables. *)
  Definition put_back (saved final : memory) :=
    put (put_all (value_in saved final) on_throw saved) address_throw (Truth true).

  (** [old] is the memory in which the running procedure began. *)
  Fixpoint exec (fuel : nat) (old : memory) (s : stmt) (m : memory) (choices : list datum) :=
    match fuel with
    | O => OutOfFuel
    | S fuel =>
        let test e := as_truth (value_in old m e) in
        let go_on := Ended Normal m choices in
        let and_then next how m choices :=
          match how with Normal => exec fuel old next m choices | _ => Ended how m choices end in
        match s with
        | Skip => go_on
        | Assign x e => Ended Normal (put m x (value_in old m e)) choices
        | Choose x =>
            let d := hd (zero (type_of x)) choices in
            if fits (type_of x) d then Ended Normal (put m x d) (tl choices) else Blocked
        | Assume e => if test e then go_on else Blocked
        | Suppose e => if supposing mode then if test e then go_on else Unfounded else go_on
        | Check c e =>
            if test e then go_on
            else if watched mode c then Failed c
            else if continues c then go_on else Blocked
        | Seq first second => after (exec fuel old first m choices) (and_then second)
        | If c yes no => exec fuel old (if test c then yes else no) m choices
        | Forever _ body => after (exec fuel old body m choices) (and_then s)
        | Jump how => Ended how m choices
        | Catch caught body =>
            after (exec fuel old body m choices)
              (fun how => Ended (if same_exit how caught then Normal else how))
        | Try body =>
            after (exec fuel old body m choices) (fun how final =>
              match how with
              | Threw => Ended Normal (put_back m final)
              | _ => Ended how (put final address_throw (Truth false))
              end)
        | Call target index arguments =>
            let callee := procedure_at index in
            let entered := put_all (value_in old m) (on_entry callee arguments) m in
            after (exec fuel entered (code callee) entered choices) (fun how final =>
              Ended how (put_all (value_in m final)
                           (on_exit callee ++ on_return callee how target) final))
        end
    end.

  Definition blank := new_memory (normals p) (extra_specials p).

  Definition start (inputs : var -> datum) : memory :=
    let first_value d :=
      match declared_origin d with Input => inputs (declared d) | Initially v => v end in
    put_all first_value (map (fun d => (declared d, d)) (declarations p)) blank.

  (** Inputs and choices outside their types block the run. A throw that nothing catches ends it
      with the memory put back to its start. *)
  Definition run (inputs : var -> datum) (choices : list datum) (fuel : nat) : outcome :=
    let m := start inputs in
    if forallb (fun d => fits (declared_type d) (get m (declared d))) (declarations p)
    then after (exec fuel m (main p) m choices) (fun how final =>
           Ended how (match how with Threw => put_back m final | _ => final end))
    else Blocked.

  (** The condition holds at the end of a run from these inputs. *)
  Definition satisfies inputs (final : memory) (condition : expr) : Prop :=
    as_truth (value_in (start inputs) final condition) = true.
End Run.
