"""What the tests of reports share: a scratch folder, germctl, and programs and results to use."""
import hashlib
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
GERMCTL = os.path.abspath(os.environ.get("GERMCTL", ROOT / "build/cli/germctl"))

SAFE = """\
int n, left, moved = 0;
assume n >= 0;
left = n;
while (left > 0) {
  left = left - 1;
  moved = moved + 1;
}
assert moved == n;
"""
BROKEN = """\
int n, i = 0, sum = 0;
assume n == 3;
while (i < n) {
  i = i + 1;
  sum = sum + i;
}
assert i == n;
assert sum != 6;
"""
MALFORMED = "int x;\nx = ;\n"

# Markup of every format, a control character, and a character beyond 16 bits. No slash, so that it
# can be a file's name.
AWKWARD = "<b id=x>&amp;]]><!--<script>\"'{0}[a](1)\\%20#?\x01 é\U0001f600"


def place(line, column=1, end_column=2, **fields):
    return {"line": line, "column": column, "end_line": line, "end_column": end_column, **fields}


def check(verdict, line=1, **fields):
    return {**place(line), "kind": "assert", "verdict": verdict, "message": "it fails", **fields}


def result(file, verdict="proved", **fields):
    return {"schema": 1, "file": file, "verdict": verdict, "seconds": 0.25,
            "checks": [check(verdict)] if verdict != "error" else [], "invariants": [],
            "warnings": [], "diagnostics": [], **fields}


def json_lines(results):
    return "".join(json.dumps(each, ensure_ascii=False) + "\n" for each in results)


class ReportCase(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="germ-reports-")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name).resolve()

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def source(self, name, text):
        """Writes a source, and returns its entry for a result's `sources`."""
        return {"path": self.write(name, text), "sha256": hashlib.sha256(text.encode()).hexdigest()}

    def execute(self, *command, status=None, **options):
        done = subprocess.run(command, cwd=self.folder, capture_output=True, encoding="utf-8",
                              timeout=100, check=False, **options)
        self.assertNotIn("Sanitizer", done.stderr)
        self.assertIn(done.returncode, range(4) if status is None else [status], done.stderr)
        return done

    def germctl(self, *arguments, **options):
        return self.execute(GERMCTL, *arguments, **options)

    def analyze(self, programs, *options):
        """The results for `programs`, which maps names to texts."""
        names = [self.write(name, text) for name, text in programs.items()]
        output = self.germctl("analyze", "--format", "json", *options, *names).stdout
        return [json.loads(line) for line in output.split("\n") if line]

    def report(self, form, results, **options):
        saved = self.write("results.jsonl", json_lines(results))
        return self.germctl("report", "--format", form, saved, **options)
