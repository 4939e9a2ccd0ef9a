"""Bad options, bad files, and a machine that lets the run down."""

import ctypes
import os
import resource
import signal

import tap
from command_line import CommandLineTest, read_csv

QUICK = "run hemker-square --degree 1 --slabs 4"
ENDLESS = "run hemker-square --loops 0"
OPEN_INLET = """[problem]
diffusion = 0.008
convection-x = 1
[mesh]
x = 0; 1
y = 0; 1
refine = 3
[boundary end]
where = x == 1
dirichlet = 1
"""
PR_CAPBSET_DROP, CAP_DAC_OVERRIDE = 24, 1

BAD_USAGE = {
    "": "command",
    "solve hemker": "solve",
    "run": "PROBLEM",
    "show": "PROBLEM",
    "list hemker": "hemker",
    "run hemker extra": "extra",
    "run no-such-problem": "no-such-problem",
    "run gone.ini": "gone.ini",
    "run gone.anisoscope": "gone.anisoscope",
    "run 'two\nlines.ini'": "lines.ini",
    "run .": "Is a directory",
    "run hemker --colour": "--colour",
    "run hemker --loops": "--loops",
    "run hemker --loops -1": "loops",
    "run hemker --degree 5": "degree",
    "run hemker --degree 1.5": "degree",
    "run hemker --theta-h 1.1": "theta-h",
    "run hemker --theta-h nan": "theta-h",
    "run hemker --marking some": "bulk",
    "run hemker --preset best": "tuned",
    "run hemker --set diffusion=1": "GROUP.KEY=VALUE",
    "run hemker --set problem.diffusion": "GROUP.KEY=VALUE",
    "run hemker --set problem.difusion=1": "difusion",
    "run hemker --set problem.diffusion=-1": "diffusion",
    "run hemker --goal-point 4": "X,Y",
    "run hemker --goal-point 0,0": "outside",
    "run hemker --probe 4,1,2": "X,Y",
    "run hemker --probe x,1": "X,Y",
    "run hemker --probe 1/0,1": "X,Y",
    "run hemker --probe 0,0": "outside",
    "run hemker --threads many": "--threads",
    "run hemker --vtk-time": "--vtk",
    "run hemker --csv ''": "--csv",
    "run hemker --csv --loops": "--csv",
    "run hemker --csv a --save ./a": "same file",
    "run hemker --view mesh": "--png",
    "run hemker --png a.png --view all": "eta-x",
    "run hemker --png a.png --view error": "exact",
    "run hemker --png a.png --size 800": "WxH",
    "run hemker --png a.png --size 0x0": "16",
    "run hemker --png a.png --size 99999x99999": "16384",
    "run hemker --png a.png --region 1,1,1,2": "--region",
    "run hemker --png a.png --region nowhere": "--region",
    "run hemker --plot a.gif": "a.gif",
}


def limit(kind, size):
    return lambda: resource.setrlimit(kind, (size, size))


def heed_permissions():
    """Makes root, too, unable to write where the file modes forbid it."""
    ctypes.CDLL(None).prctl(PR_CAPBSET_DROP, CAP_DAC_OVERRIDE, 0, 0, 0)


class BadInput(CommandLineTest):
    def test_bad_usage_gets_one_line_and_writes_nothing(self):
        for words, cause in BAD_USAGE.items():
            with self.subTest(words):
                self.assertEqual(self.assert_fails(words, 2, cause), "")
                self.assertEqual(self.files(), [])

    def test_bad_files_are_named(self):
        self.cli(f"{QUICK} --loops 2 --save good")
        good = (self.folder / "good").read_bytes()
        for name, content, cause in (
            ("typo.ini", b"[problem]\ndiffusion = 1\nsorce = 1\n", "typo.ini:3"),
            ("noise.ini", bytes(range(256)), "noise.ini"),
            ("empty.anisoscope", b"", "not an exploration"),
            ("cut.anisoscope", good[:-100], "cut off"),
            ("new.anisoscope", good.replace(b"format=", b"format=9"), "newer"),
        ):
            (self.folder / name).write_bytes(content)
            self.assert_fails(f"run {name}", 2, name, cause)

    def test_an_output_may_not_replace_the_problem_file(self):
        text = self.cli("show hemker")[0]
        (self.folder / "mine.ini").write_text(text)
        self.assert_fails("run mine.ini --loops 1 --save ./mine.ini", 2, "--save")
        self.assertEqual((self.folder / "mine.ini").read_text(), text)

    def test_data_that_are_not_finite(self):
        self.assert_fails(f"{QUICK} --set 'problem.source=sqrt(5-t)' --csv a.csv", 2, "source")
        self.assertEqual(self.files(), [])


class RoundOff(CommandLineTest):
    def test_a_ruined_result_fails_and_names_the_cause(self):
        (self.folder / "a.ini").write_text(OPEN_INLET)
        errors = self.cli("run a.ini --tolerance 1e-6 --csv a.csv", 1)[1]
        self.assertRegex(errors, "ruined by round-off.*flow enters")
        self.assertNotIn("safely", errors)
        (row,) = self.saved_rows("a.csv")
        self.assertGreater(row["eta_round"], abs(1 - row["goal"]) / 10)

    def test_a_tolerance_beyond_all_digits_ends_the_run(self):
        (self.folder / "a.ini").write_text(OPEN_INLET.replace("x == 1", "x == 0"))
        self.assertIn("more digits", self.cli("run a.ini --tolerance 1e-30", 1)[1])


