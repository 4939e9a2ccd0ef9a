"""Runs side by side: their panes, sweeps of own values, Undo, and saving."""

import math
import shutil
import unittest
from pathlib import Path

import tap
from driver import App, read_table, run_cli

SMALL = ("hemker-square", "--degree", 1, "--slabs", 6, "--loops", 4)
SAMPLE = Path(__file__).parents[1] / "cli" / "format-2-compared.anisoscope"


def compare(app, action, value=None):
    app.do(action, value)
    app.wait_state("comparing", False)


def draw_cut(app):
    app.wait_state("comparing", False)
    app.do("export-named-plot-to", ("cut", str(app.folder / "cut.png")))
    return (app.folder / "cut.png").read_bytes()


def runs_and_loops(app):
    return [(run, loop) for run, loop, _ in app.state("pane-loops")]


class SideBySide(unittest.TestCase):
    def test_three_refinements_at_the_cost_of_the_loop_shown(self):
        with App(*SMALL, accessible=True) as app:
            app.do("run")
            compare(app, "compare-refinement")
            self.assertEqual((app.state("view"), app.state("third-view")), ("mesh", "mesh"))
            cost = int(app.table()[-1]["n_total"])
            panes = app.state("pane-loops")
            for (_, loop, unknowns), name in zip(panes, ("uniform", "isotropic", "anisotropic")):
                table = read_table(run_cli("run", *SMALL, "--loops", loop + 1,
                                           "--refinement", name, "--csv", "-"))
                costs = [int(row["n_total"]) for row in table]
                self.assertEqual(unknowns, min(costs, key=lambda n: abs(math.log(n / cost))))

            # The point that lies farthest to the right is the uniform run's last.
            x, y, width, height = app.find("Comparison", "image").box
            app.click(x + width - 14, y + 0.6 * height)
            app.wait(lambda: runs_and_loops(app)[0] == (1, app.state("curves")[0]), "the click")
            app.do("loop", 1)
            self.assertEqual(runs_and_loops(app), [(1, 1), (2, 1), (3, 1)])

            alike = draw_cut(app)
            app.do("show-loop", (2, 3))
            self.assertNotEqual(draw_cut(app), alike)

            app.do("view", "dual")
            self.assertEqual(app.state("third-view"), "dual")
            app.do("side-by-side", False)
            self.assertEqual((app.state("panes"), app.state("view")), (1, "solution"))

    def test_own_values_and_steering(self):
        with App(*SMALL, accessible=True) as app:
            app.do("choose-sweep")
            app.enter("Values of the sweep", "0.2; 7")
            app.find("theta-h: 7 is not a number from 0 to 1", "label")
            app.enter("Values of the sweep", "0,2; 1/2")
            app.wait_state("curves", [4, 4])
            app.do("show-loop", (2, 3))
            app.do("sweep", "degree=1;9")
            self.assertIn("degree: 9 is not a whole number", app.state("error"))
            self.assertEqual(runs_and_loops(app)[1], (2, 3))

            compare(app, "compare-steering")
            self.assertIn("Undo", app.state("notice"))
            self.assertEqual([app.state(name) for name in ("panes", "second-view", "plot")],
                             [2, "mesh", "comparison"])
            self.assertEqual(app.state("curves"), [4, 4])

    def test_steering_by_cells_leads_on_to_a_clear_contrast(self):
        with App(*SMALL, "--set", "problem.end-time=", "--set", "problem.initial=",
                 accessible=True) as app:
            app.do("step")
            compare(app, "compare-steering")
            app.click(*app.locate("Try Tuned", "button"))
            app.wait_state("preset", "tuned")
            app.wait_idle()
            app.wait_state("comparing", False)
            self.assertGreater(min(loop for _, loop in runs_and_loops(app)), 2)
            self.assertFalse(app.widgets().find("Try Tuned", "button"))

    def test_nothing_is_lost_to_a_nudge_or_to_clearing(self):
        with App(*SMALL, accessible=True) as app:
            compare(app, "sweep", "delta0=0;0.5")
            self.assertTrue(app.state("modified"))
            curves, panes = app.state("curves"), app.state("pane-loops")
            app.do("goal-point", (4.1, 1.0))
            self.assertEqual((app.state("curves"), app.state("pane-1-run")), (curves, 0))
            app.find("The compared runs are of another goal.", "label")
            app.click(*app.locate("Run Again", "button"))
            app.wait(lambda: not app.widgets().find("Run Again", "button"), "the warning to go")
            app.do("remove-curve", 1)
            app.do("clear-curves")
            self.assertEqual((app.state("curves"), app.state("panes")), ([], 1))
            for _ in range(4):
                app.do("undo")
            self.assertEqual((app.state("curves"), app.state("pane-loops"), app.state("panes")),
                             (curves, panes, 2))

    def test_they_are_saved_with_the_exploration(self):
        with App(*SMALL) as app:
            path = app.folder / "a.anisoscope"
            app.do("run")
            app.do("pin")
            app.do("refinement", "isotropic")
            app.do("restart-to", 3)
            app.do("loop", 2)
            app.do("side-by-side", True)
            app.do("view", "marks")
            names = ("curves", "pane-loops", "panes", "second-view", "loop", "plot")
            states, table = [app.state(name) for name in names], app.table()
            app.do("save-to", path)
            self.assertFalse(app.state("modified"))
            self.assertEqual(read_table(run_cli("run", path, "--csv", "-")), table)

            shutil.copy(SAMPLE, app.folder)
            compare(app, "open-problem", SAMPLE.name)
            self.assertEqual((app.state("curves"), runs_and_loops(app)),
                             ([2, 3, 3], [(2, 3), (3, 3)]))
            compare(app, "open-problem", path)
            self.assertEqual([app.state(name) for name in names], states)
            self.assertFalse(app.state("modified"))


class OverTime(unittest.TestCase):
    def test_probes_and_the_goal(self):
        def draw(kind):
            app.do("export-named-plot-to", (kind, str(app.folder / "plot.png")))
            return (app.folder / "plot.png").read_bytes()

        with App(*SMALL, accessible=True) as app:
            goal, empty = draw("goal-history"), draw("probes")
            app.do("add-probe", (3.0, 0.0))
            self.assertEqual(app.state("lower-plot"), "probes")
            app.enter("Add a probe", "6,5; 1/2")
            app.wait_state("probes", [(3, 0), (6.5, 0.5)])
            both = draw("probes")
            self.assertNotEqual(both, empty)
            app.do("add-probe", (0.0, 0.0))
            self.assertIn("outside the domain", app.state("error"))
            app.do("remove-probe", 1)
            self.assertEqual(app.state("probes"), [(6.5, 0.5)])
            app.do("undo")
            app.do("save-to", "a.anisoscope")
            app.do("open-problem", "smith-hutton")
            self.assertEqual(app.state("probes"), [])
            app.do("open-problem", "a.anisoscope")
            self.assertEqual((draw("probes"), draw("goal-history")), (both, goal))
            app.do("goal-point", (2.0, 0.0))
            self.assertNotEqual(draw("goal-history"), goal)


if __name__ == "__main__":
    tap.main()
