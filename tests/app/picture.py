"""The panes of a window, for tests and benchmarks."""

import math
from typing import Any, Callable

from driver import App

Point = tuple[float, float]


class Picture:
    """Maps between the domain and the pixels of a window's panes."""

    def __init__(self, app: App) -> None:
        self.app = app

    def settle(self) -> None:
        self.app.wait_idle()
        self.app.wait_state("canvas-ready", True)

    def do(self, action: str, value: Any = None) -> None:
        self.app.activate(action, value)
        self.settle()

    def box(self, pane: int = 0) -> tuple[float, ...]:
        return tuple(self.app.state("canvas-map")[pane][4:])

    def size(self) -> Point:
        x0, y0, x1, y1 = self.box()
        return x1 - x0, y1 - y0

    def pixel(self, x: float, y: float, pane: int = 0) -> Point:
        left, top, width, height, x0, y0, x1, y1 = self.app.state("canvas-map")[pane]
        return left + (x - x0) / (x1 - x0) * width, top + (y1 - y) / (y1 - y0) * height

    def wait_colour(self, point: Point, condition: Callable[..., bool], pane: int = 0) -> None:
        x, y = map(round, self.pixel(*point, pane))
        self.app.wait(lambda: condition(*self.app.screenshot().getpixel((x, y))),
                      f"colour at {point}")

    def wait_goal(self, x: float, y: float) -> None:
        self.app.wait(lambda: math.dist(self.app.state("goal-point"), (x, y)) < 0.06,
                      f"the goal at {x}, {y}")
        self.settle()
