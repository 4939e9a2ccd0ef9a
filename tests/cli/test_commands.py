"""list, show, and the table and CSV of run."""

import os
import pty
import re
import subprocess
import termios

import tap
from command_line import BUILD, PROGRAM, CommandLineTest, without_seconds

QUICK = "hemker-square --degree 1 --slabs 4"
LINEAR = """[problem]
diffusion = 0.1
convection-x = 1
end-time = 2
exact = t * (1 + x + 2*y)
[mesh]
x = 0; 1
y = 0; 1
[boundary all]
dirichlet = exact
[goal]
kind = integral
[method]
time-degree = 1
loops = 1
"""


class Commands(CommandLineTest):
    def test_help_and_version(self):
        self.assertRegex(self.cli("--version")[0], r"\Aanisoscope-cli \d+\.\d+\.\d+\n\Z")
        for word in ("list", "show", "run"):
            self.assertIn(f"anisoscope-cli {word}", self.cli("--help")[0])
        for option in ("--csv", "--theta-h", "--preset", "--view"):
            self.assertIn(option, self.cli("run --help")[0])

    def test_it_does_not_link_gtk(self):
        libraries = subprocess.check_output(["ldd", PROGRAM], text=True)
        self.assertIn("libglib", libraries)
        self.assertNotIn("libgtk", libraries)

    def test_every_listed_problem_runs_the_same_from_its_shown_file(self):
        names = [line.split()[0] for line in self.cli("list")[0].splitlines()]
        self.assertLessEqual({"interior-layer", "hemker", "hemker-square"}, set(names))
        options = "--loops 1 --degree 1 --slabs 2"
        for name in names:
            (self.folder / "my copy.ini").write_text(self.cli(f"show {name}")[0])
            self.assertEqual(
                without_seconds(self.rows(f"'my copy.ini' {options}")),
                without_seconds(self.rows(f"{name} {options}")),
            )

    def test_the_columns_agree_with_each_other(self):
        rows = self.rows(f"{QUICK} --loops 3")
        self.assertEqual([row["loop"] for row in rows], [1, 2, 3])
        self.assertLess(rows[0]["seconds"], rows[2]["seconds"])
        for row in rows:
            self.assertEqual(row["n_total"], row["n_space"] * row["n_time"])
            self.assertAlmostEqual(row["eta_h"], row["eta_x"] + row["eta_y"] + row["eta_mixed"])
            self.assertAlmostEqual(row["eta"], row["eta_h"] + row["eta_tau"])
            self.assertAlmostEqual(row["goal_corrected"], row["goal"] + row["eta"])
            self.assertAlmostEqual(row["effectivity"], abs(row["eta"] / row["error"]))

    def test_a_changed_problem_has_no_error(self):
        for change in ("--goal-point 5,0", "--set problem.diffusion=0.1"):
            row = self.rows(f"{QUICK} --loops 1 {change}")[0]
            self.assertEqual((row["error"], row["effectivity"]), (None, None))

    def test_the_table_is_aligned_and_shows_the_csv(self):
        output, errors = self.cli(f"run {QUICK} --loops 3 --csv table.csv")
        self.assertRegex(errors, r"\Aanisoscope-cli: .*3.*\n\Z")
        header, *lines = output.splitlines()
        self.assertLessEqual(len(header), 134)
        self.assertRegex(header, r" goal +goal\+eta ")
        ends = {word.group(): word.end() for word in re.finditer(r"\S+", header)}
        for line, row in zip(lines, self.saved_rows("table.csv"), strict=True):
            cells = {word.end(): float(word.group()) for word in re.finditer(r"\S+", line)}
            self.assertEqual(set(cells), set(ends.values()))
            for key in ("n_space", "goal", "eta_y", "eta_tau"):
                self.assertAlmostEqual(cells[ends[key]] / row[key], 1, delta=0.01)

    def test_the_table_omits_what_never_applies(self):
        header = self.cli("run hemker --loops 1 --goal-point 4,1")[0].splitlines()[0].split()
        self.assertIn("width", header)
        self.assertFalse({"eta_tau", "n_time", "error"} & set(header))

    def test_a_terminal_gets_progress_and_a_table_that_fits(self):
        screen, terminal = pty.openpty()
        termios.tcsetwinsize(terminal, (24, 80))
        self.cli(f"run {QUICK} --loops 1", stdout=terminal, stderr=terminal)
        os.write(terminal, b"END")
        text = ""
        while not text.endswith("END"):
            text += os.read(screen, 10000).decode()
        self.assertIn("Loop 1: ", text)
        self.assertLessEqual(len(text.splitlines()[0]), 80)

    def test_probes_give_the_solution_at_the_final_time(self):
        (self.folder / "linear.ini").write_text(LINEAR)
        row = self.rows("linear.ini --probe 0.3,1/7 --probe=1,1")[0]
        self.assertAlmostEqual(row["probe1"], 2 * (1.3 + 2 / 7), places=9)
        self.assertAlmostEqual(row["probe2"], 8, places=9)

    def test_a_tolerance_or_budget_ends_the_run_and_says_so(self):
        stationary = "run hemker-square --preset tuned --set problem.end-time="
        errors = self.cli(f"{stationary} --tolerance 0.05 --csv a.csv")[1]
        self.assertIn("tolerance", errors)
        self.assertLess(abs(self.saved_rows("a.csv")[-1]["eta"]), 0.05)
        errors = self.cli(f"run {QUICK} --max-dofs 500 --csv b.csv")[1]
        self.assertIn("max-dofs", errors)
        self.assertTrue(250 < self.saved_rows("b.csv")[-1]["n_space"] <= 500)

    def test_results_do_not_depend_on_the_threads(self):
        for problem in ("hemker --preset tuned --loops 3", "interior-layer --loops 4"):
            one, two, five = (self.rows(f"{problem} --threads {n}") for n in (1, 2, 5))
            self.assertEqual(without_seconds(one), without_seconds(two))
            self.assertEqual(without_seconds(one), without_seconds(five))

    def test_a_pipe_gets_each_row_once(self):
        os.mkfifo(self.folder / "pipe")
        process = self.start(f"run {QUICK} --loops 3 --csv pipe")
        self.assertEqual(len(self.saved_rows("pipe")), 3)
        process.communicate()
        self.assertEqual(process.returncode, 0)

    def test_files_are_the_same_under_a_german_locale(self):
        locale = self.folder / "de_DE.UTF-8"
        subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", locale], check=True)
        german = {
            "LOCPATH": str(self.folder),
            "LC_ALL": locale.name,
            "LANGUAGE": "",
            "ANISOSCOPE_LOCALEDIR": str(BUILD / "po"),
        }
        comma = subprocess.check_output(["locale", "decimal_point"], env=german, text=True)
        self.assertEqual(comma, ",\n")
        results = []
        for name, environment in (("c", {}), ("de", german)):
            options = f"--vtk {name} --vtk-time --save {name}/saved --probe 2.5,0.5"
            rows = self.rows(f"{QUICK} --loops 2 --theta-h 0.3 --goal-point 4.5,1 {options}",
                             environment=environment)
            files = {path.name: path.read_bytes() for path in (self.folder / name).iterdir()}
            results.append((without_seconds(rows), files))
        self.assertTrue(results[0] == results[1])


tap.main()
