"""The header, the sidebar and the strip, with real mouse and keys."""

import unittest

import meshio
import tap
from driver import App, read_table, run_cli
from PIL import Image
from samples import QUICK


def save_as(app, title, name):
    app.focus(title)
    app.key("ctrl+a")
    app.type(name + "\n")
    app.wait((app.folder / name).exists, name)
    app.wait_idle()
    app.focus("Anisoscope$")
    return app.folder / name


class MouseAndKeys(unittest.TestCase):
    def test_step_slider_and_both_exports(self):
        with App(*QUICK, accessible=True) as app:
            app.click(*app.locate("Step", "button"))
            app.wait_state("loop", 2)

            x, y, width, height = app.find("θ_h", "slider").box
            app.drag((x + width / 6, y + height / 2), (x + width / 2, y + height / 2))
            app.wait(lambda: abs(app.state("theta-h") - 0.5) < 0.1, "the slider")
            app.key("s")
            app.wait_state("loop", 3)
            table = app.table()
            usual = read_table(run_cli("run", *QUICK, "--loops", 3, "--csv", "-"))
            self.assertEqual(table[:2], usual[:2])
            self.assertGreater(int(table[2]["n_space"]), int(usual[2]["n_space"]))

            app.key("ctrl+e")
            app.focus("^Export Picture$")
            app.type("640\t480\n")
            app.wait_state("picture-size", (640, 480))
            with Image.open(save_as(app, "^Export Picture$", "picture.png")) as picture:
                self.assertEqual(picture.size, (640, 480))
                self.assertGreater(len(picture.convert("RGB").getcolors(1 << 24)), 100)

            app.key("ctrl+shift+e")
            grid = meshio.read(save_as(app, "^Export VTK Snapshot$", "snapshot.vtu"))
            self.assertEqual(sum(map(len, grid.cells)), int(table[2]["n_cells"]))

    def test_typed_numbers(self):
        with App(*QUICK, accessible=True) as app:
            for name, action, text, value in [("θ_h", "theta-h", "0,3", 0.3),
                                              ("θ_τ", "theta-tau", "1/6", 1 / 6),
                                              ("δ_0", "delta0", "12.5", 12.5)]:
                app.enter(name, text)
                app.wait_state(action, value)
            app.enter("θ_h", "7")
            app.wait(lambda: app.widgets().find("theta-h: 7 is not a number from 0 to 1"))
            app.enter("The goal’s x coordinate", "5,5")
            app.wait_state("goal-point", (5.5, 1.0))
            self.assertEqual(app.state("theta-h"), 0.3)
            self.assertEqual(float(app.find("θ_h", "text box").text), 0.3)
            self.assertEqual(app.state("n-loops"), 1)
            for y, text in [(-0.48081, "-0.481"), (0.00125, "0.00125"), (1e-6, "1e-6")]:
                app.do("goal-point", (5.5, y))
                app.wait(lambda: app.find("The goal’s y coordinate", "text box").text == text, text)

    def test_stages_history_and_presets(self):
        with App(*QUICK, accessible=True) as app:
            app.click(*app.locate("Dual", "button"))
            app.wait_state("view", "dual")
            app.key("4")
            app.wait_state("view", "marks")
            app.do("view", "eta-y")
            self.assertEqual(app.state("stage"), "estimate")

            app.do("run-to", 3)
            before = app.table()
            app.click(*app.locate("Previous loop"))
            app.key("Page_Up")
            app.wait_state("loop", 1)
            app.key("s")
            app.wait_state("n-loops", 2)
            app.key("ctrl+z")
            app.wait_state("n-loops", 3)
            self.assertEqual(app.table(), before)

            app.click(*app.locate("Tuned", "button"))
            app.wait_state("preset", "tuned")
            tuned = run_cli("run", QUICK[0], "--preset", "tuned", "--loops", 1, "--csv", "-")
            app.wait_idle()
            self.assertEqual(app.table(), read_table(tuned))

    def test_both_ways_on_after_dragging_the_goal(self):
        with App(*QUICK, accessible=True) as app:
            def drag_goal(start, end):
                app.wait_state("canvas-ready", True)
                left, top, width, height, x0, y0, x1, y1 = app.state("canvas-map")[0]
                app.drag(*[(left + width * (x - x0) / (x1 - x0),
                            top + height * (y1 - y) / (y1 - y0)) for x, y in (start, end)])
                app.wait(lambda: abs(app.state("goal-point")[0] - end[0]) < 0.1, "the goal")

            app.do("run-to", 3)
            drag_goal((4, 1), (5, -1))
            app.click(*app.locate("Restart to Loop 3", "button"))
            goal = "--goal-point={},{}".format(*app.state("goal-point"))
            fresh = read_table(run_cli("run", *QUICK, goal, "--loops", 3, "--csv", "-"))
            app.wait(lambda: app.table() == fresh, "the new run")

            drag_goal((5, -1), (-2, 2))
            app.click(*app.locate("Go On From This Mesh", "button"))
            app.wait_state("loop", 4)
            coarsened = int(app.table()[3]["n_cells"])
            app.do("back")
            app.do("theta-coarsen", 0.0)
            app.do("step")
            self.assertLess(coarsened, int(app.table()[3]["n_cells"]))

    def test_controls_have_names_and_fit_the_screen(self):
        roles = ("button", "slider", "text box", "combo box")
        with App(*QUICK, accessible=True) as app:
            app.find("Step")
            controls = [w for w in app.widgets().walk() if w.role in roles and w.box[2] > 0]
            self.assertGreater(len(controls), 25)
            nameless = [(w.role, w.box) for w in controls if w.name[:3] in ("", "Gtk", "Adw")]
            self.assertEqual(nameless, [])
            self.assertIn("1280x720", app.xdotool("getwindowgeometry", app.window))


tap.main()
