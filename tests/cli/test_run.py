"""germctl run: inputs, outcomes, witnesses, breakpoints and traces."""
import json
import unittest

from support import BROKEN, Case

COUNT = """int n;
int i = 0;
proc next(int k): int {
  return k + 1;
}

while (i < n) {
  i = next(i);
}
"""
TWO_FAULTS = "int x;\nbool b[2];\nassert x != 3;\nint y = nondet();\nassert y != -4 || !b[1];\n"


class RunCase(Case):
    def run_json(self, source, *arguments, status=0):
        return json.loads(self.germctl("run", self.write("a.imp", source), "--format", "json",
                                       *arguments, status=status).stdout)


class Outcomes(RunCase):
    def test_inputs_of_each_type(self):
        report = self.run_json("int x, a[3]; bool b; nat n; x = x * 2;", "--set", f"x=-{10**30}",
                               "--set", "b = true", "--set", "a=[1, 2]")
        self.assertEqual(report, {"outcome": "ok", "state": {
            "x": f"-{2 * 10**30}", "a": "[1, 2, 0]", "b": "true", "n": "0"}})

    def test_each_outcome_has_its_status(self):
        for source, outcome, status in (("int x; x = 1; throw;", "throw", 0),
                                        ("int x; assert x > 0;", "failed", 1),
                                        ("int x; assume x > 0;", "blocked", 3),
                                        ("int x; while (true) { skip; }", "out-of-fuel", 3)):
            report = self.run_json(source, "--fuel", "9", status=status)
            self.assertEqual((report["outcome"], report["state"]), (outcome, {"x": "0"}))

    def test_a_time_limit(self):
        report = self.run_json("while (true) { skip; }", "--timeout", "0.2", status=3)
        self.assertEqual(report["stop"]["message"], "out of time")

    def test_bad_settings(self):
        self.write("a.imp", "nat count; int fixed = 1;")
        for option, value, words in (("--set", "cuont=1", "did you mean 'count'"),
                                     ("--set", "count=-1", "not a natural number"),
                                     ("--set", "fixed=2", "not an input"),
                                     ("--set", "count", "NAME=VALUE"),
                                     ("--break", "9", "only 1 line"), ("--at", "1", "--witness"),
                                     ("--transactions", "a.imp", "has no transactions")):
            self.refuses("run", "a.imp", option, value, saying=words)


class Witnesses(RunCase):
    def replay(self, content, *arguments, status=1):
        return self.run_json(TWO_FAULTS, "--witness", self.write("w.json", content), *arguments,
                             status=status)

    def test_results_replay_as_people_save_them(self):
        other, result = self.analyze(self.write("b.imp", BROKEN), self.write("a.imp", TWO_FAULTS),
                                     status=1)
        line = json.dumps(result)
        for content in (line, json.dumps(result, indent=2).replace("\n", "\r\n").encode("utf-16"),
                        "\ufeff" + line, f"{line}\r{json.dumps(other)}\r",
                        f"{line}\n{line[:50]}",
                        json.dumps([other, {**result, "file": "moved.imp"}])):
            self.assertEqual(self.replay(content)["check"]["line"], 3)
        self.assertEqual(self.replay(line, "--at", "5")["check"]["line"], 5)

    def test_a_bare_witness_with_an_input_overridden(self):
        witness = '{"inputs": {"x": 3, "b": [false, true]}, "choices": [-4]}'
        self.assertEqual(self.replay(witness)["check"]["line"], 3)
        self.assertEqual(self.replay(witness, "--set", "x=0")["check"]["line"], 5)

    def test_a_local_array_is_one_choice(self):
        source = "proc f() { bool seen[3]; assert !seen[2]; }\nf();"
        [result] = self.analyze(self.write("a.imp", source), status=1)
        self.run_json(source, "--witness", self.write("w.json", json.dumps(result)), status=1)

    def test_witnesses_that_do_not_fit(self):
        self.write("a.imp", TWO_FAULTS)
        for content, words in (("", "no witness"), ('{"verdict": "proved"}', "no witness"),
                               ('{"inputs":\n{"x": }}', "w.json:2:7: this is not JSON"),
                               ('{"inputs": {"z": "1"}}', "no input 'z'"),
                               ('{"inputs": [1]}', "an object"), ('{"x": 1}', '"inputs"'),
                               ('{"choices": ["true"]}', "choice 1, at line 4")):
            self.refuses("run", "a.imp", "--witness", self.write("w.json", content), saying=words)


