"""Films, figures of several panes, and Help."""

import pathlib
import re
import tempfile
import unittest

import tap
from driver import App
from films import fake_ffmpeg, read_film, read_picture
from samples import QUICK

DOCS = pathlib.Path(__file__).resolve().parents[2] / "docs"


def save_as(app, title, name=""):
    """Goes through the dialog of sizes and the file chooser; "" takes the name suggested."""
    app.focus(title)
    first = app.find_windows(title)
    app.key("Return")
    chooser = app.wait(lambda: set(app.find_windows(title)) - set(first), "the file chooser").pop()
    app.xdotool("windowfocus", "--sync", chooser)
    if name:
        app.key("ctrl+a")
    app.type(name + "\n")


class Films(unittest.TestCase):
    def test_films_show_the_panes_through_time_and_through_the_loops(self):
        with App(*QUICK) as app:
            for action, value in [("run-to", 2), ("panes", 2), ("picture-size", (401, 301)),
                                  ("film-seconds", 0.2), ("film-format", "gif"),
                                  ("export-time-film-to", "time.mp4"),
                                  ("export-loop-frames-to", "loops")]:
                app.do(action, value)
            frames = read_film(app.folder / "time.mp4")
            self.assertEqual(frames.shape, (6, 300, 400, 3))
            self.assertGreater(abs(frames[-1] - frames[0]).mean(), 3)

            app.do("film-seconds", 0.4)
            app.activate("export-loop-film")
            save_as(app, "^Export Film Through the Loops$")
            app.wait_state("notice", "Exported “hemker-square-02.gif”")
            frames = read_film(app.folder / "hemker-square-02.gif")
            self.assertEqual(len(frames), 10)
            for frame, name in [(frames[4], "loop-0001.png"), (frames[5], "loop-0002.png")]:
                self.assertLess(abs(frame - read_picture(app.folder / "loops" / name)).mean(), 2)

            for action, value, cause in [("export-time-film-to", "film.avi", ".webm"),
                                         ("film-seconds", -1.0, "0.2 to 600"),
                                         ("film-format", "avi", "mp4|webm|gif")]:
                app.do(action, value)
                self.assertIn(cause, app.state("error"))

    def test_exports_show_the_runs_that_the_panes_show(self):
        def ink_of_panes(name):
            """How dark the left and the right pane are."""
            picture = read_picture(app.folder / name)[120:280]
            return 255 - picture[:, 60:260].mean(), 255 - picture[:, 360:560].mean()

        with App("boundary-layer", "--degree", 1, "--refinement", "uniform") as app:
            for action, value in [("run-to", 4), ("pin", None), ("restart", None), ("view", "mesh"),
                                  ("pane-2-run", 1), ("pane-1-run", 1), ("pane-2-run", 0),
                                  ("show-loop", (1, 4)), ("picture-size", (600, 360)),
                                  ("export-png-to", "a.png"), ("export-loop-frames-to", "loops")]:
                app.do(action, value)
            self.assertEqual([pane[:2] for pane in app.state("pane-loops")], [(1, 4), (0, 1)])
            pinned, present = ink_of_panes("a.png")
            self.assertGreater(pinned, 2 * present)
            frames = [ink_of_panes(path) for path in sorted((app.folder / "loops").iterdir())]
            self.assertEqual((len(frames), frames[-1]), (4, (pinned, present)))
            self.assertEqual(frames, sorted(set(frames)))

    def test_stop_and_failures_keep_the_older_film_and_frames_do_without_ffmpeg(self):
        programs = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))
        fake_ffmpeg(programs, "echo 'Out of ideas' >&2; exit 1", "100x100")
        with App(*QUICK, env={"PATH": str(programs)}) as app:
            (app.folder / "out").mkdir()
            older = app.folder / "out/a.webm"
            older.write_text("older")
            app.do("picture-size", (200, 200))
            app.do("film-seconds", 600.0)
            app.activate("export-time-film-to", older)
            app.wait(lambda: app.state("export-progress") > 0, "some progress")
            app.key("Escape")
            app.wait_idle()
            self.assertEqual((app.state("notice"), app.state("export-progress")), ("Stopped", 0))

            app.do("picture-size", (100, 100))
            app.do("export-loop-film-to", older)
            self.assertIn("Out of ideas", app.state("error"))

            (programs / "ffmpeg").unlink()
            app.do("export-loop-film-to", older)
            self.assertRegex(app.state("error"), "ffmpeg.*not installed.*Frames")
            app.activate("export-time-film")
            app.focus("^Films Need ffmpeg$")
            app.key("Return")
            app.focus("^Export a Frame for Each Time Step$")
            self.assertEqual(list(older.parent.iterdir()), [older])
            self.assertEqual(older.read_text(), "older")


class Help(unittest.TestCase):
    def test_f1_opens_the_guide_and_every_link_leads_somewhere(self):
        with App(*QUICK) as app:
            app.key("F1")
            app.focus("^A guide to the window – Help$")
            app.key("ctrl+f")
            app.type("second ctrl-c")
            app.focus("^The command line – Help$")
            app.key("alt+Left")
            app.focus("^A guide to the window – Help$")
            app.key("Escape")
            app.wait(lambda: not app.find_windows("Help$"), "its closing")

            # Faulty markup and missing pictures are fatal warnings.
            links = ["guide.md"]
            for link in links:
                app.do("help-page", link)
                self.assertEqual(app.state("error"), "")
                page = link.partition("#")[0]
                text = (DOCS / page).read_text(encoding="utf-8")
                app.focus(f"^{text.splitlines()[0].removeprefix('# ')} – Help$")
                found = {page * target.startswith("#") + target
                         for target in re.findall(r"\]\((?!images/|https?:)(.*?)\)", text)}
                links += sorted(found - set(links))
            self.assertIn("method.md#round-off", links)
            app.do("help-page", "method.md#nothing")
            self.assertIn("method.md#nothing", app.state("error"))
            app.activate("close")
            self.assertEqual(app.wait_exit(), 0)


tap.main()
