(** Types as propositions, and an interval analysis that spares most assignments the proof that
    their value has the variable's type. *)

From Coq Require Import ZArith Bool Lia.
From Germ Require Import Interpreter Tables.
Local Open Scope Z_scope.
Local Unset Lia Cache.

Definition in_range (r : range) (z : Z) : Prop :=
  match r with
  | Range (Some l) (Some h) => l <= z <= h
  | Range (Some l) None => l <= z
  | Range None (Some h) => z <= h
  | Range None None => True
  end.

Definition has_type (ty : type) (d : datum) : Prop :=
  match ty, d with
  | Boolean, Truth _ => True
  | Integer r, Number z => in_range r z
  | Map r, Entries t => forall key, in_range r (select t key)
  | _, _ => False
  end.

Definition anything := Range None None.
Definition exactly z := Range (Some z) (Some z).

Definition both_or_none (f : Z -> Z -> Z) a b :=
  match a, b with Some a, Some b => Some (f a b) | _, _ => None end.

Definition hull a b :=
  Range (both_or_none Z.min (low a) (low b)) (both_or_none Z.max (high a) (high b)).

Fixpoint table_range t :=
  match t with Fill z => exactly z | Store rest _ z => hull (exactly z) (table_range rest) end.

Definition arith_range op a b :=
  match op, low a, low b with
  | Add, l, l' => Range (both_or_none Z.add l l') (both_or_none Z.add (high a) (high b))
  | Max, Some l, Some l' => Range (Some (Z.max l l')) (both_or_none Z.max (high a) (high b))
  | Max, Some l, None | Max, None, Some l => Range (Some l) (both_or_none Z.max (high a) (high b))
  | Min, l, l' =>
      Range (both_or_none Z.min l l') match high b with None => high a | known => known end
  | Mul, Some l, Some l' => if (0 <=? l) && (0 <=? l') then Range (Some 0) None else anything
  | Mod, _, Some l =>
      if 0 <? l then Range (Some 0) (both_or_none Z.sub (high b) (Some 1)) else anything
  | _, _, _ => anything
  end.

Definition number_range ty := match ty with Some (Integer r) => r | _ => anything end.
Definition entry_range ty := match ty with Some (Map r) => r | _ => anything end.

Definition widest s :=
  match s with Truths => Boolean | Numbers => Integer anything | Tables => Map anything end.

Fixpoint infer (types : var -> type) (e : expr) : option type :=
  let numbers a := number_range (infer types a) in
  let entries a := entry_range (infer types a) in
  match e with
  | Const (Truth _) | Not _ | Logic _ _ _ | Compare _ _ _ | Every _ _ _ _ => Some Boolean
  | Const (Number z) => Some (Integer (exactly z))
  | Const (Entries t) => Some (Map (table_range t))
  | Unknown _ _ => None
  | Var x | Old x => Some (types x)
  | Neg _ | Sum _ _ _ => Some (Integer anything)
  | Arith op a b => Some (Integer (arith_range op (numbers a) (numbers b)))
  | Wrap least size _ =>
      Some (Integer (if 0 <? size then Range (Some least) (Some (least + size - 1)) else anything))
  | Cond _ a b =>
      match infer types a, infer types b with
      | Some Boolean, Some Boolean => Some Boolean
      | Some (Integer a), Some (Integer b) => Some (Integer (hull a b))
      | Some (Map a), Some (Map b) => Some (Map (hull a b))
      | _, _ => None
      end
  | Filled a => Some (Map (numbers a))
  | Select t _ => Some (Integer (entries t))
  | Update t _ a => Some (Map (hull (numbers a) (entries t)))
  | Intrinsic _ result _ => Some (widest result)
  | Tabulate _ _ _ _ _ => Some (Map anything)
  | Copy t _ _ source _ => Some (Map (hull (entries source) (entries t)))
  end.

Definition ordered (a b : option Z) :=
  match a, b with Some a, Some b => a <=? b | _, _ => false end.

Definition subrange inner outer :=
  (if low outer then ordered (low outer) (low inner) else true) &&
  (if high outer then ordered (high inner) (high outer) else true).

Definition subtype inner outer :=
  match inner, outer with
  | Boolean, Boolean => true
  | Integer a, Integer b | Map a, Map b => subrange a b
  | _, _ => false
  end.

Local Ltac open_ranges :=
  repeat match goal with r : range |- _ => destruct r as [[?|] [?|]] end; cbn in *.

Lemma within_range r z : within r z = true -> in_range r z.
Proof. unfold within; open_ranges; rewrite ?andb_true_iff, ?Z.leb_le; tauto. Qed.

