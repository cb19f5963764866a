"""GERM beside Z3's Spacer on a folder of IMP programs."""
from __future__ import annotations

import contextlib
import math
import re
import statistics
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from horn import horn_clauses
from imp_subset import Unsupported
from measure import Bench, Measurement, measure, progress
from tables import Section, Target, duration

VERDICTS = {"safe": "proved", "unsafe": "violated", "sat": "proved", "unsat": "violated",
            "proved": "proved", "violated": "violated"}
BMC_ALONE = ("--plugin", "bmc", "--bound", "200")
ALONE_SECONDS = 0.3


@dataclass(frozen=True)
class Attempt:
    verdict: str | None
    wrong: bool
    seconds: float  # The whole time limit unless it is solved.

    @property
    def solved(self) -> bool:
        return self.verdict is not None and not self.wrong


@dataclass(frozen=True)
class Trial:
    name: str
    expected: str | None
    germ: Attempt
    spacer: Attempt | None  # None where the program has no translation.
    megabytes: float


def known_verdicts(folder: Path) -> dict[str, str]:
    """Reads expected.tsv, whose rows start with a file and `safe` or `unsafe`."""
    listing = folder / "expected.tsv"
    lines = listing.read_text(encoding="utf-8-sig").splitlines() if listing.exists() else []
    rows = (line.split("\t") for line in lines)
    return {row[0]: row[1].strip() for row in rows if len(row) > 1}


@dataclass(frozen=True)
class Corpus:
    folder: Path
    files: list[Path]
    limit: int  # Seconds for a file.
    spacer_jobs: int

    def name(self, path: Path) -> str:
        return path.relative_to(self.folder).as_posix()


def source_of(path: Path) -> str:
    return path.read_text(encoding="utf-8-sig", errors="replace")


def expected_verdict(path: Path, known: str | None) -> str | None:
    stated = re.match(r"// expect: (\w+)", source_of(path))
    return VERDICTS.get(known or (stated[1] if stated else ""))


def judge(answer: str, seconds: float, expected: str | None, limit: int) -> Attempt:
    verdict = VERDICTS.get(answer)
    wrong = bool(verdict and expected and verdict != expected)
    return Attempt(verdict, wrong, seconds if verdict and not wrong else limit)


def run_spacer(bench: Bench, corpus: Corpus) -> dict[Path, Measurement]:
    """Leaves out the files that have no translation."""
    clauses: dict[Path, Path] = {}
    for at, path in enumerate(corpus.files):
        with contextlib.suppress(Unsupported):
            clauses[path] = bench.write(f"{at}.smt2", horn_clauses(source_of(path)))

    def solve(path: Path, limit: float) -> Measurement:
        run = measure(["z3", clauses[path]], limit)
        progress(f"Spacer, {corpus.name(path)}: {run.output.strip() or 'no answer'} in "
                 f"{duration(run.seconds)}")
        return run

    # The quick files decide the median, so they have the machine to themselves, as GERM does.
    alone = corpus.limit if corpus.spacer_jobs == 1 else min(ALONE_SECONDS, corpus.limit)
    runs = {path: solve(path, alone) for path in clauses}
    slow = [path for path, run in runs.items() if not run.output and alone < corpus.limit]
    with ThreadPoolExecutor(corpus.spacer_jobs) as pool:
        runs.update(zip(slow, pool.map(lambda path: solve(path, corpus.limit), slow)))
    return runs


def run_trials(bench: Bench, corpus: Corpus, paths: list[Path], spacer: dict[Path, Measurement],
               *options: str) -> list[Trial]:
    known, trials = known_verdicts(corpus.folder), []
    for path in paths:
        name, limit = corpus.name(path), corpus.limit
        expected, theirs = expected_verdict(path, known.get(name)), spacer.get(path)
        ours = measure([bench.germctl, "analyze", "--format", "json", "--timeout", str(limit),
                        *options, path], limit + 2)
        trials.append(Trial(
            name, expected, judge(ours.field("verdict"), ours.seconds, expected, limit),
            judge(theirs.output.strip(), theirs.seconds, expected, limit) if theirs else None,
            ours.megabytes))
        progress(f"GERM, {name}: {remark(trials[-1]) or duration(ours.seconds)}")
    return trials


def pairs(trials: list[Trial]) -> list[tuple[Attempt, Attempt]]:
    return [(trial.germ, trial.spacer) for trial in trials if trial.spacer]


