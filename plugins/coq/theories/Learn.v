(** Turns a hypothesis into what the search works on: comparisons for [lia], [pending] hypotheses
    for the rest, and the facts about each operator in it. Nothing here is trusted.

    These tactics take a [bind], which is [keep] or [keep_if_used], and a continuation. *)

From Coq Require Import ZArith List Bool Lia.
From Germ Require Import Interpreter Tables Formula Facts.
Local Open Scope Z_scope.

Definition pending (P : Prop) := P.
Definition hidden (P : Prop) := P.
Definition noted {A} (subject : A) := True.

Ltac listed item items :=
  lazymatch items with
  | nil => false
  | item :: _ => true
  | _ :: ?rest => listed item rest
  end.

Ltac keep P proof next := let H := fresh "H" in assert (H : P) by exact_no_check proof; next ().

(** Proves the goal under [P], and passes that proof to [used] unless it does without [P]. *)
Ltac under P prove used :=
  lazymatch goal with |- ?goal =>
    let H := fresh "H" in
    let proof := constr:(fun H : P => (ltac:(prove H) : goal)) in
    lazymatch proof with
    | fun _ => ?alone => exact_no_check alone
    | _ => used proof
    end
  end.

Ltac keep_if_used P proof next :=
  under P ltac:(fun _ => next ()) ltac:(fun body => exact_no_check (body proof)).

Ltac first_time bind subject add next :=
  lazymatch goal with
  | _ : noted subject |- _ => next ()
  | _ => bind (noted subject) I add
  end.

Ltac mask_width mask :=
  eval cbv in (let width := Pos.size mask in
               if Z.ones (Zpos width) =? Zpos mask then Some width else None).

(** Adds a fact: its comparisons for [lia], the rest for later, and what its operators mean. *)
Ltac learn bind P proof next :=
  let instead proof := learn_proof bind proof next in
  let compare a b := bind P proof ltac:(fun _ => explain_both bind a b next) in
  lazymatch P with
  | True => next ()
  | False => destruct proof
  | ?A /\ ?B =>
      learn bind A (@proj1 A B proof) ltac:(fun _ => learn bind B (@proj2 A B proof) next)
  | @eq Z ?a ?b => compare a b
  | ?a <= ?b => compare a b
  | ?a < ?b => compare a b
  | ?a <> ?a => destruct (proof eq_refl)
  | not (@eq Z ?a ?b) => instead (unequal_cases a b proof)
  | @eq bool ?b ?wanted => learn_truth bind b wanted proof next
  | _ => bind (pending P) proof next
  end

with learn_proof bind proof next :=
  let P := type of proof in let P := eval cbv beta iota zeta delta [differ] in P in
  learn bind P proof next

with learn_truth bind b wanted proof next :=
  let instead proof := learn_proof bind proof next in
  lazymatch constr:((b, wanted)) with
  | (?same, ?same) => next ()
  | (true, false) => discriminate proof
  | (false, true) => discriminate proof
  | (negb ?a, true) => instead (proj1 (negb_true_iff a) proof)
  | (negb ?a, false) => instead (proj1 (negb_false_iff a) proof)
  | (?a && ?b, true) => instead (andb_prop a b proof)
  | (?a && ?b, false) => instead (proj1 (andb_false_iff a b) proof)
  | (?a || ?b, true) => instead (orb_prop a b proof)
  | (?a || ?b, false) => instead (orb_false_elim a b proof)
  | (implb ?a ?b, _) => instead (implb_cases a b wanted proof)
  | (Bool.eqb ?a ?b, _) => instead (eqb_cases a b wanted proof)
  | (if ?c then ?a else ?b, _) => instead (if_truth c a b wanted proof)
  | (?a =? ?b, true) => instead (proj1 (Z.eqb_eq a b) proof)
  | (?a =? ?b, false) => instead (proj1 (Z.eqb_neq a b) proof)
  | (?a <? ?b, true) => instead (proj1 (Z.ltb_lt a b) proof)
  | (?a <? ?b, false) => instead (proj1 (Z.ltb_ge a b) proof)
  | (?a <=? ?b, true) => instead (proj1 (Z.leb_le a b) proof)
  | (?a <=? ?b, false) => instead (proj1 (Z.leb_gt a b) proof)
  | (all_between ?a ?b ?test, true) => instead (all_between_true a b test proof)
  | (all_between ?a ?b ?test, false) => instead (all_between_false a b test proof)
  | _ =>
      lazymatch goal with
      | _ : b = wanted |- _ => next ()
      | H : b = _ |- _ => discriminate (eq_trans (eq_sym H) proof)
      | _ => bind (b = wanted) proof next
      end
  end

