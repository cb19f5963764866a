(** The laws of the GERM memory, for every size: the paper's three theorems and nine lemmas, and
    laws for allocation, freeing and initialisation. *)

From Coq Require Import NArith Bool Lia.
From Germ Require Import Trie Memory.
Local Unset Lia Cache.
Local Open Scope N_scope.

Definition same_size m m' :=
  special_blocks m' = special_blocks m /\ normal_blocks m' = normal_blocks m.

Definition is_special m '(Address n) := n <? special_blocks m.

(** * Sizes *)

Lemma write_low_size m a v : same_size m (write_low m a v).
Proof. destruct a; unfold write_low; destruct has_address; now split. Qed.

Lemma has_address_write m a v b : has_address (write_low m a v) b = has_address m b.
Proof. destruct b; cbn. now destruct (write_low_size m a v) as [-> ->]. Qed.

Lemma label_to_address_write m a v b : label_to_address (write_low m a v) b = label_to_address m b.
Proof. destruct b; cbn. now destruct (write_low_size m a v) as [-> _]. Qed.

Lemma has_address_of_label m a : has_address m (label_to_address m a) = has_label m a.
Proof. destruct a; cbn. apply eq_true_iff_eq. rewrite !N.ltb_lt. lia. Qed.

(** * The maps *)

(** Lemma 1. *)
Lemma inversion m a : has_label m a = true ->
  address_to_label m (label_to_address m a) = Some a /\
  number_to_label m (label_to_number a) = Some a.
Proof.
  destruct a as [n]; cbn; unfold number_to_label; cbn; intros inside.
  replace (special_blocks m + n - special_blocks m) with n by lia.
  rewrite inside, (proj2 (N.leb_le _ _)) by lia. now split.
Qed.

Lemma address_inversion m a l :
  address_to_label m a = Some l -> has_label m l = true /\ label_to_address m l = a.
Proof.
  destruct a as [n]; cbn; unfold number_to_label.
  destruct (N.leb_spec (special_blocks m) n); [|easy].
  destruct has_label eqn:inside; [|easy]. intros [= <-].
  split; [assumption | cbn; f_equal; lia].
Qed.

(** Theorem 1: blocks with different labels have different addresses. *)
Theorem uniqueness m a b : a <> b -> label_to_address m a <> label_to_address m b.
Proof. destruct a, b; intros differ [= same]. apply differ; f_equal; lia. Qed.

Lemma labels_miss_specials m a : is_special m (label_to_address m a) = false.
Proof. destruct a; apply N.ltb_ge; lia. Qed.

(** * Reads *)

(** Lemma 2. *)
Lemma read_low_correct m a : has_address m a = true -> read_low m a = Some (block m a).
Proof. unfold read_low. now intros ->. Qed.

(** Lemma 3. *)
Lemma read_dir_correct m a :
  has_label m a = true -> read_dir m a = Some (block m (label_to_address m a)).
Proof. intros; apply read_low_correct. now rewrite has_address_of_label. Qed.

(** Lemma 4. *)
Lemma read_chck_correct admits m who a :
  read_chck admits m who a =
  if infor_chck admits m who a None then Some (block m (label_to_address m a)) else None.
Proof.
  unfold read_chck. destruct infor_chck eqn:admitted; [|reflexivity].
  now apply read_dir_correct, (andb_prop _ _ admitted).
Qed.

(** * Writes *)

Lemma block_write_same m a v : has_address m a = true -> block (write_low m a v) a = v.
Proof. destruct a; unfold write_low; intros ->; cbn. now rewrite trie_get_set, Pos.eqb_refl. Qed.

Lemma block_write_other m a b v : a <> b -> block (write_low m a v) b = block m b.
Proof.
  destruct a as [a], b as [b]; unfold write_low; intros differ.
  destruct has_address; [cbn | reflexivity]. rewrite trie_get_set.
  destruct (Pos.eqb_spec (N.succ_pos b) (N.succ_pos a)) as [same|]; [|reflexivity].
  apply (f_equal Pos.pred_N) in same. rewrite !N.pos_pred_succ in same. congruence.
