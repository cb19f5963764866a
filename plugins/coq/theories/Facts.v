(** What each operator means, in the terms that linear arithmetic knows. Search.v states these
    facts about the subterms of a goal, and from then on treats those subterms as unknowns. *)

From Coq Require Import ZArith List Bool Lia.
From Germ Require Import Interpreter Tables.
Import ListNotations.
Local Open Scope Z_scope.
Local Unset Lia Cache.

(** * Numbers *)

Lemma unequal_cases a b : a <> b -> a < b \/ b < a.
Proof. apply Z.lt_gt_cases. Qed.

Lemma div_by_constant a b : a = Zpos b * (a / Zpos b) + a mod Zpos b /\ 0 <= a mod Zpos b < Zpos b.
Proof. split; [apply Z_div_mod_eq_full | now apply Z.mod_pos_bound]. Qed.

Lemma div_by_anything a b :
  a = b * (a / b) + a mod b /\
  (0 < b /\ 0 <= a mod b < b /\ (0 <= a /\ 0 <= a / b <= a \/ a < 0 /\ a <= a / b < 0) \/
   b < 0 /\ b < a mod b <= 0 \/ b = 0 /\ a / b = 0 /\ a mod b = a).
Proof.
  pose proof (Z_div_mod_eq_full a b). split; [assumption|].
  destruct (Z.lt_trichotomy 0 b) as [|[<-|]].
  - left. pose proof (Z.mod_pos_bound a b). repeat split; nia.
  - rewrite Zdiv_0_r in *. lia.
  - pose proof (Z.mod_neg_bound a b). lia.
Qed.

Lemma rem_sign a b : 0 <= a /\ 0 <= Z.rem a b \/ a < 0 /\ Z.rem a b <= 0.
Proof.
  destruct (Z.eq_dec b 0) as [->|]; [rewrite Z.rem_0_r_ext; lia|].
  pose proof (Z.rem_nonneg a b). pose proof (Z.rem_nonpos a b). lia.
Qed.

Lemma quot_by_constant a b :
  a = Zpos b * (a ÷ Zpos b) + Z.rem a (Zpos b) /\ Zneg b < Z.rem a (Zpos b) < Zpos b /\
  (0 <= a /\ 0 <= Z.rem a (Zpos b) \/ a < 0 /\ Z.rem a (Zpos b) <= 0).
