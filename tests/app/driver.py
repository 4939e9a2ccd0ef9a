"""Drives the real window: actions over D-Bus, mouse and keys through xdotool.

    with App("hemker", "--degree", "1") as app:
        app.do("step")                       # activates the action and waits until it is idle
        assert app.state("loop") == 2

Warnings are fatal, and leaving the block fails if the window has died. ANISOSCOPE and
ANISOSCOPE_CLI name the programs. Coordinates are pixels of the main window.
"""

import csv
import os
import pathlib
import resource
import signal
import subprocess
import tempfile
from typing import Any, Callable, Optional

from accessibility import Widget, find_applications
from desktop import PATIENCE, Desktop, X11Desktop, end_with_parent, get_desktop, wait_for
from gi.repository import GLib
from PIL import Image

APPLICATION_ID = "org.anisoscope.Anisoscope"
WINDOW_PATH = "/org/anisoscope/Anisoscope/window/1"
Table = list[dict[str, str]]


def read_table(text: str) -> Table:
    """The rows of a CSV table of loops, without what differs from run to run."""
    return [{key: value for key, value in row.items() if "seconds" not in key}
            for row in csv.DictReader(text.splitlines())]


def run_cli(*arguments: Any) -> str:
    return subprocess.run([os.environ["ANISOSCOPE_CLI"], *map(str, arguments)], check=True,
                          capture_output=True, text=True, timeout=PATIENCE).stdout


