"""The campaign's end of the line to solidity_evm/serve.js."""
from pathlib import Path
from typing import Any

from resident import Resident

FOLDER = Path(__file__).resolve().parent.parent / "solidity_evm"
Json = dict[str, Any]


class Rejection(Exception):
    """The compiler's first error, or why a scenario cannot happen."""


class Player(Resident):
    def __init__(self) -> None:
        super().__init__(FOLDER / "serve.js")

    def demand(self, **request: Any) -> Json:
        reply: Json = self.ask(**request)
        if "error" in reply:
            raise Rejection(reply["error"])
        return reply

    def compile(self, file: Path, build_info: Path | None = None) -> None:
        """A foundry.toml beside the file may ask for the IR pipeline."""
        self.demand(file=str(file), buildInfo=build_info and str(build_info))

    def play(self, scenario: Json) -> Json:
        """Gives the `results` and the failed `asserts`, on what was compiled last."""
        return self.demand(scenario=scenario)
