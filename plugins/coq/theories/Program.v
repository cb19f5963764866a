(** The core's program form as a datatype. Trusted, with Interpreter.v and Syntax.v. *)

From Coq Require Import ZArith List.
From Germ Require Export Value.

(** A variable is the address of its block. *)
Notation var := address (only parsing).

Variant datum := Truth (b : bool) | Number (z : Z) | Entries (t : table).
Variant sort := Truths | Numbers | Tables.

(** Inclusive bounds, of an integer or of a map's entries. *)
Record range := Range { low : option Z; high : option Z }.
Variant type := Boolean | Integer (r : range) | Map (r : range).

Variant connective := And | Or | Implies | Iff.
Variant comparator := Equal | Unequal | Less | AtMost | Greater | AtLeast.
Variant operator :=
  Add | Sub | Mul | Quot | Rem | Div | Mod | Min | Max | BitAnd | BitOr | BitXor.

Inductive expr :=
| Const (d : datum)
| Unknown (tag : Z) (d : datum) (** As [Const]. The proof search sees the tag and not the datum. *)
| Var (x : var)
| Old (x : var)                 (** Its value when the running procedure was entered. *)
| Not (e : expr)
| Logic (op : connective) (a b : expr)
| Compare (op : comparator) (a b : expr)
| Neg (e : expr)
| Arith (op : operator) (a b : expr)
| Wrap (least size : Z) (e : expr)
| Cond (c a b : expr)
| Filled (entry : expr)
| Select (map key : expr)
| Update (map key entry : expr)
| Sum (map from until : expr)
| Every (tag : Z) (from until : expr) (body : Z -> expr)
| Intrinsic (name : N) (result : sort) (arguments : list expr)
(** The map [base], with [body key] at each [from <= key < until]. *)
| Tabulate (tag : Z) (from until : expr) (body : Z -> expr) (base : expr)
(** The same for the body [source[key + offset]], which needs no enumeration of the range. *)
| Copy (base from until source offset : expr).

(** A run ends where it fails a check, unless that check [continues]. *)
Record property := Property { property_number : N; continues : bool }.

Variant exit := Normal | Broke | Continued | Returned | Threw.

Inductive stmt :=
| Skip
| Assign (x : var) (e : expr)
| Choose (x : var)
| Assume (e : expr)
| Suppose (fact : expr)            (** What the language takes for granted of an intrinsic. *)
| Check (c : property) (e : expr)
| Seq (first second : stmt)
| If (c : expr) (yes no : stmt)
| Forever (name : N) (body : stmt)
| Jump (how : exit)
| Catch (how : exit) (body : stmt) (** Where such a jump out of the body lands. *)
| Try (body : stmt)
| Call (target : option var) (callee : nat) (arguments : list expr).

Record procedure := Procedure {
  parameters : list var;
  locals : list var;  (** The others, which start at zero. *)
  returns : expr;     (** Read when the code has ended. *)
  code : stmt }.

Variant origin := Input | Initially (d : datum).
Record declaration := Declare {
  declared : var;
  declared_type : type;
  declared_origin : origin;
  lasts : bool }.  (** A throw does not put it back. *)

Record program := Program {
  extra_specials : N;  (** The size of its memory. *)
  normals : N;
  declarations : list declaration;
  procedures : list procedure;
  main : stmt }.
