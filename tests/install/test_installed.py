"""What `meson install` puts in place: programs, desktop data, man pages and completion."""

import os
import re
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

import tap
from command_line import BUILD, SOURCE

APPLICATION = "org.anisoscope.Anisoscope"
DESTINATION = tempfile.TemporaryDirectory()
ROOT = Path(DESTINATION.name)


def call(*command, **environment):
    """Gives all that the command printed."""
    done = subprocess.run(command, cwd=ROOT, env=os.environ | environment, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    if done.returncode != 0:
        raise AssertionError(f"{command} failed: {done.stdout}")
    return done.stdout


def installed(pattern):
    (path,) = ROOT.glob(f"**/{pattern}")
    return path


def cli(*words):
    return call(installed("bin/anisoscope-cli"), *words)


def options_in(text):
    return set(re.findall(r"(?<![\w-])--[a-z][a-z0-9-]+", text))


def run_options():
    return {option for option in options_in(cli("run", "--help")) if "help" not in option}


def columns():
    return cli("run", "hemker", "--max-dofs", "1", "--csv", "-").splitlines()[0].split(",")


def views():
    refusal = subprocess.run([installed("bin/anisoscope-cli"), "run", "hemker", "--png", "a.png",
                              "--view", "?"], capture_output=True, text=True).stderr
    return re.findall(r"[\w-]+", refusal[refusal.index("solution"):])


def man_page(name):
    return call("man", "--warnings", "--local-file", installed(f"man1/{name}.1"), MANWIDTH="500")


def complete(line):
    script = f"""
        source {shlex.quote(str(installed("completions/anisoscope-cli")))}
        COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
        _anisoscope
        printf '%s\\n' "${{COMPREPLY[@]}}"
    """
    path = f"{installed('bin')}:{os.environ['PATH']}"
    words = line.split(" ")
    return set(call("bash", "-O", "extglob", "-c", script, "-", *words, PATH=path).split())


def setUpModule():
    call("meson", "install", "-C", BUILD, "--no-rebuild", "--destdir", ROOT)


class Programs(unittest.TestCase):
    def test_both_run_from_anywhere_and_agree_on_the_version(self):
        version = cli("--version").split()[-1]
        self.assertEqual(call(installed("bin/anisoscope"), "--version").split()[-1], version)
        self.assertIn(f"anisoscope ({version})", (SOURCE / "debian/changelog").read_text())
        self.assertIn(f'<release version="{version}"', installed("*.metainfo.xml").read_text())
        self.assertIn("goal", cli("run", "hemker", "--loops", "1"))

    def test_nothing_points_into_the_checkout(self):
        for name in ("anisoscope", "anisoscope-cli"):
            self.assertNotIn(str(BUILD), call("readelf", "--dynamic", installed(f"bin/{name}")))

    def test_translations_and_schema_come_along(self):
        self.assertGreater(installed("de/LC_MESSAGES/anisoscope.mo").stat().st_size, 1000)
        schemas = installed(f"{APPLICATION}.gschema.xml").parent
        self.assertEqual(call("glib-compile-schemas", "--strict", "--dry-run", schemas), "")


class Desktop(unittest.TestCase):
    def test_desktop_file(self):
        path = installed(f"applications/{APPLICATION}.desktop")
        self.assertEqual(call("desktop-file-validate", path), "")
        program = re.search(r'^Exec="/(.*)" %f$', path.read_text(), re.MULTILINE)[1]
        self.assertEqual(ROOT / program, installed("bin/anisoscope"))

    def test_appstream_data(self):
        path = installed(f"metainfo/{APPLICATION}.metainfo.xml")
        report = subprocess.run(["appstreamcli", "validate", "--no-net", path],
                                stdout=subprocess.PIPE, text=True).stdout
        self.assertIn("Validation", report)
        # AppStream 1.0 asks for a home page, and there is none.
        faults = [line for line in report.splitlines()
                  if line.startswith(("E:", "W:")) and "url-homepage-missing" not in line]
        self.assertEqual(faults, [])

    def test_icons(self):
        for name in (f"scalable/apps/{APPLICATION}", f"symbolic/apps/{APPLICATION}-symbolic"):
            self.assertEqual(call("xmllint", "--noout", installed(f"hicolor/{name}.svg")), "")

    def test_an_exploration_is_known_by_its_name_or_its_contents(self):
        database = installed("share/mime")
        call("update-mime-database", database)
        for name in ("a.anisoscope", "no-ending"):
            cli("run", "hemker", "--loops", "1", "--save", name)
            facts = call("gio", "info", "-a", "standard::content-type", name,
                         XDG_DATA_HOME=str(database.parent))
            self.assertIn("application/x-anisoscope", facts)


class References(unittest.TestCase):
    def test_man_pages_have_no_faults(self):
        for name in ("anisoscope", "anisoscope-cli"):
            self.assertNotRegex(man_page(name), "troff:|warning|@[A-Z_]+@")

    def test_man_page_and_manual_have_just_the_real_options(self):
        manual = (SOURCE / "docs/command-line.md").read_text().split("## Parameter studies")[0]
        self.assertEqual(options_in(manual), run_options())
        self.assertEqual(options_in(man_page("anisoscope-cli")) - {"--help", "--version"},
                         run_options())

    def test_the_window_has_the_options_of_its_man_page(self):
        offered = options_in(call(installed("bin/anisoscope"), "--help-all"))
        self.assertLessEqual({"--preset", "--theta-h"}, options_in(man_page("anisoscope")))
        self.assertLessEqual(options_in(man_page("anisoscope")), offered)

    def test_man_page_and_manual_have_every_column_view_and_choice(self):
        choices = re.findall(r"[a-z]+(?=\|)|(?<=\|)[a-z]+", cli("run", "--help"))
        self.assertLessEqual({"bulk", "eta-x", "eta_x"}, {*choices, *views(), *columns()})
        manual, page = (SOURCE / "docs/command-line.md").read_text(), man_page("anisoscope-cli")
        for word in columns() + views() + choices:
            self.assertIn(f"`{word}`", manual)
            self.assertRegex(page, rf"[ |]{word}\b")

    def test_completion(self):
        (ROOT / "hem.ini").touch()
        (ROOT / "hem.txt").touch()
        run = "anisoscope-cli run hemker"
        for line, expected in {
            "anisoscope-cli r": {"run"},
            "anisoscope-cli list ": set(),
            "anisoscope-cli show hem": {"hemker", "hemker-square", "hem.ini"},
            "anisoscope --set goal.x = 1 hemker-": {"hemker-square"},
            "anisoscope --pre": {"--preset"},
            "anisoscope --cs": set(),
            f"{run} --": run_options() | {"--help"},
            f"{run} --view ": set(views()),
            f"{run} --marking =": {"cells", "bulk"},
            f"{run} --marking = b": {"bulk"},
            f"{run} --preset t": {"tuned"},
            f"{run} --loops ": set(),
            f"{run} --csv hem.t": {"hem.txt"},
        }.items():
            with self.subTest(line):
                self.assertEqual(complete(line), expected)


tap.main()
