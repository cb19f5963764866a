"""Which files imports lead to. A result lists them, whatever the compiler then says."""
from __future__ import annotations

import unittest

from support import Project


class Imports(Project):
    def setUp(self) -> None:
        super().setUp()
        self.real_compiler = self.env["GERM_SOLC"]
        self.use_compiler("exit 9")
        self.write("p/foundry.toml")

    def assert_reads(self, text: str, *wanted: str) -> None:
        self.write("p/src/A.sol", text)
        for name in wanted:
            if not (self.root / name).exists():
                self.write(name)
        result = self.check("p/src/A.sol")
        self.assert_refused(result, "exit status 9")
        paths = [source["path"] for source in result["sources"][1:]]
        self.assertEqual([path for path in paths if path.endswith(".sol")], list(wanted))

    def test_forms(self) -> None:
        self.assert_reads("""
            // import "no.sol";
            /* import "no.sol"; */ import/**/'./a.sol' as a; import * as b from "../b.sol";
            import {c, d as e}
              from "src/\\x63.sol";
            string constant reimport = "import \\"no.sol\\";";
            function f() { assembly { let import := "no.sol" } }
            import "./A.sol"; import "../src/a.sol";""", "p/src/a.sol", "p/b.sol", "p/src/c.sol")

    def test_remappings(self) -> None:
        self.write("p/remappings.txt",
                   "\ufeff# Ours\r\n\r\nx/=one/ \r\nx/deep/=two\r\ntest/:x/=no/\r\n")
        self.write("p/foundry.toml", """
            [profile.default]  # Comment
            fuzz = { runs = 1_000, seed = "0x1" }
            remappings = [
              "x/=no/", # Comment
              'src/:y/=three/', "y/z/=no/",
            ]
            [profile.ci]
            remappings = ["y/=four/"]""")
        text = 'import "x/a.sol"; import "x/deep/a.sol"; import "y/z/a.sol";'
        self.assert_reads(text, "p/one/a.sol", "p/two/a.sol", "p/three/z/a.sol")
        self.env["FOUNDRY_PROFILE"] = "ci"
        self.assert_reads(text, "p/one/a.sol", "p/two/a.sol", "p/four/z/a.sol")

    def test_libraries(self) -> None:
        self.write("p/lib/big/remappings.txt", "@big/=contracts/\nstd/=lib/std/src/\n")
        self.write("p/lib/big/lib/std/src/a.sol")
        self.write("p/lib/big/contracts/a.sol", 'import "std/a.sol"; import "contracts/b.sol";')
        self.assert_reads('import "@big/a.sol"; import "flat/a.sol"; import "inner/a.sol";',
                          "p/lib/big/contracts/a.sol", "p/lib/flat/a.sol",
                          "p/lib/big/lib/inner/src/a.sol", "p/lib/std/src/a.sol",
                          "p/lib/big/contracts/b.sol")
        self.write("p/foundry.toml", 'profile.default.libs = ["vendor"]')
        self.assert_reads('import "std/a.sol";', "p/vendor/std/src/a.sol")

    def test_node_modules_and_links(self) -> None:
        self.write("store/node_modules/one/a.sol", 'import "two/a.sol";')
        self.write("p/node_modules/two/a.sol")
        (self.root / "p/node_modules/one").symlink_to(self.root / "store/node_modules/one")
        self.assert_reads('import "one/a.sol"; import "@up/x/a.sol";'
                          'import "../../store/node_modules/one/a.sol";',
                          "p/node_modules/one/a.sol", "node_modules/@up/x/a.sol",
                          "store/node_modules/two/a.sol")

    def test_a_missing_import_is_named(self) -> None:
        self.write("p/remappings.txt", "x/=lib/x/")
        (self.root / "p/lib").mkdir()
        (self.root / "p/lib/loop").symlink_to("..")
        for path, words in {"./B.sol": "no file 'p/B.sol'",
                            "x/B.sol": "missing file 'p/lib/x/B.sol'",
                            "y/B.sol": "no remapping covers it", "./lib": "no file"}.items():
            self.write("p/A.sol", f'\nimport "{path}";')
            result = self.check("p/A.sol")
            self.assert_refused(result, f"cannot find the import '{path}'", words)
            self.assert_place(result, "p/A.sol", 2, 8)

    def test_malformed_settings_are_named(self) -> None:
        self.write("p/A.sol")
        self.write("p/foundry.toml", '[profile.default]\nlibs = ["a" "b"]')
        self.assert_place(self.check("p/A.sol"), "p/foundry.toml", 2, 13)
        self.write("p/remappings.txt", "a=b\nc d")
        self.assert_place(self.check("p/A.sol"), "p/remappings.txt", 2, 1)

    def test_the_compiler_finds_the_same_files(self) -> None:
        self.env["GERM_SOLC"] = self.real_compiler
        self.write("p/remappings.txt", "x/=../out side/\n")
        self.write("out side/B.sol", 'import "./C.sol"; import "../p/D.sol"; interface B {}')
        self.write("out side/C.sol", 'import "./B.sol"; interface C {}')
        self.write("p/D.sol", "interface D {}")
        self.write("p/a:b=é/A.sol", 'import "x/B.sol"; import "../..//out side/./C.sol";\n'
                   'import "D.sol"; contract A is B, C, D {}')
        self.assertEqual(self.check("p/a:b=é/A.sol").get("reason"), None)


if __name__ == "__main__":
    unittest.main()
