"""The panes, driven by mouse and keys."""

import math
import unittest

import tap
from driver import App
from picture import Picture

SQUARE = ("hemker-square", "--degree", "1", "--set", "problem.end-time=")


def is_cold(red, green, blue):
    return blue > red + 30


def is_hot(red, green, blue):
    return min(red, green) > blue + 80


def is_plain(*colour):
    return min(colour) > 225 and max(colour) - min(colour) < 12


class CanvasTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.app = cls.enterClassContext(App(*SQUARE))
        cls.picture = Picture(cls.app)

    def setUp(self):
        self.app.move(0, 0)
        for action, value in ("panes", 1), ("view", "solution"), ("region", ""), \
                ("height-view", False), ("show-mesh", False), ("goal-point", (4.0, 1.0)):
            self.app.activate(action, value)
        self.picture.settle()

    def focus_picture(self):
        self.app.click(*self.picture.pixel(6, -2))

    def test_views_show_their_fields(self):
        self.picture.wait_colour((-2.7, 2.6), is_cold)
        self.picture.wait_colour((5, 0.1), is_hot)
        self.picture.wait_colour((0, 0), is_plain)
        self.picture.do("view", "dual")
        self.picture.wait_colour((7, -2), is_plain)
        self.picture.wait_colour((2.3, 1.02), lambda red, green, blue: red > green + 40)
        self.picture.do("view", "no such view")
        self.assertEqual(self.app.state("view"), "dual")

    def test_panes_share_the_camera(self):
        self.picture.do("panes", 4)
        views = [self.app.state(name + "view") for name in ("", "second-", "third-", "fourth-")]
        self.assertEqual(views, ["solution", "dual", "eta-x", "eta-y"])
        before = self.picture.box(0)
        self.app.drag(self.picture.pixel(6, -2, 3), self.picture.pixel(4, -2, 3))
        self.app.wait(lambda: abs(self.picture.box(0)[0] - before[0] - 2) < 0.1, "the pan")
        self.assertEqual({self.picture.box(pane) for pane in range(4)}, {self.picture.box(0)})

    def test_wheel_zooms_a_millionfold_about_the_pointer(self):
        x, y = map(round, self.picture.pixel(3, 1.5))
        width = self.picture.size()[0]
        self.app.move(x, y)
        self.app.xdotool("click", "--repeat", 48, "--delay", 1, 4)
        self.app.wait(lambda: self.picture.size()[0] < width / 1e6, "the zoom")
        self.assertLess(math.dist(self.picture.box()[:2], (3, 1.5)), 0.05)
        self.app.click(x, y)
        self.app.key("0")
        self.app.wait(lambda: abs(self.picture.size()[0] - width) < 1e-9, "the whole domain")

    def test_stretch_box_and_regions(self):
        width, height = self.picture.size()
        self.focus_picture()
        self.app.key("plus", "y")
        self.app.wait(lambda: math.dist(self.picture.size(), (width / 2, height / 4)) < 1e-9,
                      "the zoom")
        self.picture.do("stretch", 0.0)
        self.assertAlmostEqual(self.picture.size()[1], height / 2)

        self.picture.do("region", "")
        corners = self.picture.pixel(2, 1.2), self.picture.pixel(7, 0.8)
        self.app.move(*corners[0])
        self.app.xdotool("mousedown", 3)
        self.app.move(*corners[1])
        self.app.xdotool("mouseup", 3)
        self.app.wait(lambda: math.dist(self.picture.box(), (2, 0.8, 7, 1.2)) < 0.06, "the box")

    def test_dragging_the_goal_moves_the_dual(self):
        self.picture.do("view", "dual")
        self.picture.wait_colour((2.3, -2), is_plain)
        self.app.move(*self.picture.pixel(4, 1))
        self.app.xdotool("mousedown", 1)
        self.app.move(*self.picture.pixel(4, 0))
        self.app.move(*self.picture.pixel(4, -2))
        self.picture.wait_colour((2.3, -2), lambda red, green, blue: red > green + 40)
        self.app.xdotool("mouseup", 1)
        self.picture.wait_goal(4, -2)

    def test_dragging_the_radius(self):
        self.picture.do("goal-radius", 0.9)
        self.app.drag(self.picture.pixel(4.9, 1), self.picture.pixel(4.5, 1))
        self.app.wait(lambda: abs(self.app.state("goal-radius") - 0.5) < 0.05, "the radius")
        self.assertEqual(self.app.state("goal-point"), (4, 1))
        self.picture.do("goal-radius", 0.1)

    def test_arrow_keys_move_the_goal(self):
        self.focus_picture()
        self.app.key("Right", "Right", "Down")
        step = 10 * self.picture.size()[0] / self.app.state("canvas-map")[0][2]
        self.picture.wait_goal(4 + 2 * step, 1 - step)

    def test_drawing_a_cut_line(self):
        self.picture.do("draw-cut", True)
        self.app.drag(self.picture.pixel(6, -2), self.picture.pixel(6.05, 2))
        self.app.wait_state("draw-cut", False)
        line = self.app.state("cut-line")
        self.assertLess(math.dist(line, (6, -2, 6, 2)), 0.06)
        self.assertEqual(line[0], line[2])
        self.app.drag(self.picture.pixel(6, -2), self.picture.pixel(7, -2.5))
        self.app.wait(lambda: math.dist(self.app.state("cut-line"), (7, -2.5, 6, 2)) < 0.06, "end")

    def test_pointing_at_a_cell(self):
        self.app.move(*self.picture.pixel(5, 2.2))
        self.app.wait(lambda: "Size 1.75 by 0.5" in self.app.state("canvas-readout"), "the facts")
        self.picture.settle()
        text = self.app.state("canvas-readout")
        for fact in "Levels 1, 1", "Aspect ratio 3.5", "Pe 8.75×10⁵", "δ_K", "η_x", "η_y":
            self.assertIn(fact, text)
        self.assertNotIn("–", text)
        self.app.move(*self.picture.pixel(0, 0))
        self.app.wait_state("canvas-readout", "")

    def test_cuts_follow_theta(self):
        theta = self.app.state("theta-h")
        self.addCleanup(self.picture.do, "theta-h", theta)
        self.picture.do("view", "marks")
        self.picture.do("theta-h", 0.0)
        self.picture.wait_colour((2.3, 1.15), is_plain)
        self.picture.do("theta-h", 0.5)
        self.picture.wait_colour((2.3, 1.15), lambda *colour: not is_plain(*colour))

    def test_locked_colours_keep_their_meaning(self):
        def is_saturated(red, green, blue):
            return red < 150 and green < 40
        radius = self.app.state("goal-radius")
        self.addCleanup(self.picture.do, "goal-radius", radius)
        self.addCleanup(self.picture.do, "lock-range", False)
        self.picture.do("goal-point", (5.0, -1.9))
        self.picture.do("view", "dual")
        self.picture.do("goal-radius", 1.0)
        self.picture.do("lock-range", True)
        self.picture.do("goal-radius", 0.1)
        self.picture.wait_colour((2, -1.8), is_saturated)
        self.picture.do("lock-range", False)
        self.picture.wait_colour((2, -1.8), lambda *colour: not is_saturated(*colour))

    def test_height_view_turns(self):
        self.picture.do("height-view", True)
        left, top, width, height = self.app.state("canvas-map")[0][:4]
        frame = tuple(map(round, (left, top, left + width, top + height)))
        self.picture.wait_colour((7.8, -2.8), is_plain)
        before = self.app.screenshot().crop(frame)
        self.app.drag(self.picture.pixel(2, 0), self.picture.pixel(5, 0))
        self.app.wait(lambda: self.app.screenshot().crop(frame) != before, "the turn")
        self.assertEqual(self.app.state("goal-point"), (4, 1))


class OtherDisplaysTest(unittest.TestCase):
    def test_placing_a_goal_and_a_region_on_gles(self):
        with App("hemker", "--degree", "1", env={"GDK_DEBUG": "gl-gles"}) as app:
            picture = Picture(app)
            picture.settle()
            picture.wait_colour((-2.7, 2.4), is_cold)
            picture.do("pick-goal", True)
            app.click(*picture.pixel(5, -1))
            picture.wait_goal(5, -1)
            app.wait_state("pick-goal", False)
            picture.do("region", "Front of the column")
            self.assertAlmostEqual(min(picture.size()), 0.004)

    def test_without_opengl(self):
        no_opengl = {"GDK_DEBUG": "gl-disable", "GDK_DISABLE": "gl"}  # before GTK 4.16, and since
        with App(*SQUARE, env=no_opengl, accessible=True) as app:
            Picture(app).do("step")
            self.assertEqual(app.state("loop"), 2)
            self.assertIn("needs OpenGL", app.find("Picture: Solution").get("Description"))


if __name__ == "__main__":
    tap.main()
