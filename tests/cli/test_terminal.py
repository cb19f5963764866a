"""Colour and progress appear on a terminal, and only there."""
import contextlib
import os
import pty
import unittest

from support import BROKEN, Case

COLOUR = r"\x1b\[[\d;]+m"


class Terminal(Case):
    def on_terminal(self, *arguments, **variables):
        ours, theirs = pty.openpty()
        environment = {**os.environ, "TERM": "xterm", "NO_COLOR": "", **variables}
        process = self.start(*arguments, stdout=theirs, stderr=theirs, env=environment)
        os.close(theirs)
        shown = b""
        with contextlib.suppress(OSError):
            while chunk := os.read(ours, 4096):
                shown += chunk
        os.close(ours)
        process.wait()
        return shown.decode()

    def test_colour(self):
        self.write("a.imp", BROKEN)
        self.assertRegex(self.on_terminal("analyze", "a.imp"), COLOUR + "violated")
        self.assertNotRegex(self.on_terminal("analyze", "a.imp", NO_COLOR="1"), COLOUR)
        self.assertNotIn("\x1b", self.on_terminal("analyze", "a.imp", TERM="dumb"))

    def test_progress_then_a_summary(self):
        command = ("analyze", "--plugin", "unruly", "--format", "json", self.write("a.imp"),
                   self.write("slow.imp"))
        self.assertRegex(self.on_terminal(*command, NO_COLOR="1"),
                         r"(?s)\[1/2\] \d:\d\d, about \d:\d\d left: 1 proved.*2 files: 2 proved")
        self.assertEqual(self.germctl(*command, status=0).stderr, "")


if __name__ == "__main__":
    unittest.main()
