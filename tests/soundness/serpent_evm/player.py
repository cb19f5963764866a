"""The campaign's end of the line to evm/serve.js."""
from pathlib import Path

from resident import Resident

SERVER = Path(__file__).resolve().parent.parent / "evm" / "serve.js"


class Player(Resident):
    def __init__(self, compiler):
        super().__init__(SERVER)
        self.compiler = compiler

    def compile(self, file):
        """Returns the `code` and `selectors`, or the `rejection`."""
        return self.ask(compiler=str(self.compiler), file=str(file))

    def play(self, compiled, scenario):
        return self.ask(contract=compiled, scenario=scenario)
