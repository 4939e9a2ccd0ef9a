"""The window says one thing: colours, counts, signs and the statement of the problem."""

import re
import unittest

import tap
from driver import App, run_cli
from gi.repository import GLib

X, Y, TIME = (0x14, 0x52, 0xc4), (0xd9, 0x5f, 0x02), (0x0a, 0xa6, 0x88)


def read(widget):
    return re.sub(r"\s+", " ", widget.name)


def walk_shown(widget):
    """Leaves out hidden pages and menus, which hold most of the widgets."""
    yield widget
    for child in widget.children():
        if child.box[2] > 0:
            yield from walk_shown(child)


class Words(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.app = cls.enterClassContext(App("hemker", accessible=True))
        cls.root = cls.app.widgets()

    def search(self, pattern, role=""):
        return next((widget for widget in walk_shown(self.root)
                     if re.search(pattern, read(widget)) and role in ("", widget.role)), None)

    def find(self, pattern, role=""):
        """Waits for a widget whose name holds the expression."""
        def search():
            try:
                return self.search(pattern, role)
            except GLib.Error:  # the widgets have changed meanwhile
                return None
        return self.app.wait(search, pattern)

    def click(self, pattern, role=""):
        x, y, width, height = self.find(pattern, role).box
        self.app.click(x + width / 2, y + height / 2)

    def test_a_direction_has_one_colour(self):
        app = self.app
        app.do("open-problem", "hemker-square")
        app.do("view", "marks")
        app.do("theta-h", 0.5)
        bar = self.find("^Time$", "slider").box
        picture = app.state("canvas-map")[0][:4]
        plot = (bar[0] + bar[2], 0, 1280 - bar[0] - bar[2], 430)

        def find_directions(screen, x, y, width, height):
            part = screen.crop((x, y, x + width, y + height))
            return {X, Y, TIME} & {colour for _, colour in part.getcolors(1 << 24)}

        def check():
            screen = app.screenshot()
            found = [find_directions(screen, *box) for box in (picture, bar, plot)]
            return found == [{X, Y}, {TIME}, {X, Y, TIME}]
        app.wait(check, "the colours of the directions")

    def test_counts_are_of_patches_and_add_up(self):
        app = self.app
        app.do("open-problem", "hemker-square")
        for action, value in ("degree", 1), ("slabs", 4), ("balance", 0.0), ("theta-h", 0.1), \
                ("refinement", "isotropic"), ("run-to", 5):
            app.do(action, value)
        before, after = (int(row["n_cells"]) for row in app.table()[-2:])
        app.do("back")

        def count_new_cells():
            text = read(self.find("^Patches: .*One-level rule: "))
            return 12 * sum(map(int, re.findall(r"(\d+) in x", text)))
        app.wait(lambda: count_new_cells() == after - before, "the counts")

    def test_captions_follow_the_steering(self):
        self.app.do("open-problem", "skew-advection")
        self.app.do("stage", "mark")
        self.find("The largest indicators mark patches")
        # GTK 4.18 names a drop-down by its choice.
        self.click("^(Steering|Goal)$", "combo box")
        self.find("^Solution$", "label")
        self.app.key("Down", "Return")
        self.app.wait_state("steering", "solution")
        self.find("Rough patches of uh are marked, blind to the goal")

    def test_the_equation_follows_the_problem(self):
        self.app.do("open-problem", "hemker-square")
        self.find(r"^∂tu − εΔu \+ b·∇u = 0$")
        self.find(r"^ε = 10⁻⁶; b = \(1, 0\) .*u = 0 on inflow")
        self.find(r"^J = ū\(x, y\) at t = 10")
        self.app.do("set-problem-value", ("problem", "reaction", "2*pi"))
        self.find(r"b·∇u \+ αu = 0$")
        self.find("α = 2π")
        self.click("The problem in full")
        self.find(r"radius 0.1 about \(4, 1\)")
        self.app.key("Escape")

    def test_a_flux_goal_is_stated_and_marked(self):
        app = self.app
        app.do("open-problem", "pipe")
        app.do("view", "mesh")
        self.find("^axisymmetric about y = 0")
        self.find("^J = ∫wall ε∂nu$")
        app.wait_state("canvas-ready", True)
        left, top, width, height, x0, y0, x1, y1 = app.state("canvas-map")[0]

        def is_pink(x):
            at = left + width * (x - x0) / (x1 - x0), top + height * (y1 - 1) / (y1 - y0)
            red, green, _ = app.screenshot().getpixel(tuple(map(int, at)))
            return red > green + 100
        app.wait(lambda: is_pink(3.3), "the goal on the hot wall")
        self.assertFalse(is_pink(0.4))

    def test_an_estimate_of_the_wrong_sign(self):
        self.assertIn("-1.574", run_cli("run", "hemker", "--loops", 1).split())
        self.app.do("open-problem", "hemker")
        self.assertAlmostEqual(float(self.app.table()[0]["effectivity"]), 1.574, 3)
        self.find("^−1.57$")
        self.app.do("enlarge", "table")
        self.addCleanup(self.app.do, "enlarge", "")
        self.find("; I_eff −1.57;")

    def test_no_idle_controls_and_limits_in_words(self):
        app = self.app
        app.do("open-problem", "skew-advection")
        app.do("preset", "tuned")
        self.click("^Default$", "button")
        app.wait_state("theta-bounds", 0)
        app.do("open-problem", "smith-hutton")
        self.find("on outlet")
        self.assertIsNone(self.search("^Tuned$|x coordinate"))

        self.click("^Limits of a Run$", "label")
        self.assertEqual(self.find("^Tolerance$", "text box").text, "none")
        self.click("^Loops$", "text box")
        app.key("ctrl+a", "BackSpace", "Return")
        app.wait_state("loops", 0)
        self.assertEqual(self.find("^Loops$", "text box").text, "none")
        app.key("Escape")


class Ruin(unittest.TestCase):
    def test_a_goal_that_round_off_has_ruined_is_not_shown_as_a_number(self):
        with App("boundary-layer", accessible=True) as app:
            path = app.folder / "no-inlet.ini"
            path.write_text("[problem]\ndiffusion = 1e-2\nconvection-x = 1\n[mesh]\nx = 0; 1\n"
                            "y = 0; 1\nrefine = 3\n[boundary]\nwhere = x == 1\ndirichlet = 1\n")
            app.do("open-problem", str(path))
            app.do("run")
            app.wait(lambda: app.state("notice"), "a notice")
            self.assertIn("ruined by round-off", app.state("notice"))
            self.assertEqual(app.find("round-off", "label").name, "round-off")


tap.main()
