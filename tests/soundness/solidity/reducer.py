"""Drops transactions, and then declarations and statements, while a disagreement stays."""
import time
from collections.abc import Iterator

from .player import Json, Rejection
from .trials import Bench, Trial


def extent(lines: list[str], start: int) -> int:
    """Where the declaration or statement that starts at a line ends."""
    depth = 0
    for end in range(start, len(lines)):
        depth += lines[end].count("{") - lines[end].count("}")
        if depth <= 0:
            return end + 1
    return len(lines)


def cuts(lines: list[str], start: int) -> Iterator[list[str]]:
    """Without the whole of what starts there, and then without only its braces."""
    if lines[start].lstrip().startswith(("}", "//", "pragma")):
        return
    end = extent(lines, start)
    yield lines[:start] + lines[end:]
    if end > start + 2 and lines[start].lstrip().startswith(("{", "if", "unchecked")):
        yield lines[:start] + lines[start + 1:end - 1] + lines[end:]


class Reducer:
    def __init__(self, bench: Bench, trial: Trial, seconds: float) -> None:
        self.bench, self.best, self.deadline = bench, trial, time.monotonic() + seconds

    def accepts(self, text: str, scenario: Json) -> bool:
        if time.monotonic() > self.deadline:
            return False
        try:
            trial = self.bench.attempt(text, scenario, self.best.is_via_ir)
        except Rejection:
            return False
        old, new = self.best.judgement, trial.judgement
        if (old.ending, old.subject) == (new.ending, new.subject):
            self.best = trial
        return self.best is trial

    def keeps(self, transactions: list[Json]) -> bool:
        return self.accepts(self.best.text, self.best.scenario | {"transactions": transactions})

    def drop_transactions(self) -> None:
        reaching = self.best.scenario["transactions"][:len(self.best.judgement.agreed) + 1]
        if len(reaching) < len(self.best.scenario["transactions"]):
            self.keeps(reaching)
        for number in range(len(self.best.scenario["transactions"]) - 1, 0, -1):
            kept = self.best.scenario["transactions"]
            self.keeps(kept[:number] + kept[number + 1:])

    def drop_lines(self, indent: int) -> None:
        """From the end, since what is used comes before its uses."""
        for start in reversed(range(self.best.text.count("\n"))):
            lines = self.best.text.splitlines(keepends=True)
            if len(lines[start]) - len(lines[start].lstrip()) == indent:
                any(self.accepts("".join(cut), self.best.scenario) for cut in cuts(lines, start))

    def reduce(self) -> Trial:
        before = None
        while before is not self.best:
            before = self.best
            self.drop_transactions()
            for indent in (4, 0, *range(8, 32, 4)):  # Members first, as they are the most text.
                self.drop_lines(indent)
        return self.best
