"""Concrete execution beside CPython."""
from __future__ import annotations

import json
import shutil
import sys

from measure import Bench, measure
from tables import Section, Target, duration

# The system's build is optimised with profiles, so it is a harder peer than most home-made ones.
CPYTHON = shutil.which("/usr/bin/python3") or sys.executable

IMP = """int i = 0, x = 1, sum = 0;
while (i < {rounds}) {{
  x = (x * 1103 + 12345) % 65537;
  if (x % 3 == 0) {{ sum = sum + x; }} else {{ sum = sum - i % 7; }}
  i = i + 1;
}}
"""

PYTHON = """def main():
    i, x, total = 0, 1, 0
    while i < {rounds}:
        x = (x * 1103 + 12345) % 65537
        if x % 3 == 0:
            total = total + x
        else:
            total = total - i % 7
        i = i + 1
    print(total)
main()
"""


def final_sum(output: str) -> str | None:
    try:
        return str(json.loads(output)["state"]["sum"])
    except (ValueError, KeyError):
        return None


def interpreter_section(bench: Bench) -> Section:
    rounds = 10_000_000 // bench.shrink
    ours = bench.median([bench.germctl, "run", "--format", "json", "--fuel", str(100 * rounds),
                         bench.write("loop.imp", IMP.format(rounds=rounds))])
    theirs = bench.median([CPYTHON, "-I", "-S",
                           bench.write("loop.py", PYTHON.format(rounds=rounds))])
    agree = final_sum(ours.output) == theirs.output.strip()
    peer = "C" + measure([CPYTHON, "--version"], 10).output.strip()
    speed = theirs.seconds / ours.seconds
    return Section(
        "Concrete execution",
        f"{rounds:,} rounds of a loop that steps a congruential generator and branches on it. "
        "Python runs it in a function, and both must print the same sum.",
        ("Interpreter", "Time", "A round"),
        [(name, duration(run.seconds), f"{run.seconds / rounds * 1e9:.0f} ns")
         for name, run in (("`germctl run`", ours), (peer, theirs))],
        targets=[Target(f"Concrete `run` against {peer}", "at least 2 times as fast",
                        f"{speed:.2f} times" if agree else "another sum", agree and speed >= 2)])
