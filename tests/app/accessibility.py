"""Finds the window's widgets as a screen reader does."""

from typing import Any, Iterator

from desktop import Bus
from gi.repository import GLib

ATSPI = "org.a11y.atspi."
ROOT = "/org/a11y/atspi/accessible/root"
WINDOW_COORDINATES = 1


class Widget:
    def __init__(self, bus: Bus, owner: str, path: str) -> None:
        self.bus, self.owner, self.path = bus, owner, path

    def call(self, method: str, types: str = "", *arguments: Any) -> Any:
        return self.bus.call(self.owner, self.path, ATSPI + method, types, *arguments)[0]

    def get(self, name: str) -> str:
        return str(self.bus.call(self.owner, self.path, "org.freedesktop.DBus.Properties.Get",
                                 "ss", ATSPI + "Accessible", name)[0])

    @property
    def name(self) -> str:
        return self.get("Name")

    @property
    def role(self) -> str:
        """GTK 4.8 has no role for toggle buttons, so they are buttons in every version."""
        return str(self.call("Accessible.GetRoleName")).removeprefix("toggle ")

    @property
    def text(self) -> str:
        return str(self.call("Text.GetText", "ii", 0, 1 << 16))

    @property
    def box(self) -> tuple[int, int, int, int]:
        """x, y, width and height within its window."""
        x, y, width, height = self.call("Component.GetExtents", "u", WINDOW_COORDINATES)
        return x, y, width, height

    def children(self) -> list["Widget"]:
        return [Widget(self.bus, *child) for child in self.call("Accessible.GetChildren")]

    def walk(self) -> Iterator["Widget"]:
        yield self
        for child in self.children():
            yield from child.walk()

    def find(self, name: str, role: str = "") -> list["Widget"]:
        """Finds nothing if the widgets change meanwhile."""
        try:
            return [widget for widget in self.walk()
                    if widget.name == name and role in ("", widget.role) and widget.box[2] > 0]
        except GLib.Error:
            return []


def find_applications(session: Bus, pid: int) -> list[Widget]:
    bus = Bus(session.call("org.a11y.Bus", "/org/a11y/bus", "org.a11y.Bus.GetAddress")[0])
    try:
        return [application for application in Widget(bus, ATSPI + "Registry", ROOT).children()
                if bus.ask_daemon("GetConnectionUnixProcessID", application.owner) == pid]
    except GLib.Error:
        return []
