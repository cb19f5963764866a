"""Tabulations, lasting variables, further results and owners, through tests/core/staged.c."""
import json
import unittest

from support import Case

STAGES = ("ramp", "move", "digest", "keys", "shift", "revert", "results")


class Staged(Case):
    def stage(self, name, broken=False):
        return self.write(f"{name}.stage", name + (" broken" if broken else "") + "\nline" * 12)

    def play(self, *arguments, broken=False, status=0):
        return self.germctl("run", self.stage("owners", broken), "--transactions",
                            self.write("s.json", "{}"), *arguments, status=status)


class Verdicts(Staged):
    def test_each_is_proved_and_its_twin_violated(self):
        for name in STAGES:
            with self.subTest(name):
                self.germctl("analyze", self.stage(name), status=0)
                self.germctl("analyze", self.stage(name, broken=True), status=1)

    def test_nothing_holds_of_a_program_that_may_be_refused(self):
        self.germctl("analyze", self.stage("owners"), status=0)
        for plugin in ("bmc", "invariants"):
            [result] = self.analyze(self.stage("owners", broken=True), plugin=plugin, status=3)
            self.assertEqual(result["verdict"], "unknown")
            self.assertIn("lib/heir.part:3:1: `Heir` may not read `pair`", result["reason"])


class Blocks(Staged):
    def test_a_refusal_ends_the_run(self):
        said = "lib/heir.part:3:1: refused: `Heir` may not read `pair`, which is private to `Base`"
        self.assertIn(said, self.play(broken=True, status=2).stdout)
        done = self.germctl("run", "owners.stage", "--symbolic", "--bound", "200", "--format",
                            "json", status=2)
        report = json.loads(done.stdout)
        self.assertEqual((report["outcome"], report["stop"]["line"]), ("refused", 3))

    def test_blocks_are_shown_as_described(self):
        text = self.play("--break", "2").stdout
        self.assertRegex(text, r"count +0 +global uint256 of Base +protected +integer\n")
        self.assertRegex(text, r"pair +Pair\(1, 2\) +global struct Pair of Base +private +struct\n")
        self.assertNotIn("absent", text)
        [stop] = json.loads(self.play("--break", "2", "--format", "json").stdout)["breaks"]
        self.assertEqual([stop["memory"][-1][field] for field in ("kind", "type", "owner")],
                         ["struct", "struct Pair", "Base"])

    def test_lines_of_another_source(self):
        for name in ("lib/heir.part", "heir.part"):
            self.assertIn("Memory before line lib/heir.part:3\n",
                          self.play("--break", f"{name}:3").stdout)
        report = json.loads(self.play("--break", "heir.part:2", "--break", "owners.stage:2",
                                      "--trace", "--format", "json").stdout)
        self.assertEqual([(stop.get("file"), stop["line"]) for stop in report["breaks"]],
                         [(None, 2)] + [("lib/heir.part", 2)] * 100)
        last = report["trace"][-1]
        self.assertEqual((last["file"], last["line"], last["text"]),
                         ("lib/heir.part", 3, "count = 0"))
        self.assertIn("lib/heir.part:3 | write  count = 0", self.play("--trace").stdout)
        for line, words in (("eir.part:1", "no source"), ("heir.part:9", "only 3 lines"),
                            ("heir.part:", "--break")):
            self.assertIn(words, self.play("--break", line, status=2).stderr)


if __name__ == "__main__":
    unittest.main()