def total_ratio(trials: list[Trial]) -> float:
    theirs = sum(spacer.seconds for _, spacer in pairs(trials))
    return sum(germ.seconds for germ, _ in pairs(trials)) / theirs if theirs else math.nan


def median_ratio(trials: list[Trial]) -> float:
    ratios = [germ.seconds / spacer.seconds for germ, spacer in pairs(trials)
              if germ.solved and spacer.solved]
    return statistics.median(ratios) if ratios else math.nan


def row(label: str, trials: list[Trial]) -> list[str]:
    cells = [label, str(len(trials))]
    for attempts in ([trial.germ for trial in trials], [spacer for _, spacer in pairs(trials)]):
        cells += [str(sum(each.solved for each in attempts)),
                  str(sum(each.wrong for each in attempts)),
                  duration(sum(each.seconds for each in attempts))]
    ratios = (total_ratio(trials), median_ratio(trials))
    return [*cells, *("none" if math.isnan(ratio) else f"{ratio:.3f}" for ratio in ratios)]


def remark(trial: Trial) -> str | None:
    if not trial.germ.solved:
        return "GERM is WRONG" if trial.germ.wrong else "GERM does not solve it"
    if trial.spacer and trial.spacer.verdict not in (None, trial.germ.verdict):
        return f"GERM says {trial.germ.verdict}, and Spacer says {trial.spacer.verdict}"
    return None


def targets(trials: list[Trial], limit: int) -> list[Target]:
    solved, wrong = sum(t.germ.solved for t in trials), sum(t.germ.wrong for t in trials)
    total, median = total_ratio(trials), median_ratio(trials)
    peak = max(trial.megabytes for trial in trials)
    return [
        Target(f"Corpus, total time against Spacer at {limit} s a file", "at most 0.1",
               f"{total:.3f}", total <= 0.1),
        Target("Median time against Spacer, on files that both solve", "at most 0.5",
               f"{median:.2f}", median <= 0.5),
        Target("Corpus files solved", "372 in 375, none wrong",
               f"{solved} of {len(trials)}, {wrong} wrong",
               not wrong and solved * 375 >= 372 * len(trials)),
        Target("Most memory on a corpus file", "at most 500 MB", f"{peak:.0f} MB", peak <= 500)]


def add_faulty(section: Section, trials: list[Trial]) -> None:
    label = f"failing files, `{' '.join(BMC_ALONE)}`"
    solved, ratio = sum(trial.germ.solved for trial in trials), total_ratio(trials)
    section.rows.append(row(label, trials))
    section.notes += [f"{t.name}, bmc alone: {remark(t)}." for t in trials if remark(t)]
    section.targets.append(Target(
        f"Corpus, {label}", "all solved, in at most a third of Spacer's time",
        f"{solved} of {len(trials)}, in {ratio:.3f}", solved == len(trials) and ratio <= 1 / 3))


def method(corpus: Corpus) -> str:
    sharing = (f" Files that take Spacer over {ALONE_SECONDS} s run again, {corpus.spacer_jobs} at "
               "a time; all other runs have the machine to themselves.")
    return (f"Each tool runs once on each file, for at most {corpus.limit} s, start-up included. A "
            "file that it does not solve costs the whole limit. Spacer gets Horn clauses with one "
            "predicate a loop, and the translation is not timed."
            + (sharing if corpus.spacer_jobs > 1 else ""))


def corpus_section(bench: Bench, corpus: Corpus) -> Section:
    spacer = run_spacer(bench, corpus)
    trials = run_trials(bench, corpus, corpus.files, spacer)
    by_set: dict[str, list[Trial]] = {}
    for trial in trials:
        by_set.setdefault(Path(trial.name).parent.as_posix(), []).append(trial)
    notes = [f"{trial.name}: {remark(trial)}." for trial in trials if remark(trial)]
    if untranslated := len(trials) - len(pairs(trials)):
        notes.append(f"Not translated for Spacer, so left out of the ratios: {untranslated}.")
    section = Section(
        "Against Spacer", method(corpus),
        ("Set", "Files", "GERM solves", "wrong", "time", "Spacer solves", "wrong", "time",
         "Total ratio", "Median ratio"),
        [*(row(label, each) for label, each in by_set.items()), row("all", trials)],
        notes, targets(trials, corpus.limit))
    if failing := [path for path, trial in zip(corpus.files, trials)
                   if trial.expected == "violated"]:
        add_faulty(section, run_trials(bench, corpus, failing, spacer, *BMC_ALONE))
    return section
