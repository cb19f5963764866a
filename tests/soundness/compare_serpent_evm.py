#!/usr/bin/env python3
"""Compares germctl with the reference compiler's output on an EVM, and prints TAP.

Contract N and its scenarios depend on N alone, so `--first N --count 1 --keep FOLDER` brings back a
disagreement.
"""
import json
import os
import random
import sys
from dataclasses import dataclass
from math import inf
from pathlib import Path

from campaign import Campaign, Case, abridged, main
from serpent_evm.contracts import generate
from serpent_evm.player import Player
from serpent_evm.properties import KINDS, annotate, checks_of
from serpent_evm.runs import SHORT_OF_GAS, Run, obstacle
from serpent_evm.scenarios import ScenarioMaker

SCENARIOS = 3
FIELDS = ("outcome", "output", "writes", "logs", "balance")


@dataclass
class Truth:
    compiled: dict
    runs: list


class EvmCampaign(Campaign):
    timeout = "0.5"
    least_decided = 1 / 4

    @staticmethod
    def add_options(parser):
        parser.add_argument("--compiler", type=Path, default=os.environ.get("SERPENT") or None,
                            help="the reference compiler; by default $SERPENT")
        parser.add_argument("--no-analysis", action="store_true", help="compare only `run`")

    @staticmethod
    def reason_to_skip(arguments):
        return None if arguments.compiler else "no reference compiler: see --compiler"

    def __init__(self, arguments, scratch):
        super().__init__(arguments, scratch)
        self.player = Player(arguments.compiler)

    def report_with(self, scenario, label, stage, case, problem):
        name = f"{Path(case.name).stem}-{label}.json"
        self.report(stage, case, f"{problem} ({name})")
        if self.arguments.keep:
            (self.arguments.keep / name).write_text(json.dumps(scenario, indent=1) + "\n")

    def play(self, compiled, scenario):
        return Run(scenario, self.player.play(compiled, scenario))

    def make_case(self, seed):
        """Returns None if the compiler rejects the contract."""
        source, file = random.Random(seed), self.scratch / f"{seed}.se"
        contract = generate(source)
        file.write_text(contract.text)
        compiled = self.player.compile(file)
        if "rejection" in compiled:
            print(f"# {file.name} is left out: {compiled['rejection']}", flush=True)
            self.tallies["contracts"]["rejected by the compiler"] += 1
            return None
        maker = ScenarioMaker(source, contract, compiled["selectors"])
        runs = [self.play(compiled, maker.scenario()) for _ in range(SCENARIOS)]
        annotate(source, contract, compiled["selectors"], runs)
        fails = any(check.fails_in(run) for check in checks_of(contract).values() for run in runs)
        self.tallies["contracts"]["seen to fail" if fails else "not seen to fail"] += 1
        return Case(file.name, contract, Truth(compiled, runs), contract.text)

    def compare_run(self, case, run):
        """Returns how the comparison ended, and the disagreement if that is how."""
        (self.scratch / "scenario.json").write_text(json.dumps(run.scenario))
        answer = (self.germctl("run", case.name, "--transactions", "scenario.json") or [{}])[0]
        if len(answer.get("results", [])) != len(run.results):
            return "refused", f"germctl does not play it: {abridged(answer)}"
        doubted = min((doubt["transaction"] for doubt in answer.get("doubts", [])), default=inf)
        for number, (right, given) in enumerate(zip(run.results, answer["results"])):
            if reason := obstacle(right):
                return reason, None
            for field in FIELDS:
                if right[field] != given[field] and number >= doubted:
                    return "in doubt", None
                if right[field] != given[field]:
                    contrast = f"{abridged(right[field])}, not {abridged(given[field])}"
                    return "disagreeing", f"transaction {number} has the {field} {contrast}"
            self.tallies["transactions that agree"][right["outcome"]] += 1
        return "agreeing", None

    def compare_runs(self, case):
        for number, run in enumerate(case.truth.runs):
            ending, problem = self.compare_run(case, run)
            self.tallies["run"][ending] += 1
            if problem:
                self.report_with(run.scenario, number, "run", case, problem)

    def compare_witness(self, case, place, check, witness):
        run = self.play(case.truth.compiled, witness)
        hindrance = next(filter(None, map(obstacle, run.results)), None)
        if check.fails_in(run):
            self.tallies["witnesses"]["confirmed"] += 1
        elif hindrance == SHORT_OF_GAS:
            self.tallies["witnesses"][SHORT_OF_GAS] += 1
        else:
            self.tallies["witnesses"]["false"] += 1
            self.report_with(witness, f"witness-{place[1]}", "witnesses", case,
                             f"the witness of {place} is {hindrance or 'false'}")

    def disagreements(self, case, result):
        """Reports them itself, so as to keep their scenarios, and leaves none for the caller."""
        for place, check in checks_of(case.program).items():
            findings = [finding for finding in result.get("checks", [])
                        if (finding["kind"], finding["line"]) == place]
            for finding in findings:
                self.tallies["checks"][finding["verdict"]] += 1
                if finding["verdict"] == "violated":
                    self.compare_witness(case, place, check, finding["witness"])
            verdicts = {finding["verdict"] for finding in findings}
            is_denied = verdicts == {"proved"} or (not verdicts and result["verdict"] != "unknown")
            failing = [number for number, run in enumerate(case.truth.runs) if check.fails_in(run)]
            if is_denied and failing:
                self.report_with(case.truth.runs[failing[0]].scenario, failing[0], "checks", case,
                                 f"{place} is {'proved' if verdicts else 'missing'}, but it fails")
        return []

    def compare_batch(self, seeds):
        cases = [case for case in map(self.make_case, seeds) if case]
        self.save(cases)
        for case in cases:
            self.compare_runs(case)
        if not self.arguments.no_analysis:
            self.analyze("analyze", cases, ["--check", ",".join(KINDS)])
        self.clear_scratch()

    def is_idle(self, stage, tally):
        if stage == "run":
            return tally["agreeing"] < tally.total() * 3 / 4
        return stage == "analyze" and self.decides_too_few(tally)


if __name__ == "__main__":
    sys.exit(main(EvmCampaign, __doc__))
