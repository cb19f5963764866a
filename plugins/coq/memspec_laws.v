(** * The operations

    From here on no block is named, so the text is the same at every size. *)

Definition label_to_address (a : L_address) : M_address := Normal a.

Definition address_to_label (a : M_address) : option L_address :=
  match a with Normal l => Some l | Special _ => None end.

Definition address_eqb (a b : M_address) : bool :=
  match a, b with
  | Special s, Special t => special_to_number s =? special_to_number t
  | Normal k, Normal l => label_to_number k =? label_to_number l
  | _, _ => false
  end.

Definition read_low (m : memory) (a : M_address) : value := field a m.

Definition write_low (m : memory) (a : M_address) (v : value) : memory :=
  tabulate (fun b => if address_eqb a b then v else field b m).

Definition read_dir m a := read_low m (label_to_address a).
Definition write_dir m a v := write_low m (label_to_address a) v.

Definition infor_chck (admits : policy) m who a incoming := admits who (read_dir m a) incoming.

Definition read_chck admits m who a : option value :=
  if infor_chck admits m who a None then Some (read_dir m a) else None.

Definition write_chck admits m who a v : bool * memory :=
  if infor_chck admits m who a (Some v) then (true, write_dir m a v) else (false, m).

Definition address_offset a (shift : N -> N -> N) offset : option L_address :=
  number_to_label (shift (label_to_number a) offset).

Fixpoint search_within (further : nat) m a (filter : value -> bool) : option L_address :=
  if filter (read_dir m a) then Some a
  else match further, address_offset a N.add 1 with
       | S further, Some next => search_within further m next filter
       | _, _ => None
       end.

Definition address_srch m a filter :=
  search_within (N.to_nat (normal_blocks - label_to_number a)) m a filter.

Definition empty_srch m from := address_srch m from (value_eqb v_init).
Definition allocate m from := address_srch m from alloc_chck.
Definition free_mem m a := write_dir m a v_init.
Definition set_all (_ : memory) (v : value) := tabulate (fun _ => v).
Definition init_mem m := set_all m v_init.
Definition m_init := tabulate (fun _ => v_init).

(** * The facts that go through the blocks one by one *)

Lemma special_numbered s : number_to_special (special_to_number s) = Some s.
Proof. destruct s; reflexivity. Qed.

Lemma label_numbered a : number_to_label (label_to_number a) = Some a.
Proof. destruct a; reflexivity. Qed.

Lemma label_in_range a : label_to_number a < normal_blocks.
Proof. destruct a; reflexivity. Qed.

Lemma number_labelled n :
  match number_to_label n with Some a => label_to_number a = n | None => True end.
Proof. destruct n as [|p]; repeat first [exact I | exact eq_refl | destruct p as [p|p|]]. Qed.

Lemma field_tabulate f a : field a (tabulate f) = f a.
Proof. destruct a as [a|a]; destruct a; exact eq_refl. Qed.

(** * The laws *)

Lemma address_eqb_true a b : address_eqb a b = true <-> a = b.
Proof.
  destruct a as [a|a], b as [b|b]; unfold address_eqb; try easy; rewrite N.eqb_eq.
  - pose proof (special_numbered a); pose proof (special_numbered b). split; congruence.
  - pose proof (label_numbered a); pose proof (label_numbered b). split; congruence.
Qed.

(** Theorem 1: different blocks have different addresses. *)
Theorem uniqueness a b : a <> b -> label_to_address a <> label_to_address b.
Proof. unfold label_to_address; congruence. Qed.

(** Corollary 1: a block is reached only through its own address. *)
Theorem isolation m a b v : a <> b -> read_low (write_low m a v) b = read_low m b.
Proof.
  unfold read_low, write_low. rewrite field_tabulate, <- address_eqb_true.
  now intros ->%not_true_is_false.
Qed.

(** Theorem 2: a block has a single address. *)
Theorem singleness m a b : (forall v, read_low (write_low m a v) b = v) -> a = b.
Proof.
  intros shows. apply address_eqb_true, not_false_is_true. intros differ.
  assert (constant : forall v, field b m = v).
  { intros v. specialize (shows v). unfold read_low, write_low in shows.
    now rewrite field_tabulate, differ in shows. }
  pose proof (constant (Value (Int None) env_init info_init)) as absurd.
  now rewrite (constant v_init) in absurd.
Qed.

(** Lemma 1. *)
Lemma inversion a :
  address_to_label (label_to_address a) = Some a /\ number_to_label (label_to_number a) = Some a.
Proof. split; [reflexivity | apply label_numbered]. Qed.

