(** What one memory block holds: data, its environment and its block information.
    The twin of <germ/value.h>. *)

From Coq Require Import ZArith Bool List String.

(** A label names a normal block. An address names any block: the special ones come first. *)
Variant label := Label (number : N).
Variant address := Address (number : N).

Record environment := Environment {
  env_scope : N; env_domain : N; env_type : N;
  env_context : N; env_inheritance : N; env_super : N }.

Variant authority := Public | Protected | Private.

Record block_info := BlockInfo { footprint : N; access : authority; occupied : bool }.

(** A constant map from integers to integers. The C library holds one as a term. *)
Inductive table := Fill (entry : Z) | Store (rest : table) (key entry : Z).

(** The paper's twelve kinds of data, and the two forms that a term takes. *)
Inductive data :=
| Undef
| Int (integer : option Z)
| Bool (truth : option bool)
| Float (bits : option N)
| Text (bytes : option string)
| Array (first : label) (length type : N) (element : value)
| VariablePointer (target : option label)
| ParameterPointer (target : option label)
| FunctionPointer (target : option label) (arguments : option (list value))
| Statement (number : Z)
| StructType (name : label) (members : list (string * N))
| Struct (type : label) (fields : option (list value))
| Term (kind handle : N)
| Mapping (entries : table)
with value := Value (content : data) (env : environment) (info : block_info).

Definition content (v : value) := let 'Value d _ _ := v in d.
Definition value_env (v : value) := let 'Value _ e _ := v in e.
Definition value_info (v : value) := let 'Value _ _ i := v in i.

Definition env_init := Environment 0 0 0 0 0 0.
Definition info_init := BlockInfo 0 Public false.
Definition v_init := Value Undef env_init info_init.

Local Ltac decide_flat :=
  repeat first [ assumption | apply N.eq_dec | apply Z.eq_dec | apply string_dec
               | apply list_eq_dec; intros | decide equality ].

Definition label_dec (a b : label) : {a = b} + {a <> b}.
Proof. decide_flat. Defined.

Definition address_dec (a b : address) : {a = b} + {a <> b}.
Proof. decide_flat. Defined.

Fixpoint data_dec (a b : data) {struct a} : {a = b} + {a <> b}
with value_dec (a b : value) {struct a} : {a = b} + {a <> b}.
Proof.
  - decide equality;
      lazymatch goal with
      | |- {@eq (option (list value)) _ _} + {_} =>
          decide equality; apply list_eq_dec, value_dec
      | _ => clear data_dec value_dec; decide_flat
      end.
  - decide equality; clear data_dec value_dec; decide_flat.
Defined.

Definition value_eqb (a b : value) : bool := if value_dec a b then true else false.

(** * What a block allows *)

Record accessor := Accessor { accessor_env : environment; accessor_info : block_info }.

(** Whether an accessor may read a block ([None]), or replace it by the incoming value. *)
Definition policy := accessor -> value -> option value -> bool.

(** A private block admits its own context, a protected one also the heirs of that context, a
    public one anybody. An occupied block keeps its type. *)
Definition default_policy : policy := fun '(Accessor who _) '(Value _ env info) incoming =>
  let owns context := N.eqb context (env_context env) in
  match incoming with
  | Some v => negb (occupied info) || N.eqb (env_type (value_env v)) (env_type env)
  | None => true
  end &&
  match access info with
  | Public => true
  | Protected => owns (env_context who) || owns (env_inheritance who) || owns (env_super who)
  | Private => owns (env_context who)
  end.

Definition alloc_chck (v : value) : bool :=
  match value_info v with BlockInfo _ Public false => true | _ => false end.
