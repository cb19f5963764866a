"""Finding the compiler, its errors, and its misbehaviour."""
from __future__ import annotations

import json
import signal
import subprocess
import sys
import unittest

from support import GERMCTL, SOLJSON, Project, eventually, is_running

FAULTY = "pragma solidity ^0.8.0;\ncontract A {\n  /* é */ uint x = missing;\n}\n"


class RealCompiler(Project):
    def test_errors_have_their_places(self) -> None:
        forms = {"plain": FAULTY.encode(), "bom": FAULTY.encode("utf-8-sig"),
                 "crlf": FAULTY.replace("\n", "\r\n").encode(), "wide": FAULTY.encode("utf-16"),
                 "cr": FAULTY.replace("\n", "\r").encode(), "legacy": FAULTY.encode("cp1252"),
                 "spaces": FAULTY.replace(" ", "\u00a0").encode()}
        files = {f"{name}.sol": content for name, content in forms.items()}
        files |= {"Importer.sol": b'import "./crlf.sol";',
                  "Old.sol": b"pragma solidity ^0.4.24;\ncontract A { function() {} }",
                  "Pinned.sol": b"\npragma solidity 0.8.19;", "Empty.sol": b"",
                  "Warned.sol": b"contract A { function f(uint unused) public {} }"}
        for name, content in files.items():
            self.write(name, content)
        self.watch_node()
        results = dict(zip(files, self.results("check", *files)))
        for name in forms:
            self.assert_refused(results[f"{name}.sol"], "Undeclared identifier")
            self.assert_place(results[f"{name}.sol"], f"{name}.sol", 3, 20)
        self.assert_place(results["Importer.sol"], "crlf.sol", 3, 20)
        self.assert_refused(results["Old.sol"], "^0.4.24", "0.8.28")
        self.assert_refused(results["Pinned.sol"], "0.8.19", "0.8.28", "--option solc")
        self.assert_place(results["Pinned.sol"], "Pinned.sol", 2, 1)
        self.assertEqual((results["Warned.sol"]["verdict"], results["Warned.sol"]["warnings"]),
                         ("ok", []))
        self.assertEqual(self.results("check", *files), list(results.values()))
        self.assertEqual(len(self.starts()), 1)

    def test_a_batch_starts_it_once_and_resumes_by_imports(self) -> None:
        for name in "ABC":
            self.write(f"src/{name}.sol", f'import "../Base.sol"; contract {name} is Base {{}}')
        self.write("Base.sol", "contract Base {}")
        self.write("foundry.toml", 'etherscan.main.key = "confidential"')
        self.watch_node()
        batch = ["analyze", "-j1", "--resume", "results.jsonl", "src"]
        self.assertEqual(self.germctl(*batch).returncode, 0)
        self.assertEqual(len(self.starts()), 1)
        self.assertFalse(is_running(self.starts()[0]))
        self.germctl("report", "results.jsonl", "-o", "report.html")
        page = (self.root / "report.html").read_text(encoding="utf-8")
        self.assertTrue("contract Base {}" in page and "confidential" not in page)
        self.write("Base.sol", 'import "./Gone.sol";')
        self.assertEqual(self.germctl(*batch).returncode, 2)


class Finding(Project):
    def setUp(self) -> None:
        super().setUp()
        self.write("A.sol")

    def test_order(self) -> None:
        for name in ("option", "variable", "bin/solc", "bin/solcjs", "solc",
                     "node_modules/.bin/solc"):
            self.script(name, f"echo 'I am {name}.' >&2; exit 1")
        self.env.update(GERM_SOLC="./variable --flag",
                        PATH=f".:{self.root}/node_modules/.bin:{self.root}/bin")
        self.assert_refused(self.check("A.sol", "--option", "solc=./option"), "I am option.")
        self.assert_refused(self.check("A.sol"), "I am variable.")
        del self.env["GERM_SOLC"]
        for name in ("bin/solc", "bin/solcjs"):
            self.assert_refused(self.check("A.sol"), f"I am {name}.")
            (self.root / name).unlink()
        self.assert_refused(self.check("A.sol"), "npm/node_modules/solc/", "needs Node.js")

    def test_solcjs_is_served_by_the_driver(self) -> None:
        self.script("bin/node", 'for last; do :; done; echo "serving $last" >&2; exit 1')
        (self.root / "bin/solcjs").symlink_to(SOLJSON.with_name("solc.js"))
        self.env.update(GERM_SOLC="solcjs", PATH=f"{self.root}/bin")
        self.assert_refused(self.check("A.sol"), "serving", "soljson.js")

    def test_a_missing_one(self) -> None:
        self.assert_refused(self.check("A.sol", "--option", "solc=no-such-solc"),
                            "cannot find the compiler 'no-such-solc'")


