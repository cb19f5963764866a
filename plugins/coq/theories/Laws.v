(** Expressions that are true whatever their unknowns are. With these, each subterm that is not
    a polynomial can be treated as one more unknown. *)

From Coq Require Import ZArith List Bool Lia.
From Germ Require Import Interpreter Syntax Tables Symbolic Formula Facts.
Import ListNotations.
Local Open Scope Z_scope.
Local Unset Lia Cache.

Definition outside k from until := <{ k < from || until <= k }>.

(** A constant map, as if it had been built step by step. *)
Definition opened t :=
  match t with
  | Const (Entries (Fill z)) => Filled z
  | Const (Entries (Store rest k z)) => Update (Const (Entries rest)) k z
  | _ => t
  end.

Definition select_law t key : expr :=
  let e := Select t key in
  match opened t with
  | Update rest k v => <{ key == k && e == v || key != k && e == rest[key] }>
  | Filled v => <{ e == v }>
  | Cond c a b => <{ c && e == a[key] || !c && e == b[key] }>
  | Copy base from until source offset =>
      <{ from <= key && key < until && e == source[key + offset] ||
         outside key from until && e == base[key] }>
  | Tabulate _ from until _ base => <{ from <= key && key < until || e == base[key] }>
  | _ => true
  end.

Definition sum_law t from until : expr :=
  let e := Sum t from until in
  match opened t with
  | Update rest k v =>
      <{ from <= k && k < until && e == sum rest from until + v - rest[k] ||
         outside k from until && e == sum rest from until }>
  | Filled v => <{ e == v * max 0 (until - from) }>
  | Cond c a b => <{ c && e == sum a from until || !c && e == sum b from until }>
  | _ => <{ from < until || e == 0 }>
  end.

Definition positive_divisor b := match b with Const (Number (Zpos p)) => Some p | _ => None end.

Definition div_law a b : expr :=
  let q := Arith Div a b in let r := Arith Mod a b in
  match positive_divisor b with
  | Some _ => <{ a == b * q + r && 0 <= r && r < b }>
  | _ => <{ a == b * q + r &&
            (0 < b && 0 <= r && r < b && (0 <= a && 0 <= q && q <= a || a < 0 && a <= q && q < 0) ||
             b < 0 && b < r && r <= 0 || b == 0 && q == 0 && r == a) }>
  end.

Definition quot_law a b : expr :=
  let q := Arith Quot a b in let r := Arith Rem a b in
  match positive_divisor b with
  | Some _ =>
      <{ a == b * q + r && -b < r && r < b && (0 <= a && 0 <= r || a < 0 && r <= 0) }>
  | _ => <{ a == b * q + r &&
            (0 < b && (0 <= a && 0 <= r && r < b && 0 <= q && q <= a ||
                       a < 0 && -b < r && r <= 0 && a <= q && q <= 0) ||
             b < 0 && (0 <= a && 0 <= r && r < -b && -a <= q && q <= 0 ||
                       a < 0 && b < r && r <= 0 && 0 <= q && q <= -a) ||
             b == 0 && q == 0 && r == a) }>
  end.

(** The modulus that a mask of ones stands for. *)
Definition modulus mask :=
  match positive_divisor mask with
  | Some ones =>
      let width := Zpos (Pos.size ones) in
      if Z.ones width =? Zpos ones then Some (literal (2 ^ width)) else None
  | _ => None
  end.

Definition and_law a b : expr :=
  let e := Arith BitAnd a b in
  match modulus b, modulus a with
  | Some m, _ => <{ e == floor_mod a m }>
  | None, Some m => <{ e == floor_mod b m }>
  | None, None => <{ (a < 0 || 0 <= e && e <= a) && (b < 0 || 0 <= e && e <= b) }>
  end.

Definition wrap_law least size a : expr :=
  let e := Wrap least size a in
  if 0 <? size
  then <{ least <= e && e < least + size &&
          (e == a || e == a - size || e == a + size || e + 2 * size <= a || a + 2 * size <= e) }>
  else true.

Definition law (e : expr) : expr :=
  match e with
  | Arith Max a b => <{ b <= a && e == a || a < b && e == b }>
  | Arith Min a b => <{ a <= b && e == a || b < a && e == b }>
  | Arith Div a b => div_law a b
  | Arith Quot a b => quot_law a b
  | Arith BitAnd a b => and_law a b
  | Arith BitOr a b => <{ e == a + b - bit_and a b }>
  | Arith BitXor a b => <{ e == a + b - 2 * bit_and a b }>
  | Wrap least size a => wrap_law least size a
  | Cond c a b => <{ c && e == a || !c && e == b }>
  | Select t key => select_law t key
  | Sum t from until => sum_law t from until
  | _ => true
  end.

(** With no negative entry, a sum bounds each entry, and each two together. *)
Definition sum_bounds (e : expr) : expr :=
  match e with
  | Sum t from until =>
      <{ (forall k in (from, until), 0 <= t[k]) ==> 0 <= e &&
         (forall j at 2 in (from, until),
            t[j] <= e && (forall k in (from, until), k <= j || t[j] + t[k] <= e)) }>
  | _ => true
  end.

