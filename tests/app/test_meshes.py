"""Meshes that move: all that the window shows is of the mesh at the time shown."""

import re
import unittest

import numpy
import tap
from driver import App
from PIL import Image

# A wide ridge, at x = 0.1 + 0.8 t.
RIDGE = ("front", "--set", "problem.exact=exp(-((x - 0.1 - 0.8*t)/0.05)^2)", "--degree", "1",
         "--time-degree", "1", "--slabs", "8", "--meshes", "4", "--marking", "bulk", "--theta-h",
         "0.8", "--theta-tau", "0", "--balance", "0", "--degrees", "fixed")


class Meshes(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.app = cls.enterClassContext(App(*RIDGE, accessible=True))

    def setUp(self):
        for action, value in [("meshes", "4"), ("restart-to", 4), ("panes", 1), ("view", "mesh"),
                              ("height-view", False), ("slab-indicators", False)]:
            self.app.do(action, value)

    def read(self, time, x):
        """The readout at (x, 0.4)."""
        app = self.app
        app.move(0, 0)
        app.wait_state("canvas-readout", "")
        app.do("time", time)
        app.wait_state("canvas-ready", True)
        left, top, width, height, x0, y0, x1, y1 = app.state("canvas-map")[0]
        app.move(left + (x - x0) / (x1 - x0) * width, top + (y1 - 0.4) / (y1 - y0) * height)
        app.wait(lambda: re.search(r"\nu\s−?\d", app.state("canvas-readout")), "the readout")
        return app.state("canvas-readout")

    def test_the_thin_cells_go_with_the_ridge(self):
        def number(name, text):
            return float(re.search(name + r"\s([\d.]+)", text)[1])

        early, late = self.read(0.125, 0.21), self.read(0.875, 0.21)
        self.assertLess(2 * number("Size", early), number("Size", late))
        self.assertGreater(number("\nu", early), 0.5)
        self.assertIn("slabs 1–2", early)
        self.assertIn("slabs 7–8", late)
        self.app.find("mesh 4 of 4", "label")
        self.app.do("slab-indicators", True)
        self.assertIn("slab 7 alone", self.read(0.875, 0.21))

    def test_playing_under_the_pointer_while_the_meshes_change(self):
        app = self.app
        self.read(0.0, 0.3)
        for action, value in [("panes", 4), ("view", "marks"), ("second-view", "error"),
                              ("lower-plot", "unknowns"), ("play", True), ("meshes", "slab"),
                              ("step", None), ("meshes", "1"), ("undo", None),
                              ("height-view", True), ("goal-point", (0.8, 0.5)),
                              ("meshes", "auto"), ("step", None), ("play", False)]:
            app.do(action, value)
        app.wait_state("canvas-ready", True)
        self.assertEqual(app.state("error"), "")
        app.do("set-problem-value", ("goal", "", ""))

    def test_each_frame_has_the_mesh_of_its_slab(self):
        self.app.do("picture-size", (400, 300))
        self.app.do("export-time-frames-to", self.app.folder / "film")
        # Below the caption, which names the time.
        frames = [numpy.asarray(Image.open(path))[80:]
                  for path in sorted((self.app.folder / "film").iterdir())]
        self.assertEqual([numpy.array_equal(*pair) for pair in zip(frames, frames[1:])],
                         [True, False] * 3 + [True])

    def test_the_sidebar_sets_their_number(self):
        app = self.app
        total = int(app.table()[-1]["n_total"])
        app.find(f"{total:,} unknowns on\u00a04\u00a0meshes", "label")
        app.enter("Meshes", "2")
        app.wait_state("meshes", "2")
        app.wait_idle()
        self.assertEqual([row["n_meshes"] for row in app.table()], ["4", "4", "4", "2"])
        app.key("Escape")

    def test_a_sweep_compares_them(self):
        self.app.do("loops", 2)
        self.app.do("sweep", "meshes")
        self.app.wait_state("comparing", False)
        self.assertEqual(self.app.state("curves"), [2] * 4)


if __name__ == "__main__":
    tap.main()
