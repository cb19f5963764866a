"""Runs germctl in a scratch folder."""
import json
import os
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

GERMCTL = os.path.abspath(os.environ["GERMCTL"])
SAFE = "int x;\nassume x > 0;\nassert x + 1 > 1;\nassert x != 0;\n"
BROKEN = "int x;\nassume x > 0;\nassert x != 7;\n"
DEEP = "int x = 0;\nwhile (nondet()) { x = x + 2; }\nassert x < 99;\n"
PATIENCE = 40


def lines_of(text):
    return [json.loads(line) for line in text.splitlines()]


def alive(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


class Case(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="germ-cli-")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, content=SAFE):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def germctl(self, *arguments, status, **options):
        options = {"input": "", "stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        done = subprocess.run([GERMCTL, *arguments], cwd=self.folder, encoding="utf-8",
                              timeout=PATIENCE, **options)
        self.assertEqual(done.returncode, status, f"{done.stdout}{done.stderr}")
        return done

    def analyze(self, *arguments, status, plugin="bmc", **options):
        return lines_of(self.germctl("analyze", "--plugin", plugin, "--format", "json", *arguments,
                                     status=status, **options).stdout)

    def refuses(self, *arguments, saying):
        self.assertIn(saying, self.germctl(*arguments, status=2).stderr)

    def start(self, *arguments, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        process = subprocess.Popen([GERMCTL, *arguments], cwd=self.folder, encoding="utf-8",
                                   **options)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def wait_for(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.002)

    def pids_of(self, name):
        """The worker and the helper that the unruly plugin started for a file."""
        path = self.folder / f"{name}.pids"
        self.wait_for(lambda: path.exists() and path.read_text().endswith("\n"))
        return [int(word) for word in path.read_text().split()]
