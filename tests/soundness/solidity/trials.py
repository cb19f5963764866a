"""One source and scenario, tried on the EVM and in GERM."""
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .comparison import Judgement, ask_germctl, judge, keep
from .player import Json, Player

SOURCE, SCENARIO, BUILD_INFO = "main.sol", "scenario.json", "build-info.json"
VIA_IR = {"foundry.toml": "[profile.default]\nvia_ir = true\n"}


@dataclass
class Trial:
    text: str
    scenario: Json
    is_via_ir: bool
    truth: Json
    answer: Json
    judgement: Judgement

    def documents(self) -> dict[str, Any]:
        return {SOURCE: self.text, SCENARIO: self.scenario, "evm.json": self.truth,
                "germ.json": self.answer, **(VIA_IR if self.is_via_ir else {})}


class Bench:
    """A player with a folder of its own. One thread at a time may use it."""

    def __init__(self, folder: Path, germctl: Path, timeout: float, from_source: bool) -> None:
        self.folder, self.germctl, self.timeout = folder, germctl, timeout
        self.input = SOURCE if from_source else BUILD_INFO
        self.player = Player()
        self.compiled: tuple[str, Path] | None = None

    def attempt(self, text: str, scenario: Json, is_via_ir: bool) -> Trial:
        """Raises the player's Rejection."""
        folder = self.folder / ("ir" if is_via_ir else "legacy")
        if self.compiled != (text, folder):
            self.compiled = None
            keep(folder, {SOURCE: text, **(VIA_IR if is_via_ir else {})})
            self.player.compile(folder / SOURCE, folder / BUILD_INFO)
            self.compiled = text, folder
        truth = self.player.play(scenario)
        # Nothing may follow a deployment that fails.
        scenario = scenario | {"transactions": scenario["transactions"][:len(truth["results"])]}
        keep(folder, {SCENARIO: scenario})
        answer = ask_germctl(self.germctl, folder / self.input, folder / SCENARIO, self.timeout)
        return Trial(text, scenario, is_via_ir, truth, answer, judge(truth["results"], answer))
