"""Runs germctl in a scratch project, with a cache of its own."""
from __future__ import annotations

import json
import os
import shutil
import subprocess
import tempfile
import time
import unittest
from pathlib import Path
from typing import Any, Callable

GERMCTL = os.environ["GERMCTL"]
HERE = Path(__file__).resolve().parent
SOLJSON = HERE.parents[2] / "langs/solidity/compile/npm/node_modules/solc/soljson.js"
Result = dict[str, Any]


def eventually(condition: Callable[[], bool]) -> bool:
    deadline = time.monotonic() + 30
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.01)
    return condition()


def is_running(process: int) -> bool:
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(") ")[2][0] not in "ZX"
    except OSError:
        return False


class Project(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory(prefix="germ-solidity-")
        self.addCleanup(scratch.cleanup)
        self.root = Path(scratch.name).resolve()
        self.env = {**os.environ, "GERM_CACHE": str(self.root / "cache"), "GERM_SOLC": str(SOLJSON)}
        self.env.pop("FOUNDRY_PROFILE", None)

    def write(self, name: str, content: str | bytes = "") -> Path:
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def script(self, name: str, body: str) -> Path:
        path = self.write(name, f"#!/bin/sh\n{body}\n")
        path.chmod(0o755)
        return path

    def use_compiler(self, body: str) -> None:
        self.env["GERM_SOLC"] = str(self.script("fake-solc", body))

    def use_objector(self) -> None:
        """A quick compiler, which objects to A.sol and notes each of its starts."""
        error = {"severity": "error", "message": "objection",
                 "sourceLocation": {"file": "A.sol", "start": 0, "end": 1}}
        answer = json.dumps({"errors": [error]})
        self.use_compiler(f"echo $$ >>'{self.root}/starts'; echo '{answer}'")

    def watch_node(self) -> None:
        node = shutil.which("node")
        self.script("bin/node", f"echo $$ >>'{self.root}/starts'; exec '{node}' \"$@\"")
        self.env["PATH"] = f"{self.root}/bin:{self.env['PATH']}"

    def starts(self) -> list[int]:
        log = self.root / "starts"
        return [int(word) for word in log.read_text().split()] if log.exists() else []

    def germctl(self, *arguments: str, **options: Any) -> subprocess.CompletedProcess[str]:
        return subprocess.run([GERMCTL, *arguments], cwd=self.root, env=self.env, text=True,
                              capture_output=True, timeout=200, **options)

    def results(self, *arguments: str, **options: Any) -> list[Result]:
        run = self.germctl(*arguments, "--format", "json", **options)
        self.assertIn(run.returncode, range(4), run.stderr)
        return [json.loads(line) for line in run.stdout.splitlines()]

    def check(self, *arguments: str, **options: Any) -> Result:
        return self.results("check", *arguments, **options)[0]

    def assert_refused(self, result: Result, *words: str) -> None:
        self.assertEqual(result["verdict"], "error")
        for word in words:
            self.assertIn(word, result["reason"])

    def assert_place(self, result: Result, file: str, line: int, column: int) -> None:
        first = result["diagnostics"][0]
        self.assertEqual((first.get("file", result["file"]), first["line"], first["column"]),
                         (file, line, column))
