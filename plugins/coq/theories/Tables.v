(** Laws of maps, sums and bounded quantifiers. *)

From Coq Require Import ZArith List Bool Lia.
From Germ Require Import Interpreter.
Local Open Scope Z_scope.
Local Unset Lia Cache.

Lemma select_same t k v key : key = k -> select (Store t k v) key = v.
Proof. intros ->; cbn. now rewrite Z.eqb_refl. Qed.

Lemma select_other t k v key : key <> k -> select (Store t k v) key = select t key.
Proof. cbn. now intros ->%Z.eqb_neq. Qed.

Lemma select_store t k v key :
  key = k /\ select (Store t k v) key = v \/ key <> k /\ select (Store t k v) key = select t key.
Proof. destruct (Z.eq_dec key k); auto using select_same, select_other. Qed.

Lemma total_store t k v from until :
  from <= k < until /\ total (Store t k v) from until = total t from until + v - select t k \/
  (k < from \/ until <= k) /\ total (Store t k v) from until = total t from until.
Proof. cbn. destruct (Z.leb_spec from k), (Z.ltb_spec k until); cbn; lia. Qed.

Lemma total_empty t from until : until <= from -> total t from until = 0.
Proof.
  intros; induction t as [|t ? k v]; [cbn; rewrite Z.max_l; lia|].
  pose proof (total_store t k v from until). lia.
Qed.

Lemma total_step t from until :
  from <= until -> total t from (until + 1) = total t from until + select t until.
Proof.
  intros; induction t as [|t ? k v]; [cbn; rewrite !Z.max_r; lia|].
  pose proof (total_store t k v from until). pose proof (total_store t k v from (until + 1)).
  destruct (select_store t k v until) as [[-> ?]|]; lia.
Qed.

Lemma total_split t from middle until :
  from <= middle <= until -> total t from until = total t from middle + total t middle until.
Proof.
  intros; induction t as [|t ? k v]; [cbn; rewrite !Z.max_r; lia|].
  pose proof (total_store t k v from until). pose proof (total_store t k v from middle).
  pose proof (total_store t k v middle until). lia.
Qed.

Definition naturals t from until := forall key, from <= key < until -> 0 <= select t key.

Lemma total_natural t from until : naturals t from until -> 0 <= total t from until.
Proof.
  destruct (Z.le_gt_cases from until) as [ordered|]; [|rewrite total_empty; lia].
  pattern until; apply Z.right_induction with (z := from);
    [now intros ? ? -> | rewrite total_empty; lia | | assumption].
  intros last ? earlier natural. unfold Z.succ. rewrite total_step by assumption.
  apply Z.add_nonneg_nonneg; [apply earlier; intros ? ? |]; apply natural; lia.
Qed.

Lemma entry_below_total t from until k :
  naturals t from until -> from <= k < until -> select t k <= total t from until.
Proof.
  intros natural ?. rewrite (total_split t from (k + 1) until), total_step by lia.
  enough (0 <= total t from k /\ 0 <= total t (k + 1) until) by lia.
  split; apply total_natural; intros ? ?; apply natural; lia.
Qed.

Lemma entries_below_total t from until j k :
  naturals t from until -> from <= j < until -> from <= k < until -> j <> k ->
  select t j + select t k <= total t from until.
Proof.
  intros natural ? ? ?. pose proof (total_store t j 0 from until).
  enough (select (Store t j 0) k <= total (Store t j 0) from until)
    by (pose proof (select_store t j 0 k); lia).
  apply entry_below_total; [|assumption].
  intros key inside. specialize (natural key inside). pose proof (select_store t j 0 key). lia.
Qed.

Lemma all_between_spec from until test :
  if all_between from until test then forall key, from <= key < until -> test key = true
  else exists key, from <= key < until /\ test key = false.
Proof.
  unfold all_between. remember (Z.to_nat (until - from)) as count eqn:size. revert from size.
  induction count as [|count later]; intros; cbn; [lia|].
  destruct (test from) eqn:first; cbn; [|exists from; split; [lia | assumption]].
  specialize (later (from + 1) ltac:(lia)). destruct all_from.
  - intros key ?. destruct (Z.eq_dec key from) as [->|]; [assumption | apply later; lia].
  - destruct later as (key & ? & ?). exists key; split; [lia | assumption].
Qed.

Lemma all_between_ext from until f g :
  (forall key, f key = g key) -> all_between from until f = all_between from until g.
Proof.
  intros same; unfold all_between. generalize (Z.to_nat (until - from)); intros count; revert from.
  induction count; intros; cbn; [reflexivity | now rewrite same, IHcount].
Qed.

(** * Tabulations and copies *)

Lemma select_stored entry base named key :
  In key named /\ select (stored entry base named) key = entry key \/
  ~ In key named /\ select (stored entry base named) key = select base key.
Proof.
  induction named as [|k rest later]; cbn; [tauto|].
  destruct (Z.eqb_spec key k) as [->|]; [tauto | intuition congruence].
Qed.

Lemma in_keys_from count key : forall from,
  In key (keys_from count from) <-> from <= key < from + Z.of_nat count.
Proof. induction count as [|count later]; intros; cbn [keys_from In]; rewrite ?later; lia. Qed.

Lemma select_tabulated from until entry base key :
  from <= key < until /\ select (tabulated from until entry base) key = entry key \/
  (key < from \/ until <= key) /\ select (tabulated from until entry base) key = select base key.
Proof.
  unfold tabulated. pose proof (in_keys_from (Z.to_nat (until - from)) key from) as inside.
  destruct (select_stored entry base (keys_from (Z.to_nat (until - from)) from) key)
    as [[found ->]|[found ->]]; rewrite inside in found; lia.
Qed.

Lemma select_filler t key : ~ In key (keys t) -> select t key = filler t.
Proof.
  induction t as [|t ? k]; cbn; [easy|]. destruct (Z.eqb_spec key k); intuition congruence.
Qed.

Lemma select_copied base from until source offset key :
  let entry := select (copied base from until source offset) key in
  from <= key < until /\ entry = select source (key + offset) \/
  (key < from \/ until <= key) /\ entry = select base key.
Proof.
  unfold copied. destruct (Z.eqb_spec (filler source) (filler base)) as [alike|];
    [cbv zeta | apply (select_tabulated from until (fun key => select source (key + offset)))].
  edestruct select_stored as [[found ->]|[found ->]];
    rewrite nodup_In, filter_In, andb_true_iff, Z.leb_le, Z.ltb_lt in found; [tauto|].
  assert (from <= key < until \/ key < from \/ until <= key) as [inside|] by lia; [left | tauto].
  split; [assumption|]. rewrite in_app_iff, in_map_iff in found.
  rewrite !select_filler; [easy | | tauto].
  contradict found. split; [right; exists (key + offset); split; [lia|] |]; assumption.
Qed.

Lemma tabulated_ext from until f g base :
  (forall key, f key = g key) -> tabulated from until f base = tabulated from until g base.
Proof.
  intros same; unfold tabulated.
  induction (keys_from _ _) as [|k rest later]; cbn; [reflexivity | f_equal; auto].
Qed.
