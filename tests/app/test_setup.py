"""New Problem and the set-up page."""

import unittest

import tap
from driver import App, read_table, run_cli
from samples import QUICK
from test_editor import saved, wait_label, wait_value


def pixel(app, x, y):
    left, bottom, per_x, per_y = app.wait(
        lambda: app.state("setup-map")[2] and app.state("setup-map"), "the sketch")
    return left + per_x * x, bottom + per_y * y


def press(app, label):
    app.click(*app.locate(label, "label"))


def draw(app, tool, start, end):
    app.do("setup-tool", tool)
    app.drag(pixel(app, *start), pixel(app, *end))


def build_heated_channel(app):
    """The guide's worked example, as far as the button Solve."""
    app.key("ctrl+n")
    press(app, "Channel")
    app.focus("Channel – Anisoscope")
    press(app, "○ Round Hole")
    app.wait_state("setup-tool", "round-hole")
    app.drag(pixel(app, 2.5, 0.5), pixel(app, 2.7, 0.5))
    app.wait_state("setup-tool", "select")
    app.click(*pixel(app, 2.5, 0.7))
    wait_label(app, "The rim of a hole")
    press(app, "Value")
    app.find("Make Its Flux the Goal", "label")
    app.type("2\n")
    wait_value(app, "boundary obstacle", "dirichlet", "2")
    press(app, "Make Its Flux the Goal")
    wait_value(app, "goal", "boundary", "obstacle")


class Setup(unittest.TestCase):
    def test_a_heated_channel_with_a_round_obstacle(self):
        with App(*QUICK, accessible=True) as app:
            build_heated_channel(app)
            self.assertEqual(saved(app)["hole obstacle"]["circle"], "2.5 0.5 0.2")
            press(app, "Solve")
            app.wait_state("setup", False)
            app.wait(lambda: app.state("n-loops") > 1, "the run")
            app.wait_idle()
            table = app.table()
            self.assertLess(abs(float(table[-1]["eta"])), 1e-5)
            saved(app)
            self.assertEqual(table, read_table(run_cli("run", app.folder / "saved.ini",
                                                       "--csv", "-")))

    def test_templates_open_without_a_warning(self):
        with App(*QUICK) as app:
            for name in "box", "channel", "obstacle", "pipe":
                app.do("new-problem-from", name)
                self.assertEqual((app.state("notice"), app.state("error")), ("", ""), name)
                self.assertGreater(float(app.table()[0]["goal"]), 0)
            app.do("new-problem-from", "tube")
            self.assertIn("pipe", app.state("error"))

    def test_dragging_keeps_conditions_and_loses_nothing(self):
        with App(*QUICK, accessible=True) as app:
            app.do("new-problem-from", "obstacle")
            draw(app, "select", (0, 0), (3, 0.5))
            wait_value(app, "hole obstacle", "circle", "3 0.5 0.5")
            self.assertEqual(saved(app)["parameters"]["hole1_dx"], "x - 3")
            draw(app, "select", (5, 1), (2, 1))
            wait_value(app, "boundary outlet", "where", "x == 2")
            wait_label(app, "Hole “obstacle” is left out until it fits")
            self.assertNotIn("boundary obstacle", saved(app))
            app.enter("The grid lines in x, separated by semicolons", "-2; 6")
            wait_value(app, "goal", "boundary", "obstacle")
            self.assertEqual(saved(app)["boundary outlet"]["where"], "x == 6")
            self.assertEqual(app.state("notice")[:5], "Saved")

    def test_one_click_leads_another_flow_round_a_hole(self):
        with App("cylinder", accessible=True) as app:
            app.do("setup", True)
            draw(app, "select", (0, 0), (2, 1))
            press(app, "Use a Flow That Goes Round")
            wait_value(app, "parameters", "hole1_dx", "x - 2")

    def test_lines_materials_and_conditions(self):
        with App(*QUICK, accessible=True) as app:
            app.do("new-problem-from", "box")
            draw(app, "material", (1, 0), (2, 1))
            app.find("The material’s diffusion", "text box")
            app.type("3\n")
            wait_value(app, "material insert", "diffusion", "3")
            self.assertAlmostEqual(float(app.table()[0]["goal"]), 1 / (1 + 1 / 3))
            app.do("select-edge", (2.0, 0.5))
            app.do("edge-condition", "robin")
            self.assertAlmostEqual(float(app.table()[0]["goal"]), 1 / (1 + 1 / 3 + 1))
            app.do("select-edge", (0.5, 1.0))
            app.do("edge-condition", "periodic")
            self.assertEqual(saved(app)["mesh"]["periodic"], "y")
            app.do("edge-condition", "flux")
            self.assertEqual(dict(saved(app)["boundary top"]),
                             {"where": "y == 1 && x <= 1", "neumann": "1"})
            draw(app, "y-line", (0.5, 0.3), (0.5, 0.3))
            wait_value(app, "mesh", "y", "0; 0.3; 1")
            app.click(*pixel(app, 0.5, 0.3), button=3)
            wait_value(app, "mesh", "y", "0; 1")

    def test_all_that_a_problem_brings_can_be_removed(self):
        with App(*QUICK, accessible=True) as app:
            app.key("ctrl+u")
            app.wait_state("setup", True)
            app.enter("The grid lines in x, separated by semicolons", "2; 2.6; 3.4; 10")
            wait_label(app, "Mesh, remove is left out until it fits")
            app.do("undo")
            app.do("setup-page", "more")
            app.click(*app.locate("Remove: Cut line “Both layers”"))
            wait_value(app, "cut Both layers", "line", None)
            app.do("setup-page", "text")
            app.click(*app.locate("The problem file"))
            app.key("ctrl+Home", "ctrl+shift+Down", "BackSpace")
            press(app, "Apply")
            app.wait(lambda: saved(app) and "Bause" not in (app.folder / "saved.ini").read_text(),
                     "the citation to go")


if __name__ == "__main__":
    tap.main()
