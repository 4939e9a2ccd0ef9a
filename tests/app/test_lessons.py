"""The lessons: what they say is what the window shows, and they cost the user nothing."""

import pathlib
import re
import types
import unittest

import meshio
import numpy
import tap
from driver import App, read_table, run_cli
from picture import Picture
from samples import QUICK

ROOT = pathlib.Path(__file__).resolve().parents[2]
LOOKS = ("view", "panes", "height-view", "show-arrows", "plot", "lower-plot", "enlarge", "time",
         "loop", "delta0", "theta-h", "marking")


def settle(app):
    app.wait_state("lesson-ready", True)
    app.wait_state("comparing", False)


def column(table, name):
    return [float(row[name]) for row in table]


def last(table, name):
    return column(table, name)[-1]


class Claims(unittest.TestCase):
    """The figures that the texts quote. If one fails, mend the text in data/lessons."""

    @classmethod
    def setUpClass(cls):
        cls.app = cls.enterClassContext(App(*QUICK))

    def walk(self, lesson, look=lambda step: None):
        """The table of loops at each step, from 1. `look` is called while a step is shown."""
        app, tables = self.app, [None]
        text = (ROOT / "data" / "lessons" / f"{lesson}.ini").read_text(encoding="utf-8")
        app.activate("lesson", lesson)
        for step in range(1, text.count("\n[step ") + 1):
            if step > 1:
                app.activate("lesson-next")
            settle(app)
            self.assertEqual([app.state(name) for name in ("lesson", "lesson-step", "error",
                                                           "notice", "modified")],
                             [lesson, step, "", "", False])
            tables.append(app.table())
            look(step)
        return tables

    def read_cells(self):
        """Of the loop shown, by cell: its data, its centre and the largest z in it."""
        self.app.do("export-vtk-to", "cells.vtu")
        mesh = meshio.read(self.app.folder / "cells.vtu")
        cells = [points for block in mesh.cells for points in block.data]
        x, y, _ = numpy.array([mesh.points[points].mean(axis=0) for points in cells]).T
        z = numpy.array([abs(mesh.point_data["z"][points]).max() for points in cells])
        data = {name: numpy.concatenate(blocks) for name, blocks in mesh.cell_data.items()}
        return types.SimpleNamespace(x=x, y=y, z=z, **data)

    def run_with(self, setting, n_loops):
        """The table of a run that a step's comparison shows as a curve."""
        self.app.do("save-problem-to", "scene.ini")
        return read_table(run_cli("run", self.app.folder / "scene.ini", f"--{setting}",
                                  "--loops", n_loops, "--csv", "-"))

    def assert_near(self, value, quoted, share=0.05):
        self.assertAlmostEqual(value / quoted, 1, delta=share)

    def test_supg(self):
        steps = self.walk("supg")
        excess = [None] + [last(table, "overshoot") for table in steps[1:]]
        self.assertLess(excess[1] + last(steps[1], "undershoot"), 1e-12)
        self.assertGreater(excess[2], 2)
        self.assertTrue(excess[5] < 0.1 < excess[4] < 1)
        falling = column(steps[6], "overshoot")
        self.assertEqual(falling, sorted(falling, reverse=True))

    def test_dual(self):
        cells = [None]
        steps = self.walk("dual", lambda step: cells.append(self.read_cells()))
        self.assertEqual({table[0]["n_space"] for table in steps[1:]}, {steps[1][0]["n_space"]})
        at = cells[2]
        self.assertLess(at.z[(at.x > 4.8) | (abs(at.y - 1) > 0.75)].max(), 0.03 * at.z.max())
        self.assertEqual(steps[2][0]["undershoot"], steps[3][0]["undershoot"])
        self.assertLess(cells[3].z[cells[3].x < 1].max(), 1e-3 * cells[3].z.max())
        sizes = abs(cells[4].eta_x + cells[4].eta_y)
        self.assertLess(sizes[cells[4].y < 0].max(), 1e-3 * sizes.max())

        def count_far(at):
            return ((at.y < -0.5) | (at.x > 5.5)).sum()

        self.assertEqual(count_far(cells[5]), count_far(cells[1]))
        goals = column(steps[5], "goal")
        self.assertEqual((len(goals), len(steps[6])), (6, 6))
        self.assertLess(abs(goals[-1] - goals[-2]), 0.02 * abs(goals[-1] - goals[0]))
        self.assert_near((cells[6].y > 0).sum(), (cells[6].y < 0).sum(), 0.02)

    def test_steering(self):
        cells, panes = [None], [None]

        def look(step):
            cells.append(self.read_cells())
            panes.append((self.app.state("view"), self.app.state("second-view"),
                          [unknowns for _, _, unknowns in self.app.state("pane-loops")]))

        def finest_across(at, side):
            return at.level_y[(at.x > 6) & (at.y * side > 0)].max()

        _, blind, steered, *_ = self.walk("steering", look)
        costs = [last(steered, "n_space"), last(blind, "n_space")]
        self.assertEqual(panes[2:4], [("mesh", "mesh", costs), ("solution", "solution", costs)])
        for cost in costs:
            self.assert_near(cost, 4400)
        self.assertGreater(min(finest_across(cells[1], side) for side in (-1, 1)), 7)
        self.assertLess(finest_across(cells[2], -1), 4)
        self.assert_near(abs(last(blind, "error") / last(steered, "error")), 60, 0.25)
        for row in self.run_with("steering=solution", 16):
            if int(row["n_space"]) > 4000:
                self.assertTrue(5e-4 < abs(float(row["error"])) < 2e-3, row)

    def test_direction(self):
        def look(step):
            if step == 2:
                at = self.read_cells()
                wall = at.y > 0.97
                self.assertTrue((abs(at.eta_y[wall]) > abs(at.eta_x[wall])).all())
            elif step == 3:
                self.assertEqual(set(self.read_cells().mark), {0, 2})
            elif step == 5:
                self.assertEqual(len(self.app.state("pane-loops")), 3)
                for _, _, unknowns in self.app.state("pane-loops"):
                    self.assert_near(unknowns, 300, 0.1)

        steps = self.walk("direction", look)
        self.assertEqual(round(last(steps[2], "eta_y") / last(steps[2], "eta_x")), 10)
        self.assertAlmostEqual(last(steps[4], "aspect_max"), 128)
        for table, unknowns in [(steps[4], 200), (self.run_with("refinement=isotropic", 7), 1000)]:
            reached = next(row for row in table if float(row["error"]) < 1e-2)
            self.assert_near(int(reached["n_space"]), unknowns, 0.2)
        uniform = self.run_with("refinement=uniform", 5)
        self.assertTrue(last(uniform, "n_space") > 16000 and last(uniform, "error") > 1e-2)

    def test_theta(self):
        def look(step):
            if step == 1:
                for direction in (1, 2):
                    self.assert_near((self.read_cells().mark & direction > 0).mean(), 0.2, 0.1)
            elif step == 4:
                self.assertEqual(len(self.app.state("curves")), 4)
                # The error falls as 1/unknowns, so their product is what a run wastes.
                waste = {theta: last(table, "error") * last(table, "n_space")
                         for theta, n_loops in [(0.1, 7), (0.3, 5), (0.6, 3), (0.9, 3)]
                         for table in [self.run_with(f"theta-h={theta}", n_loops)]}
                self.assertEqual(sorted(waste, key=waste.get), [0.3, 0.1, 0.6, 0.9])

        steps = self.walk("theta", look)
        for step, error in [(1, 0.037), (2, 0.015), (3, 4.5e-4), (5, 3e-4)]:
            self.assert_near(last(steps[step], "error"), error, 0.03)
        self.assert_near(last(steps[3], "n_space"), 10000)
        self.assert_near(last(steps[5], "n_space"), 2 / 3 * last(steps[3], "n_space"))

    def test_degrees(self):
        def look(step):
            at = self.read_cells()
            if step == 2:
                self.assertTrue((at.mark & 3).any() and (at.mark & 48).any())
            elif step == 3:
                wave = (at.x < 0) & (at.y < 0)
                self.assertLessEqual(wave.sum(), 16)
                self.assertGreater(min(at.degree_x[wave].min(), at.degree_y[wave].min()), 4)
                self.assertGreater(at.level_x.max(), 6)
            elif step == 4:
                wall, corner = (at.y > 0.97) & (abs(at.x) < 0.75), (at.y > 0.97) & (at.x > 0.97)
                self.assertGreater(at.degree_y[wall].min(), at.degree_x[wall].max() + 1)
                self.assertGreater(min(at.degree_x[corner].min(), at.degree_y[corner].min()), 3)
            elif step == 5:
                (_, loop, fixed), (_, _, adaptive) = self.app.state("pane-loops")
                self.assert_near(fixed, adaptive, 0.25)
                self.assertGreater(last(self.run_with("degrees=fixed", loop), "error"),
                                   100 * last(self.app.table(), "error"))

        table = self.walk("degrees", look)[6][-10:]
        roots = numpy.cbrt(column(table, "n_total"))
        self.assertLess(numpy.corrcoef(roots, numpy.log(column(table, "error")))[0, 1], -0.98)

    def test_time(self):
        steps = self.walk("time")
        self.assertEqual(column(steps[3], "n_time")[:2], [8, 10])
        self.assertEqual(set(column(steps[4], "n_space")), {last(steps[1], "n_space")})
        self.assertLess(last(steps[5], "error"), last(steps[4], "error"))
        self.assertTrue(0.5 < abs(last(steps[5], "eta_tau") / last(steps[5], "eta_h")) < 2)

    def test_meshes(self):
        def ratio(name, step, other):
            return abs(last(steps[step], name) / last(steps[other], name))

        steps = self.walk("meshes")
        self.assertEqual([last(table, "n_meshes") for table in steps[1:]], [1, 1, 16, 8, 1])
        for step, unknowns in [(1, 387000), (3, 117000)]:
            self.assert_near(last(steps[step], "n_total"), unknowns, 0.02)
        self.assert_near(ratio("error", 3, 1), 1.5, 0.1)
        self.assert_near(ratio("n_total", 5, 4), 1.2)
        self.assert_near(ratio("eta", 5, 4), 1, 0.15)
        self.assertLess(ratio("eta_tau", 5, 4), 1e-5)
        self.app.activate("lesson-next")
        self.assertEqual(self.app.state("lesson"), "")

    def test_going_back_gives_the_same_scenes(self):
        def scene():
            settle(app)
            return [app.state(name) for name in LOOKS], app.table()

        app, scenes = self.app, []
        app.activate("lesson", "direction")
        app.focus("Anisoscope$")
        for step in range(1, 6):
            app.wait_state("lesson-step", step)
            scenes.append(scene())
            app.key("n")
        app.wait_state("lesson-step", 6)
        for step in range(5, 0, -1):
            app.do("height-view", True)
            app.do("theta-h", 0.5)
            app.key("shift+n")
            app.wait_state("lesson-step", step)
            self.assertEqual(scene(), scenes[step - 1])

    def test_the_guide_names_every_action(self):
        guide = (ROOT / "docs" / "guide.md").read_text(encoding="utf-8")
        table = guide[guide.index("## Window actions"):]
        named = {name for row in re.findall(r"^\|([^|]*)\|", table, re.MULTILINE)
                 for name in re.findall("`(.*?)`", row)}
        self.assertEqual(named, set(self.app.actions()))

    def test_the_list_of_keys_opens_and_closes(self):
        self.app.focus("Anisoscope$")
        self.app.key("ctrl+question")
        self.app.focus("^Keyboard Shortcuts$")
        self.app.key("Escape")
        self.app.wait(lambda: not self.app.find_windows("^Keyboard Shortcuts$"), "its closing")


