"""The German translation, and the window under a German locale."""

import os
import pathlib
import re
import subprocess
import sys
import tempfile
import unittest
import zlib
from gettext import GNUTranslations

import tap
from driver import App
from PIL import Image
from samples import QUICK

PO = pathlib.Path(__file__).resolve().parents[2] / "po"
EXPORTS = {"export-csv-to": "table.csv", "export-vtk-to": "loop.vtu", "export-cut-to": "cut.csv",
           "save-to": "run.anisoscope", "save-problem-to": "problem.ini"}


def export_all(app):
    """The files' texts, without the times of the clock."""
    app.do("step")
    for action, name in EXPORTS.items():
        app.do(action, name)
        app.wait((app.folder / name).exists, name)
    files = {name: (app.folder / name).read_text() for name in EXPORTS.values()}
    return {**files, "table.csv": app.table()}


class Translation(unittest.TestCase):
    def test_every_message_of_the_sources_is_translated(self):
        result = subprocess.run([sys.executable, PO / "catalog.py", "missing"], text=True,
                                stdout=subprocess.PIPE)
        self.assertEqual((result.stdout, result.returncode), ("", 0))

    def test_formats_and_markup_are_kept(self):
        subprocess.run(["msgfmt", "--check", "--output-file=/dev/null", PO / "de.po"], check=True)
        compiled = pathlib.Path(os.environ["ANISOSCOPE_LOCALEDIR"], "de/LC_MESSAGES/anisoscope.mo")
        with compiled.open("rb") as file:
            catalog = GNUTranslations(file)._catalog
        self.assertIn("model-translated", catalog[""])
        tags = re.compile(r"</?[a-z]+>")
        for message, translation in catalog.items():
            self.assertCountEqual(tags.findall(str(message)), tags.findall(translation), message)


class GermanWindow(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.locales = cls.enterClassContext(tempfile.TemporaryDirectory())
        subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", f"{cls.locales}/de_DE.UTF-8"],
                       check=True)

    def test_pictures_do_not_follow_the_number_format(self):
        pictures = []
        for numbers in ("C.UTF-8", "de_DE.UTF-8"):
            env = {"LOCPATH": self.locales, "LC_ALL": "", "LANG": "C.UTF-8", "LC_NUMERIC": numbers}
            with App(*QUICK, env=env) as app:
                app.do("picture-size", (640, 400))
                app.do("time", 2.5)
                app.do("plot", "cut")
                for kind in ("png", "plot", "mesh"):
                    app.do(f"export-{kind}-to", f"{kind}.png")
                pictures.append({path.name: zlib.crc32(Image.open(path).tobytes())
                                 for path in app.folder.glob("*.png")})
        self.assertEqual(len(pictures[0]), 3)
        self.assertEqual(*pictures)

    def test_it_speaks_german_takes_both_decimal_marks_and_writes_the_same_files(self):
        german = {"LOCPATH": self.locales, "LC_ALL": "de_DE.UTF-8", "LANGUAGE": ""}
        with App(*QUICK, "--theta-h", "0.3", "--delta0", "0.25", "--set", "problem.diffusion=0.02",
                 "--set", "problem.reaction=0.5") as app:
            expected = export_all(app)

        with App(*QUICK, env=german, accessible=True) as app:
            app.focus("^Eckige Säule")
            app.find("Verfeinern", "label")
            for name, action, text, value in [("θ_h", "theta-h", "0.3", 0.3),
                                              ("δ_0", "delta0", "0,25", 0.25)]:
                field = next(widget.name for widget in app.widgets().walk()
                             if widget.role == "text box" and widget.name.startswith(name))
                app.enter(field, text)
                app.wait_state(action, value)
                app.wait(lambda: app.find(field, "text box").text == text.replace(".", ","))
            app.do("sidebar-page", "problem")
            app.enter("Diffusion ε", "0,02")
            app.enter("Reaktion α", "0.5")
            app.wait(lambda: app.table() == expected["table.csv"][:1], "the typed problem")
            self.assertEqual(export_all(app), expected)
            app.enter("Reaktion α", "0,25")
            app.wait(lambda: app.table() != expected["table.csv"], "another reaction")
            app.enter("Reaktion α", "0,5")
            app.wait(lambda: app.table() == expected["table.csv"], "the same reaction")
            app.activate("lesson", "supg")
            app.find("Genug Diffusion", "label")


if __name__ == "__main__":
    tap.main()
