"""The panel and the time bar: plots, cut lines, the table, comparisons and their exports."""

import csv
import math
import unittest
from xml.etree import ElementTree

import tap
from driver import App
from PIL import Image

SMALL = ("--degree", 1, "--slabs", 10, "--loops", 3)
ENDLESS = 100000  # slabs
PLOTS = ("convergence", "comparison", "effectivity", "goal", "overshoot", "steps", "eta-tau", "cut")
SVG = "{http://www.w3.org/2000/svg}"
SERIES_COLOURS = ((0x8a, 0x35, 0xb8), (0x93, 0x90, 0x00), (0xcf, 0x2a, 0x66), (0x2f, 0x6b, 0x14))
CUT_COLOUR = (0x0a, 0xa6, 0x88)


def place(box, across, down=0.5):
    x, y, width, height = box
    return x + across * width, y + down * height


def grab(app, box):
    x, y, width, height = box
    return app.screenshot().crop((x, y, x + width, y + height))


def count_pixels(image, colour):
    counts = image.convert("RGB").getcolors(image.width * image.height)
    return sum(count for count, found in counts if found == colour)


def measure_cuts(bar):
    """The share of the time bar's width that is marked."""
    return max(count_pixels(bar.crop((0, y, bar.width, y + 1)), CUT_COLOUR)
               for y in range(bar.height)) / bar.width


def export_plot(app, kind, ending="png"):
    path = app.folder / f"{kind}.{ending}"
    path.unlink(missing_ok=True)
    app.do("export-named-plot-to", (kind, str(path)))
    return path


def find_series(app):
    """The numbers of the colours in the exported comparison."""
    with Image.open(export_plot(app, "comparison")) as image:
        return [number for number, colour in enumerate(SERIES_COLOURS)
                if count_pixels(image, colour) > 0]


def read_cut(app):
    path = app.folder / "cut.csv"
    app.do("export-cut-to", path)
    with path.open() as file:
        return [{key: float(value) for key, value in row.items()} for row in csv.DictReader(file)]


def compare(app, action, value=None):
    app.activate(action, value)
    app.wait_state("comparing", False)


class Plots(unittest.TestCase):
    def test_pointer_and_keys_choose_loops(self):
        with App("hemker-square", *SMALL, accessible=True) as app:
            app.do("run")
            box = app.find("Error and estimates", "image").box
            app.click(*place(box, 0.2))
            app.wait_state("loop", 1)
            app.find(f"{float(app.table()[0]['goal']):.6f}", "label")
            app.key("Right")
            app.wait_state("loop", 2)

            app.click(*app.locate("Table", "tab"))
            app.wait_state("panel-page", "table")
            app.click(*app.locate(f"{int(app.table()[2]['n_total']):,}", "label"))
            app.wait_state("loop", 3)

            app.click(*app.locate("Show all columns"))
            app.wait_state("enlarge", "table")
            app.click(*app.locate(f"{int(app.table()[1]['n_space']):,}", "label"))
            app.wait_state("loop", 2)
            app.key("Escape")
            app.wait_state("enlarge", "")

    def test_every_plot_is_drawn_and_exported(self):
        for problem in ("interior-layer", "hemker"):
            with App(problem, *SMALL, accessible=True) as app:
                app.do("run")
                app.do("published", True)
                titles = set()
                for kind in PLOTS:
                    app.do("enlarge", kind)
                    app.do("export-plot-to", app.folder / "plot.svg")
                    title = ElementTree.parse(app.folder / "plot.svg").find(SVG + "title").text
                    app.find(title.split(" · ")[0], "image")
                    titles.add(title)
                self.assertEqual(len(titles), len(PLOTS))
                self.assertTrue(export_plot(app, "cut", "pdf").read_bytes().startswith(b"%PDF"))
                self.assertEqual(app.state("error"), "")

    def test_bad_requests_are_named_and_change_nothing(self):
        with App("hemker", *SMALL) as app:
            line = app.state("cut-line")
            for action, value, words in (
                    ("export-plot-to", "plot.jpg", ".svg, .pdf or .png"),
                    ("export-cut-to", "missing/cut.csv", "missing/cut.csv"),
                    ("export-named-plot-to", ("pie", "pie.svg"), "pie"),
                    ("sweep", "colour", "colour"),
                    ("cut-line", (1.0, 2.0, 1.0, 2.0), "two different ends"),
                    ("cut", "nowhere", "nowhere"),
                    ("cut-line", (math.nan, 2.0, 1.0, 1e300), "two different ends"),
                    ("sweep", "theta-tau", "stationary")):
                app.do(action, value)
                self.assertIn(words, app.state("error"))
            for action in ("plot", "enlarge", "panel-page"):
                before = app.state(action)
                app.do(action, "pie")
                self.assertEqual(app.state(action), before)
            self.assertEqual((app.state("cut-line"), app.state("curves")), (line, []))
            self.assertEqual([path.name for path in app.folder.glob("[!.]*")], [])


