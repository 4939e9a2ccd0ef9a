"""Adaptive degrees in the window: controls, readout, counts, plots and comparison."""

import re
import unittest

import meshio
import numpy
import tap
from driver import App, read_table, run_cli
from picture import Picture

VERDICTS = {0: "not marked", 1: "cut", 16: "raise to"}


def read_cells(app):
    """Of the loop shown: each cell's centre, and its data by name."""
    app.do("export-vtk-to", "cells.vtu")
    mesh = meshio.read(app.folder / "cells.vtu")
    centres = [mesh.points[block.data[:, :4]].mean(axis=1)[:, :2] for block in mesh.cells]
    return numpy.concatenate(centres), {name: numpy.concatenate(blocks)
                                        for name, blocks in mesh.cell_data.items()}


def find_label(app, pattern):
    def search():
        return [match for widget in app.widgets().walk()
                if (match := re.search(pattern, widget.name))]
    return app.wait(search, f"a label like {pattern}")[0]


class Degrees(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.app = cls.enterClassContext(App("corner-layers", accessible=True))
        cls.picture = Picture(cls.app)

    def setUp(self):
        self.app.do("open-problem", "corner-layers")

    def test_a_saved_run_has_the_loops_of_the_command_line(self):
        app = self.app
        app.do("max-degree", 3)
        app.do("run-to", 8)
        table = app.table()
        self.assertEqual((table[0]["degree_max"], table[-1]["degree_max"]), ("2", "3"))
        app.do("save-to", "run.anisoscope")
        self.assertEqual(read_table(run_cli("run", app.folder / "run.anisoscope", "--csv", "-")),
                         table)
        app.do("degrees", "fixed")
        self.assertEqual(app.table()[-1]["degree_max"], "2")
        app.do("undo")
        self.assertEqual(app.table(), table)

    def test_the_paper_estimator_says_that_it_keeps_degrees_fixed(self):
        app = self.app
        app.do("estimator", "paper")
        app.do("compare-degrees")
        self.assertIn("keeps degrees fixed", app.state("error"))
        app.do("sweep", "max-degree")
        self.assertIn("has no effect", app.state("error"))
        self.assertEqual(app.state("curves"), [])
        app.click(*app.locate("Use Enriched", "button"))
        app.wait_state("estimator", "enriched")
        app.wait(lambda: not app.widgets().find("Use Enriched", "button"), "the hint to go")

    def test_readout_and_counts_say_what_the_next_step_does(self):
        app = self.app
        app.do("run-to", 4)
        self.picture.settle()
        centres, cells = read_cells(app)
        raised = [int((cells["mark"] >> bit & 1).sum()) // 4 for bit in (4, 5)]
        self.assertGreater(sum(raised), 0)
        counts = find_label(app, r"Degrees raised:\D*(\d+)\sin\sx\D*(\d+)\sin\sy")
        self.assertEqual([int(count) for count in counts.groups()], raised)
        for mark, verdict in VERDICTS.items():
            cell = numpy.flatnonzero(cells["mark"] & 17 == mark)[0]
            app.move(*self.picture.pixel(*centres[cell]))
            degrees = f"Degrees {cells['degree_x'][cell]}, {cells['degree_y'][cell]}"
            pattern = rf"(?s){degrees}.*Decay in x [01]\.\d\d, (smooth|rough): {verdict}"
            said = app.wait(lambda: re.search(pattern, app.state("canvas-readout")), verdict)
            if verdict == "raise to":
                self.assertEqual(said[1], "smooth")
        app.do("theta-h", 0.0)
        app.wait(lambda: app.state("canvas-readout").count("not marked") == 2, "the new verdict")
        app.do("degrees", "fixed")
        app.wait(lambda: "Decay" not in app.state("canvas-readout"), "the decays to go")
        app.move(0, 0)

    def test_the_view_has_blue_for_x_and_orange_for_y(self):
        self.app.do("degree", 4)
        self.picture.do("view", "degree")
        self.picture.wait_colour((-0.95, -0.7), lambda red, green, blue: blue > red + 80)
        self.picture.wait_colour((-0.7, -0.95), lambda red, green, blue: red > blue + 80)
        self.picture.do("view", "solution")

    def test_a_root_axis_reaches_the_exported_plot(self):
        app, drawings = self.app, []
        app.do("run-to", 5)
        for root in (3, 0):
            app.do("plot-root", root)
            app.do("export-named-plot-to", ("convergence", "plot.png"))
            drawings.append((app.folder / "plot.png").read_bytes())
        self.assertNotEqual(*drawings)
        app.do("save-to", "run.anisoscope")
        run_cli("run", app.folder / "run.anisoscope", "--plot", app.folder / "cli.png",
                "--plot-root", 3)
        self.assertEqual((app.folder / "cli.png").read_bytes(), drawings[0])
        app.do("plot-root", 1)
        self.assertEqual(app.state("plot-root"), 0)
        self.assertIn("2, 3 or 4", app.state("error"))

    def test_h_and_hp_stand_side_by_side(self):
        app = self.app
        app.do("loops", 5)
        app.do("compare-degrees")
        app.wait_state("comparing", False)
        self.assertEqual((app.state("curves"), app.state("view"), app.state("second-view")),
                         ([5, 5], "degree", "degree"))
        find_label(app, "Run: Fixed degree")
        find_label(app, "Run: Adaptive degrees")


if __name__ == "__main__":
    tap.main()
