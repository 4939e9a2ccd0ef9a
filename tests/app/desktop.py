"""A private desktop for the window: an X server and a session bus that end with this process."""

import atexit
import ctypes
import functools
import os
import signal
import subprocess
import tempfile
import time
from typing import Any, Callable, Optional

from gi.repository import Gio, GLib

PATIENCE = 120.0
PR_SET_PDEATHSIG = 1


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


class Desktop:
    def __init__(self, screen: str) -> None:
        self.runtime = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self.server = subprocess.Popen(
            ["Xvfb", "-displayfd", "1", "-screen", "0", screen + "x24", "-nolisten", "tcp",
             "-noreset"],
            stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True,
            preexec_fn=end_with_parent)
        self.environment = {key: value for key, value in os.environ.items()
                            if key not in ("WAYLAND_DISPLAY", "AT_SPI_BUS_ADDRESS")}
        self.environment.update(DISPLAY=":" + self.first_line(self.server),
                                XDG_RUNTIME_DIR=self.runtime.name, GSETTINGS_BACKEND="memory")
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

    def end(self) -> None:
        if self.session.stdin:
            self.session.stdin.close()
        self.session.wait()
        self.server.terminate()
        self.server.wait()
        self.runtime.cleanup()


@functools.cache
def get_desktop(screen: str) -> Desktop:
    return Desktop(screen)
