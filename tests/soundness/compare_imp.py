#!/usr/bin/env python3
"""Compares germctl with the truth about seeded random IMP programs, and prints TAP.

Program N depends on N alone, so `--first N --count 1 --keep FOLDER` brings back a disagreement.
"""
import argparse
import json
import random
import shutil
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path

from imp.evaluator import Run, TooLarge, Truth
from imp.generator import generate, mutate
from imp.tree import Program
from imp.writer import write

BATCH = 100
PLUGINS = {"bmc": ["--plugin", "bmc", "--bound", "7"], "invariants": ["--plugin", "invariants"]}
SOLVERS = {"": [], "-z3": ["--no-prover"], "-cvc5": ["--solver", "cvc5"]}
ANALYSES = {plugin + solver: PLUGINS[plugin] + SOLVERS[solver]
            for plugin in PLUGINS for solver in SOLVERS}


@dataclass
class Case:
    name: str
    program: Program
    truth: Truth
    text: str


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
    if result["verdict"] == "error":
        yield f"an error: {result.get('reason')} {result.get('diagnostics')}"
        return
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


class Campaign:
    def __init__(self, arguments, scratch):
        self.arguments, self.scratch = arguments, scratch
        self.tallies = defaultdict(Counter)
        self.problems = defaultdict(list)

    def report(self, stage, case, problem):
        self.problems[stage].append(problem)
        print(f"# {case.name}, {stage}: {problem}", flush=True)
        if self.arguments.keep:
            self.arguments.keep.mkdir(parents=True, exist_ok=True)
            (self.arguments.keep / case.name).write_text(case.text)

    def germctl(self, *words):
        process = subprocess.run([self.arguments.germctl.resolve(), *words, "--format", "json"],
                                 cwd=self.scratch, capture_output=True, text=True)
        return [json.loads(line) for line in process.stdout.splitlines()]

    def save(self, cases):
        for case in cases:
            (self.scratch / case.name).write_text(case.text)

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

    def analyze(self, stage, cases, options):
        """Returns each case with its result."""
        if not cases:
            return []
        names = [case.name for case in cases]
        results = self.germctl("analyze", "-j", "1", "--timeout", self.arguments.timeout,
                               *options, *names)
        by_name = {result["file"]: result for result in results}
        for case in cases:
            result = by_name.setdefault(case.name, {"verdict": "error", "reason": "no result"})
            self.tallies[stage][result["verdict"]] += 1
            for problem in disagreements(case, result):
                self.report(stage, case, problem)
        return [(case, by_name[case.name]) for case in cases]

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

    def compare_mutants(self, proved):
        cases = []
        for case, _ in proved:
            if found := mutate(random.Random(case.name), case.program):
                cases.append(Case(f"mutant-{case.name}", *found, write(found[0])))
        self.save(cases)
        self.analyze("mutants", cases, [])

    def compare_batch(self, seeds):
        cases = []
        for seed in seeds:
            source = random.Random(seed)
            program, truth = generate(source)
            cases.append(Case(f"{seed}.imp", program, truth, write(program)))
            self.save(cases[-1:])
            self.tallies["programs"]["broken" if truth.failing else "safe"] += 1
            if truth.runs:
                self.compare_run(cases[-1], max(source.choices(truth.runs, k=3),
                                                key=lambda run: run.outcome != "blocked"))
        for name in self.arguments.analyses:
            stride = 1 if name in PLUGINS else self.arguments.every
            results = self.analyze(name, cases[::stride], ANALYSES[name])
            proved = [(case, result) for case, result in results if result["verdict"] == "proved"]
            if name == "invariants":
                self.compare_pasted(proved)
                self.compare_mutants(proved)
        for file in self.scratch.iterdir():
            file.unlink()

    def summarise(self):
        """Each stage must agree, and must decide something, or agreeing would mean nothing."""
        failed = False
        for number, (stage, tally) in enumerate(self.tallies.items(), 1):
            idle = stage in ANALYSES and tally["proved"] + tally["violated"] < tally.total() / 2
            bad = idle or bool(self.problems[stage])
            failed |= bad
            counts = ", ".join(f"{count} {what}" for what, count in sorted(tally.items()))
            print(f"{'not ok' if bad else 'ok'} {number} - {stage}: {counts}")
        print(f"1..{len(self.tallies)}")
        return failed


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("germctl", type=Path)
    parser.add_argument("--first", type=int, default=0, help="the first program's number")
    parser.add_argument("--count", type=int, default=100)
    parser.add_argument("--timeout", default="2", help="seconds for one analysis of one program")
    parser.add_argument("--analyses", nargs="*", choices=ANALYSES, default=[
        name for name in ANALYSES if "cvc5" not in name or shutil.which("cvc5")])
    parser.add_argument("--every", type=int, default=1, metavar="N",
                        help="give Z3 and cvc5, which are slow to start, every N-th program only")
    parser.add_argument("--keep", type=Path, help="a folder for the programs that disagree")
    arguments = parser.parse_args()
    seeds = range(arguments.first, arguments.first + arguments.count)
    with tempfile.TemporaryDirectory() as scratch:
        campaign = Campaign(arguments, Path(scratch))
        for start in range(0, len(seeds), BATCH):
            campaign.compare_batch(seeds[start:start + BATCH])
            if sys.stderr.isatty():
                print(f"{start + BATCH} programs", end="\r", file=sys.stderr)
        return int(campaign.summarise())


if __name__ == "__main__":
    sys.exit(main())
