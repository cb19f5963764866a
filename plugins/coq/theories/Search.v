(** The proof search. Nothing here is trusted.

    [lia] multiplies out all the disjunctions in sight, so it is shown only conjunctions. The
    others wait as [pending] hypotheses and are split one at a time. If the first case's proof does
    not use the case's hypothesis, the second case is never visited: an irrelevant disjunction
    costs one step instead of doubling the work. *)

From Coq Require Import ZArith List Lia.
From Germ Require Import Interpreter Tables Formula Facts Learn Polynomial Nonlinear.
Local Open Scope Z_scope.

(** * Instances of quantifiers, and of the laws that relate two reads, sums or calls *)

(** The noted subterms that read a map, sum one or call an intrinsic. *)
Ltac gather found :=
  match goal with
  | _ : @noted Z ?t |- _ =>
      let _ := lazymatch t with
               | select (Store _ _ _) _ => fail
               | select _ _ => tt
               | total (Store _ _ _) _ _ => fail
               | total _ _ _ => tt
               | number_from _ _ _ => tt
               end in
      lazymatch listed t found with false => gather (t :: found) end
  | _ => found
  end.

Ltac gather_rules found :=
  match goal with
  | _ : pending ?P |- _ => lazymatch listed P found with false => gather_rules (P :: found) end
  | _ => found
  end.

Ltac each items action next :=
  lazymatch items with
  | nil => next ()
  | ?item :: ?rest => action item ltac:(fun _ => each rest action next)
  end.

Ltac each_pair items action next :=
  lazymatch items with
  | nil => next ()
  | ?a :: ?rest =>
      each rest ltac:(fun b go => action a b go) ltac:(fun _ => each_pair rest action next)
  end.

Ltac add fact next :=
  let P := type of fact in
  first_time keep_if_used P ltac:(fun _ => learn_proof keep_if_used fact next) next.

(** Stands for the bound variable while a quantifier's body is searched for a pattern. *)
Definition hole := 0.

(** The value of the bound variable for which [body] speaks of this read. *)
Ltac matching_key body m key :=
  match body with
  | context [select m hole] => constr:(Some key)
  | context [select m (hole + ?offset)] => constr:(Some (key - offset))
  | context [select m (?offset + hole)] => constr:(Some (key - offset))
  | context [select m (hole - ?offset)] => constr:(Some (key + offset))
  | context [select m _] => constr:(Some key)
  | context [select (Store _ _ _) _] => constr:(Some key)
  | context [select (if _ then _ else _) _] => constr:(Some key)
  | context [select _ _] => constr:(@None Z)
  | _ => constr:(Some key)
  end.

Ltac instantiate_at P rule read next :=
  lazymatch constr:((P, read)) with
  | (naturals ?m ?from ?until, select ?m ?key) => add (total_bounds_entry m from until key rule) next
  | (forall k : Z, ?from <= k < ?until -> @?body k, select ?m ?key) =>
      let pattern := eval cbv beta in (body hole) in
      lazymatch matching_key pattern m key with
      | Some ?value => add (instance from until body rule value) next
      | None => next ()
      end
  | (forall k : Z, @?body k, select ?m ?key) =>
      lazymatch eval cbv beta in (body hole) with
      | context [select m _] => add ((rule : P) key) next
      | _ => next ()
      end
  | _ => next ()
  end.

Ltac bound_pair P rule a b next :=
  lazymatch constr:((P, a, b)) with
  | (naturals ?m ?from ?until, select ?m ?j, select ?m ?k) =>
      add (total_bounds_entries m from until j k rule) next
  | _ => next ()
  end.

Ltac use_rule terms P next :=
  lazymatch goal with rule : pending P |- _ =>
    each terms ltac:(fun read go => instantiate_at P rule read go) ltac:(fun _ =>
      each_pair terms ltac:(fun a b go => bound_pair P rule a b go) next)
  end.

Ltac is_constant z :=
  lazymatch goal with _ : z = ?value |- _ => is_numeral value | _ => is_numeral z end.

Ltac relate_pair a b next :=
  lazymatch constr:((a, b)) with
  | (select ?m ?j, select ?m ?k) =>
      let left := is_constant j in let right := is_constant k in
      lazymatch constr:((left, right)) with
      | (true, true) => next ()
      | _ => add (select_congruence m j k) next
      end
  | (total ?m ?from ?until, total ?m ?from' ?until') =>
      add (total_congruence m from until from' until') ltac:(fun _ =>
        add (total_congruence m from' until' from until) next)
  | (number_from ?call ?name ?xs, number_from ?call ?name ?ys) =>
      add (call_congruence (number_from call name) xs ys) next
  | _ => next ()
  end.

Ltac sign_of_total t next :=
  lazymatch t with
  | total ?m ?from ?until => add (total_sign m from until) next
  | _ => next ()
  end.

Ltac add_instances next :=
  let terms := gather (@nil Z) in
  let rules := gather_rules (@nil Prop) in
  each terms sign_of_total ltac:(fun _ =>
    each rules ltac:(fun P go => use_rule terms P go) ltac:(fun _ =>
      let terms := gather (@nil Z) in each_pair terms relate_pair next)).

(** * Case splitting *)

Ltac split_on H A B next :=
  under A ltac:(fun case => clear H; learn keep_if_used A case next) ltac:(fun left =>
    under B ltac:(fun case => clear H; learn keep_if_used B case next) ltac:(fun right =>
      exact_no_check (or_ind left right H))).

Ltac has_instances :=
  lazymatch goal with
  | _ : noted (select _ _) |- _ => idtac
  | _ : noted (total _ _ _) |- _ => idtac
  | _ : noted (number_from _ _ _) |- _ => idtac
  end.

(** This many [rounds] of instances are left. *)
Ltac search rounds :=
  let deeper _ := search rounds in
  first [ linear
        | lazymatch goal with
          | H : pending (exists _, _) |- _ =>
              destruct H as [? H]; revert H; learn_premise keep_if_used deeper
          | H : pending (?A \/ ?B) |- _ => split_on H A B deeper
          | _ =>
              lazymatch rounds with
              | S ?fewer =>
                  tryif has_instances then add_instances ltac:(fun _ => search fewer)
                  else beyond_linear
              | O => beyond_linear
              end
          end ].
