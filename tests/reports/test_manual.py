"""The man page and the bash completion know just the commands and options that --help lists."""
import re
import shutil
import unittest
from pathlib import Path

from support import ROOT, ReportCase

PAGE = ROOT / "cli/manual/germctl.1.in"
COMPLETION = ROOT / "cli/manual/germctl.bash"
BASH_COMPLETION = Path("/usr/share/bash-completion/bash_completion")
COMMON = {"-h", "--help", "--plugin-dir"}

COMPLETE = """
source "$1"; source "$2"; shift 2
COMP_WORDS=(germctl "$@") COMP_CWORD=$# COMP_LINE="germctl $*"; COMP_POINT=${#COMP_LINE}
_germctl
printf '%s\\n' "${COMPREPLY[@]}"
"""


def options_in(text):
    return set(re.findall(r"(?<![\w-])(?:--[a-z][a-z-]*|-[a-z]\b)", text))


class ManualCase(ReportCase):
    maxDiff = None

    def options_by_command(self):
        usage = self.germctl("--help", status=0).stdout
        commands = re.findall(r"^  ([a-z][a-z-]+) ", usage, re.M)
        commands += re.findall(r"[\w-]+", usage.partition("From plugins:")[2].partition("\n")[0])
        self.assertIn("analyze", commands)
        options = {}
        for command in commands:
            text = self.germctl(command, "--help", status=0).stdout
            heads = re.findall(r"^ +(-.*?)(?:  |$)|^Usage: (.*)", text, re.M)
            options[command] = options_in(" ".join(map("".join, heads))) - COMMON
        return options


class ManPage(ManualCase):
    def test_it_describes_every_option_of_every_command(self):
        text = PAGE.read_text().replace("\\-", "-")
        sections = re.findall(r"^\.SS (\S+)(.*?)(?=^\.S[SH])", text, re.M | re.S)
        self.assertEqual({name: options_in(" ".join(re.findall(r"^\.TP\n(.*)", body, re.M)))
                          for name, body in sections}, self.options_by_command())
        self.assertLessEqual(COMMON, options_in(text))

    @unittest.skipUnless(shutil.which("groff"), "groff is not installed")
    def test_it_renders_without_a_warning(self):
        self.assertEqual(self.execute("groff", "-man", "-ww", "-z", PAGE, status=0).stderr, "")


@unittest.skipUnless(BASH_COMPLETION.exists(), "bash-completion is not installed")
class Completion(ManualCase):
    def offers(self, *words):
        done = self.execute("bash", "-c", COMPLETE, "bash", BASH_COMPLETION, COMPLETION, *words)
        return set(done.stdout.splitlines()) - {""}

    def test_it_offers_every_option_of_every_command(self):
        commands = self.offers("") - {"--help", "--version"}
        self.assertEqual({command: self.offers(command, "-") - COMMON for command in commands},
                         self.options_by_command())

    def test_it_offers_values_and_files(self):
        self.write("my file.imp", "")
        self.write("more/other.imp", "")
        for words, offers in ((["report", "--format", "j"], {"json", "junit"}),
                              (["analyze", "--format", "j"], {"json"}),
                              (["analyze", "--check", "assert,ov"], {"assert,overflow"}),
                              (["analyze", "--bound", ""], set()),
                              (["analyze", "--output-dir", "m"], {"more"}),
                              (["run", "--trace", "m"], {"my file.imp", "more"}),
                              (["new-plugin", ""], {"lang", "analysis"})):
            self.assertEqual(self.offers(*words), offers, words)


if __name__ == "__main__":
    unittest.main()
