"""What the comparisons of germctl with the truth have in common. They print TAP."""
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

BATCH = 100
PLUGINS = ("bmc", "invariants")
SOLVERS = {"": [], "-z3": ["--no-prover"], "-cvc5": ["--solver", "cvc5"]}
ANALYSES = {plugin + solver: ["--plugin", plugin, *SOLVERS[solver]]
            for plugin in PLUGINS for solver in SOLVERS}


@dataclass
class Case:
    name: str
    program: object
    truth: object
    text: str


def abridged(value: object) -> str:
    text = json.dumps(value)
    return text if len(text) <= 400 else text[:400] + "..."


class Campaign:
    """A language's campaign supplies its `suffix`, the `bounds` for bmc, and these methods:

    generate(source) and mutate(source, program) give a program and its truth, the latter or None;
    write(program) spells it; compare_runs(source, case) tries `germctl run`;
    disagreements(case, result) yields what is wrong with the result of an analysis.
    """

    least_decided = 1 / 2  # The share of its programs that each analysis must prove or refute.
    timeout = "2"

    @staticmethod
    def add_options(parser):
        parser.add_argument("--analyses", nargs="*", choices=ANALYSES, default=[
            name for name in ANALYSES if "cvc5" not in name or shutil.which("cvc5")])
        parser.add_argument("--every", type=int, default=1, metavar="N",
                            help="give Z3 and cvc5, which start slowly, every N-th program only")
        parser.add_argument("--mutate-every", type=int, default=1, metavar="N",
                            help="go on with every N-th proved program only")

    @staticmethod
    def reason_to_skip(arguments):
        return None

    def __init__(self, arguments: argparse.Namespace, scratch: Path) -> None:
        self.arguments, self.scratch = arguments, scratch
        self.tallies: dict[str, Counter[str]] = defaultdict(Counter)
        self.problems: dict[str, list[str]] = defaultdict(list)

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
            problems = self.disagreements(case, result) if result["verdict"] != "error" else [
                f"an error: {result.get('reason')} {result.get('diagnostics')}"]
            for problem in problems:
                self.report(stage, case, problem)
        return [(case, by_name[case.name]) for case in cases]

    def compare_proved(self, proved):
        """A mutant with a failing run must lose the proof."""
        cases = []
        for case, _ in proved:
            if found := self.mutate(random.Random(case.name), case.program):
                cases.append(Case(f"mutant-{case.name}", *found, self.write(found[0])))
        self.save(cases)
        self.analyze("mutants", cases, [])

    def compare_batch(self, seeds):
        cases = []
        for seed in seeds:
            source = random.Random(seed)
            program, truth = self.generate(source)
            cases.append(Case(f"{seed}{self.suffix}", program, truth, self.write(program)))
            self.save(cases[-1:])
            self.tallies["programs"]["broken" if truth.failing else "safe"] += 1
            self.compare_runs(source, cases[-1])
        for name in self.arguments.analyses:
            stride = 1 if name in PLUGINS else self.arguments.every
            bounds = self.bounds if name.startswith("bmc") else []
            results = self.analyze(name, cases[::stride], ANALYSES[name] + bounds)
            if name == "invariants":
                proved = [pair for pair in results if pair[1]["verdict"] == "proved"]
                self.compare_proved(proved[::self.arguments.mutate_every])
        self.clear_scratch()

    def clear_scratch(self):
        for file in self.scratch.iterdir():
            file.unlink()

    def decides_too_few(self, tally):
        return tally["proved"] + tally["violated"] < tally.total() * self.least_decided

    def is_idle(self, stage, tally):
        return stage in ANALYSES and self.decides_too_few(tally)

    def summarise(self):
        """Each stage must agree, and must decide something, or agreeing would mean nothing."""
        failed = False
        for number, (stage, tally) in enumerate(self.tallies.items(), 1):
            bad = self.is_idle(stage, tally) or bool(self.problems[stage])
            failed |= bad
            counts = ", ".join(f"{count} {what}" for what, count in sorted(tally.items()))
            print(f"{'not ok' if bad else 'ok'} {number} - {stage}: {counts}")
        print(f"1..{len(self.tallies)}")
        return failed


def main(kind: type[Campaign], description: str | None) -> int:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("germctl", type=Path)
    parser.add_argument("--first", type=int, default=0, help="the first program's number")
    parser.add_argument("--count", type=int, default=100)
    parser.add_argument("--timeout", default=kind.timeout,
                        help="seconds for one analysis of one program")
    kind.add_options(parser)
    parser.add_argument("--keep", type=Path, help="a folder for the programs that disagree")
    arguments = parser.parse_args()
    if reason := kind.reason_to_skip(arguments):
        print(f"1..0 # SKIP {reason}")
        return 0
    seeds = range(arguments.first, arguments.first + arguments.count)
    with tempfile.TemporaryDirectory() as scratch:
        campaign = kind(arguments, Path(scratch))
        for start in range(0, len(seeds), BATCH):
            campaign.compare_batch(seeds[start:start + BATCH])
            if sys.stderr.isatty():
                print(f"{start + BATCH} programs", end="\r", file=sys.stderr)
        return int(campaign.summarise())
