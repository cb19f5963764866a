(** Persistent partial maps from positive numbers, with logarithmic reads and writes. *)

From Coq Require Import PArith.

Section Trie.
  Context {A : Type}.

  Inductive trie := Leaf | Node (even : trie) (here : option A) (odd : trie).

  Fixpoint trie_get (t : trie) (key : positive) : option A :=
    match t, key with
    | Leaf, _ => None
    | Node even _ _, xO key => trie_get even key
    | Node _ here _, xH => here
    | Node _ _ odd, xI key => trie_get odd key
    end.

  Fixpoint trie_set (t : trie) (key : positive) (a : A) : trie :=
    let '(even, here, odd) :=
      match t with Leaf => (Leaf, None, Leaf) | Node even here odd => (even, here, odd) end in
    match key with
    | xO key => Node (trie_set even key a) here odd
    | xH => Node even (Some a) odd
    | xI key => Node even here (trie_set odd key a)
    end.

  Lemma trie_get_set t key a other :
    trie_get (trie_set t key a) other = if Pos.eqb other key then Some a else trie_get t other.
  Proof.
    revert t other; induction key; intros [|even here odd] [other|other|]; cbn;
      rewrite ?IHkey; reflexivity.
  Qed.
End Trie.

Arguments trie : clear implicits.
