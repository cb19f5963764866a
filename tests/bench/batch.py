"""What a batch costs: the time a file, the gain from a second worker, and the parent's memory."""
from __future__ import annotations

import json
import re
import statistics
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

from measure import Bench, ends_within, progress
from tables import Section, Target, duration

# Constant folding settles this one, so nearly all of its time is the batch machinery's.
TRIVIAL = "int x = {n};\nassert x == {n};\n"
WITH_LOOP = ("int n, i = 0, sum = {n};\nassume n >= 0;\n"
             "while (i < n) {{ i = i + 1; sum = sum + 2 * i; }}\nassert sum == {n} + n * n + n;\n")


@dataclass(frozen=True)
class BatchRun:
    seconds: float
    parent_megabytes: float
    proved: int


def resident_peak(pid: int) -> float:
    """In megabytes, of this process alone; 0 once it has ended."""
    found = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())
    return int(found[1]) / 1024 if found else 0


def run_batch(bench: Bench, folder: Path, workers: int) -> BatchRun:
    results, peak = bench.scratch / "results.jsonl", 0.0
    command = [str(bench.germctl), "analyze", "--format", "json", "-j", str(workers), str(folder)]
    start = time.perf_counter()
    with results.open("w") as output, subprocess.Popen(command, stdout=output,
                                                       stderr=subprocess.DEVNULL) as process:
        while not ends_within(process.pid, 0.01):
            peak = resident_peak(process.pid) or peak
    seconds = time.perf_counter() - start
    with results.open() as lines:
        return BatchRun(seconds, peak, sum(json.loads(line).get("verdict") == "proved"
                                           for line in lines))


def add_batch(section: Section, bench: Bench, kind: str, count: int, workers: int) -> BatchRun:
    progress(f"{count} {kind} files, {workers} at a time")
    folder = bench.scratch / f"{kind}-{count}"
    folder.mkdir(exist_ok=True)
    for n in range(count):
        (folder / f"{n}.imp").write_text((TRIVIAL if kind == "trivial" else WITH_LOOP).format(n=n))
    runs = [run_batch(bench, folder, workers) for _ in range(bench.repeats)]
    run = BatchRun(statistics.median(each.seconds for each in runs),
                   statistics.median(each.parent_megabytes for each in runs),
                   min(each.proved for each in runs))
    section.rows.append((f"{count:,} {kind}", str(workers), f"{run.proved:,}",
                         duration(run.seconds), duration(run.seconds / count),
                         f"{run.parent_megabytes:.1f} MB"))
    return run


def batch_section(bench: Bench) -> Section:
    section = Section(
        "Batches",
        "`analyze -j N` on a folder. A trivial file needs no solver, so its whole time is an upper "
        "bound on what the batch adds. A file with a loop needs an invariant.",
        ("Files", "Workers", "Proved", "Time", "A file", "Parent's memory"))
    count, loops = max(1, 1000 // bench.shrink), max(2, 2000 // bench.shrink)
    small = add_batch(section, bench, "trivial", count, 1)
    large = add_batch(section, bench, "trivial", 10 * count, 1)
    alone = add_batch(section, bench, "loop", loops, 1)
    paired = add_batch(section, bench, "loop", loops, 2)
    complete = (small.proved, large.proved) == (count, 10 * count)
    each, gain = large.seconds / (10 * count), alone.seconds / paired.seconds
    section.targets += [
        Target("Batch machinery, a file", "at most 5 ms", duration(each),
               complete and each <= 0.005),
        Target("Two workers against one", "at least 1.7 times as fast", f"{gain:.2f} times",
               alone.proved == paired.proved == loops and gain >= 1.7),
        Target(f"Parent's memory from {count:,} to {10 * count:,} files",
               "nearly flat, taken as at most 1.5 times",
               f"{small.parent_megabytes:.1f} MB to {large.parent_megabytes:.1f} MB",
               complete and 0 < large.parent_megabytes <= 1.5 * small.parent_megabytes)]
    return section