Qed.

(** Corollary 1: a block is reached only through its own address. *)
Theorem isolation m a b v : a <> b -> read_low (write_low m a v) b = read_low m b.
Proof. intros; unfold read_low. now rewrite has_address_write, block_write_other. Qed.

(** Lemma 5. *)
Lemma write_low_correct m a v : has_address m a = true ->
  read_low (write_low m a v) a = Some v /\
  forall b, a <> b -> read_low (write_low m a v) b = read_low m b.
Proof.
  split; [|intros; now apply isolation].
  now rewrite read_low_correct, block_write_same by now rewrite ?has_address_write.
Qed.

(** Theorem 2: a block has a single address. If all that is written at [a] shows at [b], then
    these are one address. *)
Theorem singleness m a b : (forall v, read_low (write_low m a v) b = Some v) -> a = b.
Proof.
  intros shows. destruct (address_dec a b) as [|differ]; [assumption|].
  pose proof (shows v_init) as first.
  pose proof (shows (Value (Int None) env_init info_init)) as second.
  rewrite isolation in first, second by assumption. now rewrite first in second.
Qed.

Lemma write_dir_other m a b v : a <> b -> read_dir (write_dir m a v) b = read_dir m b.
Proof.
  intros; unfold read_dir, write_dir. rewrite label_to_address_write.
  now apply isolation, uniqueness.
Qed.

(** Lemma 6. *)
Lemma write_dir_correct m a v : has_label m a = true ->
  read_dir (write_dir m a v) a = Some v /\
  forall b, a <> b -> read_dir (write_dir m a v) b = read_dir m b.
Proof.
  split; [|intros; now apply write_dir_other].
  unfold read_dir, write_dir. rewrite label_to_address_write.
  apply write_low_correct. now rewrite has_address_of_label.
Qed.

Lemma write_dir_spares_specials m a v b :
  is_special m b = true -> read_low (write_dir m a v) b = read_low m b.
Proof. intros special; apply isolation; intros <-. now rewrite labels_miss_specials in special. Qed.

(** Lemma 7. *)
Lemma write_chck_correct admits m who a v :
  (infor_chck admits m who a (Some v) = false -> write_chck admits m who a v = (false, m)) /\
  (infor_chck admits m who a (Some v) = true ->
   write_chck admits m who a v = (true, write_dir m a v)).
Proof. unfold write_chck. now split; intros ->. Qed.

(** * Searches *)

(** Lemma 8. *)
Lemma address_offset_correct m a shift offset :
  address_offset m a shift offset = number_to_label m (shift (label_to_number a) offset).
Proof. reflexivity. Qed.

(** Lemma 9. *)
Lemma address_srch_correct m a filter : has_label m a = true ->
  address_srch m a filter =
  if filter (block m (label_to_address m a)) then Some a
  else match address_offset m a N.add 1 with
       | Some next => address_srch m next filter
       | None => None
       end.
Proof.
  destruct a as [n]; unfold address_offset, number_to_label; cbn -[block].
  intros inside%N.ltb_lt.
  replace (N.to_nat (normal_blocks m - n)) with (S (N.to_nat (normal_blocks m - (n + 1)))) by lia.
  cbn -[block]. destruct filter; [reflexivity|].
  destruct (N.ltb_spec (n + 1) (normal_blocks m)); [reflexivity|].
  now replace (normal_blocks m - (n + 1)) with 0 by lia.
Qed.

Definition matches m (filter : value -> bool) n := filter (block m (label_to_address m (Label n))).

Lemma search_among_first m filter count : forall from,
  let stop := match search_among count m from filter with
              | Some (Label n) => n
              | None => from + N.of_nat count
              end in
  (forall n, from <= n < stop -> matches m filter n = false) /\
  forall n, search_among count m from filter = Some (Label n) ->
    from <= n < from + N.of_nat count /\ matches m filter n = true.
