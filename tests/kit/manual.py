"""Runs the ```console examples of README.md and docs/, and compares what they print.

A line that starts with `$ ` is a command, which a final backslash continues. The lines up to the
next command are its output and its errors. In them, a line `...` stands for any lines, `...` within
a line for any text, and a time such as `0.01 s` for any time. The commands of a page share one
shell, which starts in a scratch copy of the project's docs/ and finds an installed germctl.
"""

import re
import shutil
import subprocess
from dataclasses import dataclass, field

from harness import SOURCE, InstalledCase, environment, main

BLOCK = re.compile(r"^```console\n(.*?)^```", re.MULTILINE | re.DOTALL)
TIME = r'\d+(?:\.\d+)? m?s\b|(?<="seconds":) ?[\d.e-]+'
END_MARK = "@@ status"

# The real script would build the project again.
DEV = '#!/bin/sh\n[ "$1" = run ] && shift && exec germctl "$@"\nexit 127\n'


@dataclass
class Example:
    command: str
    expected: list = field(default_factory=list)


def examples(page):
    found = []
    for block in BLOCK.findall(page):
        assert block.startswith("$ "), f"a console block must start with a command:\n{block}"
        for line in block.splitlines():
            if line.startswith("$ "):
                found.append(Example(line[2:]))
            elif found[-1].command.endswith("\\"):
                found[-1].command += "\n" + line
            else:
                found[-1].expected.append(line.rstrip())
    return found


def line_pattern(line):
    if line.strip() == "...":
        return r"(?:.*\n)*?"
    parts = (f"(?:{TIME})".join(map(re.escape, re.split(TIME, part))) for part in line.split("..."))
    return ".*".join(parts) + r"\n"


def matches(expected, output):
    """White space at the end of a line, and empty lines at the end of the output, do not count."""
    actual = "".join(line.rstrip() + "\n" for line in output.rstrip().splitlines())
    pattern = "".join(map(line_pattern, "\n".join(expected).rstrip().splitlines()))
    return re.fullmatch(pattern, actual) is not None


class Manual(InstalledCase):
    def transcript(self, name, commands):
        """Returns each command's output and exit status."""
        folder = self.folder / name
        shutil.copytree(SOURCE / "docs", folder / "docs")
        shutil.copytree(SOURCE / "cli/cluster", folder / "cli/cluster")
        (folder / "dev").write_text(DEV)
        (folder / "dev").chmod(0o755)
        script = "".join(f"{command}\nstatus=$?; echo {END_MARK} $status; (exit $status)\n"
                         for command in commands)
        done = subprocess.run(["bash", "-c", script], cwd=folder, env=environment(self.prefix),
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, text=True, check=False)
        return re.findall(rf"(.*?){END_MARK} (\d+)\n", done.stdout, re.DOTALL)

    def check_page(self, path):
        found = examples(path.read_text())
        results = self.transcript(path.name, [example.command for example in found])
        self.assertEqual(len(results), len(found), "the shell ended early")
        for example, (output, status) in zip(found, results):
            with self.subTest(example.command.splitlines()[0]):
                self.assertTrue(matches(example.expected, output), f"it printed:\n{output}")
                # A `...` must not hide an error.
                if status not in ("0", "1", "3"):
                    self.assertIn("error", "".join(example.expected), output)

    def test_the_comparison_is_strict(self):
        self.assertTrue(matches(["a", "...", "b ... in 0.01 s"], "a\nx\ny\nb c in 12.5 s\n"))
        self.assertFalse(matches(["a"], "a\nb\n"))
        self.assertFalse(matches(["a ... c"], "a b\nc\n"))
        self.assertFalse(matches(["3 steps"], "4 steps\n"))
        self.assertFalse(matches([], "a\n"))


for page in [*SOURCE.glob("README.md"), *sorted(SOURCE.glob("docs/**/*.md"))]:
    if BLOCK.search(page.read_text()):
        setattr(Manual, f"test_{page.stem}", lambda self, path=page: self.check_page(path))

if __name__ == "__main__":
    main()
