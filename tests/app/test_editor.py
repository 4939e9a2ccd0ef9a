"""The problem editor and the problem chooser."""

import configparser
import pathlib
import unittest

import numpy
import tap
from driver import App, read_table, run_cli
from PIL import Image
from samples import QUICK, TWO_SQUARES

GALLERY = pathlib.Path(__file__).resolve().parents[2] / "data" / "gallery"
SMALL = ("skew-advection", "--degree", "1")
FAULT_COLOUR = (0xc0, 0x1c, 0x28)
# The goal is the heat that flows in.
HEATER = """
[problem]
diffusion = 1
reaction = 1
[parameters]
length = 10
[mesh]
x = 0; 3.4; length
y = 0; 2
[boundary heater]
where = y == 0 && 5 < x < 7
neumann = 1
"""


def saved(app):
    """The present problem, as its file has it."""
    path = app.folder / "saved.ini"
    app.do("save-problem-to", path)
    groups = configparser.ConfigParser(interpolation=None, inline_comment_prefixes="#")
    groups.read(path, encoding="utf-8")
    return groups


def wait_value(app, group, key, value):
    app.wait(lambda: saved(app).get(group, key, fallback=None) == value, f"{key} = {value}")


def wait_label(app, words):
    root = app.widgets()
    app.wait(lambda: any(words in widget.name for widget in root.walk()), words)


def marked_columns(app, name):
    """Which columns of pixels of a field lie in the mark of a fault."""
    x, y, width, height = app.find(name, "text box").box
    pixels = numpy.asarray(app.screenshot())[y:y + height, x:x + width]
    return numpy.flatnonzero((pixels == FAULT_COLOUR).all(axis=2).any(axis=0))


