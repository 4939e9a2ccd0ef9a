"""The picture's room: presentation mode, shared scales, side panels, runs side by side."""

import itertools
import math
import unittest

import numpy
import tap
from driver import App
from picture import Picture
from samples import QUICK

SCREEN = 1280 * 720
HOLE = 4 / 66  # of its box


def overlap(a, b):
    return all(a[k] < b[k] + b[k + 2] and b[k] < a[k] + a[k + 2] for k in (0, 1))


def is_vivid(pixels):
    return numpy.ptp(pixels, axis=-1) > 30


class RoomTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.app = cls.enterClassContext(App(*QUICK, accessible=True))
        cls.picture = Picture(cls.app)

    def setUp(self):
        self.app.move(0, 0)
        self.arrange(("presentation", False), ("panes", 1), ("view", "solution"), ("region", ""),
                     ("show-mesh", False), ("sidebar-width", 0), ("panel-width", 0))

    def arrange(self, *choices):
        for action, value in choices:
            self.app.activate(action, value)
        self.picture.settle()

    def show_views(self, *views):
        self.arrange(("panes", len(views)),
                     *zip(("view", "second-view", "third-view", "fourth-view"), views))

    def frames(self):
        return [pane[:4] for pane in self.app.state("canvas-map")]

    def wait_frames(self, condition, what):
        self.app.wait(lambda: condition(self.frames()), what)
        self.picture.settle()

    def share_by_map(self):
        share = 0
        for _, _, width, height, x0, y0, x1, y1 in self.app.state("canvas-map"):
            self.assertAlmostEqual(width / (x1 - x0), height / (y1 - y0), msg="true shapes")
            self.assertTrue(max(x0, y0) < -2.999 and x1 > 7.999 and y1 > 2.999)
            share += 11 * 6 * (1 - HOLE) * (width / (x1 - x0)) ** 2 / SCREEN
        return share

    def share_on_screen(self):
        vivid = is_vivid(numpy.asarray(self.app.screenshot()))
        return sum(vivid[round(y):round(y + height), round(x):round(x + width)].sum()
                   for x, y, width, height in self.frames()) / SCREEN

    def count_bars(self, pane):
        """Colour bars in a row of pixels through the lower part of that pane."""
        level = round(self.picture.pixel(0, -1, pane)[1])
        row = is_vivid(numpy.asarray(self.app.screenshot())[level])
        for x, _, width, _ in self.frames():
            row[round(x) - 1:round(x + width) + 1] = False
        left, right = self.frames()[0][0], max(x + width for x, _, width, _ in self.frames()) + 60
        return sum(vivid and len(list(run)) > 8
                   for vivid, run in itertools.groupby(row[round(left):round(right)]))

    def test_the_domain_fills_the_screen_in_presentation_mode(self):
        self.arrange(("presentation", True))
        self.wait_frames(lambda frames: frames[0][2] > 800, "the room")
        self.assertGreater(self.share_by_map(), 0.45)
        self.app.wait(lambda: self.share_on_screen() > 0.45, "45 % of the screen")
        self.arrange(("panes", 4))
        self.assertEqual(self.app.state("second-view"), "dual")
        self.assertGreater(self.share_by_map(), 0.35)
        self.show_views(*["solution"] * 4)
        self.app.wait(lambda: self.share_on_screen() > 0.35, "35 % of the screen")

    def test_what_presentation_mode_keeps_at_hand(self):
        app = self.app
        self.addCleanup(self.arrange, ("theta-h", app.state("theta-h")), ("restart", None))
        self.arrange(("presentation", True))
        self.assertFalse(app.state("show-panel"))
        app.click(*app.locate("Step", "button"))
        app.wait_state("loop", 2)
        app.find(f"J = {float(app.table()[1]['goal']):#.6g}".replace("-", "−"), "label")
        app.find("Pick a Point", "button")
        boxes = [app.find(name, "slider").box for name in ("θ_h", "θ_τ", "δ_0")]
        boxes += [app.find("Play through time", "button").box, app.find("Dual", "button").box]
        for box in boxes:
            self.assertTrue(box[1] + box[3] <= 720 and not overlap(box, self.frames()[0]), box)
        x, y, width, height = boxes[0]
        app.click(x + 0.7 * width, y + height / 2)
        app.wait(lambda: app.state("theta-h") > 0.25, "the slider")

        app.click(*app.locate("All Settings", "button"))
        app.click(*app.locate("Fewer Settings", "button"))
        app.click(*app.locate("Leave (F5)", "button"))
        app.wait_state("show-panel", True)

    def test_panes_share_axes_and_colour_bars(self):
        self.show_views("solution", "solution", "solution", "solution")
        (x, y, width, height), right, below, _ = self.frames()
        self.assertLess(right[0] - x - width, 25, "no room for labels or a bar between them")
        self.assertLess(below[1] - y - height, 50, "room for a title alone")
        self.app.wait(lambda: self.count_bars(2) == 1, "one bar")
        self.show_views("solution", "eta-x", "solution", "eta-y")
        self.app.wait(lambda: self.count_bars(2) == 2, "a bar for each scale")

    def test_titles_keep_clear_of_each_other_in_little_room(self):
        self.show_views(*["overshoot"] * 4)
        self.arrange(("sidebar-width", 2000))
        self.wait_frames(lambda frames: frames[0][2] < 200, "narrow panes")
        boxes = {widget.box for widget in self.app.widgets().find("Over- and undershoot", "label")}
        self.assertEqual(len(boxes), 4)
        for a, b in itertools.combinations([*boxes, self.app.find("3D", "label").box], 2):
            self.assertFalse(overlap(a, b), (a, b))

    def test_side_panels_are_resized_by_their_edges(self):
        app = self.app
        self.arrange(("panel-width", 340))
        app.wait(lambda: app.find("Figures and plots").box[2] > 320, "a wider panel")
        width = app.find("Figures and plots").box[2]
        app.drag((1275 - 341, 400), (1275 - 441, 400))
        app.wait(lambda: abs(app.find("Figures and plots").box[2] - width - 100) < 10, "the drag")
        self.assertAlmostEqual(app.state("panel-width"), 440, delta=10)
        self.arrange(("sidebar-width", 300))
        self.wait_frames(lambda frames: frames[0][0] > 330, "a wider sidebar")
        app.drag((305, 400), (345, 400))
        app.wait(lambda: abs(app.state("sidebar-width") - 340) < 10, "the other drag")

    def test_a_probe_is_placed_and_marked(self):
        self.app.move(*self.picture.pixel(3, 0))
        self.app.xdotool("keydown", "alt", "click", 1, "keyup", "alt")
        (probe,) = self.app.wait(lambda: self.app.state("probes"), "the probe")
        self.addCleanup(self.picture.do, "undo")
        self.assertLess(math.dist(probe, (3, 0)), 0.06)
        self.picture.wait_colour(probe, lambda red, green, blue: blue > green)

    def test_the_region_goal_follows_the_goal(self):
        def centre():
            x0, y0, x1, y1 = self.picture.box()
            return (x0 + x1) / 2, (y0 + y1) / 2
        self.addCleanup(self.picture.do, "goal-point", (4.0, 1.0))
        self.arrange(("goal-point", (6.0, -2.0)), ("region", "Goal"))
        self.assertLess(math.dist(centre(), (6, -2)), 1e-9)
        self.assertAlmostEqual(self.picture.size()[0], 0.6)
        self.arrange(("goal-point", (-2.0, 2.0)))
        self.assertLess(math.dist(centre(), (-2, 2)), 1e-9)
        self.app.drag(self.picture.pixel(-2, 2), self.picture.pixel(-1.8, 2))
        self.app.wait(lambda: math.dist(centre(), (-1.8, 2)) < 0.01, "the picture to follow")
        self.arrange(("region", ""), ("goal-point", (5.0, 0.0)))
        self.assertLess(math.dist(centre(), (2.5, 0)), 1e-9)