class Scenarios(Case):
    CONTRACT = "data total\ndef add(n):\n    self.total = n\n    #@ assert self.total != 5\n"

    def test_a_language_plays_its_own_witness(self):
        [result] = self.analyze("--check", "assert", self.write("a.se", self.CONTRACT), status=1)
        self.write("w.json", json.dumps(result))
        self.write("s.json", json.dumps(result["checks"][0]["witness"]))
        replay = self.germctl("run", "a.se", "--witness", "w.json", "--break", "3", status=1)
        self.assertRegex(replay.stdout, r"\d +n +5 +local")
        self.assertRegex(replay.stdout, r"\d +self.total +0 +part of self.storage")
        played = self.germctl("run", "a.se", "--transactions", "s.json", "--format", "json",
                              status=1)
        self.assertEqual(len(json.loads(played.stdout)["results"]), 2)

    def test_a_contract_needs_a_sound_scenario(self):
        self.refuses("run", self.write("a.se", self.CONTRACT), saying="--transactions")
        self.refuses("run", "a.se", "--transactions", "gone.json", saying="No such file")
        self.refuses("run", "a.se", "--transactions", self.write("s.json", "{"), saying="s.json")


class Watching(RunCase):
    def values(self, name, line, *arguments):
        breaks = self.run_json(COUNT, "--break", line, *arguments)["breaks"]
        return [block["value"] for stop in breaks for block in stop["memory"]
                if block["name"] == name]

    def test_where_a_breakpoint_stops(self):
        for line, values in (("8", ["0", "1"]), ("7", ["0", "1", "2"]), ("6", ["0", "1", "2"]),
                             ("9", ["2"])):
            self.assertEqual(self.values("i", line, "--set", "n=2"), values, line)

    def test_the_memory_table(self):
        done = self.germctl("run", self.write("a.imp", COUNT), "--set", "n=1", "--break", "4",
                            status=0)
        for row in ("block +name +value +environment +authority", "1 +throw +false +special",
                    r"\d +n +1 +global int +public", r"\d +k +0 +local int of next +private"):
            self.assertRegex(done.stdout, row)

    def test_symbols_stand_for_unset_inputs(self):
        source = "int x, y, z;\nif (x > y) {\nz = x + y;\nassert z != 9;\nassert x >= y;\n}\n"
        report = self.run_json(source, "--symbolic", "--set", "y=2", "--break", "4")
        [stop] = report["breaks"]
        self.assertRegex(stop["when"], "^x (> 2|>= 3)$")
        self.assertEqual(stop["memory"][-1]["value"], "x + 2")
        self.assertEqual([doubt["line"] for doubt in report["undecided"]], [4])

    def test_a_symbolic_run_says_where_it_is_cut(self):
        self.assertEqual(self.run_json(COUNT, "--symbolic", "--bound", "2")["cut"]["line"], 7)
        report = self.run_json(COUNT, "--symbolic", "--bound", "2", "--set", "n=5", status=3)
        self.assertEqual(report["outcome"], "out-of-fuel")

    def test_the_trace(self):
        trace = self.run_json("int a[2];\nif (a[0] == 0) { a[a[0]] = 1; }\nassert a[0] == 1;",
                              "--trace")["trace"]
        steps = [(step["line"], step["event"], step["text"]) for step in trace]
        self.assertEqual([step for step in steps if "array-bounds" not in step[2]],
                         [(2, "branch", "true"), (2, "write", "a[0] = 1"),
                          (3, "check", "assert: true")])


if __name__ == "__main__":
    unittest.main()