class Places(unittest.TestCase):
    def test_next_stays_put_and_heads_stand_by_their_pictures(self):
        with App(*QUICK, accessible=True) as app:
            app.activate("lesson", "direction")
            places = set()
            for step in (1, 2, 5):
                app.activate("lesson-step", step)
                settle(app)
                app.wait_state("canvas-ready", True)
                places.add(app.find("Next", "button").box)
            self.assertEqual(len(places), 1)
            app.activate("panel-width", 400)
            picture = Picture(app)
            app.wait(lambda: app.state("canvas-map")[0][2] < 260, "narrow panes")
            picture.settle()
            head = app.find("Mesh", "label").box
            self.assertLess(picture.pixel(0, 1)[1] - head[1], 120)


class UnsavedWork(unittest.TestCase):
    def test_it_comes_back_however_the_lesson_ends(self):
        def hurry_through():
            app.activate("lesson", "supg")
            for step in (2, 6, 3, 1, 4):
                app.activate("lesson-step", step)
            settle(app)
            app.do("delta0", 0.2)

        def check():
            app.wait_state("lesson", "")
            app.wait_idle()
            self.assertEqual((app.table(), app.state("modified"), app.state("view"),
                              app.state("height-view")), (work, True, "dual", False))

        with App(*QUICK) as app:
            app.do("step")
            app.do("view", "dual")
            work = app.table()
            app.activate("lesson", "dual")
            app.activate("lesson", "")
            check()
            hurry_through()
            app.activate("lesson", "")
            check()
            app.activate("lesson", "direction")
            app.activate("lesson-step", 5)
            settle(app)
            app.activate("lesson", "")
            check()
            self.assertEqual((app.state("panes"), app.state("curves")), (1, []))
            hurry_through()
            app.do("open-problem", "smith-hutton")
            self.assertIn("set aside", app.state("notice"))
            app.do("undo")
            check()
            hurry_through()
            app.activate("close")
            app.focus("^Save the Exploration")
            check()


if __name__ == "__main__":
    tap.main()