class SideBySideTest(unittest.TestCase):
    def test_three_runs_have_one_camera_and_scale_and_their_own_cells(self):
        with App(*QUICK, accessible=True) as app:
            picture = Picture(app)
            app.do("show-mesh", False)
            app.do("run-to", 4)
            app.do("compare-refinement")
            app.wait_state("comparing", False)
            picture.do("view", "solution")
            self.assertEqual(app.state("panes"), 3)
            for name in "Uniform", "Isotropic":
                app.find("Run: " + name)
            picture.do("zoom", 1.5)
            self.assertEqual({picture.box(pane) for pane in range(3)}, {picture.box(0)})
            # Their undershoots differ, and so would the colour of 0 on scales of their own.
            shot = app.screenshot()
            colours = [shot.getpixel(tuple(map(round, picture.pixel(-0.9, 1.95, pane))))
                       for pane in range(3)]
            self.assertLess(numpy.ptp(colours, axis=0).max(), 3)

            sizes = set()
            for pane in range(3):
                app.move(*picture.pixel(0, 0, pane))
                app.wait_state("canvas-readout", "")
                app.move(*picture.pixel(3, 1.02, pane))
                sizes.add(app.wait(lambda: app.state("canvas-readout")).split("\n")[2])
            self.assertGreater(len(sizes), 1)

            picture.do("presentation", True)
            app.find("This run\nLoop 4", "label")
            picture.do("stage", "dual")
            self.assertEqual({app.state(f"{n}view") for n in ("", "second-", "third-")}, {"dual"})

    def test_step_and_run_never_move(self):
        with App(*QUICK, accessible=True) as app:
            buttons = [app.find(name, "button") for name in ("Step", "Run")]
            boxes = [button.box for button in buttons]
            for action, value in [("set-problem-value", ("problem", "title", "A long name " * 9)),
                                  ("set-problem-value", ("problem", "title", "I")),
                                  ("presentation", True), ("lesson", "supg")]:
                Picture(app).do(action, value)
                app.screenshot()
                self.assertEqual([button.box for button in buttons], boxes, action)
            app.do("refinement", "uniform")
            app.activate("run-to", 30)
            self.assertEqual([buttons[0].box, app.find("Stop", "button").box], boxes)


if __name__ == "__main__":
    tap.main()
