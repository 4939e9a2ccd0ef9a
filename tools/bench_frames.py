#!/usr/bin/python3
"""Times the real window on software GL by what reaches the screen, and prints `name value` lines.

Usage: bench_frames.py PATH/TO/anisoscope drag|play

Pointer events go in through the X server, and its pixels are read back every few milliseconds. So
a figure includes all that lies between: solving, drawing, GTK's compositing and the transfer.
"""

import ctypes
import os
import pathlib
import statistics
import sys
import time

sys.dont_write_bytecode = True
sys.path.insert(0, str(pathlib.Path(__file__).resolve().parents[1] / "tests" / "app"))
from driver import App  # noqa: E402
from picture import Picture, Point  # noqa: E402

DRAG_LOOPS = 4
DRAGS = 11
# The goal goes to and fro between these. Its dual reaches the probe upstream, clear of the marker.
GOALS = [(5, 2), (5, -2)]
PROBE_X = 2.3
# One step from 4,096 cells gives each of 16 slabs a mesh of its own, of just over 5,000.
PLAYED = ("rotating-hump --set mesh.refine=4 --degrees fixed --degree 2 --time-degree 1 "
          "--slabs 16 --meshes slab --marking cells --theta-h 0.08 --theta-tau 0 "
          "--theta-coarsen 0 --balance 0").split()
PLAY_SECONDS = 5
PATIENCE = 10
Z_PIXMAP = 2


class XImage(ctypes.Structure):
    _fields_ = [("size_offset_format", ctypes.c_int * 4), ("data", ctypes.c_void_p)]


class Screen:
    """The X server of a window. xdotool and import take longer to start than a frame lasts."""

    def __init__(self, app: App) -> None:
        self.x11, self.xtest = ctypes.CDLL("libX11.so.6"), ctypes.CDLL("libXtst.so.6")
        self.x11.XOpenDisplay.restype = ctypes.c_void_p
        self.x11.XDefaultRootWindow.restype = ctypes.c_ulong
        self.x11.XGetImage.restype = ctypes.POINTER(XImage)
        self.display = ctypes.c_void_p(
            self.x11.XOpenDisplay(app.desktop.environment["DISPLAY"].encode()))
        self.root = ctypes.c_ulong(self.x11.XDefaultRootWindow(self.display))

    def move(self, x: float, y: float) -> None:
        self.xtest.XTestFakeMotionEvent(self.display, -1, round(x), round(y), ctypes.c_ulong(0))
        self.x11.XFlush(self.display)

    def read_row(self, x: float, y: float, width: float) -> bytes:
        image = self.x11.XGetImage(self.display, self.root, round(x), round(y), round(width), 1,
                                   ctypes.c_ulong(-1), Z_PIXMAP)
        pixels = ctypes.string_at(image.contents.data, 4 * round(width))
        self.x11.XDestroyImage(image)
        return pixels


def processor_seconds(app: App) -> float:
    fields = pathlib.Path(f"/proc/{app.process.pid}/stat").read_text().rsplit(")", 1)[1].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def time_move(screen: Screen, picture: Picture, goal: Point) -> tuple[float, float]:
    """From the pointer's move to the new dual on the screen, and to the estimate as well."""
    target, (x, y) = picture.pixel(*goal), picture.pixel(PROBE_X, goal[1])
    blank = screen.read_row(x, y, 8)
    begin = time.perf_counter()
    screen.move(*target)
    while screen.read_row(x, y, 8) == blank:
        if time.perf_counter() > begin + PATIENCE:
            sys.exit("the dual did not follow the goal")
        time.sleep(0.002)
    seconds = time.perf_counter() - begin
    picture.settle()
    return seconds, time.perf_counter() - begin


def time_drags() -> None:
    with App("hemker-square") as app:
        screen, picture = Screen(app), Picture(app)
        picture.do("view", "dual")
        for loop in range(1, DRAG_LOOPS + 1):
            picture.do("goal-point", (4.0, 1.0))
            picture.do("run-to", loop)
            picture.do("goal-point", GOALS[0])
            app.move(*picture.pixel(*GOALS[0]))
            app.xdotool("mousedown", 1)
            time.sleep(3 if loop == 1 else 0.2)  # shaders are being compiled at first
            busy = processor_seconds(app)
            times = [time_move(screen, picture, GOALS[(i + 1) % 2]) for i in range(DRAGS)]
            for name, seconds in zip(("drag", "rest"), zip(*times)):
                print(f"{name}_ms_{loop} {1000 * statistics.median(seconds):.1f}")
            print(f"drag_cpu_ms_{loop} {1000 * (processor_seconds(app) - busy) / DRAGS:.1f}")
            app.xdotool("mouseup", 1)


def count_frames(screen: Screen, app: App) -> int:
    """How often the field on the screen changes. Rows that are read apart could straddle a frame,
    so they are read twice."""
    left, top, width, height = app.state("canvas-map")[0][:4]
    rows = [top + height * share for share in (0.3, 0.5, 0.7)]
    frames, last, end = 0, None, time.perf_counter() + PLAY_SECONDS
    while time.perf_counter() < end:
        now, again = ([screen.read_row(left, y, width) for y in rows] for _ in range(2))
        if now == again and now != last:
            frames, last = frames + 1, now
        time.sleep(0.008)
    return frames - 1


def time_play() -> None:
    with App(*PLAYED) as app:
        screen, picture = Screen(app), Picture(app)
        app.do("step")
        for key in "n_cells", "n_meshes":
            print(key, app.table()[-1][key])
        for name, presenting in ("window", False), ("presentation", True):
            picture.do("presentation", presenting)
            picture.do("time", 0.0)
            busy = processor_seconds(app)
            app.activate("play", True)
            frames = count_frames(screen, app)
            print(f"fps_{name} {frames / PLAY_SECONDS:.1f}")
            print(f"cpu_ms_{name} {1000 * (processor_seconds(app) - busy) / frames:.1f}")
            app.activate("play", False)


def main() -> None:
    parts = {"drag": time_drags, "play": time_play}
    if len(sys.argv) != 3 or sys.argv[2] not in parts:
        sys.exit(__doc__)
    os.environ.update(ANISOSCOPE=sys.argv[1], LIBGL_ALWAYS_SOFTWARE="1")
    parts[sys.argv[2]]()


if __name__ == "__main__":
    main()
