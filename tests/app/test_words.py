"""The window says one thing: colours, counts, signs and the statement of the problem."""

import re
import unittest

import tap
from driver import App, run_cli
from samples import QUICK

X, Y, TIME = (0x14, 0x52, 0xc4), (0xd9, 0x5f, 0x02), (0x0a, 0xa6, 0x88)


def count_pixels(app, box, condition):
    x, y, width, height = map(round, box)
    image = app.screenshot().crop((x, y, x + width, y + height))
    return sum(count for count, colour in image.getcolors(1 << 24) if condition(*colour))


def has_colour(app, box, wanted):
    return count_pixels(app, box, lambda *colour: colour == wanted) > 0


def read_labels(app):
    return [re.sub(r"\s+", " ", widget.name) for widget in app.widgets().walk()
            if widget.role == "label" and widget.box[2] > 0]


def wait_text(app, pattern):
    """The match of the expression in some label."""
    return app.wait(lambda: re.search(pattern, "\n".join(read_labels(app))), pattern)


class Words(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.app = cls.enterClassContext(App(*QUICK, accessible=True))

    def test_a_direction_has_one_colour(self):
        app = self.app
        app.do("view", "marks")
        app.do("plot", "convergence")
        app.do("balance", 0.0)
        app.do("theta-h", 0.5)
        picture = app.state("canvas-map")[0][:4]
        bar = app.find("Time", "slider").box
        plot = (picture[0] + picture[2], 0, 1280 - picture[0] - picture[2], 430)
        for box, colours in (picture, {X, Y}), (bar, {TIME}), (plot, {X, Y, TIME}):
            app.wait(lambda: {c for c in (X, Y, TIME) if has_colour(app, box, c)} == colours,
                     f"{colours} in {box}")


tap.main()