class Misbehaviour(Project):
    def setUp(self) -> None:
        super().setUp()
        self.write("foundry.toml")
        self.write("A.sol", "// More than a pipe holds.\n" * 9000)

    def test_each_fault_is_named(self) -> None:
        for body, words in {
            "kill -SEGV $$": "crashed with signal 11",
            "echo 'no  luck' >&2; exit 3": "failed with exit status 3: no luck",
            "true": "ended without an answer",
            "echo Hello": "not solc's standard JSON; it starts with 'Hello'",
            "echo '{}'": "not solc's standard JSON",
            """echo '{"sources": {"A'""": "is cut off",
            """echo '>>> A remark'; echo '{"sources": {}}'""": "no syntax tree for 'A.sol'",
            """echo '{"sources": {"A.sol": {"id": 0, "ast": {"a": 1}}}}'""": "a malformed syntax",
        }.items():
            with self.subTest(body):
                self.use_compiler(body)
                self.assert_refused(self.check("A.sol"), "the compiler", words)

    def test_an_old_compiler(self) -> None:
        unknown = {"errors": [{"message": "Invalid EVM version requested."}]}
        refusal = {"errors": [{
            "sourceLocation": {"file": "~version?"},
            "message": "Source file requires different compiler version (current compiler is "
                       "0.7.6+commit.7338295f.Linux.g++) - note that nightly builds"}]}
        self.use_compiler(f"if grep -q cancun; then echo '{json.dumps(unknown)}'; "
                          f"else echo '{json.dumps(refusal)}'; fi")
        self.assert_refused(self.check("A.sol"), "is version 0.7.6", "Solidity 0.8")

    def use_sleeper(self) -> None:
        self.use_compiler(f"sleep 300 & echo $$ $! >>'{self.root}/starts'; wait")

    def assert_all_end(self) -> None:
        self.assertTrue(eventually(lambda: not any(map(is_running, self.starts()))))

    def test_a_hang(self) -> None:
        self.use_sleeper()
        self.assert_refused(self.check("A.sol", "--timeout", "0.5"), "out of time: the compiler")
        [result] = self.results("analyze", "A.sol", "--timeout", "3")
        self.assertEqual(result["verdict"], "unknown")
        self.assertIn("out of time", result["reason"])
        self.assert_all_end()

    def test_greed(self) -> None:
        glutton = 'import time; x = b"x" * (400 << 20); time.sleep(300)'
        self.use_compiler(f"'{sys.executable}' -c '{glutton}'")
        [result] = self.results("analyze", "A.sol", "--memory", "300")
        self.assertEqual(result["verdict"], "unknown")
        self.assertIn("out of memory: the compiler", result["reason"])

    def test_it_ends_with_germctl(self) -> None:
        self.use_sleeper()
        for command in ("check", "analyze"):
            for number in (signal.SIGINT, signal.SIGKILL):
                before = len(self.starts())
                with subprocess.Popen(
                        [GERMCTL, command, "A.sol"], cwd=self.root, env=self.env,
                        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
                        stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as germctl:
                    started = eventually(lambda: len(self.starts()) > before)
                    germctl.send_signal(number)
                self.assertTrue(started)
                self.assert_all_end()

    def test_a_resident_one_that_hangs_spoils_no_other_file(self) -> None:
        self.write("B.sol", "// Hang")
        self.write("C.sol")
        self.write("D.sol")
        self.script("bin/node", f"""echo $$ >>'{self.root}/starts'
            while read -r line; do
              case $line in *Hang*) exec sleep 300 ;; esac
              echo '{{"errors": [{{"message": "objection"}}]}}'
            done""")
        self.env["PATH"] = f"{self.root}/bin:{self.env['PATH']}"
        results = self.results("analyze", "-j1", "--timeout", "3", "C.sol", "B.sol", "D.sol")
        self.assertEqual([each["verdict"] for each in results], ["error", "unknown", "error"])
        self.assertEqual(len(self.starts()), 2)
        self.assert_all_end()


if __name__ == "__main__":
    unittest.main()
