"""CI's check of the includes refuses each wrong direction, on a small tree of its own."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from harness import SOURCE, main

HEADERS = ["memory/include/germ/value.h", "core/include/germ/term.h", "core/term/store.h",
           "core/run/state.h", "langs/imp/tree.h", "plugins/bmc/trace.h"]


def accepted(path, header):
    with tempfile.TemporaryDirectory() as root:
        for name in [*HEADERS, path]:
            Path(root, name).parent.mkdir(parents=True, exist_ok=True)
            Path(root, name).touch()
        Path(root, path).write_text(f"#include {header}\n")
        done = subprocess.run([sys.executable, SOURCE / ".ci/includes.py", path], cwd=root,
                              capture_output=True, text=True, check=False)
    assert done.returncode == 0 or done.stderr.startswith(f"{path}:1: "), done.stderr
    return done.returncode == 0


class Includes(unittest.TestCase):
    def test_only_the_right_direction_passes(self):
        for path, right, wrong in (
                ("memory/a.c", "<germ/value.h>", "<germ/term.h>"),
                ("core/include/germ/a.h", "<stdint.h>", "<glib.h>"),
                ("core/solver/a.c", '"term/store.h"', '"run/state.h"'),
                ("plugins/bmc/a.c", '"trace.h"', '"../../langs/imp/tree.h"'),
                ("cli/a.c", "<germ/term.h>", '"term/store.h"')):
            with self.subTest(path):
                self.assertTrue(accepted(path, right))
                self.assertFalse(accepted(path, wrong))


if __name__ == "__main__":
    main()
