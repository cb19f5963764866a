#!/usr/bin/env python3
"""Runs one-file cases through germctl and prints TAP. README.md describes the format."""
import argparse
import json
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

COMMENT = re.compile(r"\s*(?://|#|\(\*)\s?(.*?)\s*(?:\*\))?$")
DIRECTIVE = re.compile(r"([a-z][a-z-]*):(?: +(.*))?$")
EXPECTATIONS = {"expect", "check", "exit", "out", "err", "not"}
EXIT_STATUS = {"proved": 0, "violated": 1, "error": 2, "bounded": 3, "unknown": 3}
SECONDS_FOR_A_COMMAND = 120


class Failure(Exception):
    pass


@dataclass
class Trial:
    """One command on one version of the file, and what is expected of it."""
    title: str
    text: str
    command: str
    expectations: list = field(default_factory=list)
    known_bug: str = ""


def split_header(text):
    lines = text.splitlines(keepends=True)
    count = next((i for i, line in enumerate(lines) if not COMMENT.match(line)), len(lines))
    return lines[:count], "".join(lines[count:])


def make_twin(body, change):
    old, arrow, new = f"{change} ".partition(" -> ")
    if not arrow or body.count(old) != 1:
        raise Failure(f"'twin: {change}' needs 'OLD -> NEW', where OLD stands once in the program")
    return body.replace(old, new.strip())


def read_trials(path):
    header, body = split_header(path.read_text())
    # The program alone is run, on its own line numbers, so no pattern can match its own directive.
    padding = "\n" * len(header)
    trials = [Trial("", padding + body, "analyze")]
    for line in header:
        directive = DIRECTIVE.match(COMMENT.match(line)[1])
        if not directive:
            continue
        key, value, last = directive[1], directive[2] or "", trials[-1]
        if key == "run":
            trials.append(Trial(f"{last.title.split(' $ ')[0]} $ {value}", last.text, value))
        elif key == "twin":
            trials.append(Trial(f" [{value}]", padding + make_twin(body, value), last.command))
        elif key == "known-bug":
            last.known_bug = value
        elif key in EXPECTATIONS:
            last.expectations.append((key, value))
        else:
            raise Failure(f"unknown directive '{key}:'")
    if not trials[-1].expectations:
        raise Failure("the case, or its last command or twin, expects nothing")
    return [trial for trial in trials if trial.expectations]


class Execution:
    """A trial under way in a scratch folder."""

    def __init__(self, germctl, file, command):
        self.germctl, self.file = germctl, file
        self.words = shlex.split(command)
        if not any("{}" in word for word in self.words):
            self.words.append("{}")
        self.processes = {}

    def run(self, *words):
        if words not in self.processes:
            command = [self.germctl, *(word.replace("{}", self.file.name) for word in words)]
            process = subprocess.run(command, cwd=self.file.parent, input=self.file.read_text(),
                                     capture_output=True, text=True, timeout=SECONDS_FOR_A_COMMAND)
            self.processes[words] = process
            if process.returncode not in EXIT_STATUS.values():
                raise Failure(f"germctl ended with status {process.returncode}")
        return self.processes[words]

    def as_json(self):
        return self.run(*self.words, "--format", "json")

    def require_check(self, words):
        verdict, kind, line = (*words, None, None)[:3]
        if not any(check["verdict"] == verdict and kind in (None, check["kind"])
                   and line in (None, str(check["line"]))
                   for check in json.loads(self.as_json().stdout)["checks"]):
            raise Failure(f"no check is {' '.join(words)}")

    def require_verdict(self, words):
        process = self.as_json()
        verdict = json.loads(process.stdout)["verdict"]
        if verdict not in words[0].split("|") or process.returncode != EXIT_STATUS[verdict]:
            raise Failure(f"expected {words[0]}, got {verdict} with status {process.returncode}")
        if len(words) > 1:
            self.require_check(words)
        if verdict == "violated":
            (self.file.parent / "result.json").write_text(process.stdout)
            if self.run("run", "--witness", "result.json", "{}").returncode != 1:
                raise Failure("the witness does not replay")

    def require(self, key, value):
        if key == "expect":
            return self.require_verdict(value.split())
        if key == "check":
            return self.require_check(value.split())
        process = self.run(*self.words)
        if key == "exit":
            holds = process.returncode == int(value)
        else:
            text = {"out": process.stdout, "err": process.stderr}.get(
                key, process.stdout + process.stderr)
            holds = bool(re.search(value, text, re.MULTILINE)) != (key == "not")
        if not holds:
            raise Failure(f"'{key}: {value}' does not hold")

    def transcript(self):
        return "".join(f"\n$ germctl {shlex.join(process.args[1:])}  (status {process.returncode})"
                       f"\n{process.stdout[:4000]}{process.stderr[:4000]}"
                       for process in self.processes.values())


def attempt(germctl, path, trial):
    """What went wrong, or None."""
    with tempfile.TemporaryDirectory() as scratch:
        if (path.parent / "data").is_dir():
            shutil.copytree(path.parent / "data", Path(scratch, "data"))
        file = Path(scratch, path.name)
        file.write_text(trial.text)
        execution = Execution(germctl, file, trial.command)
        try:
            for key, value in trial.expectations:
                execution.require(key, value)
        except (Failure, ValueError, KeyError, subprocess.TimeoutExpired) as problem:
            return f"{problem}{execution.transcript()}"
    return None


def outcomes(germctl, path):
    """Yields a title and a problem, or None, for each trial of the case."""
    name = f"{path.parent.name}/{path.name}"
    try:
        trials = read_trials(path)
    except Failure as problem:
        yield name, str(problem)
        return
    for trial in trials:
        problem = attempt(germctl, path, trial)
        if trial.known_bug:
            problem = None if problem else f"this known bug is gone: {trial.known_bug}"
        yield name + trial.title, problem


def find_cases(paths):
    for path in paths:
        if path.is_dir():
            yield from sorted(p for p in path.rglob("*") if p.is_file() and p.suffix != ".md"
                              and "data" not in p.relative_to(path).parts)
        else:
            yield path


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("germctl", type=Path)
    parser.add_argument("cases", type=Path, nargs="+", help="files, or folders of them")
    arguments = parser.parse_args()
    count = failed = 0
    for path in find_cases(arguments.cases):
        for title, problem in outcomes(arguments.germctl.resolve(), path):
            count += 1
            failed += problem is not None
            print(f"{'not ok' if problem else 'ok'} {count} - {title.replace('#', '')}", flush=True)
            for line in (problem or "").splitlines():
                print(f"# {line}")
    print(f"1..{count}")
    return 1 if failed or not count else 0


if __name__ == "__main__":
    sys.exit(main())
