"""GERM beside Z3's Spacer on a folder of IMP programs."""
from __future__ import annotations

import re
import statistics
from dataclasses import dataclass
from pathlib import Path

from horn import horn_clauses
from imp_subset import Unsupported
from measure import Bench, measure, progress
from tables import Section, Target, duration

VERDICTS = {"safe": "proved", "unsafe": "violated", "sat": "proved", "unsat": "violated",
            "proved": "proved", "violated": "violated"}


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
    germ: Attempt
    spacer: Attempt | None  # None where the program has no translation.
    megabytes: float


def known_verdicts(folder: Path) -> dict[str, str]:
    """Reads expected.tsv, whose rows start with a file and `safe` or `unsafe`."""
    listing = folder / "expected.tsv"
    lines = listing.read_text(encoding="utf-8-sig").splitlines() if listing.exists() else []
    rows = (line.split("\t") for line in lines)
    return {row[0]: row[1].strip() for row in rows if len(row) > 1}


def try_file(bench: Bench, path: Path, name: str, known: str | None, limit: int) -> Trial:
    source = path.read_text(encoding="utf-8-sig", errors="replace")
    stated = re.match(r"// expect: (\w+)", source)
    expected = VERDICTS.get(known or (stated[1] if stated else ""))

    def attempt(answer: str, seconds: float) -> Attempt:
        verdict = VERDICTS.get(answer)
        wrong = bool(verdict and expected and verdict != expected)
        return Attempt(verdict, wrong, seconds if verdict and not wrong else limit)

    ours = measure([bench.germctl, "analyze", "--format", "json", "--timeout", str(limit), path],
                   limit + 2)
    try:
        clauses = bench.write("clauses.smt2", horn_clauses(source))
        theirs = measure(["z3", f"-T:{limit}", clauses], limit + 2)
        spacer = attempt(theirs.output.strip(), theirs.seconds)
    except Unsupported:
        spacer = None
    return Trial(name, attempt(ours.field("verdict"), ours.seconds), spacer, ours.megabytes)


def pairs(trials: list[Trial]) -> list[tuple[Attempt, Attempt]]:
    return [(trial.germ, trial.spacer) for trial in trials if trial.spacer]


def total_ratio(trials: list[Trial]) -> float:
    theirs = sum(spacer.seconds for _, spacer in pairs(trials))
    return sum(germ.seconds for germ, _ in pairs(trials)) / theirs if theirs else float("nan")


def median_ratio(trials: list[Trial]) -> float:
    ratios = [germ.seconds / spacer.seconds for germ, spacer in pairs(trials)
              if germ.solved and spacer.solved]
    return statistics.median(ratios) if ratios else float("nan")


def row(label: str, trials: list[Trial]) -> list[str]:
    cells = [label, str(len(trials))]
    for attempts in ([trial.germ for trial in trials], [spacer for _, spacer in pairs(trials)]):
        cells += [str(sum(each.solved for each in attempts)),
                  str(sum(each.wrong for each in attempts)),
                  duration(sum(each.seconds for each in attempts))]
    return [*cells, f"{total_ratio(trials):.3f}", f"{median_ratio(trials):.2f}"]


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


def corpus_section(bench: Bench, folder: Path, files: list[Path], limit: int) -> Section:
    known = known_verdicts(folder)
    by_set: dict[str, list[Trial]] = {}
    for path in files:
        name = path.relative_to(folder).as_posix()
        trial = try_file(bench, path, name, known.get(name), limit)
        progress(f"{name}: {remark(trial) or duration(trial.germ.seconds)}")
        by_set.setdefault(path.relative_to(folder).parent.as_posix(), []).append(trial)
    trials = [trial for each in by_set.values() for trial in each]
    notes = [f"{trial.name}: {remark(trial)}." for trial in trials if remark(trial)]
    if untranslated := len(trials) - len(pairs(trials)):
        notes.append(f"Not translated for Spacer, so left out of the ratios: {untranslated}.")
    return Section(
        "Against Spacer",
        f"Each tool runs once on each file, for at most {limit} s, start-up included. A file that "
        "it does not solve costs the whole limit. Spacer gets Horn clauses with one predicate a "
        "loop, and the translation is not timed.",
        ("Set", "Files", "GERM solves", "wrong", "time", "Spacer solves", "wrong", "time",
         "Total ratio", "Median ratio"),
        [*(row(label, each) for label, each in by_set.items()), row("all", trials)],
        notes, targets(trials, limit))
