"""The cache saves starts of the compiler, and changes nothing else."""
from __future__ import annotations

import os
import resource
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from support import Project


class Cache(Project):
    def setUp(self) -> None:
        super().setUp()
        self.use_objector()
        self.write("foundry.toml")
        self.write("A.sol", 'import "./B.sol";')
        self.write("B.sol")

    def expect_starts(self, count: int, **options: Any) -> None:
        before = len(self.starts())
        self.assertEqual(self.check("A.sol", **options)["reason"], "objection")
        self.assertEqual(len(self.starts()) - before, count)

    def entries(self) -> list[Path]:
        return sorted(self.root.glob("cache/solc/*/*"))

    def test_every_input_is_in_the_key(self) -> None:
        self.expect_starts(1)
        self.expect_starts(0)
        self.write("B.sol", " ")
        self.expect_starts(1)
        with open(self.env["GERM_SOLC"], "a") as compiler:
            compiler.write("# A new release\n")
        self.expect_starts(1)
        self.env["SOLC_VERSION"] = "0.8.1"
        self.expect_starts(1)
        self.expect_starts(0)

    def test_damage_is_a_miss(self) -> None:
        self.expect_starts(1)
        [entry] = self.entries()
        good = entry.read_bytes()
        self.write("B.sol", " ")
        self.expect_starts(1)
        [other] = set(self.entries()) - {entry}
        self.write("B.sol")
        for bad in (b"", good[:-5], good.replace(b"objection", b"rejection"), other.read_bytes()):
            entry.write_bytes(bad)
            self.expect_starts(1)
        entry.unlink()
        os.mkfifo(entry)
        self.expect_starts(1)
        self.expect_starts(0)

    def test_it_may_be_off_or_unwritable(self) -> None:
        for place in ("off", str(self.root / "A.sol/cache")):
            self.env["GERM_CACHE"] = place
            self.expect_starts(1)
            self.expect_starts(1)
        self.assertFalse((self.root / "off").exists())
        self.env["GERM_CACHE"] = str(self.root / "cache")
        small = (100, 100)
        self.expect_starts(1, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, small))
        self.assertEqual(self.entries(), [])

    def test_default_places(self) -> None:
        self.env.update(GERM_CACHE="", XDG_CACHE_HOME="", HOME=str(self.root / "home"))
        self.expect_starts(1)
        self.assertTrue((self.root / "home/.cache/germ/solc").is_dir())
        self.env["XDG_CACHE_HOME"] = str(self.root / "xdg")
        self.expect_starts(1)
        self.assertTrue((self.root / "xdg/germ/solc").is_dir())

    def test_the_oldest_entries_go(self) -> None:
        for shelf in "0123456789abcdef":
            for age in (1, 2):
                path = self.write(f"cache/solc/{shelf}/{shelf * 63}{age}")
                os.truncate(path, 20 << 20)
                os.utime(path, (1000 / age, 1000 / age))
        before = set(self.entries())
        self.expect_starts(1)
        self.assertEqual([path.name[-1] for path in before - set(self.entries())], ["2"])

    def test_writers_at_once(self) -> None:
        with ThreadPoolExecutor(6) as pool:
            reasons = set(pool.map(lambda _: self.check("A.sol")["reason"], range(6)))
        self.assertEqual((reasons, len(self.entries())), ({"objection"}, 1))
        self.expect_starts(0)

    def test_a_fault_of_the_compiler_is_not_kept(self) -> None:
        self.use_compiler("""echo '{"errors": [{"type": "Exception", "message": "bad_alloc"}]}'""")
        self.assert_refused(self.check("A.sol"), "Exception: bad_alloc")
        self.assertEqual(self.entries(), [])


if __name__ == "__main__":
    unittest.main()
