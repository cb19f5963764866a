"""Runs a command and measures its time and memory."""
from __future__ import annotations

import json
import os
import select
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Sequence


@dataclass(frozen=True)
class Measurement:
    seconds: float  # By the clock, start-up included.
    megabytes: float  # The resident peak of the largest process.
    output: str

    def field(self, name: str) -> str:
        """A field of the JSON object that the command printed."""
        try:
            return str(json.loads(self.output)[name])
        except (ValueError, KeyError, TypeError):
            return "no result"


def ends_within(pid: int, seconds: float) -> bool:
    """Popen.wait with a time limit polls, which would add milliseconds to a short run."""
    handle = os.pidfd_open(pid)
    try:
        return bool(select.select([handle], [], [], seconds)[0])
    finally:
        os.close(handle)


def measure(command: Sequence[str | Path], limit: float) -> Measurement:
    """A command that outlasts `limit` seconds is killed, and counts as having printed nothing."""
    with tempfile.NamedTemporaryFile("r") as usage, tempfile.TemporaryFile("w+") as output:
        # A child of this process would inherit its peak, so GNU time stands between them.
        timed = ["time", "--quiet", "--format=%M", f"--output={usage.name}", *map(str, command)]
        start = time.perf_counter()
        with subprocess.Popen(timed, stdin=subprocess.DEVNULL, stdout=output,
                              stderr=subprocess.DEVNULL, start_new_session=True) as process:
            try:
                ended = ends_within(process.pid, limit)
            finally:
                seconds = time.perf_counter() - start
                if process.poll() is None:
                    os.killpg(process.pid, signal.SIGKILL)
        output.seek(0)
        return Measurement(seconds, int(usage.read().strip() or 0) / 1024,
                           output.read() if ended else "")


def progress(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


@dataclass(frozen=True)
class Bench:
    """What every section needs."""
    germctl: Path
    scratch: Path
    repeats: int
    shrink: int  # Generated programs and batches are this many times smaller than in full.
    limit: float = 120

    def write(self, name: str, text: str) -> Path:
        path = self.scratch / name
        path.write_text(text, encoding="utf-8")
        return path

    def median(self, command: Sequence[str | Path]) -> Measurement:
        runs = [measure(command, self.limit + 5) for _ in range(self.repeats)]
        return replace(runs[0], seconds=statistics.median(run.seconds for run in runs),
                       megabytes=statistics.median(run.megabytes for run in runs))

    def analyze(self, program: str, *options: str) -> Measurement:
        return self.median([self.germctl, "analyze", "--format", "json", "--timeout",
                            f"{self.limit:g}", *options, self.write("program.imp", program)])