class App:
    def __init__(self, *arguments: Any, env: Optional[dict[str, str]] = None,
                 screen: str = "1280x720", accessible: bool = False,
                 limits: Optional[dict[int, int]] = None, css: str = "",
                 desktop: Optional[Desktop] = None) -> None:
        """`accessible` allows `find`. `limits` maps resource.RLIMIT_… to its value. `css` is the
        user's gtk.css. The desktop is X11 with a screen of that size, unless one is given."""
        self.desktop = desktop or get_desktop(screen)
        self.temporary = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self.folder = pathlib.Path(self.temporary.name)
        self.log_path = self.folder / ".log"
        self.expects_exit = False
        self.types: dict[str, str] = {}

        def prepare() -> None:
            end_with_parent()
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            for limit, value in (limits or {}).items():
                resource.setrlimit(limit, (value, value))

        program = pathlib.Path(os.environ["ANISOSCOPE"]).absolute()
        true_extents = program.parents[2] / "tests/app/libtrue-extents.so"
        environment = {
            **self.desktop.environment, "G_DEBUG": "fatal-warnings",
            "GIO_USE_VFS": "local", "ADW_DISABLE_PORTAL": "1",
            "GTK_A11Y": "atspi" if accessible else "none",
            "LD_PRELOAD": str(true_extents) if accessible and true_extents.exists() else "",
            **{f"XDG_{kind.upper()}_HOME": str(self.folder / f".{kind}")
               for kind in ("config", "data", "state")},
            **(env or {})}
        self.configure_gtk(css)
        with self.log_path.open("w") as log:
            self.process = subprocess.Popen(
                [program, *map(str, arguments)],
                env={key: value for key, value in environment.items() if value},
                cwd=self.folder, stdout=log, stderr=log, preexec_fn=prepare)
        self.name = self.wait(
            lambda: self.desktop.bus.find_owner(APPLICATION_ID, self.process.pid), "the start")

    def configure_gtk(self, css: str) -> None:
        (self.folder / ".data").mkdir()
        (self.folder / ".config/gtk-4.0").mkdir(parents=True)
        (self.folder / ".config/gtk-4.0/settings.ini").write_text(
            "[Settings]\ngtk-enable-animations=false\ngtk-cursor-blink=false\n")
        (self.folder / ".config/gtk-4.0/gtk.css").write_text(css)

    def __enter__(self) -> "App":
        self.wait_idle()
        if isinstance(self.desktop, X11Desktop):
            self.window = self.focus("Anisoscope$")
        return self

    def __exit__(self, *exception: Any) -> None:
        try:
            if not self.expects_exit:
                self.state("busy")
        finally:
            self.process.kill()
            self.process.wait()
            self.temporary.cleanup()

    # Waiting

    @property
    def log(self) -> str:
        return self.log_path.read_text(errors="replace")

    def check_alive(self) -> None:
        if self.process.poll() is not None:
            raise AssertionError(f"the window ended with {self.process.returncode}:\n{self.log}")

    def wait(self, condition: Callable[[], Any], what: str = "a condition") -> Any:
        def check() -> Any:
            self.check_alive()
            return condition()
        return wait_for(check, what)

    def wait_state(self, action: str, value: Any) -> None:
        self.wait(lambda: self.state(action) == value, f"{action} to be {value!r}")

    def wait_idle(self) -> None:
        self.wait_state("busy", False)

    def wait_exit(self) -> int:
        self.expects_exit = True
        return self.process.wait(PATIENCE)

    # Actions

    def call(self, method: str, types: str = "", *arguments: Any) -> Any:
        try:
            return self.desktop.bus.call(self.name, WINDOW_PATH, "org.gtk.Actions." + method,
                                         types, *arguments)
        except GLib.Error as error:
            raise AssertionError(f"{method} {arguments}: {error.message}\n{self.log}") from None

    def actions(self) -> list[str]:
        return list(self.call("List")[0])

    def enabled(self, action: str) -> bool:
        return bool(self.call("Describe", "s", action)[0][0])

    def state(self, action: str) -> Any:
        return self.call("Describe", "s", action)[0][2][0]

    def activate(self, action: str, value: Any = None) -> None:
        """The value, if any, is the parameter; for a switch it is the new state."""
        if action not in self.types:
            self.types[action] = self.call("Describe", "s", action)[0][1]
        if value is None:
            self.call("Activate", "sava{sv}", action, [], {})
        elif self.types[action]:
            plain = str(value) if isinstance(value, os.PathLike) else value
            self.call("Activate", "sava{sv}", action, [GLib.Variant(self.types[action], plain)], {})
        else:
            self.call("SetState", "sva{sv}", action, GLib.Variant("b", value), {})

    def do(self, action: str, value: Any = None) -> None:
        self.activate(action, value)
        self.wait_idle()

    def table(self) -> Table:
        path = self.folder / ".table.csv"
        path.unlink(missing_ok=True)
        self.do("export-csv-to", path)
        return read_table(path.read_text())

    # Mouse and keys. They take effect later: wait for what they should bring about.

    def xdotool(self, *arguments: Any) -> str:
        return self.desktop.run("xdotool", *arguments)

    def find_windows(self, title: str) -> list[str]:
        return self.desktop.run("xdotool", "search", "--all", "--onlyvisible", "--pid",
                                self.process.pid, "--name", title, check=False).split()

    def focus(self, title: str) -> str:
        """Waits for a window whose title matches the expression, and gives it the keys."""
        window = str(self.wait(lambda: self.find_windows(title), f"the window {title}")[0])
        self.xdotool("windowfocus", "--sync", window)
        return window

    def key(self, *keys: str) -> None:
        self.xdotool("key", *keys)

    def type(self, text: str) -> None:
        # xdotool's key for a newline is not Return, but for a carriage return it is.
        self.xdotool("type", "--", text.replace("\n", "\r"))

    def move(self, x: float, y: float) -> None:
        self.xdotool("mousemove", "--window", self.window, "--", round(x), round(y))

    def click(self, x: float, y: float, button: int = 1) -> None:
        self.move(x, y)
        self.xdotool("click", button)

    def drag(self, start: tuple[float, float], end: tuple[float, float], steps: int = 5) -> None:
        self.move(*start)
        self.xdotool("mousedown", 1)
        for step in range(1, steps + 1):
            self.move(*(a + (b - a) * step / steps for a, b in zip(start, end)))
        self.xdotool("mouseup", 1)

    def widgets(self) -> Widget:
        root: Widget = self.wait(lambda: find_applications(self.desktop.bus, self.process.pid),
                                 "the accessible tree")[0]
        return root

    def find(self, name: str, role: str = "") -> Widget:
        """A widget by its accessible name, and its role such as "button" or "text box"."""
        root = self.widgets()
        widget: Widget = self.wait(lambda: root.find(name, role), f"the widget {name}")[0]
        return widget

    def locate(self, name: str, role: str = "") -> tuple[float, float]:
        x, y, width, height = self.find(name, role).box
        return x + width / 2, y + height / 2

    def enter(self, name: str, text: str, end: str = "\n") -> None:
        """Replaces the text of the field of that name."""
        self.click(*self.locate(name, "text box"))
        self.key("ctrl+a", "BackSpace")
        self.type(text + end)

    def screenshot(self, path: Any = None) -> Image.Image:
        """The whole screen, popovers and dialogs included; the main window lies at (0, 0)."""
        path = path or self.folder / ".screen.png"
        self.desktop.capture(path)
        with Image.open(path) as image:
            return image.convert("RGB")
