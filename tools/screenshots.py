#!/usr/bin/python3
"""Takes the screenshots in docs/images from the real window, under Xvfb.

Usage: screenshots.py PATH/TO/anisoscope [NAME…]
"""

import os
import pathlib
import sys
from typing import Callable, Final

from PIL import Image

ROOT = pathlib.Path(__file__).resolve().parents[1]
sys.dont_write_bytecode = True
sys.path.insert(0, str(ROOT / "tests" / "app"))
from driver import App  # noqa: E402

MOST_BYTES = 300_000
MAX_COVERAGE: Final = 1  # Pillow's method; its names for it type-check in some releases only
USUAL, LARGE = (1280, 720), (1440, 810)


def window(app: App) -> None:
    app.do("open-problem", "hemker")
    app.do("preset", "tuned")
    for change in [("problem", "diffusion", "2e-3"), ("mesh", "refine", "1"),
                   ("region Column", "box", "-3 -1.75; 8 2.05")]:
        app.do("set-problem-value", change)
    for action, value in [("goal-point", (6.0, 1.0)), ("goal-radius", 0.25), ("theta-h", 0.85),
                          ("run-to", 10), ("panes", 2), ("second-view", "dual"),
                          ("lower-plot", "goal"), ("region", "Column")]:
        app.do(action, value)


def panes(app: App) -> None:
    app.do("open-problem", "smith-hutton")
    app.do("run-to", 5)
    app.do("panes", 4)


def presentation(app: App) -> None:
    app.do("run-to", 4)
    app.do("panes", 4)
    app.do("presentation", True)


def meshes(app: App) -> None:
    for action, value in [("open-problem", "rotating-hump"), ("slabs", 32), ("time-degree", 3),
                          ("degrees", "fixed"), ("meshes", "16"),
                          ("set-problem-value", ("mesh", "refine", "1")),
                          ("run-to", 6), ("lower-plot", "unknowns"), ("time", 2.0)]:
        app.do(action, value)


def degrees(app: App) -> None:
    for action, value in [("open-problem", "corner-layers"), ("run-to", 22), ("view", "degree"),
                          ("plot-root", 3), ("lower-plot", "effectivity")]:
        app.do(action, value)


def compare(app: App) -> None:
    for action, value in [("open-problem", "boundary-layer"), ("degree", 1), ("degrees", "fixed"),
                          ("set-problem-value", ("problem", "diffusion", "1e-2")),
                          ("cut", "Along the flow"), ("show-sidebar", False), ("run-to", 8),
                          ("compare-refinement", None)]:
        app.do(action, value)
    app.wait_state("comparing", False)


def chooser(app: App) -> None:
    app.click(*app.locate("Problem", "button"))
    app.find("Open…", "label")


def editor(app: App) -> None:
    app.do("new-problem-from", "channel")
    app.do("set-problem-value", ("hole obstacle", "circle", "2.5 0.5 0.2"))
    app.do("select-edge", (2.5, 0.7))
    app.do("edge-condition", "value")
    app.do("set-problem-value", ("boundary obstacle", "dirichlet", "2"))
    app.do("set-problem-value", ("goal", "boundary", "obstacle"))


def lesson(app: App) -> None:
    app.activate("lesson", "supg")
    app.activate("lesson-step", 2)
    app.wait_state("lesson-ready", True)


# With its size, and whether it is dark.
SCENES: list[tuple[Callable[[App], None], tuple[int, int], bool]] = [
    (window, LARGE, True), (panes, LARGE, False), (compare, USUAL, False), (chooser, USUAL, False),
    (meshes, USUAL, False), (editor, USUAL, False), (lesson, USUAL, True),
    (presentation, USUAL, False), (degrees, USUAL, False),
]


def wait_until_still(app: App) -> Image.Image:
    shots = [app.screenshot()]

    def is_still() -> bool:
        shots.append(app.screenshot())
        is_drawn = app.state("canvas-ready") or app.state("setup")
        return bool(is_drawn) and len(shots) > 3 and shots[-1] == shots[-4]

    app.wait(is_still, "the picture to rest")
    return shots[-1]


def take(scene: Callable[[App], None], size: tuple[int, int], dark: bool) -> None:
    style = {"ADW_DEBUG_COLOR_SCHEME": "prefer-dark" if dark else "default", "LC_ALL": "C.UTF-8"}
    with App(env=style, screen="{}x{}".format(*size), accessible=True) as app:
        app.xdotool("windowsize", app.window, *size)
        scene(app)
        app.move(size[0] - 1, size[1] - 1)
        picture = wait_until_still(app)
    path = ROOT / "docs" / "images" / f"{scene.__name__}.png"
    picture.save(path, optimize=True)
    if path.stat().st_size > MOST_BYTES:
        picture.quantize(method=MAX_COVERAGE, kmeans=2).save(path, optimize=True)


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    os.environ["ANISOSCOPE"], *names = sys.argv[1:]
    for scene, size, dark in SCENES:
        if not names or scene.__name__ in names:
            take(scene, size, dark)


if __name__ == "__main__":
    main()
