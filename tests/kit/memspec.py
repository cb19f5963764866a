"""`germctl memspec` writes specifications that Coq accepts, and refuses what it cannot."""

import unittest

from harness import HAS_COQ, InstalledCase, main

USE = """Require Import NArith Mem.
Definition seven := Value (Int (Some (BinInt.Z.of_nat 7))) env_init (BlockInfo 1 Public true).
Definition m := write_dir m_init _0x00000000 seven.
Goal m.(m_0x00000000) = seven /\\ m.(m_0xgas) = v_init. Proof. now split. Qed.
Goal allocate m _0x00000000 = Some _0x00000001. Proof. reflexivity. Qed.
Goal number_to_label 99 = Some _0x00000063 /\\ number_to_label 100 = None. Proof. now split. Qed.
"""


class Memspec(InstalledCase):
    def memspec(self, *arguments, status=0):
        return self.call("germctl", "memspec", *arguments, status=status)

    @unittest.skipUnless(HAS_COQ, "Coq is not installed")
    def test_the_papers_size_checks_and_computes(self):
        self.memspec("--blocks", "100", "--special", "init,throw,gas", "-o", "Mem.v")
        self.assertEqual(self.call("coqc", "Mem.v"), "Closed under the global context\n")
        (self.folder / "Use.v").write_text(USE)
        self.call("coqc", "Use.v")

    @unittest.skipUnless(HAS_COQ, "Coq is not installed")
    def test_one_block_and_names_that_are_keywords(self):
        self.memspec("--blocks=1", "--special=fun,Type,_,value", "-o", "One.v")
        self.assertEqual(self.call("coqc", "One.v"), "Closed under the global context\n")

    @unittest.skipUnless(HAS_COQ, "Coq is not installed")
    def test_a_miswired_block_is_refused(self):
        text = self.memspec("--blocks", "3")
        miswired = text.replace("=> m.(m_0x00000002)", "=> m.(m_0x00000001)")
        (self.folder / "Miswired.v").write_text(miswired)
        self.assertIn("Error", self.call("coqc", "Miswired.v", status=1))

    def test_a_thousand_blocks_are_written(self):
        text = self.memspec("--blocks", "1000")
        self.assertEqual(text.count(" : value;"), 1001)
        self.assertRegex(text, r"Print Assumptions \w+\.\n\Z")

    def test_bad_requests_are_explained(self):
        for arguments, message in (
                ([], "needs --blocks"),
                (["--blocks", "0"], "positive number"),
                (["--blocks", "ten"], "positive number"),
                (["--blocks", "1000000"], "new_memory 1000000 0"),
                (["--blocks", "2", "--special", "a,b,a"], "'a' twice"),
                (["--blocks", "2", "--special", "a,,b"], "cannot name"),
                (["--blocks", "2", "--special", "a*) Axiom"], "cannot name"),
                (["--blocks", "2", "--colour"], "--colour"),
                (["--blocks", "2", "Mem.v"], "no argument 'Mem.v'"),
                (["--blocks", "2", "-o", "nowhere/Mem.v"], "cannot write")):
            with self.subTest(arguments):
                self.assertIn(message, self.memspec(*arguments, status=2))


if __name__ == "__main__":
    main()
