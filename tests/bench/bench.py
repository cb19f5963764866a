#!/usr/bin/env python3
"""Measure GERM beside its peers, and print the tables of docs/performance.md."""
from __future__ import annotations

import argparse
import os
import platform
import re
import shutil
import sys
import tempfile
from pathlib import Path
from typing import Callable

from batch import batch_section
from corpus import Corpus, corpus_section
from interpreter import interpreter_section
from measure import Bench, measure, progress
from scaling import scaling_section
from solidity_input import MODULES, solidity_section
from tables import Section, Target, targets_table

GENERATED: dict[str, Callable[[Bench], Section]] = {
    "run": interpreter_section, "scaling": scaling_section, "batch": batch_section}


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"`{text}` is not a positive number")
    return int(text)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("corpus", nargs="?", type=Path, metavar="CORPUS_DIR",
        help="IMP files to try beside Spacer; each subfolder is a set, and expected.tsv or a first "
        "line `// expect: VERDICT` says what is right")
    add("--germctl", type=Path, default=Path(__file__).resolve().parents[2] / "build/cli/germctl")
    add("--only", action="append", choices=["corpus", *GENERATED, "solidity"],
        help="run this section alone; may be repeated")
    add("--set", action="append", help="use this set of the corpus alone; may be repeated")
    add("--node-modules", type=Path, default=MODULES, metavar="DIR",
        help="the node_modules folder that has @openzeppelin/contracts")
    add("--timeout", type=positive, default=10, help="seconds for a corpus file (10)")
    add("-j", "--spacer-jobs", type=positive, default=1, metavar="N",
        help="give Spacer its slow files N at a time, which shortens the wait (1)")
    add("--repeats", type=positive, default=3, help="runs of a generated program (3)")
    add("--shrink", type=positive, default=1, metavar="N",
        help="a trial: every Nth corpus file, and generated programs and batches N times smaller")
    arguments = parser.parse_args()
    arguments.only = arguments.only or [*(["corpus"] if arguments.corpus else []), *GENERATED,
                                        "solidity"]
    tools = [str(arguments.germctl.resolve()), "time"]
    if "corpus" in arguments.only:
        tools.append("z3")
        found = sorted(arguments.corpus.rglob("*.imp")) if arguments.corpus else []
        arguments.files = [path for path in found
                           if not arguments.set or path.parent.name in arguments.set]
        if not arguments.files:
            parser.error("the corpus section needs a folder with .imp files")
    if "solidity" in arguments.only:
        tools.append("node")
        if not (arguments.node_modules / "@openzeppelin/contracts").is_dir():
            parser.error(f"@openzeppelin/contracts is not in {arguments.node_modules}")
    for tool in tools:
        if not shutil.which(tool):
            parser.error(f"cannot find the program {tool}")
    return arguments


def method(bench: Bench, with_z3: bool) -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    programs = [str(bench.germctl), *(["z3"] if with_z3 else [])]
    versions = " and ".join(measure([each, "--version"], 10).output.strip() for each in programs)
    trial = f" This is a trial at 1/{bench.shrink} of the full size." if bench.shrink > 1 else ""
    return (f"Measured with {versions}, on {len(os.sched_getaffinity(0))} cores of "
            f"{model[1] if model else platform.machine()}. Times are by the clock, and for "
            f"generated programs the median of {bench.repeats}. Memory is the resident peak."
            + trial)


def main() -> int:
    arguments = parse_arguments()
    targets: list[Target] = []
    with tempfile.TemporaryDirectory(prefix="germ-bench-") as scratch:
        bench = Bench(arguments.germctl.resolve(), Path(scratch), arguments.repeats,
                      arguments.shrink)
        print(method(bench, "corpus" in arguments.only), end="\n\n")
        for name in dict.fromkeys(arguments.only):
            progress(f"== {name}")
            if name == "corpus":
                section = corpus_section(bench, Corpus(
                    arguments.corpus, arguments.files[::bench.shrink], arguments.timeout,
                    arguments.spacer_jobs))
            elif name == "solidity":
                section = solidity_section(bench, arguments.node_modules)
            else:
                section = GENERATED[name](bench)
            print(section.markdown(), end="\n\n", flush=True)
            targets += section.targets
    print(targets_table(targets))
    return 0


if __name__ == "__main__":
    sys.exit(main())
