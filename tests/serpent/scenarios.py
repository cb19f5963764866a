#!/usr/bin/env python3
"""Plays each scenario in scenarios/ and compares the results with those that it holds, which were
recorded from the reference compiler's output on an EVM. Prints TAP."""
import json
import subprocess
import sys
from pathlib import Path


def differences(germctl, path):
    scenario = json.loads(path.read_text())
    done = subprocess.run(
        [germctl, "run", path.with_suffix(".se"), "--transactions", path, "--format", "json"],
        capture_output=True, text=True, check=False)
    if done.returncode != 0:
        return [f"status {done.returncode}", *done.stderr.splitlines()]
    results = json.loads(done.stdout)["results"]
    if len(results) != len(scenario["results"]):
        return [f"{len(results)} results"]
    return [f"{call['function']}{call['args']}: {got} instead of {wanted}"
            for call, got, wanted in zip(scenario["transactions"], results, scenario["results"])
            if got != wanted]


def main():
    paths = sorted(Path(__file__).with_name("scenarios").glob("*.json"))
    print(f"1..{len(paths)}")
    for number, path in enumerate(paths, 1):
        faults = differences(sys.argv[1], path)
        print(f"{'not ok' if faults else 'ok'} {number} - {path.stem}")
        for fault in faults:
            print(f"# {fault}")


if __name__ == "__main__":
    main()
