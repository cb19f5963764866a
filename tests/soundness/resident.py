"""The line to a player that stays running under Node: one line of JSON each way."""
import json
import subprocess
from pathlib import Path
from typing import Any


class Resident:
    def __init__(self, script: Path) -> None:
        self.script = script
        self.server = subprocess.Popen(["node", script], text=True,
                                       stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def ask(self, **request: Any) -> Any:
        assert self.server.stdout
        print(json.dumps(request), file=self.server.stdin, flush=True)
        reply = self.server.stdout.readline()
        if not reply:
            folder = self.script.parent
            raise SystemExit(f"Bail out! The player stopped. Has npm installed {folder}?")
        return json.loads(reply)