class BadMachine(CommandLineTest):
    def test_threads_follow_the_processors_that_are_allowed(self):
        allowed = sorted(os.sched_getaffinity(0))

        def count_threads(processors, options):
            process = self.start(f"{ENDLESS} --csv - {options}",
                                 preexec_fn=lambda: os.sched_setaffinity(0, processors))
            process.stdout.readline(), process.stdout.readline()
            count = len(os.listdir(f"/proc/{process.pid}/task"))
            process.terminate()
            process.communicate()
            return count

        self.assertEqual(count_threads(allowed[:1], ""), count_threads(allowed, "--threads 1"))
        self.assertLess(count_threads(allowed[:1], ""), count_threads(allowed, "--threads 3"))

    def test_paths_are_checked_before_solving(self):
        (self.folder / "file").write_text("")
        for option in ("--csv", "--save", "--png", "--plot"):
            output = self.assert_fails(f"{ENDLESS} {option} gone/a.png", 1, "gone/a.png")
            self.assertEqual(output, "")
        self.assert_fails(f"{ENDLESS} --vtk file/vtk", 1, "file/vtk")
        self.assert_fails(f"{ENDLESS} --csv .", 1, "directory")

    def test_write_protection(self):
        (self.folder / "locked").mkdir(0o555)
        (self.folder / "kept").touch(0o444)
        for option in ("--csv locked/a.csv", "--vtk locked", "--save kept"):
            self.assert_fails(f"{QUICK} --loops 1 {option}", 1, "Permission denied",
                              preexec_fn=heed_permissions)

    def test_a_full_disk_costs_only_the_file_on_it(self):
        errors = self.cli(f"{QUICK} --loops 2 --csv /dev/full --save a.anisoscope", 1)[1]
        self.assertIn("“/dev/full”: No space left", errors)
        self.assertEqual(len(self.rows("a.anisoscope")), 2)
        with open("/dev/full", "w") as full:
            self.assert_fails("list", 1, "standard output", stdout=full)

    def test_a_disk_that_fills_up_leaves_whole_files(self):
        self.cli(f"{QUICK} --loops 2 --vtk trial")
        room = limit(resource.RLIMIT_FSIZE, (self.folder / "trial/loop-02.vtu").stat().st_size)
        self.assert_fails(f"{QUICK} --loops 5 --vtk out --csv out/a.csv", 1, "loop-03.vtu",
                          preexec_fn=room)
        self.assertEqual(self.files("out"), ["a.csv", "loop-01.vtu", "loop-02.vtu", "loops.pvd"])
        self.assertEqual(len(self.saved_rows("out/a.csv")), 3)

    def test_a_closed_pipe_ends_the_run(self):
        process = self.start(f"{ENDLESS} --csv a.csv")
        process.stdout.readline()
        process.stdout.close()
        self.assertIn("standard output", process.stderr.read())
        self.assertEqual(process.wait(), 1)
        self.assertGreater(len(self.saved_rows("a.csv")), 0)

    def test_an_interrupted_run_writes_its_finished_loops(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            out = number.name
            process = self.start(f"{ENDLESS} --csv - --vtk {out} --save {out}/saved "
                                 f"--png {out}/a.png --size 300x200 --plot {out}/a.svg")
            text = "".join(process.stdout.readline() for _ in range(3))
            process.send_signal(number)
            rows = read_csv(text + process.stdout.read())
            self.assertIn(f"Interrupted after {len(rows)} loops", process.stderr.read())
            self.assertEqual(process.wait(), 130)
            snapshots = [f"loop-{loop + 1:02}.vtu" for loop in range(len(rows))]
            self.assertEqual(self.files(out), ["a.png", "a.svg", *snapshots, "loops.pvd", "saved"])
            self.assertIn(f"[end]\nloops={len(rows)}\n", (self.folder / out / "saved").read_text())

    def test_a_limit_on_memory_refuses_a_loop_and_keeps_the_others(self):
        growing = "run hemker --refinement uniform --loops 0 --threads 2 --csv a.csv"
        # Each thread takes address space, and the test must hold on a machine of any size.
        few_threads = {"OPENBLAS_NUM_THREADS": "1"}
        ulimit = limit(resource.RLIMIT_AS, 1200 << 20)
        for words, more in (
            (f"{growing} --max-memory 60", {}),
            (growing, {"preexec_fn": ulimit, "environment": few_threads}),
        ):
            self.assert_fails(words, 0, "MiB", **more)
            self.assertGreater(len(self.saved_rows("a.csv")), 1)
            os.remove(self.folder / "a.csv")

    def test_a_first_loop_over_budget_writes_no_file(self):
        self.assertIn("max-dofs", self.cli(f"{QUICK} --max-dofs 10")[1])
        self.assertIn("no file", self.cli(f"{QUICK} --max-dofs 10 --save a", 1)[1])
        self.assertEqual(self.files(), [])


tap.main()
