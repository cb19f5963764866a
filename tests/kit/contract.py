"""`germctl check-plugin` passes the shipped plugins, and explains each fault of faulty.c."""

import shlex

from harness import SOURCE, InstalledCase, main

LANGUAGE, ANALYSIS = "./germ-lang-faulty.so", "./germ-analysis-faulty.so"

FAULTS = [
    (LANGUAGE, "crash", "it crashed (Segmentation fault) while loading `safe_example`"),
    (LANGUAGE, "exit", "it ended the process with status 0"),
    (LANGUAGE, "print", "it prints to standard output"),
    (LANGUAGE, "summary", "`summary` must be one line"),
    (LANGUAGE, "suffix", "the suffix 'faulty' must look like '.ext'"),
    (LANGUAGE, "kind", "the kind 'unlisted' is not in `check_kinds`"),
    (LANGUAGE, "lenient", "bmc finds no failure"),
    (LANGUAGE, "strict", "bmc finds a run of it that fails"),
    (LANGUAGE, "state", "a second load gave another program"),
    (LANGUAGE, "silent", "with no germ_diagnose() at a span"),
    (LANGUAGE, "nesting", "nested '('"),
    (ANALYSIS, "crash", "it crashed (Segmentation fault) while analysing"),
    (ANALYSIS, "unsound", "it proves a loop that fails"),
    (ANALYSIS, "broken", "gave up in round 0"),
    (ANALYSIS, "needs", "it needs 'nonesuch'"),
]


class Contract(InstalledCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        command = ["cc", "-shared", "-fPIC", SOURCE / "tests/kit/faulty.c",
                   *shlex.split(cls.call("pkg-config", "--cflags", "--libs", "germ"))]
        cls.call(*command, "-o", LANGUAGE)
        cls.call(*command, "-o", ANALYSIS, "-DANALYSIS")

    def check(self, *arguments, **options):
        return self.call("germctl", "check-plugin", *arguments, **options)

    def test_sound_plugins_keep_it(self):
        shipped = list(self.prefix.glob("**/germ-*.so"))
        self.assertEqual(len(shipped), 6)
        for path in [*shipped, LANGUAGE, ANALYSIS]:
            with self.subTest(path):
                self.assertIn("keeps the contract", self.check(path))

    def test_each_fault_is_explained(self):
        for path, fault, explanation in FAULTS:
            with self.subTest(fault):
                self.assertIn(explanation, self.check(path, status=1, FAULT=fault))

    def test_a_hang_is_cut_short(self):
        output = self.check("--timeout", "1", ANALYSIS, status=1, FAULT="hang")
        self.assertIn("it did not return within 1 s", output)

    def test_a_misnamed_file_is_explained(self):
        self.call("cp", LANGUAGE, "libfaulty.so")
        self.assertIn("germ-lang-faulty.so", self.check("libfaulty.so", status=1))

    def test_what_cannot_load_is_an_error(self):
        self.assertRegex(self.check(LANGUAGE, status=2, FAULT="version"), "ABI.* 2.* 1")
        (self.folder / "text.so").write_text("not a library")
        for path in ("text.so", "missing.so", next(self.prefix.glob("**/libgerm.so"))):
            self.assertIn("cannot load", self.check(path, status=2))

    def test_older_and_shorter_descriptors_still_load(self):
        self.assertIn("has no `safe_example`", self.check(LANGUAGE, FAULT="older"))
        (self.folder / "a.faulty").write_text("fail")
        output = self.call("germctl", "analyze", "--plugin-dir", ".", "--plugin", "faulty",
                           "--plugin", "bmc", "a.faulty", status=1, FAULT="older")
        self.assertIn("it says fail", output)


if __name__ == "__main__":
    main()
