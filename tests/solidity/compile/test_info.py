"""Build-info files. Those in info/ were written by forge 1.7.1, Hardhat 2.29 and Hardhat 3.18."""
from __future__ import annotations

import json
import os
import shutil
import unittest
from typing import Any, Callable

from support import HERE, Project, Result

WHOLE = (HERE / "info/foundry.json").read_text(encoding="utf-8")


class Info(Project):
    def setUp(self) -> None:
        super().setUp()
        self.env["GERM_SOLC"] = "no-such-solc"
        shutil.copytree(HERE / "info", self.root, dirs_exist_ok=True)

    def read(self, name: str) -> Result:
        return self.check("--lang", "solidity", name)

    def read_changed(self, change: Callable[[Any], Any]) -> Result:
        info = json.loads(WHOLE)
        change(info)
        self.write("out/build-info/a.json", json.dumps(info))
        return self.read("out/build-info/a.json")

    def test_every_writer_and_encoding(self) -> None:
        pretty = json.dumps(json.loads(WHOLE), indent=2).replace("\n", "\r\n")
        self.write("bom.json", pretty.encode("utf-8-sig"))
        self.write("wide.json", pretty.encode("utf-16"))
        self.write("no-suffix", WHOLE)
        for name in ("foundry.json", "hardhat2.json", "hardhat3.json", "hardhat3.output.json",
                     "bom.json", "wide.json", "no-suffix"):
            self.assertEqual(self.read(name).get("reason"), None, name)
        self.assertEqual(self.check("--lang", "solidity", "-", input=WHOLE)["verdict"], "ok")

    def test_size(self) -> None:
        path = self.write("large.json", f'{{"bytecode": "{"60" * (33 << 20)}", {WHOLE[1:]}')
        self.assertEqual(self.read("large.json").get("reason"), None)
        os.truncate(path, 2 << 30)
        self.assert_refused(self.read("large.json"), "larger than the limit of 1024 MiB")

    def test_what_is_not_a_whole_file(self) -> None:
        for length in (0, 1, 5, len(WHOLE) // 2, WHOLE.encode().rindex(b"}")):
            self.write("cut.json", WHOLE.encode()[:length])
            self.assert_refused(self.read("cut.json"), f"cut off after {length} bytes")
        self.assert_refused(self.read("index.json"), "only Foundry's index", "--build-info")
        for text in ('{"abi": []}', "[]", WHOLE + WHOLE):
            self.write("other.json", text)
            self.assert_refused(self.read("other.json"), "not a build-info file")

    def test_half_a_pair(self) -> None:
        output = self.root / "hardhat3.output.json"
        output.write_text(json.dumps({**json.loads(output.read_text()), "id": "other"}))
        self.assert_refused(self.read("hardhat3.json"), "different builds")
        os.truncate(output, 100)
        self.assert_refused(self.read("hardhat3.json"), "'hardhat3.output.json' is cut off")
        output.unlink()
        self.assert_refused(self.read("hardhat3.json"), "'hardhat3.output.json' is missing")

    def test_unusable_builds(self) -> None:
        self.assert_refused(self.read_changed(lambda info: info.update(solcVersion="0.7.6")),
                            "0.7.6", "0.8")
        self.assert_refused(
            self.read_changed(lambda info: info["output"]["sources"]["src/Own.sol"].pop("ast")),
            "no syntax tree for 'src/Own.sol'")
        self.assert_refused(
            self.read_changed(lambda info: info["input"]["sources"].pop("lib/base/src/Base.sol")),
            "lacks the text of 'lib/base/src/Base.sol'")
        self.assert_refused(
            self.read_changed(lambda info: info["input"]["sources"].pop("src/Own.sol")),
            "only libraries, tests and scripts")

    def test_errors_point_into_the_embedded_text(self) -> None:
        text = json.loads(WHOLE)["input"]["sources"]["src/Own.sol"]["content"]
        start = text.encode().index(b"Own")
        error = {"severity": "error", "message": "objection",
                 "sourceLocation": {"file": "src/Own.sol", "start": start, "end": start + 3}}
        result = self.read_changed(lambda info: info["output"].update(errors=[error]))
        self.assert_place(result, "src/Own.sol", 4, 20)
        self.assertEqual(result["sources"][1]["within"], "out/build-info/a.json")
        self.assertIn("interface Own", result["sources"][1]["text"])

    def test_resume_covers_both_halves(self) -> None:
        batch = ["analyze", "--lang", "solidity", "--resume", "results.jsonl", "hardhat3.json"]
        self.assertEqual(self.germctl(*batch).returncode, 0)
        first = (self.root / "results.jsonl").read_text()
        self.assertEqual(self.germctl(*batch).returncode, 0)
        self.assertEqual((self.root / "results.jsonl").read_text(), first)
        os.truncate(self.root / "hardhat3.output.json", 100)
        self.assertEqual(self.germctl(*batch).returncode, 2)


if __name__ == "__main__":
    unittest.main()
