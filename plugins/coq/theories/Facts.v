(** What each operator on integers means, in the terms that linear arithmetic knows. *)

From Coq Require Import ZArith Bool Lia.
From Germ Require Import Interpreter.
Local Open Scope Z_scope.
Local Unset Lia Cache.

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
  destruct (proj1 (Z.lt_gt_cases _ _) nonzero); [right|]; left; (split; [assumption|]);
    (destruct sign; [left | right]); repeat split; nia.
Qed.

(** Arithmetic on words seldom misses the window by more than one turn. *)
Lemma wrapped_cases least size z : 0 < size ->
  let w := wrapped least size z in
  least <= w < least + size /\
  (w = z \/ w = z - size \/ w = z + size \/ w + 2 * size <= z \/ z + 2 * size <= w).
Proof.
  intros room; unfold wrapped; cbv zeta.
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
Proof.
  pose proof (land_below a b). pose proof (land_below b a). rewrite (Z.land_comm b) in *. lia.
Qed.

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