(** Lemma 2. *)
Lemma read_low_correct m a : read_low m a = field a m.
Proof. reflexivity. Qed.

(** Lemma 3. *)
Lemma read_dir_correct m a : read_dir m a = field (label_to_address a) m.
Proof. reflexivity. Qed.

(** Lemma 4. *)
Lemma read_chck_correct admits m who a :
  read_chck admits m who a =
  if infor_chck admits m who a None then Some (field (label_to_address a) m) else None.
Proof. reflexivity. Qed.

(** Lemma 5. *)
Lemma write_low_correct m a v :
  field a (write_low m a v) = v /\ forall b, a <> b -> field b (write_low m a v) = field b m.
Proof.
  split; [|intros b; apply isolation]. unfold write_low.
  now rewrite field_tabulate, (proj2 (address_eqb_true a a)).
Qed.

(** Lemma 6. *)
Lemma write_dir_correct m a v :
  read_dir (write_dir m a v) a = v /\
  forall b, a <> b -> read_dir (write_dir m a v) b = read_dir m b.
Proof.
  split; [exact (proj1 (write_low_correct m (Normal a) v))|].
  intros b differ. exact (isolation m _ _ v (uniqueness a b differ)).
Qed.

Lemma write_dir_spares_specials m a v s : field (Special s) (write_dir m a v) = field (Special s) m.
Proof. apply (isolation m (Normal a) (Special s) v). discriminate. Qed.

(** Lemma 7. *)
Lemma write_chck_correct admits m who a v :
  snd (write_chck admits m who a v) =
  if infor_chck admits m who a (Some v) then write_dir m a v else m.
Proof. unfold write_chck. now destruct infor_chck. Qed.

(** Lemma 8. *)
Lemma address_offset_correct a shift offset :
  address_offset a shift offset = number_to_label (shift (label_to_number a) offset).
Proof. reflexivity. Qed.

(** Lemma 9. *)
Lemma address_srch_correct m a filter :
  address_srch m a filter =
  if filter (read_dir m a) then Some a
  else match address_offset a N.add 1 with
       | Some next => address_srch m next filter
       | None => None
       end.
Proof.
  unfold address_srch. pose proof (label_in_range a) as inside%N.sub_gt.
  rewrite <- (N.succ_pred _ inside), Nnat.N2Nat.inj_succ, <- N.sub_succ_r, <- N.add_1_r.
  cbn [search_within]. unfold address_offset.
  pose proof (number_labelled (label_to_number a + 1)) as numbered.
  destruct (number_to_label (label_to_number a + 1)); [now rewrite numbered | reflexivity].
Qed.

Lemma address_srch_sound m from filter a :
  address_srch m from filter = Some a -> filter (read_dir m a) = true.
Proof.
  unfold address_srch. generalize (N.to_nat (normal_blocks - label_to_number from)) as further.
  intros further; revert from. induction further as [|further later]; intros from;
    cbn [search_within]; destruct (filter (read_dir m from)) eqn:here; try congruence.
  destruct (address_offset from N.add 1); [apply later | discriminate].
Qed.

Theorem empty_srch_correct m from a : empty_srch m from = Some a -> read_dir m a = v_init.
Proof.
  intros empty%address_srch_sound. unfold value_eqb in empty.
  destruct (value_dec v_init (read_dir m a)); congruence.
Qed.

Theorem allocate_vacant m from a : allocate m from = Some a -> alloc_chck (read_dir m a) = true.
Proof. apply address_srch_sound. Qed.

Theorem free_mem_correct m a :
  read_dir (free_mem m a) a = v_init /\
  forall b, a <> b -> read_dir (free_mem m a) b = read_dir m b.
Proof. exact (write_dir_correct m a v_init). Qed.

Theorem allocate_after_free m a : allocate (free_mem m a) a = Some a.
Proof. unfold allocate. now rewrite address_srch_correct, (proj1 (free_mem_correct m a)). Qed.

Theorem set_all_correct m v a : field a (set_all m v) = v.
Proof. exact (field_tabulate (fun _ => v) a). Qed.

Theorem init_mem_correct m a : field a (init_mem m) = v_init.
Proof. exact (set_all_correct m v_init a). Qed.

Definition memory_laws :=
  (uniqueness, singleness, isolation, inversion, read_low_correct, read_dir_correct,
   read_chck_correct, write_low_correct, write_dir_correct, write_dir_spares_specials,
   write_chck_correct, address_offset_correct, address_srch_correct, empty_srch_correct,
   allocate_vacant, free_mem_correct, allocate_after_free, set_all_correct, init_mem_correct).

Print Assumptions memory_laws.