Proof.
  split; [apply Z.quot_rem' | split; [|apply rem_sign]].
  pose proof (Z.rem_bound_abs a (Zpos b)). lia.
Qed.

Lemma quot_by_anything a b :
  let q := a ÷ b in let r := Z.rem a b in
  a = b * q + r /\
  (0 < b /\ (0 <= a /\ 0 <= r < b /\ 0 <= q <= a \/ a < 0 /\ - b < r <= 0 /\ a <= q <= 0) \/
   b < 0 /\ (0 <= a /\ 0 <= r < - b /\ - a <= q <= 0 \/ a < 0 /\ b < r <= 0 /\ 0 <= q <= - a) \/
   b = 0 /\ q = 0 /\ r = a).
Proof.
  cbn. pose proof (Z.quot_rem' a b) as equation. split; [assumption|].
  destruct (Z.eq_dec b 0) as [->|nonzero]; [rewrite Z.quot_0_r_ext in * by easy; lia|].
  pose proof (Z.rem_bound_abs a b nonzero). pose proof (rem_sign a b) as sign.
  revert equation H sign. generalize (a ÷ b) (Z.rem a b); intros q r ? ? sign.
  destruct (unequal_cases _ _ nonzero); [right|]; left; (split; [assumption|]);
    (destruct sign; [left | right]); repeat split; nia.
Qed.

(** Arithmetic on words seldom misses the window by more than one turn. *)
Lemma wrapped_cases least size z positive : size = Zpos positive ->
  let w := wrapped least size z in let turns := (z - least) / size in
  least <= w < least + size /\
  (w = z \/ w = z - size \/ w = z + size \/
   w = z - size * turns /\ (2 <= turns /\ w + 2 * size <= z \/ turns <= -2 /\ z + 2 * size <= w)).
Proof.
  intros ?; assert (room : 0 < size) by lia. unfold wrapped; cbv zeta.
  generalize (Z_div_mod_eq_full (z - least) size) (Z.mod_pos_bound (z - least) size room).
  generalize ((z - least) / size) ((z - least) mod size). intros turns rest ? ?. split; [lia|].
  assert (turns = 0 \/ turns = 1 \/ turns = -1 \/ 2 <= turns \/ turns <= -2) as [->|[->|[->|]]];
    [lia .. | do 3 right; nia].
Qed.

Lemma land_below a b : 0 <= a -> 0 <= Z.land a b <= a.
Proof.
  intros natural. split; [apply Z.land_nonneg; auto|]. apply Z.ldiff_le; [assumption|].
  apply Z.bits_inj'; intros n _. rewrite Z.ldiff_spec, Z.land_spec, Z.bits_0.
  now destruct (Z.testbit a n), (Z.testbit b n).
Qed.

Lemma land_bounds a b : (a < 0 \/ 0 <= Z.land a b <= a) /\ (b < 0 \/ 0 <= Z.land a b <= b).
Proof. pose proof (land_below a b). pose proof (land_below b a). rewrite (Z.land_comm b) in *. lia. Qed.

Lemma land_mask a bits : Z.land a (Z.ones (Zpos bits)) = a mod 2 ^ Zpos bits.
Proof. now apply Z.land_ones. Qed.

Local Ltac by_bits a b :=
  apply Z.bits_inj'; intros n _;
  repeat rewrite ?Z.lxor_spec, ?Z.lor_spec, ?Z.land_spec, ?Z.ldiff_spec, ?Z.bits_0;
  now destruct (Z.testbit a n), (Z.testbit b n).

Lemma lor_by_land a b : Z.lor a b = a + b - Z.land a b.
Proof.
  assert (Z.land a b + Z.ldiff b a = b) by (rewrite Z.add_nocarry_lxor; by_bits a b).
  assert (a + Z.ldiff b a = Z.lor a b) by (rewrite Z.add_nocarry_lxor; by_bits a b). lia.
Qed.

Lemma lxor_by_land a b : Z.lxor a b = a + b - 2 * Z.land a b.
Proof.
  assert (Z.lxor a b + Z.land a b = Z.lor a b) by (rewrite Z.add_nocarry_lxor; by_bits a b).
  pose proof (lor_by_land a b). lia.
Qed.

(** * Truths *)

Lemma if_cases {A} (f : A -> Z) (c : bool) a b :
  c = true /\ f (if c then a else b) = f a \/ c = false /\ f (if c then a else b) = f b.
Proof. destruct c; auto. Qed.

Lemma if_truth (c a b wanted : bool) :
  (if c then a else b) = wanted -> c = true /\ a = wanted \/ c = false /\ b = wanted.
Proof. destruct c; auto. Qed.

Lemma eqb_cases a b wanted :
  Bool.eqb a b = wanted -> a = true /\ b = wanted \/ a = false /\ negb b = wanted.
Proof. destruct a, b; auto. Qed.

Lemma implb_cases a b wanted : implb a b = wanted -> negb a || b = wanted.
Proof. now destruct a. Qed.

Lemma all_between_true from until test :
  all_between from until test = true -> forall key, from <= key < until -> test key = true.
Proof. intros all. pose proof (all_between_spec from until test) as spec. now rewrite all in spec. Qed.

Lemma all_between_false from until test :
  all_between from until test = false -> exists key, from <= key < until /\ test key = false.
Proof. intros all. pose proof (all_between_spec from until test) as spec. now rewrite all in spec. Qed.

Lemma truth_by_contradiction (b wanted : bool) : (b = negb wanted -> False) -> b = wanted.
Proof. destruct b, wanted; cbn; tauto. Qed.

(** * Maps and intrinsics *)

Lemma instance from until (P : Z -> Prop) :
  (forall key, from <= key < until -> P key) -> forall key, key < from \/ until <= key \/ P key.
Proof. intros all key. destruct (Z.lt_ge_cases key from), (Z.lt_ge_cases key until); auto. Qed.

Lemma select_congruence t j k : j < k \/ k < j \/ j = k /\ select t j = select t k.
Proof. destruct (Z.lt_trichotomy j k) as [|[->|]]; auto. Qed.

Lemma total_fill z from until : total (Fill z) from until = z * Z.max 0 (until - from).
Proof. reflexivity. Qed.

Lemma total_sign t from until :
  (exists key, from <= key < until /\ select t key < 0) \/
  naturals t from until /\ 0 <= total t from until.
Proof.
  pose proof (all_between_spec from until (fun key => 0 <=? select t key)) as spec.
  destruct all_between; [right | left].
  - assert (naturals t from until) by (intros key ?; now apply Z.leb_le, spec).
    auto using total_natural.
  - destruct spec as (key & ? & ?%Z.leb_gt). eauto.
Qed.

Lemma total_bounds_entry t from until k : naturals t from until ->
  k < from \/ until <= k \/ 0 <= select t k <= total t from until.
Proof.
  intros natural. pose proof (natural k). pose proof (entry_below_total t from until k natural). lia.
Qed.

Lemma total_bounds_entries t from until j k : naturals t from until ->
  j = k \/ j < from \/ until <= j \/ k < from \/ until <= k \/
  select t j + select t k <= total t from until.
Proof. intros natural. pose proof (entries_below_total t from until j k natural). lia. Qed.

(** Two sums over one map, of which the second may be the first, or one entry longer. *)
Lemma total_congruence t from until from' until' :
  from <> from' \/ until' < until \/ until + 1 < until' \/
  until' = until /\ total t from' until' = total t from until \/
  until' = until + 1 /\
    (until < from \/ total t from' until' = total t from until + select t until).
Proof.
  destruct (Z.eq_dec from from') as [<-|]; [right | now left]. pose proof (total_step t from until).
  assert (until' < until \/ until + 1 < until' \/ until' = until \/ until' = until + 1)
    as [|[|[->| ->]]]; lia.
Qed.

Lemma total_empty_cases t from until : from < until \/ total t from until = 0.
Proof. pose proof (total_empty t from until). lia. Qed.

Fixpoint differ (xs ys : list datum) : Prop :=
  match xs, ys with
  | [], [] => False
  | Number a :: xs, Number b :: ys => a <> b \/ differ xs ys
  | Truth a :: xs, Truth b :: ys => Bool.eqb a b = false \/ differ xs ys
  | Entries a :: xs, Entries b :: ys => a <> b \/ differ xs ys
  | _, _ => True
  end.

Lemma call_congruence (f : list datum -> Z) xs ys : f xs = f ys \/ differ xs ys.
Proof.
  enough (xs = ys \/ differ xs ys) as [->|] by auto. revert ys.
  induction xs as [|[a|a|a] xs later]; intros [|[b|b|b] ys]; cbn; auto;
    destruct (later ys) as [->|]; auto.
  - destruct a, b; auto.
  - destruct (Z.eq_dec a b) as [->|]; auto.
  - assert ({a = b} + {a <> b}) as [->|] by (decide equality; apply Z.eq_dec); auto.
Qed.
