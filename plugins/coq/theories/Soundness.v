(** The generator is sound: if its conditions are valid, no run fails a watched check, and every
    run that ends satisfies the postcondition. *)

From Coq Require Import ZArith List Bool Arith.
From Germ Require Import Interpreter Typing Symbolic Formula Hoare Frame Generator.
Import ListNotations.

Section Soundness.
  Variables (p : program) (watched : property -> bool) (steps : plan) (call : intrinsics).
  Variable changes : nat -> list var.
  Hypothesis covered : forall index, covers p changes index = true.

  Notation mode := (proving watched call).
  Notation valid := (valid call).
  Notation meaning := (meaning call).
  Notation exec := (exec p mode).
  Notation wp := (wp p watched steps changes).
  Notation enter := (enter p watched steps changes).

  (** * Formulas *)

  Lemma both_valid f g : valid (both f g) -> valid f /\ valid g.
  Proof. destruct f, g; try exact (fun both => both); now split. Qed.

  Lemma prove_valid why e : valid (prove why e) -> as_truth (meaning e) = true.
  Proof.
    intros; apply shown_meaning. now destruct e as [[[]| |]| | | | | | | | | | | | | | | | | |].
  Qed.

  Lemma given_valid e rest : valid (given e rest) -> as_truth (meaning e) = true -> valid (rest tt).
  Proof.
    assert (general : valid (match rest tt with Trivial => Trivial | f => Given (Holds e) f end) ->
                      as_truth (meaning e) = true -> valid (rest tt))
      by (rewrite <- holds_meaning; destruct (rest tt); auto).
    unfold given; revert general; destruct e; auto. cbn. intros _ ? holds. now rewrite holds in *.
  Qed.

  Definition for_some (rest : expr -> formula) d := exists e, meaning e = d /\ valid (rest e).

  Lemma any_valid x ty rest d : valid (any x ty rest) -> has_type ty d -> for_some rest d.
  Proof.
    destruct ty as [|[[] []]|[[] []]]; intros [tag all] typed; exists (Unknown tag d);
      (split; [reflexivity|]); destruct d; try easy; apply all; exact typed.
  Qed.

  Lemma name_scalar_valid x e rest : valid (name_scalar x e rest) -> for_some rest (meaning e).
  Proof.
    unfold name_scalar. destruct left_after; [|now exists e].
    destruct (sort_of e) as [[]|] eqn:sorted; try now exists e.
    all: intros [tag all]; rewrite (sort_of_sound call e _ sorted); eexists (Unknown tag _).
    all: split; [reflexivity | apply all, holds_meaning; cbn].
    - apply eqb_reflx.
    - apply Z.eqb_refl.
  Qed.

  Lemma abbreviate_valid x e rest : valid (abbreviate x e rest) -> for_some rest (meaning e).
  Proof.
    destruct e; try apply name_scalar_valid.
    intros (key & same_key & (entry & same_entry & ?)%name_scalar_valid)%name_scalar_valid.
    eexists; split; [|eassumption]. cbn. fold meaning. now rewrite same_key, same_entry.
  Qed.

  (** * States *)

  Definition well (m : memory) :=
    typed (type_of p) (get m) /\ forall x, has_address m x = has_address (blank p) x.

  Definition agrees (now : state) (m : memory) := represents call now (get m) /\ well m.

  Definition reaches (rest : state -> formula) m := exists now, agrees now m /\ valid (rest now).

  Lemma subst_value old now before m e :
    agrees old before -> agrees now m -> meaning (subst old now e) = value_in mode before m e.
  Proof. intros [? _] [? _]. now apply subst_sound. Qed.

  Lemma well_put m x d : well m -> has_type (type_of p x) d -> well (put m x d).
  Proof.
    intros [types size] ?; split; intros y; [rewrite get_put | now rewrite has_address_put].
    destruct (same_var_spec y x) as [->|], has_address; cbn; auto.
  Qed.

  Lemma keeps_type_valid x e v :
    valid (keeps_type p x e v) -> may_have (infer (type_of p) e) (meaning v) ->
    has_address (blank p) x = true /\ has_type (type_of p x) (meaning v).
  Proof.
    unfold keeps_type. destruct has_address; [|easy]. destruct infer as [found|]; [|easy].
    destruct subtype eqn:narrower; [split; eauto using subtype_sound|].
    destruct found, (type_of p x); try easy; cbn; unfold to_show;
      rewrite ?number_meaning, ?entries_meaning; now destruct (meaning v).
  Qed.

  Lemma assign_all_valid old from before source rest :
    agrees old before -> agrees from source -> forall all now m, agrees now m ->
    valid (assign_all p (subst old from) all now rest) ->
    reaches rest (put_all (value_in mode before source) all m).
  Proof.
    intros old_ok from_ok. induction all as [|[x e] others later]; intros now m now_ok.
    - now exists now.
    - intros [keeps (v & same & ?)%abbreviate_valid]%both_valid.
      apply keeps_type_valid in keeps; erewrite subst_value in * by eassumption;
        [|apply infer_sound; [apply old_ok | apply from_ok]].
      destruct keeps as [inside ?], now_ok as [values fine].
      eapply later; [|eassumption]. split; [|now apply well_put].
      intros y. unfold set. rewrite get_put, (proj2 fine).
      destruct (same_var_spec y x) as [->|]; [now rewrite inside | apply values].
  Qed.

  Lemma set_thrown_valid b now m rest :
    agrees now m -> valid (set_thrown p b now rest) -> reaches rest (put m address_throw (Truth b)).
  Proof. intros ok. exact (assign_all_valid now now m m rest ok ok _ now m ok). Qed.

  Lemma go_back_valid saved final before m rest : agrees saved before -> agrees final m ->
    valid (go_back p saved final rest) -> reaches rest (put_back p mode before m).
  Proof.
    intros saved_ok ok holds.
    destruct (assign_all_valid _ _ _ _ _ saved_ok ok _ _ _ saved_ok holds) as (now & ? & ?).
    eapply set_thrown_valid; eassumption.
  Qed.

  Lemma forget_valid m rest : well m -> forall xs now,
    (forall x, ~ In x xs -> meaning (now x) = get m x) ->
    valid (forget p xs now rest) -> reaches rest m.
  Proof.
    intros fine. induction xs as [|x others later]; intros now same holds.
    - exists now. split; [split; [intros x; now apply same|] |]; assumption.
    - destruct (any_valid _ _ _ (get m x) holds (proj1 fine x)) as (e & ? & ?).
      eapply later; [|eassumption]. intros y ?. unfold set.
      destruct (same_var_spec y x) as [->|]; [assumption | apply same; intros []; congruence].
  Qed.

  Lemma forget_writes_valid s now m m' rest :
    agrees now m -> well m' -> only_at (writes changes s) m m' ->
    valid (forget_writes p changes s now rest) -> reaches rest m'.
  Proof.
    intros [values _] ? same. apply forget_valid; [assumption|].
    intros x outside. rewrite values. symmetry; apply same. auto using (distinct_incl _ x).
  Qed.

  Lemma with_frame fuel old s m choices post :
    ends_in (exec fuel old s m choices) post ->
    ends_in (exec fuel old s m choices)
      (fun how m' => post how m' /\ only_at (writes changes s) m m').
  Proof.
    pose proof (frame p mode changes covered fuel old s m choices _ (incl_refl _)).
    now destruct (exec fuel old s m choices).
  Qed.

  (** * Statements *)

  Definition sound_for fuel before s (generate : state -> continuation -> formula) :=
    forall now k m choices, agrees now m -> valid (generate now k) ->
    ends_in (exec fuel before s m choices) (fun how => reaches (k how)).

  Definition sound_calls fuel (handle : nat -> state -> continuation -> formula) :=
    forall index entered k m choices, agrees entered m -> valid (handle index entered k) ->
    ends_in (exec fuel m (code (procedure_at p index)) m choices) (fun how => reaches (k how)).

  Lemma unroll_sound before name s body rounds : forall fuel,
    (forall less, less < fuel -> sound_for less before s body) ->
    sound_for fuel before (Forever name s) (unroll name body rounds).
  Proof.
    induction rounds as [|rounds later]; intros [|fuel] step now k m choices ok holds; try easy.
    eapply ends_in_after; [eapply step; eauto|].
    intros [] m' rest; auto. intros (now' & ? & ?). eapply later; eauto.
  Qed.

  Lemma invariant_sound old before name s body e why k now m :
    agrees old before -> agrees now m ->
    valid (forget_writes p changes s now (fun now => given (subst old now e) (fun _ =>
      body now (Generator.normally (fun now => prove why (subst old now e)) k)))) ->
    forall fuel, (forall less, less < fuel -> sound_for less before s body) ->
    forall head choices, well head -> only_at (writes changes s) m head ->
    as_truth (value_in mode before head e) = true ->
    ends_in (exec fuel before (Forever name s) head choices) (fun how => reaches (k how)).
  Proof.
    intros old_ok ok holds.
    induction fuel as [|fuel later]; intros step head choices fine same true_at; [easy|].
    destruct (forget_writes_valid _ _ _ _ _ ok fine same holds) as (fresh & fresh_ok & next).
    apply given_valid in next; [|now erewrite subst_value by eassumption].
    eapply ends_in_after; [eapply with_frame, step; eauto|].
    intros [] m' rest [reached ?]; try exact reached.
    destruct reached as (now' & ok' & again%prove_valid).
    erewrite subst_value in again by eassumption.
    apply later; eauto using only_at_trans. apply ok'.
  Qed.

  Lemma given_test old before now m e k : agrees old before -> agrees now m ->
    valid (given (subst old now e) (fun _ => k now)) ->
    as_truth (value_in mode before m e) = true -> reaches k m.
  Proof.
    intros ? ? holds ?. exists now; split; [assumption|].
    apply (given_valid _ _ holds). now erewrite subst_value by eassumption.
  Qed.

  Lemma not_meaning c : meaning (folded [c] (Not c)) = Truth (negb (as_truth (meaning c))).
  Proof. now destruct c. Qed.

  Theorem wp_sound handle old before : agrees old before -> forall s fuel,
    (forall less, less < fuel -> sound_calls less handle) ->
    sound_for fuel before s (wp handle old s).
  Proof.
    intros old_ok.
    induction s; intros [|fuel] calls now k m choices ok holds; try exact I;
      cbn [Generator.wp] in holds.
    - now exists now.
    - exact (assign_all_valid _ _ _ _ _ old_ok ok _ _ _ ok holds).
    - cbn. destruct fits eqn:fitting; [|exact I].
      eapply forget_valid; [apply well_put, fits_type, fitting; apply ok | | exact holds].
      intros y ?. rewrite (proj1 ok). symmetry. eapply only_at_put; [apply in_eq | eassumption].
    - cbn. destruct as_truth eqn:?; [|exact I]. eapply given_test with (old := old); eassumption.
    - cbn. destruct as_truth eqn:?; [|exact I]. eapply given_test with (old := old); eassumption.
    - apply both_valid in holds as [goal rest]. cbn. destruct as_truth eqn:passes.
      + destruct continues; [now exists now | eapply given_test with (old := old); eassumption].
      + destruct (watched c); [|destruct continues; [now exists now | exact I]].
        apply prove_valid in goal. erewrite subst_value in goal by eassumption. congruence.
    - eapply ends_in_after; [eapply IHs1; eauto|].
      intros [] m' rest; auto. intros (now' & ? & ?). eapply IHs2; eauto.
    - apply both_valid in holds as [yes no]. cbn.
      erewrite <- subst_value by eassumption. destruct as_truth eqn:taken.
      + eapply IHs1; eauto. exact (given_valid _ _ yes taken).
      + eapply IHs2; eauto. apply (given_valid _ _ no). rewrite not_meaning. cbn. now rewrite taken.
    - assert (forall less, less < S fuel -> sound_for less before s (wp handle old s))
        by eauto using Nat.lt_trans.
      destruct plan_of; [|eapply unroll_sound; eassumption].
      apply both_valid in holds as [entry%prove_valid step].
      erewrite subst_value in entry by eassumption.
      eapply invariant_sound with (old := old); eauto using only_at_refl. apply ok.
    - now exists now.
    - eapply ends_in_after; [eapply IHs; eauto | auto].
    - eapply ends_in_after; [eapply IHs; eauto|].
      intros [] m' rest (now' & final_ok & back);
        try exact (set_thrown_valid _ _ _ _ final_ok back).
      exact (go_back_valid _ _ _ _ _ ok final_ok back).
    - destruct (assign_all_valid _ _ _ _ _ old_ok ok _ _ _ ok holds) as (entered & ? & ?).
      eapply ends_in_after; [eapply calls; eauto|].
      intros how m' rest (final & final_ok & back).
      exact (assign_all_valid _ _ _ _ _ ok final_ok _ _ _ final_ok back).
  Qed.

  (** * Procedures *)

  Definition keeps_contracts fuel := forall index c m choices,
    contract_of steps index = Some c -> well m ->
    as_truth (value_in mode m m (entry_condition p index c)) = true ->
    ends_in (exec fuel m (code (procedure_at p index)) m choices) (fun how final =>
      well final /\ (how = Normal /\ as_truth (value_in mode m final (ensured c)) = true \/
                     how = Threw /\ may_throw c = true)).

  Lemma use_contract_sound fuel index c entered k m choices :
    keeps_contracts fuel -> contract_of steps index = Some c -> agrees entered m ->
    valid (use_contract p changes index c entered k) ->
    ends_in (exec fuel m (code (procedure_at p index)) m choices) (fun how => reaches (k how)).
  Proof.
    intros kept found ok [entry%prove_valid rest]%both_valid.
    erewrite subst_value in entry by eassumption.
    eapply ends_in_weaken; [apply with_frame, (kept _ _ _ _ found (proj2 ok) entry)|].
    intros how m' [[fine ending] same].
    destruct (forget_writes_valid _ _ _ _ _ ok fine same rest)
      as (final & ? & [normal thrown]%both_valid).
    destruct ending as [[-> ?]|[-> allowed]].
    - eapply given_test with (old := entered); eassumption.
    - rewrite allowed in thrown. now exists final.
  Qed.

  Lemma enter_sound depth : forall fuel,
    (forall less, less <= fuel -> keeps_contracts less) -> sound_calls fuel (enter depth).
  Proof.
    induction depth as [|depth deeper]; intros fuel kept index entered k m choices ok; cbn;
      destruct contract_of eqn:found; try (eapply use_contract_sound; now eauto); [easy|].
    apply wp_sound; eauto 6 using Nat.le_trans, Nat.lt_le_incl.
  Qed.

  Lemma body_sound fuel s entered k m choices :
    (forall less, less < fuel -> keeps_contracts less) -> agrees entered m ->
    valid (wp_body p watched steps changes s entered k) ->
    ends_in (exec fuel m s m choices) (fun how => reaches (k how)).
  Proof. intros kept ok. apply wp_sound; eauto using enter_sound, Nat.le_lt_trans. Qed.

  Lemma type_of_cases x :
    (exists d, In d (declarations p) /\ declared d = x /\ type_of p x = declared_type d) \/
    ~ In x (map declared (declarations p)) /\ type_of p x = Integer (exactly 0).
  Proof.
    unfold type_of. destruct find as [d|] eqn:found; [left | right].
    - apply find_some in found as [? same]. destruct (same_var_spec x (declared d)); now eauto.
    - split; [|reflexivity]. intros (d & <- & inside)%in_map_iff.
      apply (find_none _ _ found) in inside. now destruct (same_var_spec (declared d) (declared d)).
  Qed.

  Lemma undeclared_zero m x :
    well m -> ~ In x (map declared (declarations p)) -> Number 0 = get m x.
  Proof.
    intros [types _] outside. specialize (types x).
    destruct (type_of_cases x) as [(d & ? & <- & _)|[_ narrow]];
      [now destruct outside; apply in_map|].
    rewrite narrow in types. destruct (get m x); try easy. f_equal.
    now apply Z.le_antisymm; apply types.
  Qed.

  (** Recursion needs no measure: a call has less fuel than its caller. *)
  Theorem contracts_sound :
    (forall index c, In (index, c) (contracts steps) ->
                     valid (meets_contract p watched steps changes index c)) ->
    forall fuel, keeps_contracts fuel.
  Proof.
    intros met fuel. induction fuel as [fuel less] using lt_wf_ind.
    intros index c m choices found fine entry. unfold contract_of in found.
    destruct find as [[same c']|] eqn:listed; [injection found as -> | easy].
    apply find_some in listed as [holds%met equal%Nat.eqb_eq]. cbn in equal; subst same.
    apply (forget_valid m) in holds as (entered & ok & holds);
      [| |intros; now apply undeclared_zero]; [|easy].
    apply given_valid in holds; [|now erewrite subst_value by eassumption].
    eapply ends_in_weaken; [eapply body_sound; eassumption|].
    intros how m' (final & final_ok & goal). split; [apply final_ok|].
    destruct how; try easy; [left | right; now destruct may_throw].
    apply prove_valid in goal. now erewrite subst_value in goal by eassumption.
  Qed.

  (** * Programs *)

  Lemma start_frame inputs : only_at (map declared (declarations p)) (blank p) (start p inputs).
  Proof. apply only_at_put_all. rewrite map_map. apply incl_refl. Qed.

  Lemma start_well inputs :
    forallb (fun d => fits (declared_type d) (get (start p inputs) (declared d))) (declarations p)
      = true -> well (start p inputs).
  Proof.
    rewrite forallb_forall. intros fitting. split; intros x; [|apply start_frame].
    destruct (type_of_cases x) as [(d & ? & <- & ->)|[outside ->]]; [auto using fits_type|].
    rewrite (proj2 (start_frame inputs x) outside). unfold get, read_low.
    destruct has_address, x; apply in_exactly.
  Qed.

  Lemma start_constants inputs others x :
    ~ In x (map declared (filter is_input (declarations p))) ->
    get (start p inputs) x = get (start p others) x.
  Proof.
    unfold start.
    generalize (conj (@eq_refl _ (get (blank p) x)) (@eq_refl _ (has_address (blank p) x))).
    generalize (blank p) at 1 3 5. generalize (blank p).
    induction (declarations p) as [|d rest later]; intros a b [same size] outside; [assumption|].
    apply later; cbn in outside; [|contradict outside; destruct is_input; cbn; auto].
    rewrite !get_put, !has_address_put, same, size. split; [|reflexivity].
    destruct (same_var_spec x (declared d)) as [->|]; [|reflexivity].
    unfold is_input in outside.
    destruct declared_origin; [now destruct outside; left | reflexivity].
  Qed.

  Theorem main_sound post inputs :
    (forall fuel, keeps_contracts fuel) -> valid (main_conditions p watched steps changes post) ->
    triple p mode (start p inputs) (fun m => m = start p inputs /\ well m) (main p)
      (fun how final =>
      satisfies p mode inputs
        match how with Threw => put_back p mode (start p inputs) final | _ => final end
        post).
  Proof.
    intros kept holds fuel m choices [-> fine].
    apply (forget_valid _ _ fine) in holds as (first & ok & holds);
      [|intros; now apply start_constants].
    assert (finish :
      forall m, reaches (fun final => prove Postcondition (subst first final post)) m ->
                               satisfies p mode inputs m post).
    { intros m (final & ? & goal%prove_valid). now erewrite subst_value in goal by eassumption. }
    eapply ends_in_weaken; [eapply body_sound; eauto|].
    intros [] m' reached; apply finish; try exact reached.
    destruct reached as (final & final_ok & back). exact (go_back_valid _ _ _ _ _ ok final_ok back).
  Qed.
End Soundness.

Lemma all_covered p changes :
  forallb (covers p changes) (seq 0 (length (procedures p))) = true ->
  forall index, covers p changes index = true.
Proof.
  rewrite forallb_forall. intros listed index.
  destruct (Nat.lt_ge_cases index (length (procedures p))).
  - apply listed, in_seq. auto using Nat.le_0_l.
  - unfold covers, procedure_at. now rewrite nth_overflow.
Qed.

Theorem generator_sound (steps : plan) p watched post call :
  valid call (conditions p watched steps post) ->
  forall inputs choices fuel,
    match run p (proving watched call) inputs choices fuel with
    | Ended _ final _ => satisfies p (proving watched call) inputs final post
    | Failed _ => False
    | Blocked | Unfounded | OutOfFuel => True
    end.
Proof.
  unfold conditions, conditions_with. generalize (infer_changes p); intros changes.
  destruct forallb eqn:covered; [|easy]. pose proof (all_covered _ _ covered) as covering.
  intros holds inputs choices fuel.
  assert (valid call (main_conditions p watched steps changes post) /\
          forall index c, In (index, c) (contracts steps) ->
                          valid call (meets_contract p watched steps changes index c))
    as [main met].
  { induction (contracts steps) as [|entry rest later]; [easy|].
    apply both_valid in holds as [? [? ?]%later]. split; [assumption|]. intros ? ? [->|]; auto. }
  unfold run. destruct (forallb _ (declarations p)) eqn:fitting; [|exact I].
  pose proof
    (main_sound _ _ _ _ _ covering post inputs (contracts_sound _ _ _ _ _ covering met) main
                fuel _ choices (conj eq_refl (start_well _ _ fitting))) as ends.
  now destruct exec.
Qed.