(** The entries within a tabulation's range. *)
Definition tabulation_law (t : expr) : expr :=
  match t with
  | Tabulate tag from until body _ =>
      Every tag from until (fun z => Compare Equal (Select t (Unknown tag (Number z))) (body z))
  | _ => true
  end.

(** That the numbers differ somewhere, and [ys] with all its other arguments taken from [xs]. *)
Fixpoint contrast (xs ys : list expr) : expr * list expr :=
  match xs, ys with
  | x :: xs, y :: ys =>
      let (differ, rest) := contrast xs ys in
      match sort_of x, sort_of y with
      | Some Numbers, Some Numbers => (<{ x != y || differ }>, y :: rest)
      | _, _ => (differ, x :: rest)
      end
  | _, _ => (truth_literal false, xs)
  end.

(** Relates two reads, sums or calls. It takes the map or the intrinsic from the first alone. *)
Definition congruence (first second : expr) : expr :=
  match first, second with
  | Select t j, Select _ k => <{ j != k || first == t[k] }>
  | Sum t from until, Sum _ from' until' =>
      let other := Sum t from' until' in
      <{ from != from' ||
         (until' != until || other == first) &&
         (until' != until + 1 || until < from || other == first + t[until]) &&
         (until != until' + 1 || until' < from || first == other + t[until']) }>
  | Intrinsic name Numbers xs, Intrinsic _ _ ys =>
      let (differ, ys) := contrast xs ys in
      let other := Intrinsic name Numbers ys in <{ differ || first == other }>
  | Intrinsic name Truths xs, Intrinsic _ _ ys =>
      let (differ, ys) := contrast xs ys in
      let other := Intrinsic name Truths ys in <{ differ || (first <=> other) }>
  | _, _ => true
  end.

Section Soundness.
  Variable call : intrinsics.
  Notation holds := (is call true).
  Notation number := (number call).
  Notation entries := (entries call).

  Local Ltac read :=
    cbn [is relation opposite Formula.number Formula.entries arith literal truth_literal outside
         sum max floor_mod bit_and];
    fold entries number (truth call).

  Local Ltac by_cases c := rewrite !(is_truth call c); destruct (truth call c); auto.

  Lemma opened_entries t : entries t = entries (opened t).
  Proof. now destruct t as [[| |[]]| | | | | | | | | | | | | | | | | |]. Qed.

  Lemma select_law_holds t key : holds (select_law t key).
  Proof.
    unfold select_law. pose proof (opened_entries t) as same.
    destruct (opened t) as [| | | | | | | | | |c ? ?| | | | | | | |]; try exact I; read;
      rewrite same; read; [by_cases c | reflexivity | apply select_store | | apply select_copied].
    edestruct select_tabulated as [[? _]|[_ ->]]; [left; eassumption | now right].
  Qed.

  Theorem tabulation_law_holds t : holds (tabulation_law t).
  Proof.
    destruct t; try exact I. cbn [tabulation_law]; read. intros key inside.
    edestruct select_tabulated as [[_ ->]|[? ->]]; [reflexivity | lia].
  Qed.

  Lemma sum_law_holds t from until : holds (sum_law t from until).
  Proof.
    unfold sum_law. pose proof (opened_entries t) as same.
    assert (empty : holds <{ from < until || sum t from until == 0 }>)
      by (read; pose proof (total_empty (entries t) (number from) (number until)); lia).
    destruct (opened t) as [| | | | | | | | | |c ? ?| | | | | | | |]; try exact empty; read;
      rewrite same; read; [by_cases c | reflexivity | apply total_store].
  Qed.

  Lemma positive_divisor_number b p : positive_divisor b = Some p -> number b = Zpos p.
  Proof. destruct b as [[|[]|]| | | | | | | | | | | | | | | | | |]; now intros [= ->]. Qed.

  Lemma div_law_holds a b : holds (div_law a b).
  Proof.
    unfold div_law. destruct positive_divisor as [p|] eqn:divisor; read.
    - rewrite (positive_divisor_number _ _ divisor).
      generalize (div_by_constant (number a) p); tauto.
    - generalize (div_by_anything (number a) (number b)); tauto.
  Qed.

  Lemma quot_law_holds a b : holds (quot_law a b).
  Proof.
    unfold quot_law. destruct positive_divisor as [p|] eqn:divisor; read.
    - rewrite (positive_divisor_number _ _ divisor). generalize (quot_by_constant (number a) p).
      cbn [Z.opp]; tauto.
    - destruct (quot_by_anything (number a) (number b)) as [? [[? []]|[[? []]|]]]; tauto.
  Qed.

  Lemma modulus_masks mask m z : modulus mask = Some m -> Z.land z (number mask) = z mod number m.
  Proof.
    unfold modulus. destruct positive_divisor as [ones|] eqn:divisor; [|easy].
    rewrite (positive_divisor_number _ _ divisor).
    destruct (Z.eqb_spec (Z.ones (Zpos (Pos.size ones))) (Zpos ones)) as [<-|]; [|easy].
    intros [= <-]. now apply Z.land_ones.
  Qed.

  Lemma and_law_holds a b : holds (and_law a b).
  Proof.
    unfold and_law. destruct (modulus b) eqn:?; [|destruct (modulus a) eqn:?]; read.
    - now apply modulus_masks.
    - rewrite Z.land_comm. now apply modulus_masks.
    - apply land_bounds.
  Qed.

  Lemma wrap_law_holds least size a : holds (wrap_law least size a).
  Proof.
    unfold wrap_law. destruct (Z.ltb_spec 0 size) as [room|]; [read | exact I].
    generalize (wrapped_cases least size (number a) room). cbv zeta; tauto.
  Qed.

  Theorem law_holds e : holds (law e).
  Proof.
    destruct e as [| | | | | | | |[] a b| |c ? ?| | | | | | | |]; try exact I; cbn [law];
      auto using div_law_holds, quot_law_holds, and_law_holds, wrap_law_holds, select_law_holds,
        sum_law_holds; read; [lia | lia | apply lor_by_land | apply lxor_by_land | by_cases c].
  Qed.

  Theorem sum_bounds_hold e : holds (sum_bounds e).
  Proof.
    destruct e as [| | | | | | | | | | | | | |t from until| | | |]; try exact I.
    cbn [sum_bounds]; read.
    pose proof (all_between_spec (number from) (number until) (fun k => 0 <=? select (entries t) k))
      as signs.
    destruct all_between; [right | left; destruct signs as (k & ? & ?%Z.leb_gt); eauto].
    assert (naturals (entries t) (number from) (number until))
      by (intros k ?; now apply Z.leb_le, signs).
    split; [now apply total_natural|]. intros j ?. split; [now apply entry_below_total|].
    intros k ?. destruct (Z.le_gt_cases k j); [now left | right].
    apply entries_below_total; auto; lia.
  Qed.

  Lemma contrast_sound xs : forall ys, let (differ, mixed) := contrast xs ys in
    holds differ \/ map (meaning call) xs = map (meaning call) mixed.
  Proof.
    induction xs as [|x xs later]; intros [|y ys]; cbn [contrast]; auto.
    specialize (later ys). destruct contrast as [differ mixed].
    assert (holds differ \/ map (meaning call) (x :: xs) = map (meaning call) (x :: mixed))
      by (cbn [map]; intuition congruence).
    destruct (sort_of x) as [[]|] eqn:x_sort; auto. destruct (sort_of y) as [[]|] eqn:y_sort; auto.
    read. destruct later as [|same], (Z.eq_dec (number x) (number y)) as [equal|]; auto.
    right; cbn [map].
    rewrite same, (sort_of_sound call x _ x_sort), (sort_of_sound call y _ y_sort).
    cbn [cast]. now rewrite <- !number_meaning, equal.
  Qed.

  Lemma intrinsic_congruence name result xs ys : map (meaning call) xs = map (meaning call) ys ->
    meaning call (Intrinsic name result xs) = meaning call (Intrinsic name result ys).
  Proof. intros same; cbn. fold (meaning call). now rewrite same. Qed.

  Theorem congruence_holds first second : holds (congruence first second).
  Proof.
    destruct first as [| | | | | | | | | | | |t j| |t from until| |name [] xs| |]; try exact I;
      destruct second as [| | | | | | | | | | | |? k| |? from' until'| |? ? ys| |]; try exact I;
      cbn [congruence].
    - read. destruct (Z.eq_dec (number j) (number k)) as [->|]; auto.
    - read. destruct (Z.eq_dec (number from) (number from')) as [<-|]; [right | now left].
      generalize (number from) (number until) (number until'); intros a b c.
      pose proof (total_step (entries t) a b). pose proof (total_step (entries t) a c).
      repeat split; [destruct (Z.eq_dec c b) as [->|] | destruct (Z.eq_dec c (b + 1)) as [->|]
                    | destruct (Z.eq_dec b (c + 1)) as [->|]]; lia.
    - pose proof (contrast_sound xs ys) as cases. destruct contrast as [differ mixed].
      destruct cases as [|same%(intrinsic_congruence name Truths)]; [now left | right].
      apply (holds_meaning call (Logic Iff _ _)).
      change (Bool.eqb (as_truth (meaning call (Intrinsic name Truths xs)))
                (as_truth (meaning call (Intrinsic name Truths mixed))) = true).
      rewrite same. apply eqb_reflx.
    - pose proof (contrast_sound xs ys) as cases. destruct contrast as [differ mixed].
      destruct cases as [|same%(intrinsic_congruence name Numbers)]; [now left | right].
      change (number (Intrinsic name Numbers xs) = number (Intrinsic name Numbers mixed)).
      now rewrite !number_meaning, same.
  Qed.
End Soundness.
