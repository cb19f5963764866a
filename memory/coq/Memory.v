(** The GERM memory of any size, and the 20 operations of the paper's Tables 5 and 6.
    The twin of <germ/memory.h>; MemoryLaws.v has the laws. *)

From Coq Require Import NArith Bool.
From Germ Require Import Trie.
From Germ Require Export Value.
Local Open Scope N_scope.

Record memory := Memory {
  special_blocks : N;
  normal_blocks : N;
  filling : value;  (** What the blocks hold that were never written. *)
  written : trie value }.

Definition address_init := Address 0.
Definition address_throw := Address 1.

Definition new_memory (normal extra_special : N) := Memory (2 + extra_special) normal v_init Leaf.

Definition has_address (m : memory) '(Address n) := n <? special_blocks m + normal_blocks m.
Definition has_label (m : memory) '(Label n) := n <? normal_blocks m.

(** The paper's [m.(address)]. *)
Definition block (m : memory) '(Address n) : value :=
  match trie_get (written m) (N.succ_pos n) with Some v => v | None => filling m end.

(** * The four maps *)

Definition label_to_number '(Label n) : N := n.

Definition number_to_label (m : memory) (n : N) : option label :=
  if has_label m (Label n) then Some (Label n) else None.

Definition label_to_address (m : memory) '(Label n) := Address (special_blocks m + n).

Definition address_to_label (m : memory) '(Address n) : option label :=
  if special_blocks m <=? n then number_to_label m (n - special_blocks m) else None.

(** * The access check *)

Definition infor_chck (admits : policy) m who (a : label) (incoming : option value) : bool :=
  has_label m a && admits who (block m (label_to_address m a)) incoming.

(** * Reads and writes. Outside the memory, a read gives [None] and a write changes nothing. *)

Definition read_low (m : memory) (a : address) : option value :=
  if has_address m a then Some (block m a) else None.

Definition read_dir (m : memory) (a : label) := read_low m (label_to_address m a).

Definition read_chck admits m who (a : label) : option value :=
  if infor_chck admits m who a None then read_dir m a else None.

Definition write_low (m : memory) (a : address) (v : value) : memory :=
  let 'Address n := a in
  if has_address m a
  then Memory (special_blocks m) (normal_blocks m) (filling m)
         (trie_set (written m) (N.succ_pos n) v)
  else m.

Definition write_dir (m : memory) (a : label) := write_low m (label_to_address m a).

(** The flag says whether the write took place. *)
Definition write_chck admits m who (a : label) (v : value) : bool * memory :=
  if infor_chck admits m who a (Some v) then (true, write_dir m a v) else (false, m).

(** * Searches. Each finds the first matching block at or after a label. *)

Definition address_offset m (a : label) (shift : N -> N -> N) (offset : N) : option label :=
  number_to_label m (shift (label_to_number a) offset).

Fixpoint search_among (count : nat) m (from : N) (filter : value -> bool) : option label :=
  match count with
  | O => None
  | S count =>
      if filter (block m (label_to_address m (Label from))) then Some (Label from)
      else search_among count m (from + 1) filter
  end.

Definition address_srch (m : memory) '(Label from) (filter : value -> bool) : option label :=
  search_among (N.to_nat (normal_blocks m - from)) m from filter.

Definition empty_srch m from := address_srch m from (value_eqb v_init).

(** * Allocation *)

(** As in the paper, the block is taken once an occupied value is written to it. *)
Definition allocate m from := address_srch m from alloc_chck.

Definition free_mem m (a : label) := write_dir m a v_init.

Definition set_all m (v : value) := Memory (special_blocks m) (normal_blocks m) v Leaf.

Definition init_mem m := set_all m v_init.
