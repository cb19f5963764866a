#!/usr/bin/env python3
"""Pastes the invariants and contracts printed for each IMP case into its source, and requires
that it is then proved with guessing off. Prints TAP."""
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

# In the cases, the head of each loop and procedure is one line that ends so.
END_OF_HEAD = re.compile(r" (\{|do)$")


def analyze(germctl, text, *options):
    with tempfile.NamedTemporaryFile("w", suffix=".imp") as file:
        file.write(text)
        file.flush()
        command = [germctl, "analyze", "--plugin", "invariants", "--format", "json", *options]
        process = subprocess.run([*command, file.name], capture_output=True, text=True)
    return json.loads(process.stdout)


def paste(text, result):
    lines = text.split("\n")
    for entry in result["invariants"] + result.get("contracts", []):
        clause = f"{entry.get('kind', 'invariant')} {entry['text']}"
        head = lines[entry["line"] - 1]
        end = END_OF_HEAD.search(head).start()
        lines[entry["line"] - 1] = f"{head[:end]} {clause}{head[end:]}"
    return "\n".join(lines)


def complaint(germctl, text):
    result = analyze(germctl, text)
    if result["verdict"] != "proved":
        return f"it is {result['verdict']} to begin with"
    pasted = paste(text, result)
    again = analyze(germctl, pasted, "--no-guess")
    if again["verdict"] != "proved":
        return f"it is {again['verdict']} as\n{pasted}"
    if any(entry["text"] != "true" for entry in again["invariants"]):
        return "something was guessed all the same"
    return None


def main():
    germctl, *folders = sys.argv[1:]
    cases = sorted(case for folder in folders for case in Path(folder).glob("*.imp"))
    cases = [case for case in cases if "expect: proved" in case.read_text()]
    print(f"1..{len(cases)}")
    for number, case in enumerate(cases, 1):
        problem = complaint(germctl, case.read_text())
        print(f"{'not ok' if problem else 'ok'} {number} - {case.parent.name}/{case.name}")
        for line in (problem or "").splitlines():
            print(f"# {line}")


if __name__ == "__main__":
    main()
