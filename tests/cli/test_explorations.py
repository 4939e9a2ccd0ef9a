"""Saving a run, and running what was saved."""

import shutil

import tap
from command_line import SOURCE, CommandLineTest, without_seconds

QUICK = "hemker-square --degree 1 --slabs 4"
TRIANGLES = """$MeshFormat
2.2 0 8
$EndMeshFormat
$Nodes
4
1 0 0 0
2 1 0 0
3 1 1 0
4 0 1 0
$EndNodes
$Elements
2
1 2 2 1 1 1 2 3
2 2 2 1 1 1 3 4
$EndElements
"""
IMPORTING = """[problem]
diffusion = 0.01
convection-x = 1
source = 1
[mesh]
file = square.msh
[boundary all]
dirichlet = 0
"""


class Explorations(CommandLineTest):
    def table(self, words):
        return without_seconds(self.rows(words))

    def test_it_reopens_to_the_same_table(self):
        for problem in (f"{QUICK} --goal-point 1/3,2", "hemker --degree 1", "interior-layer",
                        "front --degree 1 --meshes 3"):
            table = self.table(f"{problem} --loops 4 --save a.anisoscope")
            self.assertEqual(self.table("a.anisoscope --save b.anisoscope"), table)
            first, second = (self.folder / f"{name}.anisoscope" for name in "ab")
            self.assertEqual(first.read_bytes(), second.read_bytes())

    def test_it_goes_further_only_if_asked(self):
        self.cli(f"run {QUICK} --max-dofs 400 --save any-name")
        saved = len(self.table("any-name"))
        longer = self.table(f"{QUICK} --loops {saved + 1}")
        self.assertEqual(self.table(f"any-name --loops {saved + 1} --max-dofs 0"), longer)
        self.assertEqual(self.table("any-name --loops 1"), longer[:1])
        self.assertGreater(len(self.table("any-name --tolerance 1e-9 --max-dofs 1500")), saved)

    def test_the_meshes_stay_when_the_method_changes(self):
        table = self.table(f"{QUICK} --loops 3 --save a.anisoscope")
        changed = self.table("a.anisoscope --theta-h 1 --degree 2 --goal-point 5,0")
        self.assertEqual([row["n_cells"] for row in changed], [row["n_cells"] for row in table])
        self.assertGreater(changed[0]["n_space"], table[0]["n_space"])
        self.assert_fails("run a.anisoscope --set 'mesh.x=-3;-1;1;9'", 2, "domain")

    def test_a_stored_limit_does_not_forbid_stored_loops(self):
        table = self.table(f"{QUICK} --loops 3 --save a.anisoscope")
        path = self.folder / "a.anisoscope"
        path.write_text(path.read_text().replace("method.max-dofs=0", "method.max-dofs=10", 1))
        self.assertIn("method.max-dofs=10\n", path.read_text())
        self.assertEqual(self.table("a.anisoscope"), table)
        self.assertEqual(self.table("a.anisoscope --loops 9"), table)

    def test_a_run_cut_short_does_not_shorten_its_own_file(self):
        table = self.table(f"{QUICK} --loops 3 --save a.anisoscope")
        self.assertEqual(len(self.table("a.anisoscope --max-dofs 200 --save a.anisoscope")), 1)
        self.assertEqual(self.table("a.anisoscope"), table)

    def test_it_holds_its_imported_mesh(self):
        (self.folder / "in").mkdir()
        (self.folder / "in/square.msh").write_text(TRIANGLES)
        (self.folder / "in/problem.ini").write_text(IMPORTING)
        self.assertIn("triangles", self.cli("run in/problem.ini --loops 1")[1])
        table = self.table("in/problem.ini --loops 2 --save a.anisoscope")
        shutil.rmtree(self.folder / "in")
        self.assertEqual(self.table("a.anisoscope"), table)
        self.assertIn("file = square.msh", self.cli("show a.anisoscope")[0])

    def test_a_problem_file_of_format_1_still_opens(self):
        shutil.copy(SOURCE / "tests/cli/format-1.ini", self.folder)
        (row,) = self.rows("format-1.ini --preset finer")
        self.assertEqual((row["n_space"], row["n_time"]), (225, 6))
        self.assertAlmostEqual(row["error"], 0, places=10)
        self.assertAlmostEqual(row["overshoot"], 1, places=10)

    def test_a_problem_file_of_format_2_still_opens(self):
        shutil.copy(SOURCE / "tests/cli/format-2.ini", self.folder)
        (row,) = self.rows("format-2.ini")
        self.assertEqual((row["n_cells"], row["n_space"], row["n_time"]), (220, 947, 8))
        # As the release that brought the format printed it. It pins the cells around the holes.
        self.assertAlmostEqual(row["goal"], -28.470312880690365, places=9)

    def test_a_file_of_format_1_still_opens(self):
        shutil.copy(SOURCE / "tests/cli/format-1.anisoscope", self.folder)
        rows = self.rows("format-1.anisoscope")
        sizes = [(row["n_cells"], row["n_space"], row["n_time"]) for row in rows]
        self.assertEqual(sizes, [(24, 33, 3), (36, 49, 4), (52, 67, 5), (92, 115, 7)])
        # As the release that wrote it printed them; it integrated a point goal to seven digits.
        self.assertAlmostEqual(rows[-1]["goal"], 0.6341788039656473, places=7)
        self.assertAlmostEqual(rows[-1]["eta"], 0.0391812290725283, places=7)
        further = self.rows("format-1.anisoscope --loops 7")
        self.assertEqual([row["n_meshes"] for row in further], [1] * 7)

    def test_a_file_of_format_2_still_opens(self):
        shutil.copy(SOURCE / "tests/cli/format-2.anisoscope", self.folder)
        rows = self.rows("format-2.anisoscope")
        sizes = [(row["n_meshes"], row["n_total"]) for row in rows]
        self.assertEqual(sizes, [(1, 240), (1, 592), (2, 896), (3, 1392), (4, 2504), (4, 3896)])
        self.assertAlmostEqual(rows[-1]["error"], 5.19471e-3, places=7)

    def test_a_file_of_format_3_still_opens(self):
        shutil.copy(SOURCE / "tests/cli/format-3.anisoscope", self.folder)
        rows = self.rows("format-3.anisoscope --save again.anisoscope")
        sizes = [(row["n_cells"], row["n_space"], row["degree_max"]) for row in rows]
        self.assertEqual(len(sizes), 18)
        self.assertEqual((sizes[0], sizes[6], sizes[11], sizes[17]),
                         ((16, 81, 2), (68, 371, 4), (124, 1095, 6), (180, 3123, 8)))
        self.assertAlmostEqual(rows[11]["goal"], -0.00020779237625846497, places=13)
        self.assertLess(abs(rows[17]["error"]), 1e-11)
        self.assertEqual(self.table("again.anisoscope"), without_seconds(rows))

    def test_options_change_the_stored_degrees(self):
        for name in ("format-2-compared.anisoscope", "format-3.anisoscope"):
            shutil.copy(SOURCE / "tests/cli" / name, self.folder)
        for options, highest in (("--degree 3", 5), ("--max-degree 3", 3), ("--degrees fixed", 2)):
            rows = self.rows(f"format-3.anisoscope --loops 7 {options}")
            self.assertEqual(rows[-1]["degree_max"], highest)
        rows = self.rows("format-2-compared.anisoscope --degree 3 --loops 2 --save b.anisoscope")
        self.assertEqual([row["degree_max"] for row in rows], [3, 3])
        saved = (self.folder / "b.anisoscope").read_text()
        self.assertIn("\nformat=2\n", saved)
        self.assertNotIn("=adaptive", saved)

    def test_adaptive_degrees_are_shown_or_said_to_be_denied(self):
        output, errors = self.cli("run hemker --degrees adaptive --loops 1")
        self.assertNotIn("degree_max", output)
        self.assertEqual(errors.count("--estimator enriched"), 1)
        output, errors = self.cli("run hemker --degrees adaptive --estimator enriched --loops 1")
        self.assertIn("degree_max", output)
        self.assertNotIn("estimator", errors)

    def test_compared_runs_leave_the_table_alone_and_are_handed_on(self):
        text = (SOURCE / "tests/cli/format-2-compared.anisoscope").read_text()
        (self.folder / "a.anisoscope").write_text(text)
        (self.folder / "alone.anisoscope").write_text(text.split("[run 1]")[0] + "[end]\nloops=3\n")
        table = self.table("a.anisoscope --save b.anisoscope")
        self.assertEqual([row["n_cells"] for row in table], [128, 208, 364])
        self.assertEqual(self.table("alone.anisoscope"), table)
        self.assertEqual((self.folder / "b.anisoscope").read_text().count("\n[run "), 11)


tap.main()
