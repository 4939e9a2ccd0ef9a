"""Saving, opening and exporting."""

import os
import resource
import subprocess
import unittest
import xml.etree.ElementTree as ElementTree

import tap
from driver import App, read_table, run_cli
from PIL import Image
from samples import CHANNEL, QUICK, TWO_SQUARES


def explore(app):
    app.do("step")
    app.do("goal-point", (5.0, -1.0))
    app.do("theta-h", 0.3)
    app.do("step")
    app.do("delta0", 0.4)
    app.do("max-dofs", 200)
    return app.table()


def names(folder):
    return sorted(path.name for path in folder.iterdir())


class Keeping(unittest.TestCase):
    def test_saved_exploration_and_picture_reopen_to_the_same_table(self):
        with App(*QUICK) as app:
            table = explore(app)
            saved = app.folder / "größe 1.anisoscope"
            self.assertTrue(app.state("modified"))
            app.do("save-to", saved)
            self.assertFalse(app.state("modified"))
            self.assertEqual(read_table(run_cli("run", saved, "--csv", "-")), table)
            with App(saved) as again:
                self.assertEqual(again.table(), table)
                self.assertEqual(again.state("goal-point"), (5.0, -1.0))
                self.assertFalse(again.state("modified"))

            app.do("picture-size", (400, 300))
            app.do("export-png-to", "picture.png")
            app.do("open-problem", "hemker")
            self.assertEqual(app.state("n-loops"), 1)
            app.do("open-problem", "picture.png")
            self.assertEqual(app.table(), table)

    def test_bad_files_leave_the_work_and_good_ones_can_be_undone(self):
        with App(*QUICK) as app:
            table = explore(app)
            Image.new("RGB", (8, 8)).save(app.folder / "plain.png")
            (app.folder / "typo.ini").write_text(CHANNEL.replace("source", "sorce"))
            (app.folder / "cut.msh").write_text(TWO_SQUARES[:90])
            (app.folder / "empty.anisoscope").touch()
            for name in ("plain.png", "typo.ini", "cut.msh", "empty.anisoscope", "missing.ini"):
                app.do("open-problem", name)
                self.assertIn(name, app.state("error"))
                self.assertEqual(app.table(), table)

            (app.folder / "channel.ini").write_text(CHANNEL)
            app.do("open-problem", "channel.ini")
            self.assertTrue(app.find_windows("^Fish & <chips>"))
            app.do("undo")
            self.assertEqual(app.table(), table)

    def test_a_mesh_opens_and_is_saved_beside_its_problem(self):
        with App(*QUICK) as app:
            (app.folder / "two.msh").write_text(TWO_SQUARES)
            (app.folder / "away").mkdir()
            (app.folder / "away/two.msh").write_text("another mesh")
            app.do("open-problem", "two.msh")
            self.assertEqual(app.state("sidebar-page"), "problem")
            app.do("save-problem-to", "away/own.ini")
            (app.folder / "two.msh").unlink()
            self.assertEqual((app.folder / "away/two.msh").read_text(), "another mesh")
            output = run_cli("run", app.folder / "away/own.ini", "--loops", 1, "--csv", "-")
            self.assertEqual(read_table(output), app.table())

    def test_a_problem_file_keeps_the_settings_and_its_presets(self):
        def first_loops(problem, *options):
            return read_table(run_cli("run", problem, "--loops", 2, *options, "--csv", "-"))

        with App("hemker") as app:
            for action, value in [("degree", 1), ("delta0", 0.37), ("theta-h", 0.45),
                                  ("refinement", "isotropic"), ("restart-to", 2),
                                  ("save-problem-to", "own.ini")]:
                app.do(action, value)
            self.assertEqual(first_loops(app.folder / "own.ini"), app.table())
            for preset in ("paper", "tuned"):
                self.assertEqual(first_loops(app.folder / "own.ini", "--preset", preset),
                                 first_loops("hemker", "--preset", preset))

    def test_copied_picture_and_dropped_file(self):
        with App(*QUICK) as app:
            table = explore(app)
            app.do("picture-size", (400, 300))
            app.do("export-png-to", "picture.png")
            app.key("ctrl+c")
            app.wait_state("notice", "Copied the picture")
            peer = ["env", "GTK_A11Y=none", "GSK_RENDERER=cairo", os.environ["PEER"]]
            app.desktop.run(*peer, "paste", app.folder / "pasted.png")
            pixels = [Image.open(app.folder / name).convert("RGB").tobytes()
                      for name in ("picture.png", "pasted.png")]
            self.assertTrue(pixels[0] == pixels[1])

            app.do("open-problem", "hemker")
            source = subprocess.Popen([*peer, "drag", app.folder / "picture.png"],
                                      env=app.desktop.environment)
            self.addCleanup(source.wait)
            self.addCleanup(source.kill)
            app.xdotool("search", "--sync", "--onlyvisible", "--name", "^Peer$")
            # A drop counts only once both programs have talked it over, which cannot be watched.
            app.wait(lambda: app.state("n-loops") > 1 or app.drag((100, 100), (600, 400), 20),
                     "the drop")
            app.wait_idle()
            self.assertEqual(app.table(), table)


class Exporting(unittest.TestCase):
    def test_every_format(self):
        with App(*QUICK) as app:
            app.do("picture-size", (321, 203))
            app.do("export-time-frames-to", "times")
            self.assertEqual(names(app.folder / "times"),
                             [f"time-000{i}.png" for i in (1, 2, 3, 4)])
            self.assertEqual(len({p.read_bytes() for p in (app.folder / "times").iterdir()}), 4)

            app.do("run-to", 3)
            app.do("export-loop-frames-to", "loops")
            app.do("restart-to", 2)
            app.do("panes", 4)
            app.do("export-loop-frames-to", "loops")
            self.assertEqual(names(app.folder / "loops"), ["loop-0001.png", "loop-0002.png"])
            with Image.open(app.folder / "loops/loop-0002.png") as frame:
                self.assertEqual(frame.size, (321, 203))

            app.do("export-vtk-to", "vtk")
            self.assertEqual(names(app.folder / "vtk"), ["loop-01.vtu", "loop-02.vtu", "loops.pvd"])
            app.do("export-vtk-time-to", "vtk")
            steps = ElementTree.parse(app.folder / "vtk/time.pvd").findall(".//DataSet")
            self.assertEqual(len(steps), int(app.table()[-1]["n_time"]))

            app.do("export-mesh-to", "mesh.svg")
            root = ElementTree.parse(app.folder / "mesh.svg").getroot()
            self.assertTrue(root.tag.endswith("svg"))
            app.do("export-mesh-to", "mesh.pdf")
            self.assertEqual((app.folder / "mesh.pdf").read_bytes()[:5], b"%PDF-")

    def test_failures_are_named_and_leave_no_file(self):
        # A limit on file size acts like a full disk.
        with App(*QUICK, limits={resource.RLIMIT_FSIZE: 100}) as app:
            app.do("step")
            out = app.folder / "out"
            out.mkdir()
            (out / "file").write_text("kept")
            for action in ("export-png-to", "export-csv-to", "export-vtk-to", "save-to"):
                for path in ("out/file", "out/file/below"):
                    app.do(action, path)
                    self.assertIn(path, app.state("error"))
            self.assertEqual(names(out), ["file"])
            self.assertEqual((out / "file").read_text(), "kept")
            self.assertTrue(app.state("modified"))


tap.main()
