#!/usr/bin/python3
"""Times the real window under Xvfb, and prints `name value` lines.

Usage: bench_window.py PATH/TO/anisoscope

The window answers D-Bus calls on its main loop, so the wait for an answer is the time for which
that loop was held up.
"""

import os
import pathlib
import statistics
import sys
import time

sys.dont_write_bytecode = True
sys.path.insert(0, str(pathlib.Path(__file__).resolve().parents[1] / "tests" / "app"))
from desktop import get_desktop  # noqa: E402
from driver import App  # noqa: E402

SCREEN = "1280x720"
REPEATS = 5
LOOPS_WHILE_WATCHED = 7
POLL_SECONDS = 0.005


def wait_for_picture(app: App) -> None:
    while app.state("loop") < 1 or not app.state("canvas-ready"):
        time.sleep(POLL_SECONDS)


def time_start() -> float:
    begin = time.perf_counter()
    with App(screen=SCREEN) as app:
        wait_for_picture(app)
        return time.perf_counter() - begin


def time_longest_stall(app: App) -> float:
    app.activate("run-to", LOOPS_WHILE_WATCHED)
    longest, busy = 0.0, True
    while busy:
        begin = time.perf_counter()
        busy = app.state("busy")
        longest = max(longest, time.perf_counter() - begin)
        time.sleep(POLL_SECONDS)
    return longest


def time_stop(app: App, seconds_into_solve: float) -> float:
    app.activate("step")
    time.sleep(seconds_into_solve)
    begin = time.perf_counter()
    app.do("stop")
    return time.perf_counter() - begin


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    os.environ["ANISOSCOPE"] = sys.argv[1]
    get_desktop(SCREEN)
    print(f"start_seconds {statistics.median(time_start() for _ in range(REPEATS)):.3f}")
    with App(screen=SCREEN) as app:
        wait_for_picture(app)
        print(f"stall_ms {1000 * time_longest_stall(app):.1f}")
        print(f"stop_ms {1000 * max(time_stop(app, 0.2 * (i + 1)) for i in range(REPEATS)):.1f}")


if __name__ == "__main__":
    main()
