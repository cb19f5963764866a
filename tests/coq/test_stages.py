"""Certificates for the programs of tests/core/staged.c and for their faulty twins."""
import unittest

import support
import test_staged as staged

support.PATIENCE = 300


class Certificates(staged.Staged):
    def test_proofs_and_witnesses_are_certified(self):
        for name in staged.STAGES:
            for broken in (False, True):
                with self.subTest(name, broken=broken):
                    [result] = self.analyze(self.stage(name, broken), plugin="coq",
                                            status=int(broken))
                    self.assertTrue(result["certificate"]["checked"], result)


if __name__ == "__main__":
    unittest.main()
