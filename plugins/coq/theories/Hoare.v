(** Hoare triples over the interpreter. A postcondition has one case for each way in which a
    statement can end, a throw among them. *)

From Coq Require Import List.
From Germ Require Import Interpreter.

(** No watched check has failed, and if the run has ended then [post] holds. *)
Definition ends_in (o : outcome) (post : exit -> memory -> Prop) : Prop :=
  match o with
  | Ended how m _ => post how m
  | Failed _ => False
  | Blocked | Unfounded | OutOfFuel => True
  end.

Lemma ends_in_after o next (middle post : exit -> memory -> Prop) :
  ends_in o middle ->
  (forall how m choices, middle how m -> ends_in (next how m choices) post) ->
  ends_in (after o next) post.
Proof. destruct o; cbn; auto. Qed.

Lemma ends_in_weaken o (strong weak : exit -> memory -> Prop) :
  ends_in o strong -> (forall how m, strong how m -> weak how m) -> ends_in o weak.
Proof. destruct o; cbn; auto. Qed.

Section Rules.
  Variables (p : program) (mode : setting) (old : memory).
  Implicit Types (pre middle : memory -> Prop) (post : exit -> memory -> Prop).

  Definition triple pre (s : stmt) post : Prop :=
    forall fuel m choices, pre m -> ends_in (exec p mode fuel old s m choices) post.

  Definition test e m := as_truth (value_in mode old m e).

  (** [post], with another case for the normal end. *)
  Definition normally middle post how := match how with Normal => middle | _ => post how end.

  Lemma consequence pre pre' s post post' :
    triple pre' s post' -> (forall m, pre m -> pre' m) ->
    (forall how m, post' how m -> post how m) -> triple pre s post.
  Proof. intros proved ? ? ? ? ? ?. eapply ends_in_weaken; [apply proved|]; auto. Qed.

  Lemma skip_rule post : triple (post Normal) Skip post.
  Proof. now intros []. Qed.

  Lemma assign_rule x e post :
    triple (fun m => post Normal (put m x (value_in mode old m e))) (Assign x e) post.
  Proof. now intros []. Qed.

  Lemma choose_rule x post :
    triple (fun m => forall d, fits (type_of p x) d = true -> post Normal (put m x d))
      (Choose x) post.
  Proof. intros [] m choices all; cbn; [easy|]. destruct fits eqn:?; cbn; auto. Qed.

  Lemma assume_rule e post : triple (fun m => test e m = true -> post Normal m) (Assume e) post.
  Proof. intros [] m choices; unfold test; cbn; [easy|]. destruct as_truth; cbn; auto. Qed.

  Lemma check_rule c e post : triple (fun m => test e m = true /\ post Normal m) (Check c e) post.
  Proof. intros [] m choices; unfold test; cbn; [easy|]. now intros [-> ?]. Qed.

  Lemma seq_rule pre middle first second post :
    triple pre first (normally middle post) -> triple middle second post ->
    triple pre (Seq first second) post.
  Proof.
    intros one two [] m choices ?; [easy|]. eapply ends_in_after; [now apply one|].
    intros []; cbn; auto.
  Qed.

  Lemma if_rule pre c yes no post :
    triple (fun m => pre m /\ test c m = true) yes post ->
    triple (fun m => pre m /\ test c m = false) no post -> triple pre (If c yes no) post.
  Proof. intros ? ? [] m choices ?; [easy|]. cbn. fold (test c m). destruct test eqn:?; auto. Qed.

  (** The paper's rule III: a loop is cut at its invariant. *)
  Lemma loop_rule invariant name body post :
    triple invariant body (normally invariant post) -> triple invariant (Forever name body) post.
  Proof.
    intros step fuel; induction fuel; intros m choices ?; [easy|].
    eapply ends_in_after; [now apply step|]. intros []; cbn [normally]; auto.
  Qed.

  Lemma jump_rule how post : triple (post how) (Jump how) post.
  Proof. now intros []. Qed.

  Lemma catch_rule pre caught body post :
    triple pre body (fun how => post (if same_exit how caught then Normal else how)) ->
    triple pre (Catch caught body) post.
  Proof. intros inner [] m choices ?; [easy|]. eapply ends_in_after; [now apply inner | easy]. Qed.

  (** After a throw, what counts is the memory [saved] in which the attempt began. *)
  Lemma try_rule pre body post :
    (forall saved, pre saved -> triple (eq saved) body (fun how m =>
       match how with
       | Threw => post Normal (put_back p mode saved m)
       | _ => post how (put m address_throw (Truth false))
       end)) ->
    triple pre (Try body) post.
  Proof.
    intros inner [] m choices ?; [easy|].
    eapply ends_in_after; [now apply (inner m) | now intros []].
  Qed.
End Rules.
