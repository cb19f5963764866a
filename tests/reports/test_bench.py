"""The benchmark runs and counts rightly. Its times are not judged here."""
import shutil
import sys
import unittest

from support import BROKEN, GERMCTL, ROOT, SAFE, ReportCase


@unittest.skipUnless(shutil.which("z3") and shutil.which("time"), "z3 or GNU time is not installed")
class Bench(ReportCase):
    def bench(self, *arguments):
        """The rows of the tables that it prints."""
        done = self.execute(sys.executable, ROOT / "tests/bench/bench.py", "--germctl", GERMCTL,
                            "--repeats", "1", *arguments, status=0)
        return [line[2:-2].split(" | ") for line in done.stdout.splitlines()
                if line.startswith("| ")]

    def test_a_corpus_is_judged_against_what_it_expects(self):
        self.write("corpus/right/safe.imp", SAFE)
        self.write("corpus/right/broken.imp", "// expect: violated\n" + BROKEN)
        self.write("corpus/mislabelled/broken.imp", BROKEN)
        self.write("corpus/expected.tsv", "file\texpected\nmislabelled/broken.imp\tsafe\n")
        rows = {row[0]: row[1:] for row in self.bench("corpus", "--only", "corpus", "-j", "2")}
        # Files; then solved and wrong, for GERM and for Spacer.
        counts = {name: [rows[name][at] for at in (0, 1, 2, 4, 5)]
                  for name in ("right", "mislabelled")}
        self.assertEqual(counts, {"right": list("22020"), "mislabelled": list("10101")})
        self.assertEqual(rows["Corpus files solved"][1:], ["2 of 3, 1 wrong", "**no**"])

    def test_both_interpreters_compute_the_same_sum(self):
        self.assertRegex(self.bench("--only", "run", "--shrink", "1000")[-1][2], r"^[\d.]+ times$")

    def test_generated_programs_get_their_verdicts(self):
        rows = self.bench("--only", "scaling", "--shrink", "200")
        self.assertEqual([row[2] for row in rows if len(row) == 5][1:],
                         ["proved"] * 8 + ["violated"])

    def test_batches_are_proved_whole(self):
        rows = self.bench("--only", "batch", "--shrink", "200")
        self.assertEqual([row[2] for row in rows if len(row) == 6][1:], ["5", "50", "10", "10"])


if __name__ == "__main__":
    unittest.main()