Lemma fits_type ty d : fits ty d = true -> has_type ty d.
Proof.
  destruct ty, d as [| |t]; try easy; cbn; [apply within_range|].
  induction t; cbn; [auto using within_range|].
  intros [? ?]%andb_prop other. destruct (other =? key); auto using within_range.
Qed.

Lemma in_hull a b z : in_range a z \/ in_range b z -> in_range (hull a b) z.
Proof.
  open_ranges; rewrite ?Z.min_le_iff, ?Z.max_le_iff; tauto.
Qed.

Lemma in_exactly z : in_range (exactly z) z.
Proof. cbn; lia. Qed.

Lemma in_table_range t key : in_range (table_range t) (select t key).
Proof.
  induction t as [|? ? k]; [apply in_exactly | apply in_hull; cbn [select]].
  destruct (key =? k); auto using in_exactly.
Qed.

Definition above (l : option Z) z := match l with Some l => l <= z | None => True end.
Definition below (h : option Z) z := match h with Some h => z <= h | None => True end.

Lemma in_range_sides r z : in_range r z <-> above (low r) z /\ below (high r) z.
Proof. open_ranges; tauto. Qed.

Lemma in_arith_range op a b x y :
  in_range a x -> in_range b y -> in_range (arith_range op a b) (arith op x y).
Proof.
  rewrite !in_range_sides. destruct a as [la ha], b as [lb hb]; intros [? top_a] [? top_b].
  destruct op; try exact (conj I I); cbn in *.
  - split; [destruct la, lb | destruct ha, hb]; cbn in *; auto using Z.add_le_mono.
  - destruct la as [l|], lb as [l'|]; try easy.
    destruct (Z.leb_spec 0 l), (Z.leb_spec 0 l'); try easy.
    split; [apply Z.mul_nonneg_nonneg; eauto using Z.le_trans | easy].
  - destruct lb as [l|]; [|easy]. destruct (Z.ltb_spec 0 l); [|easy]. cbn in *.
    pose proof (Z.mod_pos_bound x y). destruct hb; cbn in *; lia.
  - split; [destruct la, lb | destruct hb, ha]; cbn in *;
      auto using Z.min_le_compat; apply Z.min_le_iff; auto.
  - assert (below (both_or_none Z.max ha hb) (Z.max x y))
      by (destruct ha, hb; cbn; auto using Z.max_le_compat).
    destruct la, lb; cbn in *; rewrite ?Z.max_lub_iff, ?Z.max_le_iff; tauto.
Qed.

Lemma subrange_sound a b z : subrange a b = true -> in_range a z -> in_range b z.
Proof.
  rewrite !in_range_sides. intros [lows highs]%andb_prop [? ?]. split.
  - destruct (low b), (low a); try easy. apply Z.leb_le in lows. now eapply Z.le_trans; eauto.
  - destruct (high b), (high a); try easy. apply Z.leb_le in highs. now eapply Z.le_trans; eauto.
Qed.

Lemma subtype_sound a b d : subtype a b = true -> has_type a d -> has_type b d.
Proof. destruct a, b, d; try easy; cbn; eauto using subrange_sound. Qed.

Definition typed (types : var -> type) (now : var -> datum) := forall x, has_type (types x) (now x).

Definition may_have ty d := match ty with Some ty => has_type ty d | None => True end.

Lemma in_number_range ty d : may_have ty d -> in_range (number_range ty) (as_number d).
Proof. now destruct ty as [[]|], d. Qed.

Lemma in_entry_range ty d key :
  may_have ty d -> in_range (entry_range ty) (select (as_table d) key).
Proof. now destruct ty as [[]|], d. Qed.

Lemma infer_sound types call old now e :
  typed types old -> typed types now -> may_have (infer types e) (eval call old now e).
Proof.
  intros typed_old typed_now.
  induction e; cbn [infer eval may_have has_type select]; try exact I;
    auto using in_arith_range, in_number_range, in_entry_range.
  - destruct d; cbn [may_have has_type]; auto using in_exactly, in_table_range.
  - destruct (Z.ltb_spec 0 size); [cbn; unfold wrapped | exact I].
    pose proof (Z.mod_pos_bound (as_number (eval call old now e) - least) size). lia.
  - destruct (infer types e2) as [[]|], (infer types e3) as [[]|]; try exact I;
      destruct (eval call old now e2); try easy; destruct (eval call old now e3); try easy;
      destruct as_truth; cbn [may_have has_type] in *; auto using in_hull.
  - intros key; apply in_hull. destruct (key =? _); auto using in_number_range, in_entry_range.
  - now destruct result.
  - easy.
  - intros key; apply in_hull.
    edestruct select_copied as [[_ ->]|[_ ->]]; auto using in_entry_range.
Qed.
