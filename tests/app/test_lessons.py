"""The lessons: what they say is what the window shows, and they cost the user nothing."""

import pathlib
import re
import unittest

import tap
from driver import App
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

    def walk(self, lesson):
        """The table of loops at each step, from 1."""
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
            if app.state("enlarge") == "comparison":
                self.assertGreaterEqual(len(app.state("curves")), 3)
        return tables

    def test_supg(self):
        steps = self.walk("supg")
        excess = [None] + [last(table, "overshoot") for table in steps[1:]]
        self.assertLess(excess[1] + last(steps[1], "undershoot"), 1e-12)
        self.assertGreater(excess[2], 2)
        self.assertTrue(excess[5] < 0.1 < excess[4] < 1)
        falling = column(steps[6], "overshoot")
        self.assertEqual(falling, sorted(falling, reverse=True))

    def test_dual(self):
        steps = self.walk("dual")
        self.assertEqual(steps[2][0]["undershoot"], steps[3][0]["undershoot"])
        goals = column(steps[5], "goal")
        self.assertEqual(len(goals), 7)
        self.assertLess(abs(goals[-1] - goals[-2]), 0.01 * abs(goals[-1] - goals[0]))
        self.assertGreater(last(steps[5], "undershoot"), 0.1)

    def test_direction(self):
        steps = self.walk("direction")
        self.assertEqual(round(last(steps[2], "eta_y") / last(steps[2], "eta_x")), 10)
        self.assertAlmostEqual(last(steps[4], "aspect_max"), 128)
        self.assertEqual(int(last(steps[5], "n_space") / last(steps[4], "n_space")), 6)
        self.assertEqual(int(last(steps[5], "error") / last(steps[4], "error")), 5)
        for step, unknowns in [(4, 200), (5, 1000)]:
            reached = next(row for row in steps[step] if float(row["error"]) < 1e-2)
            self.assertAlmostEqual(int(reached["n_space"]) / unknowns, 1, delta=0.2)

    def test_theta(self):
        steps = self.walk("theta")
        first = last(steps[1], "error")
        self.assertTrue(1 < first / last(steps[2], "error") < 3)
        self.assertAlmostEqual(first / last(steps[3], "error"), 80, delta=8)
        self.assertAlmostEqual(last(steps[3], "n_space") / last(steps[5], "n_space"), 10, delta=2)

    def test_time(self):
        steps = self.walk("time")
        self.assertEqual(steps[1][0]["n_time"], "8")
        self.assertEqual(set(column(steps[4], "n_space")), {last(steps[1], "n_space")})
        self.assertLess(last(steps[5], "error"), last(steps[4], "error"))
        self.assertTrue(0.5 < abs(last(steps[5], "eta_tau") / last(steps[5], "eta_h")) < 2)

    def test_meshes(self):
        def ratio(name, step, other):
            return abs(last(steps[step], name) / last(steps[other], name))

        steps = self.walk("meshes")
        self.assertEqual([last(table, "n_meshes") for table in steps[1:]], [1, 1, 16, 8, 1])
        self.assertLess(ratio("n_total", 3, 1), 0.5)
        self.assertTrue(0.2 < ratio("error", 3, 1) < 5)
        self.assertLess(ratio("n_total", 5, 4), 1.35)
        self.assertLess(ratio("eta", 5, 4), 1.5)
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