class Cuts(unittest.TestCase):
    def test_the_line_comes_and_goes_with_its_plot(self):
        with App("hemker", *SMALL) as app:
            app.do("cut", "Along the upper layer")
            self.assertEqual(app.state("cut-line"), (-3, 1, 8, 1))
            app.do("lower-plot", "goal")
            self.assertEqual(app.state("cut-line"), (0, 0, 0, 0))
            app.do("enlarge", "cut")
            self.assertEqual(app.state("cut"), "Along the upper layer")
            app.do("draw-cut", True)
            self.assertEqual(app.state("enlarge"), "")

            app.do("cut-line", (-3.0, 0.1, 3.0, 0.1))
            self.assertEqual((app.state("lower-plot"), app.state("cut")), ("cut", ""))
            rows = read_cut(app)
            self.assertTrue(all(math.hypot(row["x"], row["y"]) > 1 - 1e-6 for row in rows))
            on_column = [row["u"] for row in rows if math.hypot(row["x"], row["y"]) < 1 + 1e-6]
            self.assertEqual([round(value, 4) for value in on_column], [1, 1])

            app.do("open-problem", "smith-hutton")
            self.assertEqual(app.state("cut"), "Outlet")

    def test_wheel_zooms_and_pointer_reads_values(self):
        with App("smith-hutton", *SMALL, accessible=True) as app:
            whole = export_plot(app, "cut").read_bytes()
            box = app.find("Cut line", "image").box
            plain = app.wait(lambda: count_pixels(grab(app, box), SERIES_COLOURS[0]), "the plot")
            app.move(*place(box, 0.5))
            app.wait(lambda: count_pixels(grab(app, box), SERIES_COLOURS[0]) > plain + 50,
                     "the frame of the values")
            app.click(*place(box, 0.5), button=4)
            app.wait(lambda: export_plot(app, "cut").read_bytes() != whole, "the zoom")
            app.click(*app.locate("Show the whole plot"))
            app.wait(lambda: export_plot(app, "cut").read_bytes() == whole, "the whole plot")


class Comparisons(unittest.TestCase):
    def test_pins_outlast_changes_but_not_another_problem(self):
        with App("hemker-square", *SMALL) as app:
            app.do("run")
            app.do("panel-page", "table")
            app.key("ctrl+k")
            app.wait_state("curves", [3])
            self.assertEqual((app.state("plot"), app.state("panel-page")), ("comparison", "plots"))
            app.do("goal-point", (5.0, 0.5))
            app.do("restart-to", 2)
            app.do("pin")
            self.assertEqual((app.state("curves"), find_series(app)), ([3, 2], [0, 1]))
            app.do("remove-curve", 1)
            self.assertEqual((app.state("curves"), find_series(app)), ([2], [1]))
            app.do("open-problem", "smith-hutton")
            self.assertEqual((app.state("curves"), find_series(app)), ([], []))
            self.assertEqual(app.state("plot"), "convergence")

    def test_families_leave_the_run_alone_and_replace_each_other(self):
        with App("hemker-square", *SMALL) as app:
            table = app.table()
            app.do("pin")
            compare(app, "compare-refinement")
            self.assertEqual((app.state("curves"), find_series(app)), ([1, 3, 3, 3], [0, 1, 2, 3]))
            for key in ("theta-h", "theta-tau", "delta0"):
                compare(app, "sweep", key)
                self.assertEqual(app.state("curves"), [1, 3, 3, 3, 3])
            self.assertEqual(app.table(), table)
            app.do("clear-curves")
            self.assertEqual((app.state("curves"), app.state("error")), ([], ""))

    def test_a_long_comparison_can_be_ended_in_every_way(self):
        with App("hemker-square", *SMALL) as app:
            for action, value in (("stop-comparing", None), ("clear-curves", None), ("stop", None)):
                app.activate("slabs", ENDLESS)
                app.activate("compare-refinement")
                self.assertTrue(app.state("comparing"))
                app.activate(action, value)
                self.assertEqual((app.state("comparing"), app.state("curves")), (False, []))
            app.activate("slabs", ENDLESS)
            app.activate("compare-refinement")
            for _ in range(3):
                self.assertTrue(app.state("comparing"))
                app.activate("remove-curve", 1)
            self.assertFalse(app.state("comparing"))
            app.activate("compare-refinement")
            app.key("ctrl+q")
            app.focus("^$|Save")
            app.key("alt+d")
            self.assertEqual(app.wait_exit(), 0)

    def test_published_curves_hold_only_for_the_problem_as_published(self):
        with App("hemker-square", *SMALL) as app:
            for holds in (True, False):
                app.do("published", False)
                without = export_plot(app, "comparison").read_bytes()
                app.do("published", True)
                self.assertEqual(export_plot(app, "comparison").read_bytes() != without, holds)
                app.do("goal-point", (5.0, 0.5))


class TimeBar(unittest.TestCase):
    def test_scrubbing_stepping_and_playing(self):
        with App("hemker-square", *SMALL, accessible=True) as app:
            final = read_cut(app)
            app.drag(place(app.find("Time", "slider").box, 0.8),
                     place(app.find("Time", "slider").box, 0.35))
            app.wait(lambda: 3.3 < app.state("time") < 3.7, "the scrub")
            self.assertNotEqual(read_cut(app), final)
            for key, time in (("Right", 4), ("Right", 5), ("comma", 4), ("Home", 0), ("Right", 1),
                              ("End", 10), ("Left", 9)):
                app.key(key)
                app.wait(lambda: math.isclose(app.state("time"), time), f"t = {time}")
            app.click(*app.locate("Play through time"))
            app.wait_state("time", 10)
            app.wait_state("play", False)
            self.assertEqual(read_cut(app), final)

            app.do("play", True)
            app.do("time", 2.5)
            self.assertEqual((app.state("play"), app.state("time")), (False, 2.5))

    def test_cuts_follow_theta_and_a_stationary_problem_has_no_bar(self):
        with App("hemker-square", *SMALL, accessible=True) as app:
            box = app.find("Time", "slider").box
            for theta, least, most in ((1.0, 0.9, 1), (0.0, 0, 0), (0.5, 0.4, 0.6)):
                app.do("theta-tau", theta)
                app.wait(lambda: least <= measure_cuts(grab(app, box)) <= most,
                         f"the cuts of {theta}")
            app.do("open-problem", "smith-hutton")
            app.wait(lambda: not app.widgets().find("Time", "slider"), "the bar to go")
            app.do("play", True)
            self.assertFalse(app.state("play"))


if __name__ == "__main__":
    tap.main()