Proof.
  induction count as [|count later]; intros from; cbn [search_among]; [split; [lia | easy]|].
  fold (matches m filter from). destruct (matches m filter from) eqn:here.
  - split; [lia|]. intros n [= <-]. split; [lia | assumption].
  - destruct (later (from + 1)) as [skipped found]. split.
    + intros n range. destruct (N.eq_dec n from) as [->|]; [assumption|].
      apply skipped. destruct search_among as [[]|]; lia.
    + intros n [? ?]%found. split; [lia | assumption].
Qed.

(** A search finds the first match... *)
Theorem address_srch_found m from filter n :
  address_srch m (Label from) filter = Some (Label n) ->
  from <= n < normal_blocks m /\ matches m filter n = true /\
  forall k, from <= k < n -> matches m filter k = false.
Proof.
  cbn; intros answer.
  destruct (search_among_first m filter (N.to_nat (normal_blocks m - from)) from) as
    [skipped found].
  rewrite answer in skipped. destruct (found n answer). repeat split; auto; lia.
Qed.

(** ...and fails only if there is none. *)
Theorem address_srch_none m from filter :
  address_srch m (Label from) filter = None ->
  forall k, from <= k < normal_blocks m -> matches m filter k = false.
Proof.
  cbn; intros answer k range.
  destruct (search_among_first m filter (N.to_nat (normal_blocks m - from)) from) as [skipped _].
  rewrite answer in skipped. apply skipped; lia.
Qed.

Lemma address_srch_read m from filter a : address_srch m from filter = Some a ->
  has_label m a = true /\ exists v, read_dir m a = Some v /\ filter v = true.
Proof.
  destruct from, a as [n]; intros ((_ & inside%N.ltb_lt) & matching & _)%address_srch_found.
  split; [assumption|]. eexists; split; [now apply read_dir_correct | exact matching].
Qed.

Theorem empty_srch_correct m from a : empty_srch m from = Some a -> read_dir m a = Some v_init.
Proof.
  intros (_ & v & -> & empty)%address_srch_read. unfold value_eqb in empty.
  now destruct (value_dec v_init v) as [<-|].
Qed.

(** * Allocation and freeing *)

Theorem allocate_vacant m from a : allocate m from = Some a ->
  exists v, read_dir m a = Some v /\
            access (value_info v) = Public /\ occupied (value_info v) = false.
Proof.
  intros (_ & v & read & vacant)%address_srch_read. exists v. unfold alloc_chck in vacant.
  now destruct (value_info v) as [? [] []].
Qed.

(** An occupied block is not handed out again. *)
Theorem allocate_fresh m a v from :
  has_label m a = true -> occupied (value_info v) = true ->
  allocate (write_dir m a v) from <> Some a.
Proof.
  intros inside taken (found & read & _ & vacant)%allocate_vacant.
  rewrite (proj1 (write_dir_correct m a v inside)) in read. congruence.
Qed.

Theorem free_mem_correct m a : has_label m a = true ->
  read_dir (free_mem m a) a = Some v_init /\
  forall b, a <> b -> read_dir (free_mem m a) b = read_dir m b.
Proof. apply write_dir_correct. Qed.

(** A freed block is handed out again. *)
Theorem allocate_after_free m a : has_label m a = true -> allocate (free_mem m a) a = Some a.
Proof.
  intros inside; unfold allocate, free_mem, write_dir. rewrite address_srch_correct.
  - now rewrite label_to_address_write, block_write_same by now rewrite has_address_of_label.
  - now rewrite <- has_address_of_label, label_to_address_write, has_address_write,
      has_address_of_label.
Qed.

Theorem set_all_correct m v a : has_address m a = true -> read_low (set_all m v) a = Some v.
Proof. destruct a; unfold read_low; cbn. now intros ->. Qed.

Theorem init_mem_correct m a : has_address m a = true -> read_low (init_mem m) a = Some v_init.
Proof. apply set_all_correct. Qed.