with explain_both bind a b next := explain bind a ltac:(fun _ => explain bind b next)

with explain bind t next :=
  let about subject fact :=
    first_time bind subject ltac:(fun _ => learn_proof bind fact next) next in
  lazymatch t with
  | ?a + ?b => explain_both bind a b next
  | ?a - ?b => explain_both bind a b next
  | ?a * ?b => explain_both bind a b next
  | - ?a => explain bind a next
  | Z.max ?a ?b => about t (Z.max_spec a b)
  | Z.min ?a ?b => about t (Z.min_spec a b)
  | ?a / Zpos ?b => about t (div_by_constant a b)
  | ?a / ?b => about t (div_by_anything a b)
  | ?a mod ?b => explain bind (a / b) next
  | ?a ÷ Zpos ?b => about t (quot_by_constant a b)
  | ?a ÷ ?b => about t (quot_by_anything a b)
  | Z.rem ?a ?b => explain bind (a ÷ b) next
  | wrapped ?least ?size ?z =>
      let value := lazymatch goal with H : size = Zpos _ |- _ => H | _ => constr:(eq_refl size) end in
      first_time bind t ltac:(fun _ =>
        bind (noted ((z - least) / size)) I ltac:(fun _ =>
          learn_proof bind (wrapped_cases least size z _ value) next)) next
  | Z.land ?a ?b => first_time bind t ltac:(fun _ => explain_land bind a b next) next
  | Z.lor ?a ?b => about t (lor_by_land a b)
  | Z.lxor ?a ?b => about t (lxor_by_land a b)
  | if ?c then ?a else ?b => about t (if_cases (fun z => z) c a b)
  | select (Store ?m ?k ?v) ?k => about t (select_same m k v k eq_refl)
  | select (Store ?m ?k ?v) ?key => about t (select_store m k v key)
  | select (Fill ?z) _ => about t (eq_refl : t = z)
  | select (if ?c then ?a else ?b) ?key => about t (if_cases (fun m => select m key) c a b)
  | select _ ?key => first_time bind t ltac:(fun _ => explain bind key next) next
  | total (Store ?m ?k ?v) ?from ?until => about t (total_store m k v from until)
  | total (Fill ?z) ?from ?until => about t (total_fill z from until)
  | total (if ?c then ?a else ?b) ?from ?until =>
      about t (if_cases (fun m => total m from until) c a b)
  | total ?m ?from ?until => about t (total_empty_cases m from until)
  | number_from _ _ ?arguments => first_time bind t ltac:(fun _ => explain bind arguments next) next
  | Number ?a :: ?rest => explain_both bind a rest next
  | _ :: ?rest => explain bind rest next
  | _ => next ()
  end

with explain_land bind a b next :=
  lazymatch constr:((a, b)) with
  | (_, Zpos ?mask) =>
      lazymatch mask_width mask with
      | Some ?width =>
          let size := eval cbv in (2 ^ Zpos width) in
          learn bind (Z.land a b = a mod size) (land_mask a width) next
      | None => learn_proof bind (land_bounds a b) next
      end
  | (Zpos _, _) => learn_proof bind (Z.land_comm a b) next
  | _ => learn_proof bind (land_bounds a b) next
  end.

(** Learns the premise of the goal, and keeps the premise itself out of [lia]'s sight. *)
Ltac learn_premise bind next :=
  lazymatch goal with |- ?P -> ?goal =>
    let H := fresh "H" in change (hidden P -> goal); intro H; learn bind P H next
  end.