class Editor(unittest.TestCase):
    def test_a_field_is_as_high_as_its_wrapped_text(self):
        source = "problem.source=0.001*sin(x) + 0.001*cos(y) + 0.001*exp(-x*y)"
        with App(*SMALL, "--set", source, accessible=True) as app:
            app.do("sidebar-page", "problem")
            app.wait(lambda: app.find("Source f", "text box").box[3] > 36, "two lines")

    def test_a_fault_is_marked_as_it_is_typed_and_disturbs_nothing(self):
        with App(*SMALL, accessible=True) as app:
            app.do("step")
            before = app.table()
            app.do("sidebar-page", "problem")
            app.wait_state("show-boundary", True)
            app.enter("Flow in x", "cos(angel)", end="")
            wait_label(app, "“angel”. Did you mean “angle”?")
            app.wait(lambda: len(marked_columns(app, "Flow in x")), "the mark")
            word = marked_columns(app, "Flow in x")
            app.type("\n")
            app.enter("Flow in y", "1+")
            wait_label(app, "A value is missing after “+”")
            app.wait(lambda: len(marked_columns(app, "Flow in y")), "the mark")
            sign = marked_columns(app, "Flow in y")
            # One character in second place, and five from the fifth place on.
            self.assertAlmostEqual(len(word) / len(sign), 5, delta=1)
            self.assertAlmostEqual((word[0] - sign[0]) / len(sign), 3, delta=0.7)
            self.assertEqual(app.table(), before)

            app.key("Escape")
            app.wait(lambda: app.find("Flow in y", "text box").text == "-sin(angle)", "Escape")
            app.enter("Reaction α", "2*x", end="\t")
            wait_value(app, "problem", "reaction", "2*x")
            self.assertEqual(saved(app)["problem"]["convection-x"], "cos(angle)")
            self.assertLess(float(app.table()[1]["goal"]), 0.9 * float(before[1]["goal"]))
            app.key("ctrl+z")
            app.wait(lambda: app.table() == before, "Undo")
            app.do("sidebar-page", "method")
            app.wait_state("show-boundary", False)

    def test_sliders_and_parameters(self):
        with App(*SMALL, accessible=True) as app:
            app.do("sidebar-page", "problem")
            x, y, width, height = app.find("Diffusion ε", "slider").box
            app.drag((x + width / 2, y + height / 2), (x + 0.75 * width, y + height / 2))
            app.wait(lambda: 5e-3 < saved(app).getfloat("problem", "diffusion") < 5e-2, "ε")
            app.enter("angle", "7,5")
            wait_value(app, "parameters", "angle", "7.5")

            app.click(*app.locate("Remove the parameter “angle”"))
            self.assertIn("angle", app.wait(lambda: app.state("error"), "the refusal"))
            app.click(*app.locate("Add a parameter"))
            app.find("Add", "button")
            app.type("heat\t3\n")
            wait_value(app, "parameters", "heat", "3")
            app.click(*app.locate("Remove the parameter “heat”"))
            wait_value(app, "parameters", "heat", None)
            self.assertEqual(saved(app)["parameters"]["angle"], "7.5")

    def test_actions_give_what_the_command_line_gives(self):
        with App(*SMALL, accessible=True) as app:
            app.do("set-problem-value", ("problem", "exact", "x*y^2"))
            app.do("set-problem-value", ("boundary hot", "", ""))
            app.do("set-problem-value", ("boundary cold", "dirichlet", "exact"))
            app.do("sidebar-page", "problem")
            wait_label(app, "derived from u")
            table = app.table()
            self.assertTrue(table[0]["effectivity"])
            app.do("set-problem-value", ("problem", "diffusion", "-1"))
            self.assertIn("greater than 0", app.state("error"))
            saved(app)
            self.assertEqual(table, read_table(run_cli(
                "run", app.folder / "saved.ini", "--degree", 1, "--loops", 1, "--csv", "-")))

    def test_another_mesh_leaves_out_only_what_does_not_fit(self):
        with App(*QUICK) as app:
            before = app.table()
            (app.folder / "cut off.msh").write_text(TWO_SQUARES[:70])
            app.do("use-mesh", "cut off.msh")
            self.assertIn("cut off", app.state("error"))
            (app.folder / "two.msh").write_text(TWO_SQUARES)
            app.do("use-mesh", "two.msh")
            app.wait(lambda: "boundary inflow, goal" in app.state("notice"), "the notice")
            self.assertEqual(app.table()[0]["n_cells"], "8")
            self.assertEqual(saved(app)["problem"]["end-time"], "10")
            app.do("undo")
            self.assertEqual(app.table(), before)

    def test_one_click_adds_the_missing_grid_lines(self):
        with App(*QUICK, accessible=True) as app:
            (app.folder / "heater.ini").write_text(HEATER)
            app.do("open-problem", app.folder / "heater.ini")
            app.wait(lambda: "x = 5; 7" in app.state("notice"), "the warning")
            app.click(*app.locate("Add Grid Lines", "button"))
            wait_value(app, "mesh", "x", "0; 3.4; 5; 7; length")
            self.assertAlmostEqual(float(app.table()[0]["goal"]), 2)


class Chooser(unittest.TestCase):
    def test_every_built_in_problem_has_a_picture(self):
        for line in run_cli("list").splitlines():
            with Image.open(GALLERY / f"{line.split()[0]}.png") as picture:
                self.assertGreater(len(picture.getcolors()), 50)

    def test_cards_and_recent_files_open(self):
        with App(*QUICK, accessible=True) as app:
            path = app.folder / "mine.ini"
            path.write_text(run_cli("show", "boundary-layer").replace("Boundary layer", "A & B"))
            app.do("open-problem", path)
            for name, title in [("Smith–Hutton problem", "^Smith"), ("mine.ini", "^A & B")]:
                app.click(*app.locate("Problem", "button"))
                root = app.widgets()
                app.wait(lambda: [widget for widget in root.walk() if widget.role == "button"
                                  and widget.name.startswith(name)], name)[0].call(
                                      "Action.DoAction", "i", 0)
                app.focus(title)


if __name__ == "__main__":
    tap.main()
