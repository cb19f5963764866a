(** Splitting is sound: a formula is valid if what [split_all] makes of it is. *)

From Coq Require Import ZArith List Bool.
From Germ Require Import Trie Interpreter Typing Symbolic Formula Generator Soundness.
From Germ Require Import Laws Normal Terms Oracle Split.
Local Open Scope Z_scope.

Section Soundness.
  Variable call : intrinsics.
  Notation valid := (valid call).
  Notation claimed := (claimed call).
  Notation truth := (truth call).
  Notation holds e := (truth e = true).

  Lemma and_holds a b : holds (Logic And a b) <-> holds a /\ holds b.
  Proof. apply andb_true_iff. Qed.

  Lemma normal_holds e : holds e -> holds (normal true e).
  Proof. rewrite normal_truth. now intros ->. Qed.

  (** * Scripts *)

  Definition all_hold (known : trie expr) := forall here, holds (fact_at known here).

  Lemma learn_sound e :
    forall here known, holds e -> all_hold known -> all_hold (learn here e known).
  Proof.
    assert (plain :
      forall e here known, holds e -> all_hold known -> all_hold (trie_set known here e)).
    { intros ? here known ? all other. unfold fact_at. rewrite trie_get_set.
      destruct Pos.eqb; [assumption | apply all]. }
    induction e; try apply plain. destruct op; try apply plain. intros here known [? ?]%and_holds ?.
    cbn; auto.
  Qed.

  Lemma follow_sound why s : forall known, all_hold known -> ~ valid (follow why s known).
  Proof.
    induction s as [literals | here first one second two | here e z rest later]; intros known all.
    - intros shown%shows_truth. induction literals; cbn in shown; [easy|].
      rewrite all in shown; auto.
    - cbn. pose proof (all here) as fact.
      destruct fact_at as [| | | | |[] a b| | | | | | | | | | | | |];
        try exact (fun absurd => absurd).
      intros [in_first in_second].
      apply orb_prop in fact as [|]; [revert in_first; apply one | revert in_second; apply two];
        now apply learn_sound.
    - apply later, learn_sound, all. cbn. rewrite Z.ltb_antisym. apply orb_negb_r.
  Qed.

  Lemma by_script_sound why effort fact f :
    by_script why effort fact = Some f -> valid f -> ~ holds fact.
  Proof.
    unfold by_script. destruct find_script; intros [= <-] ? ?.
    eapply follow_sound; [|eassumption]. now apply learn_sound.
  Qed.

  (** * Quantifiers *)

  Definition weakens (claim : Prop) (k : expr -> Z -> formula) :=
    exists e tag, (claim -> holds e) /\ valid (k e tag).

  Definition sound (step : rewriting) :=
    forall e tag k, valid (step e tag k) -> weakens (holds e) k.

  Lemma unchanged : sound (fun e tag k => k e tag).
  Proof. intros e tag k ?. now exists e, tag. Qed.

  Lemma at_literals_sound step : sound step -> sound (at_literals step).
  Proof.
    intros literal e. induction e; try apply literal. destruct op; try apply literal.
    all: intros tag k (a & ? & ? & (b & tag' & ? & ?)%IHe2)%IHe1; eexists _, tag'.
    all: split; [|eassumption]; cbn; rewrite ?andb_true_iff, ?orb_true_iff; tauto.
  Qed.

  Lemma body_at_truth wanted bound from until body present z :
    (forall d, meaning call (present d) = d) ->
    truth (body_at wanted bound from until body present z) =
    Bool.eqb ((z <? number call from) || (number call until <=? z) || truth (body z)) wanted.
  Proof.
    intros faithful. unfold body_at. rewrite normal_truth. cbn.
    now rewrite retag_truth, (number_meaning call (present _)), faithful.
  Qed.

  Lemma name_witness_sound : sound name_witness.
  Proof.
    intros e. destruct e as [| | | |e| | | | | | | | | | | | | |]; try apply unchanged.
    destruct e as [| | | | | | | | | | | | | | |bound from until body| | |]; try apply unchanged.
    intros tag k [_ all]. unfold weakens; cbn [Formula.truth].
    pose proof (Tables.all_between_spec (number call from) (number call until)
                  (fun key => truth (body key))) as spec.
    destruct all_between; [now eexists _, _; split; [|exact (all 0)]|].
    destruct spec as (z & [?%Z.ltb_ge ?%Z.leb_gt] & fails). eexists _, _; split; [|exact (all z)].
    rewrite body_at_truth, fails by easy.
    now replace (_ <? _) with false; replace (_ <=? _) with false.
  Qed.

  Lemma instantiate_sound (claim : Prop) at_key keys :
    (claim -> forall present z, (forall d, meaning call (present d) = d) ->
      holds (at_key present z)) ->
    forall tag k, valid (instantiate at_key keys tag k) -> weakens claim k.
  Proof.
    intros instance.
    induction keys as [|key others later]; intros tag k; [now exists (known true), tag|].
    assert (add : forall e tag, (claim -> holds e) ->
      valid (instantiate at_key others tag (fun rest => k (Logic And e rest))) -> weakens claim k).
    { intros e ? ? (rest & tag' & ? & ?)%later. exists (Logic And e rest), tag'.
      rewrite and_holds. tauto. }
    assert (named : claim -> let z := number call key in
      holds (Logic And (Compare Equal (Unknown tag (Number z)) key) (at_key (Unknown tag) z)))
      by (intros; apply and_holds; split; [apply Z.eqb_refl | now apply instance]).
    destruct key as [[]|? []| | | | | | | | | | | | | | | | |];
      first [ intros [_ all]; exact (add _ _ named (all _)) | apply add; intros;
        now apply instance ].
  Qed.

  Lemma take_instances_sound terms : sound (take_instances terms).
  Proof.
    intros e.
    destruct e as [| | | | | | | | | | | | | | |bound from until body| | |]; try apply unchanged.
    refine (instantiate_sound _ _ _ _). intros all%is_truth present z ?.
    rewrite body_at_truth by easy.
    destruct (Z.ltb_spec z (number call from)), (Z.leb_spec (number call until) z); try reflexivity.
    now rewrite (proj1 (is_truth call _ _) (all z ltac:(easy))).
  Qed.

  Lemma ground_sound rounds : sound (ground rounds).
  Proof.
    induction rounds as [|rounds later]; [apply unchanged|]. intros e tag k. cbn.
    assert (chain : forall step, sound step ->
      valid (at_literals step e tag (fun e tag => ground rounds e tag k)) -> weakens (holds e) k).
    { intros step ? (? & ? & ? & (e' & tag' & ? & ?)%later)%at_literals_sound; [|assumption].
      exists e', tag'; auto. }
    destruct (quantified false e); [apply chain, name_witness_sound|].
    destruct (quantified true e); [apply chain, take_instances_sound | apply unchanged].
  Qed.

  (** * Goals *)

  Lemma all_of_holds facts : Forall (fun e => holds e) facts -> holds (all_of facts (known true)).
  Proof. induction 1; [reflexivity | apply and_holds; auto using normal_holds]. Qed.

  Lemma within_range_holds r e : holds (within_range r e) <-> in_range r (number call e).
  Proof. destruct r as [[] []]; cbn; rewrite ?andb_true_iff, ?Z.leb_le; tauto. Qed.

  Lemma stated_hold terms path :
    Forall claimed path -> Forall (fun e => holds e) (flat_map (stated terms) path).
  Proof.
    rewrite Forall_flat_map. apply Forall_impl. intros [e|r e|r t] given; cbn.
    - repeat constructor. now apply is_truth.
    - repeat constructor. now apply within_range_holds.
    - apply Forall_map, Forall_forall. intros key _. apply within_range_holds, given.
  Qed.

  Lemma laws_hold {A} (make : A -> expr) items :
    (forall a, is call true (make a)) -> Forall (fun e => holds e) (map make items).
  Proof. intros all. apply Forall_map, Forall_forall. intros a _. apply is_truth, all. Qed.

  Lemma with_laws_holds path e : Forall claimed path -> holds e -> holds (with_laws path e).
  Proof.
    intros given ?. apply and_holds; split; [assumption | apply all_of_holds].
    rewrite !Forall_app. repeat split.
    - apply stated_hold. eapply incl_Forall, given. apply incl_filter.
    - apply laws_hold, law_holds.
    - apply laws_hold. intros [a b]. apply congruence_holds.
  Qed.

  Lemma given_all path : Forall claimed path ->
    forall f, valid (fold_left (fun f c => Given c f) path f) -> valid f.
  Proof. induction 1 as [|c rest ? ? later]; [easy|]. intros f all%later. now apply all. Qed.

  Lemma refute_all_sound keeping why path as_it_was fact : Forall claimed path -> holds fact ->
    valid (refute_all keeping why path as_it_was fact) -> valid as_it_was.
  Proof.
    intros given full%(with_laws_holds path); [unfold refute_all | assumption].
    destruct by_script eqn:found; [intros; now edestruct by_script_sound; eauto|].
    apply is_truth in full. set (whole := if worth_searching _ then _ else _).
    assert (~ valid whole) by
      (subst whole; destruct worth_searching; intros all; [exact (all full) | exact all]).
    clearbody whole. destruct keeping; [intros [|] | easy]; [easy | eapply given_all; eassumption].
  Qed.

  Lemma split_goal_sound keeping why path tag goal :
    Forall claimed path -> valid (split_goal keeping why path tag goal) -> holds goal.
  Proof.
    intros given (fact & _ & weaker & refuted)%ground_sound.
    destruct (truth goal) eqn:fails; [reflexivity | rewrite <- fails].
    apply refute_all_sound in refuted; [now apply shows_truth | assumption | apply weaker].
    rewrite !and_holds, normal_truth, fails.
    repeat split; apply all_of_holds; [now apply stated_hold | apply Forall_app].
    split; apply laws_hold; [apply sum_bounds_hold | apply tabulation_law_holds].
  Qed.

  Theorem split_sound keeping f : forall path tag,
    Forall claimed path -> valid (split_all keeping path tag f) -> valid f.
  Proof.
    induction f as [|why [e|r e|r t]|c rest later| | | | |]; intros path tag given; cbn [split_all].
    - easy.
    - intros ?%split_goal_sound; [now apply shows_truth | assumption].
    - intros ?%split_goal_sound; [now apply within_range_holds | assumption].
    - intros [_ all] key. specialize (all key). apply split_goal_sound in all; [|assumption].
      exact (proj1 (within_range_holds _ _) all).
    - intros split taken. assert (Forall claimed (c :: path)) by now constructor.
      destruct (match rest with Both _ _ => _ | _ => None end) eqn:found;
        [|eapply later; eassumption].
      destruct rest; try easy. destruct (by_script_sound _ _ _ _ found split).
      now apply all_of_holds, stated_hold.
    - intros [? ?]%both_valid. split; eauto.
    - intros [|]; [left | right]; eauto.
    - intros [_ all]. exists tag; eauto.
    - intros [_ all]. exists tag; eauto.
    - intros [_ all]. exists tag; eauto.
  Qed.
End Soundness.
