"""What the kit's tests share: an installation outside the checkout, and unittest with TAP output.

GERM_BUILD names the finished build.
"""

import json
import os
import shlex
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["GERM_BUILD"])
EXAMPLES = SOURCE / "docs/examples"
SOLC = SOURCE / "langs/solidity/compile/npm/node_modules/solc/soljson.js"
HAS_COQ = (BUILD / "memory/coq/Memory.vo").exists()


def install(prefix):
    """Installs the build, and moves the result to a prefix that it has never heard of."""
    with tempfile.TemporaryDirectory(dir=prefix.parent) as staged:
        subprocess.run(["meson", "install", "-C", BUILD, "--no-rebuild", "--quiet",
                        "--destdir", staged], check=True)
        next(Path(staged).glob("**/bin/germctl")).parents[1].rename(prefix)


def environment(prefix):
    """Leads to the installation and, unlike meson's own, to nothing in the build."""
    result = {name: value for name, value in os.environ.items()
              if name not in ("LD_LIBRARY_PATH", "GERM_PLUGIN_PATH", "DESTDIR")}
    result["PATH"] = f"{prefix / 'bin'}:{result['PATH']}"
    result["PKG_CONFIG_PATH"] = str(next(prefix.glob("**/germ.pc")).parent)
    result["GERM_SOLC"] = shlex.quote(str(SOLC))  # An installation brings no compiler.
    return result


class InstalledCase(unittest.TestCase):
    """Its tests share one installation, and one working folder beside it."""

    prefix_name = "prefix"
    install = staticmethod(install)

    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name).resolve()
        cls.prefix = cls.folder / cls.prefix_name
        cls.install(cls.prefix)

    @classmethod
    def call(cls, *command, status=0, **variables):
        """Returns standard output and standard error together."""
        done = subprocess.run(command, cwd=cls.folder, env=environment(cls.prefix) | variables,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, text=True, check=False)
        assert done.returncode == status, f"{command} gave {done.returncode}:\n{done.stdout}"
        return done.stdout

    @classmethod
    def analyze(cls, *arguments, status=0):
        return json.loads(cls.call("germctl", "analyze", "--format", "json", *arguments,
                                   status=status))

    @classmethod
    def build_and_test(cls, project, build):
        cls.call("meson", "setup", "--werror", build, project)
        assert "contract OK" in cls.call("meson", "test", "-C", build, "--print-errorlogs")


class TapResult(unittest.TestResult):
    def __init__(self):
        super().__init__()
        self.count = 0

    def report(self, word, test, note=""):
        self.count += 1
        print(f"{word} {self.count} {test.id().removeprefix('__main__.')}{note}", flush=True)

    def addSuccess(self, test):
        self.report("ok", test)

    def addSkip(self, test, reason):
        self.report("ok", test, f" # SKIP {reason}")

    def addError(self, test, error):
        super().addError(test, error)
        self.report("not ok", test)
        print(self.errors[-1][1], file=sys.stderr)

    addFailure = addError

    def addSubTest(self, test, subtest, error):
        if error is not None:
            self.addError(subtest, error)


def main():
    result = TapResult()
    unittest.defaultTestLoader.loadTestsFromModule(sys.modules["__main__"]).run(result)
    print(f"1..{result.count}")
