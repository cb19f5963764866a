#!/usr/bin/env python3
"""Compares `germctl run` with solc's output on an EVM, and prints TAP.

Contract N and its scenario depend on N and the pipeline alone, so `--first N --count 1 --keep
FOLDER` brings back a disagreement.
"""
import random
import re
import sys
from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from queue import SimpleQueue

from campaign import Campaign, main
from solidity.comparison import AGREES, DISAGREES, REFUSED, keep
from solidity.contracts import generate
from solidity.player import Rejection
from solidity.reducer import Reducer
from solidity.scenarios import ScenarioMaker
from solidity.trials import Bench, Trial

LEAST_SHARE = 0.9  # Of the contracts must compile, and of those must agree to the end.


class SolidityCampaign(Campaign):
    timeout = "60"

    @staticmethod
    def add_options(parser: ArgumentParser) -> None:
        parser.add_argument("--jobs", type=int, default=2)
        parser.add_argument("--ir-every", type=int, default=20, metavar="N",
                            help="build each N-th contract via the IR, which is slow; 0 for none")
        parser.add_argument("--from-source", action="store_true",
                            help="have germctl run the compiler, and not read a build-info")
        parser.add_argument("--reduce", type=float, default=0, metavar="SECONDS",
                            help="spend so long on shrinking each disagreement that is kept")

    def __init__(self, arguments: Namespace, scratch: Path) -> None:
        super().__init__(arguments, scratch)
        self.benches: SimpleQueue[Bench] = SimpleQueue()
        for job in range(arguments.jobs):
            self.benches.put(Bench(scratch / str(job), arguments.germctl, float(arguments.timeout),
                                   arguments.from_source))

    def preserve(self, seed: int, bench: Bench, trial: Trial) -> None:
        folder = self.arguments.keep / str(seed)
        keep(folder, trial.documents())
        if self.arguments.reduce and trial.judgement.ending == DISAGREES:
            reduced = Reducer(bench, trial, self.arguments.reduce).reduce()
            keep(folder / "reduced", reduced.documents())

    def attempt(self, seed: int) -> Trial | Rejection:
        every = self.arguments.ir_every
        is_via_ir = every > 0 and seed % every == every - 1
        contract = generate(random.Random(seed), is_via_ir)
        bench = self.benches.get()
        try:
            trial = bench.attempt(contract.text, ScenarioMaker(contract).scenario(), is_via_ir)
            if self.arguments.keep and trial.judgement.ending in (DISAGREES, REFUSED):
                self.preserve(seed, bench, trial)
            return trial
        except Rejection as rejection:
            return rejection
        finally:
            self.benches.put(bench)

    def record(self, seed: int, trial: Trial) -> None:
        judgement = trial.judgement
        self.tallies["contracts"]["compiled via the IR" if trial.is_via_ir else "compiled"] += 1
        self.tallies["run"][judgement.ending] += 1
        self.tallies["transactions that agree"].update(each["outcome"] for each in judgement.agreed)
        if judgement.ending == DISAGREES:
            self.problems["run"].append(judgement.detail)
        if judgement.ending == REFUSED:
            self.tallies["refusals"][re.sub(r"\d+", "N", judgement.detail.split("\n")[0])] += 1
        if judgement.detail:
            print(f"# {seed}, {judgement.ending}: {' '.join(judgement.detail.split())}", flush=True)

    def compare_batch(self, seeds: Sequence[int]) -> None:
        with ThreadPoolExecutor(self.arguments.jobs) as pool:
            for seed, trial in zip(seeds, pool.map(self.attempt, seeds)):
                if isinstance(trial, Trial):
                    self.record(seed, trial)
                else:
                    print(f"# {seed} is left out: {str(trial).splitlines()[0][:100]}", flush=True)
                    self.tallies["contracts"]["rejected"] += 1

    def is_idle(self, stage: str, tally: Counter[str]) -> bool:
        useful = {"run": tally[AGREES], "contracts": tally.total() - tally["rejected"]}
        return useful.get(stage, tally.total()) < tally.total() * LEAST_SHARE


if __name__ == "__main__":
    sys.exit(main(SolidityCampaign, __doc__))
