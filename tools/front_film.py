#!/usr/bin/python3
"""Makes docs/images/front.gif, a mesh that follows a front, with the real window and ffmpeg.

Usage: front_film.py PATH/TO/anisoscope
"""

import os
import pathlib
import sys

ROOT = pathlib.Path(__file__).resolve().parents[1]
sys.dont_write_bytecode = True
sys.path.insert(0, str(ROOT / "tests" / "app"))
from driver import App  # noqa: E402

FILM = ROOT / "docs" / "images" / "front.gif"
MOST_BYTES = 1_500_000
PROBLEM = """[problem]
title = The mesh follows a front
diffusion = 1e-4
convection-x = 1.7
end-time = 1
exact = (1 - tanh((x - 0.1 - 1.7*t - 0.1*sin(2*pi*y))/0.012))/2
bounds = 0; 1

[mesh]
x = 0; 0.5; 1; 1.5; 2
y = 0; 0.5

[boundary walls]
dirichlet = exact

[goal]
kind = l2-error

[method]
degree = 2
time-degree = 3
slabs = 50
meshes = slab
marking = bulk
theta-h = 0.8
theta-tau = 0
balance = 0
"""


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    os.environ["ANISOSCOPE"] = sys.argv[1]
    with App(env={"LC_ALL": "C.UTF-8"}) as app:
        (app.folder / "front.ini").write_text(PROBLEM)
        for action, value in [("open-problem", "front.ini"), ("run-to", 10), ("panes", 2),
                              ("second-view", "mesh"), ("picture-size", (880, 530)),
                              ("film-seconds", 4.0), ("export-time-film-to", FILM)]:
            app.do(action, value)
            if app.state("error"):
                sys.exit(app.state("error"))
    if FILM.stat().st_size > MOST_BYTES:
        sys.exit(f"{FILM} has {FILM.stat().st_size} bytes, which is too many for the README")


if __name__ == "__main__":
    main()
