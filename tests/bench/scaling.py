"""How the cost of bounded model checking grows, on generated programs."""
from __future__ import annotations

import random
from dataclasses import dataclass
from typing import Callable

from measure import Bench, progress
from tables import Section, Target, duration


def straight_line(size: int) -> str:
    steps = "".join(f"x = x + {at % 7 + 1}; y = y + {at % 7 + 1}; assert y - x == gap;\n"
                    for at in range(size))
    return f"int x, y, gap;\ngap = y - x;\n{steps}"


def counting_loop(depth: int) -> str:
    return (f"int n, i = 0, twice = 0;\nassume 0 <= n && n <= {depth};\n"
            "while (i < n) { i = i + 1; twice = twice + 2; }\nassert twice == 2 * n;\n")


def many_blocks(count: int) -> str:
    blocks = "".join(f"int v{at} = v{at - 1} + 1;\n" for at in range(1, count))
    return f"int v0;\n{blocks}assert v{count - 1} == v0 + {count - 1};\n"


def branches(count: int) -> str:
    steps = "if (nondet()) { sum = sum + 1; }\n" * count
    return f"int sum = 0;\n{steps}assert sum <= {count};\n"


def lock(length: int) -> str:
    """Opens for one sequence of choices, each of which depends on those before."""
    secrets = random.Random(length)
    wheels = "".join(f"key = nondet(); if (key + last == {secrets.randrange(10 ** 6)}) "
                     "{ open = open + 1; } last = key;\n" for _ in range(length))
    return f"int key = 0, last = 0, open = 0;\n{wheels}assert open != {length};\n"


@dataclass(frozen=True)
class Growth:
    what: str
    generate: Callable[[int], str]
    size: int


GROWTHS = (Growth("Lines of straight code, a check on each", straight_line, 2000),
           Growth("Unrolling depth of a counting loop", counting_loop, 200),
           Growth("Memory blocks", many_blocks, 5000),
           Growth("Sequential `if (nondet())` increments", branches, 2000))


def add_growth(section: Section, bench: Bench, growth: Growth) -> None:
    progress(growth.what)
    size = max(1, growth.size // bench.shrink)
    runs = [bench.analyze(growth.generate(each), "--plugin", "bmc", "--bound", str(each + 1))
            for each in (size, 10 * size)]
    for each, run in zip((size, 10 * size), runs):
        section.rows.append((growth.what, f"{each:,}", run.field("verdict"),
                             duration(run.seconds), f"{run.megabytes:.0f} MB"))
    small, large = runs
    figure, met = "not proved", False
    if all(run.field("verdict") == "proved" for run in runs):
        time, memory = large.seconds / small.seconds, large.megabytes / small.megabytes
        figure = f"{time:.1f} times the time, {memory:.1f} times the memory"
        met = max(time, memory) <= 15 and large.megabytes < 500
    section.targets.append(Target(f"{growth.what}, ten times over",
                                  "at most 15 times, and under 500 MB", figure, met))


def scaling_section(bench: Bench) -> Section:
    section = Section("Scaling", "`analyze --plugin bmc` on generated programs, start-up included.",
                      ("Program", "Size", "Verdict", "Time", "Memory"))
    for growth in GROWTHS:
        add_growth(section, bench, growth)
    run = bench.analyze(lock(40), "--plugin", "bmc")
    what, verdict = "A lock that one sequence of integer choices opens", run.field("verdict")
    section.rows.append((what, "40", verdict, duration(run.seconds), f"{run.megabytes:.0f} MB"))
    section.targets.append(Target(f"{what}, 40 long", "violated within 5 s",
                                  f"{verdict} in {duration(run.seconds)}",
                                  verdict == "violated" and run.seconds <= 5))
    return section
