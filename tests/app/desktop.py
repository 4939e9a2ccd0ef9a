"""A private desktop for the window: a display and a session bus that end with this process."""

import abc
import atexit
import ctypes
import functools
import os
import pathlib
import signal
import subprocess
import tempfile
import time
from typing import Any, Callable, Optional

from gi.repository import Gio, GLib

PATIENCE = 120.0
PR_SET_PDEATHSIG = 1
NOBODY = 65534


def wait_for(condition: Callable[[], Any], what: str = "a condition") -> Any:
    """Returns the first true result of `condition`."""
    deadline = time.monotonic() + PATIENCE
    pause = 0.002
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"gave up waiting for {what}")
        time.sleep(pause)
        pause = min(1.5 * pause, 0.05)
    return result


def end_with_parent() -> None:
    ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGTERM)


class Bus:
    def __init__(self, address: str) -> None:
        flags = Gio.DBusConnectionFlags
        self.connection = Gio.DBusConnection.new_for_address_sync(
            address, flags.AUTHENTICATION_CLIENT | flags.MESSAGE_BUS_CONNECTION, None, None)

    def call(self, name: str, path: str, method: str, types: str = "", *arguments: Any) -> Any:
        """Gives the raw reply. `method` includes its interface."""
        interface, member = method.rsplit(".", 1)
        return self.connection.call_sync(
            name, path, interface, member, GLib.Variant(f"({types})", arguments), None,
            Gio.DBusCallFlags.NONE, int(1000 * PATIENCE), None)

    def ask_daemon(self, method: str, name: str) -> Any:
        return self.call("org.freedesktop.DBus", "/", "org.freedesktop.DBus." + method, "s",
                         name)[0]

    def find_owner(self, name: str, pid: int) -> Optional[str]:
        """The connection through which that process owns the name, or waits for it."""
        try:
            for owner in self.ask_daemon("ListQueuedOwners", name):
                if self.ask_daemon("GetConnectionUnixProcessID", owner) == pid:
                    return str(owner)
        except GLib.Error:
            pass
        return None


class Desktop(abc.ABC):
    def __init__(self, server: "subprocess.Popen[str]", **display: str) -> None:
        """`display` has the variables that lead programs to the server."""
        self.runtime = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self.server = server
        self.environment = {key: value for key, value in os.environ.items() if key not in
                            ("DISPLAY", "WAYLAND_DISPLAY", "AT_SPI_BUS_ADDRESS", "GTK_THEME")}
        self.environment.update(display, XDG_RUNTIME_DIR=self.runtime.name,
                                GSETTINGS_BACKEND="memory")
        self.session = subprocess.Popen(
            ["dbus-run-session", "--", "sh", "-c", 'echo "$DBUS_SESSION_BUS_ADDRESS"; read end'],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True,
            env=self.environment)
        self.environment["DBUS_SESSION_BUS_ADDRESS"] = self.first_line(self.session)
        self.bus = Bus(self.environment["DBUS_SESSION_BUS_ADDRESS"])
        atexit.register(self.end)

    @staticmethod
    def first_line(process: "subprocess.Popen[str]") -> str:
        line = process.stdout.readline().strip() if process.stdout else ""
        if not line:
            raise RuntimeError(f"{process.args!r} did not start")
        return line

    def run(self, *command: Any, check: bool = True) -> str:
        return subprocess.run([str(word) for word in command], env=self.environment, check=check,
                              stdout=subprocess.PIPE, text=True, timeout=PATIENCE).stdout

    @abc.abstractmethod
    def capture(self, path: Any) -> None:
        """Writes the whole screen as a PNG file."""

    def end(self) -> None:
        if self.session.stdin:
            self.session.stdin.close()
        self.session.wait()
        self.server.terminate()
        self.server.wait()
        self.runtime.cleanup()


class X11Desktop(Desktop):
    def __init__(self, screen: str) -> None:
        server = subprocess.Popen(
            ["Xvfb", "-displayfd", "1", "-screen", "0", screen + "x24", "-nolisten", "tcp",
             "-noreset"],
            stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True,
            preexec_fn=end_with_parent)
        super().__init__(server, GDK_BACKEND="x11", DISPLAY=":" + self.first_line(server))

    def capture(self, path: Any) -> None:
        self.run("import", "-silent", "-window", "root", path)


class WaylandDesktop(Desktop):
    """Headless Sway, which has fractional scales. The window fills its screen of 1280×720 units.
    There is no mouse and no keyboard."""

    def __init__(self) -> None:
        self.home = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        home = pathlib.Path(self.home.name)
        (home / "config").write_text(
            "xwayland disable\nswaybg_command -\ndefault_border none\n"
            'exec echo "$WAYLAND_DISPLAY $SWAYSOCK"\n')
        # Sway is not to be run by root.
        user = NOBODY if os.geteuid() == 0 else None
        if user:
            os.chown(home, user, user)
        server = subprocess.Popen(
            ["sway", "--unsupported-gpu", "--config", home / "config"], user=user, group=user,
            env={"PATH": os.environ["PATH"], "XDG_RUNTIME_DIR": str(home),
                 "WLR_BACKENDS": "headless", "WLR_RENDERER": "pixman"},
            stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True,
            preexec_fn=end_with_parent)
        display, control = self.first_line(server).split(maxsplit=1)
        super().__init__(server, GDK_BACKEND="wayland", WAYLAND_DISPLAY=str(home / display),
                         SWAYSOCK=control)
        self.set_scale(1)

    def set_scale(self, scale: float) -> None:
        self.run("swaymsg", f"output * mode {1280 * scale:.0f}x{720 * scale:.0f} scale {scale}")

    def capture(self, path: Any) -> None:
        self.run("grim", "-l", 0, path)

    def end(self) -> None:
        super().end()
        self.home.cleanup()


@functools.cache
def get_desktop(screen: str) -> Desktop:
    return X11Desktop(screen)
