#!/usr/bin/env python3
"""Compares germctl with the truth about seeded random IMP programs, and prints TAP.

Program N depends on N alone, so `--first N --count 1 --keep FOLDER` brings back a disagreement.
"""
import json
import sys
from collections import defaultdict

from campaign import ANALYSES, Campaign, Case, main
from imp.evaluator import Run, TooLarge, Truth
from imp.generator import generate, mutate
from imp.writer import write


def to_text(value):
    return f"[{', '.join(map(to_text, value))}]" if isinstance(value, tuple) else str(value).lower()


def from_text(text):
    value = json.loads(text)
    return tuple(value) if isinstance(value, list) else value


def replay(program, witness):
    """The place at which the evaluator fails on this witness, or None."""
    inputs = {variable: from_text(witness["inputs"][variable.name])
              for variable in program.globals if variable.name in witness["inputs"]}
    return Run(program, inputs, list(map(from_text, witness["choices"])), Truth()).failure


def disagreements(case, result):
    by_place = defaultdict(list)
    for check in result.get("checks", []):
        by_place[check["kind"], check["line"]].append(check)
    for place in case.truth.failing:
        verdicts = {check["verdict"] for check in by_place[place]}
        if verdicts == {"proved"} or (not verdicts and result["verdict"] != "unknown"):
            yield f"{place} is proved, but it can fail"
    for place, checks in by_place.items():
        if place in case.truth.reached and place[0] == "assert" and checks[0].get("unreachable"):
            yield f"{place} is called unreachable, but a run comes to it"
        for check in (check for check in checks if check["verdict"] == "violated"):
            try:
                if place not in case.truth.failing:
                    yield f"{place} is violated, but it cannot fail"
                elif replay(case.program, check["witness"]) != place:
                    yield f"the witness of {place} does not fail there: {check['witness']}"
            except TooLarge:
                pass


class ImpCampaign(Campaign):
    suffix, bounds = ".imp", ["--bound", "7"]
    generate, mutate, write, disagreements = map(staticmethod,
                                                 (generate, mutate, write, disagreements))

    def compare_runs(self, source, case):
        if case.truth.runs:
            self.compare_run(case, max(source.choices(case.truth.runs, k=3),
                                       key=lambda run: run.outcome != "blocked"))

    def compare_run(self, case, run):
        witness = {"inputs": {v.name: to_text(value) for v, value in run.inputs.items()},
                   "choices": list(map(to_text, run.choices))}
        result = {"checks": [{"verdict": "violated", "witness": witness}]}
        (self.scratch / "witness.json").write_text(json.dumps(result))
        answer = (self.germctl("run", case.name, "--witness", "witness.json") or [{}])[0]
        state = {variable.name: to_text(value) for variable, value in run.globals.items()}
        self.tallies["run"][run.outcome] += 1
        if answer.get("outcome") != run.outcome or (
                run.outcome in ("ok", "throw") and not state.items() <= answer["state"].items()):
            self.report("run", case, f"{witness} ends {run.outcome} in {state}, not as {answer}")

    def compare_pasted(self, proved):
        """Printed invariants, pasted into the source, must prove it with no guessing."""
        cases = []
        for case, result in proved:
            texts = {i["line"]: i["text"] for i in result["invariants"]}
            whole = all(i.get("pasteable", True) for i in result["invariants"])
            if texts and whole and not result.get("contracts"):
                text = write(case.program, texts)
                cases.append(Case(f"pasted-{case.name}", case.program, case.truth, text))
        self.save(cases)
        stage = "pasted invariants"
        for case, result in self.analyze(stage, cases, [*ANALYSES["invariants"], "--no-guess"]):
            if result["verdict"] != "proved" and result.get("reason") != "out of time":
                self.report(stage, case, f"{result['verdict']}: {result.get('reason')}")

    def compare_proved(self, proved):
        self.compare_pasted(proved)
        super().compare_proved(proved)


if __name__ == "__main__":
    sys.exit(main(ImpCampaign, __doc__))
