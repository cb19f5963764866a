"""The scripts in cli/cluster. The tests that need Slurm run only under slurm-cluster.sh."""
import json
import os
import shutil
import unittest

from support import BROKEN, GERMCTL, ROOT, SAFE, ReportCase

PARALLEL = str(ROOT / "cli/cluster/germ-parallel.sh")
SLURM = str(ROOT / "cli/cluster/germ-slurm.sh")
CORPUS, OUT = "my {} 'programs' $é", "out {#} put"


class ClusterCase(ReportCase):
    def setUp(self):
        super().setUp()
        self.expected = {self.write(f"{CORPUS}/{at}.imp", BROKEN if at == 4 else SAFE):
                         "violated" if at == 4 else "proved" for at in range(7)}

    def script(self, *command, status, **variables):
        inherited = {name: value for name, value in os.environ.items() if name != "PARALLEL"}
        return self.execute(*command, status=status, env={
            **inherited, "GERMCTL": GERMCTL, "HOME": str(self.folder), **variables})

    def shards(self):
        return sorted((self.folder / OUT).glob("*.jsonl"))

    def assert_each_file_has_one_result(self):
        results = [json.loads(line) for shard in self.shards()
                   for line in shard.read_text(encoding="utf-8").splitlines()]
        self.assertCountEqual([(each["file"], each["verdict"]) for each in results],
                              self.expected.items())
        self.assertEqual(self.germctl("report", *self.shards(), status=1).stderr, "")

    def assert_missing(self, shard):
        self.assertIn(f"shard {shard} is missing",
                      self.germctl("report", *self.shards(), status=2).stderr)


@unittest.skipUnless(shutil.which("parallel"), "GNU parallel is not installed")
class Parallel(ClusterCase):
    def test_a_second_run_finishes_what_the_first_lost(self):
        self.script(PARALLEL, "3", OUT, CORPUS, status=1)
        self.assert_each_file_has_one_result()
        self.assertIn("assert sum != 6", (self.folder / OUT / "report.html").read_text())
        first, second, _ = self.shards()
        first.write_bytes(first.read_bytes()[:-20])
        second.unlink()
        self.assert_missing("1/3")
        self.assert_missing("2/3")
        self.script(PARALLEL, "3", OUT, CORPUS, status=1)
        self.assert_each_file_has_one_result()

    def test_more_shards_than_files(self):
        self.script(PARALLEL, "9", OUT, CORPUS, status=1)
        self.assert_each_file_has_one_result()

    def test_a_failed_run_does_not_pass_off_old_results(self):
        self.script(PARALLEL, "2", OUT, f"{CORPUS}/0.imp", status=0)
        self.script(PARALLEL, "2", OUT, "--no-such-option", CORPUS, status=2)

    def test_bad_usage(self):
        self.assertIn("usage", self.script(PARALLEL, "0", OUT, CORPUS, status=2).stderr)


class SlurmTask(ClusterCase):
    """The script alone, with the variables that Slurm would set."""

    def task(self, index, first, last, *arguments, status):
        return self.script(SLURM, OUT, *arguments, CORPUS, status=status,
                           SLURM_ARRAY_TASK_ID=f"{index}", SLURM_ARRAY_TASK_MIN=f"{first}",
                           SLURM_ARRAY_TASK_MAX=f"{last}",
                           SLURM_ARRAY_TASK_COUNT=f"{last - first + 1}")

    def test_a_violation_does_not_fail_the_task(self):
        self.task(1, 1, 2, status=0)
        self.assert_missing("2/2")
        self.task(2, 1, 2, status=0)
        self.assert_each_file_has_one_result()

    def test_an_error_fails_the_task(self):
        self.task(1, 1, 2, "--no-such-option", status=2)

    def test_an_array_must_start_at_one(self):
        self.assertIn("not 1-SHARDS", self.task(0, 0, 2, status=2).stderr)


@unittest.skipUnless(os.environ.get("GERM_TEST_CLUSTER"), "this needs slurm-cluster.sh")
class SlurmCluster(ClusterCase):
    def submit(self, *options, **variables):
        self.script("sbatch", "--wait", *options, SLURM, OUT, CORPUS, status=0, **variables)

    def test_an_array_and_then_a_lost_shard(self):
        self.submit("--array=1-3", "--cpus-per-task=2")
        self.assert_each_file_has_one_result()
        self.shards()[1].unlink()
        self.assert_missing("2/3")
        self.submit("--array=2", GERM_SHARDS="3")
        self.assert_each_file_has_one_result()


if __name__ == "__main__":
    unittest.main()
