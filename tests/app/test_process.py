"""Starting and ending."""

import os
import resource
import shutil
import signal
import subprocess
import tempfile
import unittest

import tap
from desktop import wait_for
from driver import App, read_table, run_cli
from samples import ENDLESS, QUICK

DIALOGS = ("close", "open", "about", "show-help-overlay", "fullscreen")


def run_without_display(*arguments):
    environment = {key: value for key, value in os.environ.items() if "DISPLAY" not in key}
    return subprocess.run([os.environ["ANISOSCOPE"], *arguments], capture_output=True, text=True,
                          env={**environment, "GDK_BACKEND": "x11"})


def answer(app, key, close=False):
    """Presses a key in the question about unsaved work, and waits for it to go."""
    if close:
        app.activate("close")
    dialog = app.focus("^$|Save")
    app.key(key)
    wait_for(lambda: dialog not in app.find_windows("^$|Save"), "the question to go")


class CommandLine(unittest.TestCase):
    def test_help_and_version_need_no_display(self):
        for option, expected in [("--help", "--theta-h"), ("--version", "anisoscope ")]:
            result = run_without_display(option)
            self.assertEqual(result.returncode, 0)
            self.assertIn(expected, result.stdout)

    def test_errors_are_one_line(self):
        for arguments, status, cause in [
                (["--theta-h", "2"], 2, "theta-h"), (["--what"], 2, "--what"),
                (["hemkr"], 2, "hemkr"), (["hemker", "b"], 2, "“b”"),
                (["--goal-point", "99,0"], 2, "outside"), ([], 1, "display")]:
            result = run_without_display(*arguments)
            self.assertEqual(result.returncode, status)
            self.assertEqual(len(result.stderr.splitlines()), 1)
            self.assertIn(cause, result.stderr)


class Ending(unittest.TestCase):
    def test_closing_asks_about_unsaved_work(self):
        with App(*QUICK) as app:
            app.do("save-to", "work.anisoscope")
            app.do("step")
            for key in ("Escape", "Return"):
                app.focus("Anisoscope$")
                app.key("ctrl+w")
                app.focus("^$|Save")
                app.key(key)
            self.assertEqual(app.wait_exit(), 0)
            saved = run_cli("run", app.folder / "work.anisoscope", "--csv", "-")
            self.assertEqual(len(read_table(saved)), 2)

    def test_closing_asks_about_work_that_was_set_aside(self):
        for leave in [("open-problem", "hemker"), ("lesson", "supg")]:
            with self.subTest(leave), App(*QUICK) as app:
                app.do("save-to", "work.anisoscope")
                app.do("step")
                app.do(*leave)
                app.wait_state("lesson-ready", True)
                answer(app, "Escape", close=True)
                self.assertEqual((app.state("n-loops"), app.state("modified")), (2, True))
                app.do("undo")
                answer(app, "Return", close=True)
                self.assertEqual(app.wait_exit(), 0)
                saved = run_cli("run", app.folder / "work.anisoscope", "--csv", "-")
                self.assertEqual(len(read_table(saved)), 2)

    def test_set_aside_work_outlasts_undo_and_is_asked_about_in_turn(self):
        with App(*QUICK) as app:
            app.do("save-to", "work.anisoscope")
            app.do("step")
            app.do("open-problem", "hemker")
            for _ in range(60):
                app.do("restart")
            answer(app, "alt+d", close=True)
            answer(app, "Return")
            self.assertEqual(app.wait_exit(), 0)
            saved = run_cli("run", app.folder / "work.anisoscope", "--csv", "-")
            self.assertEqual(len(read_table(saved)), 2)

    def test_discarding_all_and_work_that_was_undone(self):
        with App(*QUICK) as app:
            app.do("step")
            app.do("undo")
            self.assertFalse(app.state("modified"))
            for problem in ("hemker", "hemker"):
                app.do("step")
                app.do("open-problem", problem)
            answer(app, "alt+a", close=True)
            self.assertEqual(app.wait_exit(), 0)

    def test_a_signal_rescues_what_was_set_aside(self):
        with App(*QUICK) as app:
            for n_loops in (2, 3):
                app.do("run-to", n_loops)
                app.do("open-problem", "hemker-square")
            app.process.terminate()
            app.wait_exit()
            tables = [read_table(run_cli("run", path, "--csv", "-"))
                      for path in (app.folder / ".state/anisoscope").iterdir()]
            self.assertCountEqual(map(len, tables), [2, 3])

    def test_closing_during_a_solve_finishes_the_export(self):
        with App(*QUICK) as app:
            app.activate("slabs", 100000)
            app.activate("export-png-to", "last.png")
            app.activate("close")
            self.assertEqual(app.wait_exit(), 0)
            self.assertIn(b"IEND", (app.folder / "last.png").read_bytes()[-12:])
            self.assertEqual(app.log, "")

    def test_signals_rescue_unsaved_work(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            with App(*ENDLESS) as app:
                app.activate("run")
                app.wait(lambda: app.state("n-loops") > 1)
                app.process.send_signal(number)
                self.assertEqual(app.wait_exit(), 128 + number)
                (rescued,) = (app.folder / ".state/anisoscope").iterdir()
                self.assertIn(str(rescued), app.log)
                table = read_table(run_cli("run", rescued, "--loops", 2, "--csv", "-"))
                self.assertEqual(len(table), 2)

    def test_choices_are_remembered(self):
        choices = {"panes": 2, "view": "dual", "show-sidebar": False, "picture-size": (800, 600),
                   "sidebar-width": 320, "panel-width": 400}
        with tempfile.TemporaryDirectory() as folder:
            env = {"GSETTINGS_BACKEND": "keyfile", "XDG_CONFIG_HOME": folder}
            with App(*QUICK, env=env) as app:
                for action, value in choices.items():
                    app.do(action, value)
                app.activate("close")
                self.assertEqual(app.wait_exit(), 0)
            with App(*QUICK, env=env) as app:
                self.assertEqual({action: app.state(action) for action in choices}, choices)
                self.assertEqual(app.state("stage"), "dual")


class Machines(unittest.TestCase):
    def test_no_schema_and_no_session_bus(self):
        with App(*QUICK) as app:
            alone = shutil.copy(os.environ["ANISOSCOPE"], app.folder)
            app.process.kill()
            app.wait_exit()
            app.process = subprocess.Popen([alone, *QUICK], env={
                **app.desktop.environment, "G_DEBUG": "fatal-criticals", "GTK_A11Y": "none",
                "DBUS_SESSION_BUS_ADDRESS": "disabled:"})
            app.focus("Anisoscope$")
            app.key("ctrl+q")
            self.assertEqual(app.wait_exit(), 0)

    def test_a_first_loop_that_does_not_fit(self):
        with App("hemker", "--max-memory", 1, "--set", "mesh.refine=5") as app:
            self.assertIn("memory", app.state("error"))
            for action in app.actions():
                if app.call("Describe", "s", action)[0][1] == "" and action not in DIALOGS:
                    app.activate(action)
            app.do("open-problem", "hemker")
            self.assertEqual((app.state("loop"), app.state("error")), (1, ""))

    def test_limit_on_address_space(self):
        with App("hemker", "--refinement", "uniform", "--loops", 0,
                 limits={resource.RLIMIT_AS: 3 << 30}) as app:
            app.do("run")
            self.assertIn("memory", app.state("error"))
            self.assertGreater(len(app.table()), 1)


tap.main()
