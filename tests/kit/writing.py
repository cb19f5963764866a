"""Plugins that are written outside the project: the scaffolds and the tutorial's two."""

import unittest

from harness import EXAMPLES, HAS_COQ, InstalledCase, main


class Scaffolds(InstalledCase):
    def test_a_new_language_and_a_new_analysis_work_together(self):
        self.call("germctl", "new-plugin", "lang", "my-sums")
        self.call("germctl", "new-plugin", "analysis", "deep/tester")
        self.build_and_test("my-sums", "language")
        self.build_and_test("deep/tester", "analysis")
        found = ["--plugin-dir", "language", "--plugin-dir", "analysis"]
        self.assertEqual(self.analyze(*found, "my-sums/example.my-sums")["verdict"], "proved")
        (self.folder / "broken.my-sums").write_text("input x\nassert x < 3\n")
        result = self.analyze(*found, "--plugin", "tester", "broken.my-sums", status=1)
        self.assertEqual(result["checks"][0]["witness"]["inputs"], {"x": "3"})

    def test_existing_work_is_kept(self):
        (self.folder / "mine").mkdir()
        (self.folder / "mine/plugin.c").write_text("precious")
        self.assertIn("not empty", self.call("germctl", "new-plugin", "lang", "mine", status=2))
        self.assertEqual((self.folder / "mine/plugin.c").read_text(), "precious")

    def test_bad_requests_write_nothing(self):
        before = set(self.folder.iterdir())
        for words in ([], ["lang"], ["solver", "x"], ["lang", "a'b"], ["lang", "1st"],
                      ["lang", ""], ["lang", "x\n"], ["lang", ".."], ["lang", "x", "y"]):
            self.assertIn("error", self.call("germctl", "new-plugin", *words, status=2))
        self.assertEqual(set(self.folder.iterdir()), before)


class Tutorial(InstalledCase):
    found = ["--plugin-dir", "gauge", "--plugin-dir", "coverage"]
    tank = EXAMPLES / "gauge/tank.gauge"

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        for name in ("gauge", "coverage"):
            cls.build_and_test(EXAMPLES / name, name)

    def test_gauge_gets_counterexamples(self):
        result = self.analyze(*self.found, "--plugin", "bmc", EXAMPLES / "gauge/spill.gauge",
                              status=1)
        [check] = result["checks"]
        self.assertEqual((check["kind"], check["line"]), ("range", 5))
        self.assertIn(check["witness"]["inputs"]["rate"], ("3", "4"))

    def test_gauge_gets_invariants_in_its_own_syntax(self):
        result = self.analyze(*self.found, "--plugin", "invariants", self.tank)
        [invariant] = result["invariants"]
        self.assertNotRegex(invariant["text"], "==|&&")
        pasted = self.tank.read_text().replace(" do\n", f" do expect {invariant['text']}\n")
        (self.folder / "pasted.gauge").write_text(pasted)
        self.assertEqual(self.analyze(*self.found, "pasted.gauge")["verdict"], "proved")

    @unittest.skipUnless(HAS_COQ, "Coq is not installed")
    def test_gauge_gets_certificates(self):
        result = self.analyze(*self.found, "--plugin", "coq", "--output-dir", "out", self.tank)
        self.assertTrue(result["certificate"]["checked"])

    def test_gauge_explains_its_errors(self):
        for text, message in (("x := 1", "'x' is not declared"),
                              ("var x in 3..2", "this range is empty"),
                              ("var x in 0..2 expect x + 1", "expected a condition"),
                              ("end", "expected a statement")):
            (self.folder / "bad.gauge").write_text(text)
            self.assertIn(message,
                          self.call("germctl", "check", *self.found, "bad.gauge", status=2))

    def test_coverage_serves_any_language(self):
        (self.folder / "idle.imp").write_text(
            "nat n;\nint x = 0;\nif (n < 0) {\n  x = 1;\n}\nassert(x == 0);\n")
        for path in (EXAMPLES / "coverage/idle.gauge", "idle.imp"):
            result = self.analyze(*self.found, "--plugin", "coverage", "--plugin", "bmc", path)
            self.assertEqual(result["coverage"]["missed"], [4])


if __name__ == "__main__":
    main()
